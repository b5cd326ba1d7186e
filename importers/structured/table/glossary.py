"""The columns of a glossary or a thesaurus: synonyms, groups of them, and names in other languages."""

import re
from collections.abc import Iterable, Iterator

import icu

from lexicon.anchors import free_anchors
from lexicon.formats.headings import HEADINGS, section_of
from lexicon.records import SAME_GROUP, SYNONYM, Entry, Form, RelatedForm, Sense, Text
from lexicon.spool import Spool

# A column that is named after a language has equivalents in it.
LANGUAGES = {
    icu.Locale(code).getDisplayLanguage(icu.Locale("en")).lower(): code
    for code in icu.Locale.getISOLanguages()
    if len(code) == 2
}
COLUMNS = ("synonyms", *HEADINGS.example_translations, *LANGUAGES)
OTHER_NAMES = {heading: column for column, headings in HEADINGS.dictionaries.items() for heading in headings}
# A larger group is a subject, and no set of synonyms.
LARGEST_GROUP = 200


def add_glossary(entry: Entry, row: dict[str, str]) -> None:
    def items(column: str, separators: str = ",;|") -> list[str]:
        return [item.strip() for item in re.split(f"[{separators}\n]", row.get(column, "")) if item.strip()]

    # A Latin name may have a comma among its authors.
    columns = sorted(row.keys() & LANGUAGES.keys())
    names = [
        Text(text, LANGUAGES[name]) for name in columns for text in items(name, ";|" if name == "latin" else ",;|")
    ]
    if names:
        entry.senses = entry.senses or [Sense("1")]
        entry.senses[0].equivalents += names
    for column, language in HEADINGS.example_translations.items():
        if translation := row.get(column):
            citations = [citation for sense in entry.senses for citation in sense.citations]
            (citations[-1].translations if citations else entry.notes).append(Text(translation, language))
    entry.related += [RelatedForm([Form(text)], SYNONYM) for text in items("synonyms") if text != entry.headword]


def _group_of(entry: Entry) -> tuple[str, str] | None:
    features = {feature.name.lower(): feature.value for feature in entry.features}
    return (features["group"], section_of(entry)) if "group" in features else None


def with_groups(entries: Iterable[Entry]) -> Iterator[Entry]:
    """Link the entries that have one group within one section. A group's name, if it is words, says what they mean."""
    spool, groups = Spool(Entry, entries), dict[tuple[str, str] | None, list[tuple[str, str]]]()
    for entry, anchor in zip(spool, free_anchors(), strict=False):
        groups.setdefault(_group_of(entry), []).append((entry.headword, anchor))

    for entry, anchor in zip(spool, free_anchors(), strict=False):
        entry.anchor = anchor
        if (group := _group_of(entry)) and len(groups[group]) <= LARGEST_GROUP:
            others = {word: target for word, target in groups[group] if word != entry.headword}
            entry.related += [RelatedForm([Form(word)], SAME_GROUP, [target]) for word, target in others.items()]
        if group and not entry.senses and any(map(str.isalpha, group[0])):
            entry.senses = [Sense("1", definitions=[Text(group[0])])]
        yield entry
