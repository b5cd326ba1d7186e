"""From a modern training text to an old language, after Hana, Lehečka, Feldman, Černá and Oliva (2012)."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from language.errors import InputError
from language.files.cells import rows_of
from language.spelling.expanding import Expander
from language.spelling.rules import RuleSet
from language.tagging.model import Bridge, EndingRule, TrainingWord

SHORTEST_STEM, AGED_SPELLINGS = 2, 3
# A lemma and a class for each reading of a form.
Readings = Callable[[str], Sequence[tuple[str, str]]]


def _rows(path: Path, headings: tuple[str, ...], expected: str) -> Iterator[list[str]]:
    count = 0
    for number, cells in rows_of(path, [(name, f"{name}s") for name in headings]):
        if any(cells) and not cells[0].startswith("#"):
            if len(cells) >= len(headings) and cells[len(headings) - 1]:
                count += 1
                yield cells
            elif count or number > 3:
                raise InputError(f"{path.name}, line {number}: expected {expected}, parted by tabs.")
    if not count:
        raise InputError(f"{path.name}: there is no line with {expected}.")


def read_endings(path: Path) -> list[EndingRule]:
    rows = _rows(path, ("ending", "lemma", "class"), "a form's ending, its lemma's ending and a word class")
    return [
        EndingRule(ending.strip("-").lower(), own.strip("-").lower(), name, tuple(" ".join(lemmas).lower().split()))
        for ending, own, name, *lemmas in rows
    ]


def read_hyperlemmas(path: Path) -> dict[str, str]:
    rows = _rows(path, ("hyperlemma", "lemma"), "a hyperlemma and its lemmas")
    return {lemma.lower(): row[0] for row in rows for lemma in row if lemma}


def with_classes(bridge: Bridge, classes: Sequence[str]) -> Bridge:
    """Spell the endings' classes as the training text does."""
    names = {name.lower(): name for name in classes} | {name: name for name in classes}
    endings = []
    for each in bridge.endings:
        if not (name := names.get(each.word_class) or names.get(each.word_class.lower())):
            raise InputError(
                f'The ending "-{each.ending}" has the class "{each.word_class}". The text has: {", ".join(classes)}.'
            )
        endings.append(each._replace(word_class=name))
    return Bridge(bridge.spelling, endings, bridge.hyperlemmas)


def by_endings(endings: Sequence[EndingRule], is_lemma: Callable[[str], bool]) -> Readings:
    """A lemma that is known goes before one that is not, and among the others the longest ending counts."""

    def readings(form: str) -> list[tuple[str, str]]:
        found = [
            (bool(each.lemmas) or is_lemma(lemma) or len(each.ending) / 100, lemma, each.word_class)
            for each in endings
            if form.endswith(each.ending) and (stem := len(form) - len(each.ending)) >= SHORTEST_STEM
            for lemma in [form[:stem] + each.of_lemma]
            if not each.lemmas or lemma in each.lemmas
        ]
        return [(lemma, name) for rank, lemma, name in found if rank and rank == max(found)[0]]

    return readings


def aged(sentences: Sequence[Sequence[TrainingWord]], rules: RuleSet) -> list[list[TrainingWord]]:
    """Give the text in old spellings. The occurrences of a word take its likeliest few in turn."""
    expander = Expander(rules)
    spellings: dict[str, list[str]] = {}

    def age(form: str) -> str:
        if form not in spellings:
            olds = [each.text for each in expander.old(form)[:AGED_SPELLINGS]] or [form]
            spellings[form] = [old.capitalize() if form.istitle() else old for old in olds]
        spellings[form].append(old := spellings[form].pop(0))
        return old

    return [[word._replace(form=age(word.form)) for word in sentence] for sentence in sentences]
