"""What the text of some columns shows: whether they translate each other, and what their headings say."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import groupby, pairwise, zip_longest
from statistics import mean, median
from typing import NamedTuple

import icu
import regex
from rapidfuzz.distance import Hamming

from importers.paper.pages.lines import PARTED, PrintedLine, style_end
from language.text.words import WORD, folded_words, script_of

# Fewer words than this may be in order by chance.
FEWEST_FILED = 6
# Half of all neighbours are in order by chance, and OCR or an unknown alphabet spoils some of the others.
ASCENDING, SAME_INITIAL = 0.8, 0.6
MOST = 0.6
# In words. A headword's cell may also have a grammar label and a gloss.
USUAL_HEADWORD_CELL = 4
LONGEST_HEADING = 4
# In letters. OCR may have misread one letter of a heading that is so long.
SHORTEST_MISREAD = 7

# A heading may name its language in one of these, or in that language itself.
_NAMING_LANGUAGES = ("en", "fr", "de", "es", "pt", "it", "nl", "pl", "ru")
_FIELD_HEADINGS = {
    "headword": "headword, head word, word, lemma, lexeme, entry, term, stichwort, wort, mot, palabra, haslo, слово",
    "grammar": "part of speech, pos, word class, grammar, category, gender, wortart, часть речи",
    "pronunciation": "pronunciation, ipa, phonetic, transcription, transliteration, aussprache, prononciation",
    "definition": "definition, meaning, gloss, sense, description, bedeutung, sens, significado, znaczenie, значение",
    "translation": "translation, equivalent, ubersetzung, traduction, traduccion, перевод",
    "example": "example, beispiel, exemple, ejemplo, przyklad, пример",
    "etymology": "etymology, origin, etymologie",
    "note": "note, remark, comment, no, nr, number, anmerkung, remarque, примечание",
}
_SMALL_LETTER = regex.compile(r"[\p{Ll}\p{Lo}]")


class Subject(NamedTuple):
    """What a column has: the label of a field, and for translations their language."""

    label: str
    language: str = ""


@lru_cache(1000)
def subject_of(heading: str) -> Subject | None:
    """A heading may also be such as `Meanings`, `Meaning in French` or `Greek (modern)`."""
    subjects, words = _subjects(), folded_words(heading).split()
    whole = " ".join(words)
    if found := subjects.get(whole) or subjects.get(whole.removesuffix("s")):
        return found
    if heading[:1].isupper() and len(whole) >= SHORTEST_MISREAD and whole.isalpha():
        near = {each for name, each in subjects.items() if name[0] == whole[0] and Hamming.distance(whole, name) == 1}
        return near.pop() if len(near) == 1 else None
    named = [subjects[word] for word in words if word in subjects and len(word) > 3]
    languages = [each for each in named if each.language]
    if len(languages) != 1 or len(words) > LONGEST_HEADING:
        return None
    # `Old French` is no French.
    is_plain = len(named) > 1 or "(" in heading
    fields = [each.label for each in named if each.label not in ("translation", "headword")]
    return languages[0]._replace(label=fields[0] if fields else "translation") if is_plain else None


@cache
def _subjects() -> dict[str, Subject]:
    subjects: dict[str, Subject] = {}
    # A language may have a code of three letters beside its usual one of two.
    for code in sorted(icu.Locale.getISOLanguages(), key=len):
        for naming in (*_NAMING_LANGUAGES, code):
            name = icu.Locale(code).getDisplayLanguage(icu.Locale(naming))
            if name != code:
                subjects.setdefault(folded_words(name).strip(), Subject("translation", code))
    return subjects | {name: Subject(label) for label, names in _FIELD_HEADINGS.items() for name in names.split(", ")}


def names_columns(cells: Sequence[str]) -> bool:
    """The entry `English, anglais` names one language twice, and is no row of headings."""
    if any(len(cell.split()) > LONGEST_HEADING for cell in cells):
        return False
    subjects = {subject_of(cell) for cell in cells} - {None}
    return len(subjects) >= max(2, len(cells) / 3)


def scripts_in(text: str) -> list[str]:
    """Give them in the order in which they come. Modifier letters are of no script."""
    letters = (letter for letter in text if letter.isalpha() and unicodedata.category(letter) != "Lm")
    return list(dict.fromkeys(filter(None, map(script_of, letters))))


def usual_script(texts: Iterable[str]) -> str:
    """Give the script in which most of the texts begin, if there is one."""
    counts = Counter(scripts[0] for text in texts if (scripts := scripts_in(text)))
    return next((script for script, count in counts.items() if count > MOST * counts.total()), "")


def has_words(texts: Sequence[str]) -> bool:
    """A column of serial numbers or of page numbers has none."""
    return 2 * sum(any(map(str.isalpha, text)) for text in texts) > len(texts)


def is_bare(text: str) -> bool:
    """A page's number, a guide word in capitals or a printer's signature has few small letters or none."""
    small = len(_SMALL_LETTER.findall(text))
    return 2 * small < sum(map(str.isalpha, text)) or (small < 2 and text.isascii())


def filing_keys(texts: Iterable[str]) -> list[str]:
    """A word that opens several texts in a row, such as the `to` of verbs, counts once."""
    firsts = (folded_words(word[0]).strip() for text in texts if (word := WORD.search(text)))
    return [key for key, _ in groupby(firsts)]


def is_filed(texts: Iterable[str]) -> bool:
    """Say whether the texts are in alphabetical order, by their code points or else by their shared initials."""
    keys = filing_keys(texts)
    if len(set(keys)) < max(FEWEST_FILED, len(keys) / 2):
        return False
    pairs = list(pairwise(keys))
    return mean(a < b for a, b in pairs) >= ASCENDING or mean(a[:1] == b[:1] for a, b in pairs) >= SAME_INITIAL


def are_short(texts: Iterable[str], words: int = USUAL_HEADWORD_CELL) -> bool:
    return median([len(text.split()) for text in texts] or [0]) <= words


def are_entries(lines: Sequence[PrintedLine]) -> bool:
    """Say whether most of the lines have both a headword and its meaning."""
    return sum(map(_is_entry, lines)) > MOST * len(lines)


def _is_entry(line: PrintedLine) -> bool:
    bold_end = style_end(line.style, 0, "bold")
    return bool(PARTED.search(line.text) or (bold_end and WORD.search(line.text, bold_end)))


def are_side_by_side(first: Sequence[PrintedLine], others: Iterable[Sequence[PrintedLine]]) -> bool:
    """Say whether another column has entries of its own. Each is given by the lines that would open them."""
    script = usual_script(line.text for line in first)
    alike = [other for other in others if usual_script(line.text for line in other) in (script, "") or not script]
    return any(is_filed(line.text for line in other) or (are_entries(first) and are_entries(other)) for other in alike)


def is_dictionary(rows: Sequence[Sequence[PrintedLine]]) -> bool:
    """Judge a table that its source states, by the whole text of each cell. Another kind only holds a page's layout."""
    filled = [row for row in rows if sum(bool(cell.text) for cell in row) > 1]
    if len(filled) < 2:
        return False
    if names_columns([cell.text for cell in filled[0] if cell.text]):
        return True
    columns = [[cell for cell in column if cell and cell.text] for column in zip_longest(*filled)]
    worded = [column for column in columns if has_words([cell.text for cell in column])]
    if len(worded) < 2 or not are_short((cell.text for cell in worded[0]), 2 * USUAL_HEADWORD_CELL):
        return False
    # The words of two kindred languages are in nearly one order.
    is_bare_list = are_short((cell.text for cell in worded[0]), 1) and not are_entries(worded[0])
    return is_bare_list or not are_side_by_side(worded[0], worded[1:])
