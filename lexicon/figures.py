"""What is counted of a dictionary's published entries. It is kept, and counted again after a change."""

from collections import Counter

import msgspec
from django.db.models import Count, Q

from language.collation import sort_key
from lexicon.models import Attestation, Citation, Dictionary, Entry, Form, PartOfSpeech, Qualifier, Sense
from lexicon.search.keys import TRANSLITERATED

MOST_SPECIAL_LETTERS = 40
MOST_KEY_LETTERS = 80
MOST_CHOICES = 300


class Figures(msgspec.Struct):
    """`initials` are in the dictionary's alphabetical order, and the other counts have the commonest first."""

    version: int
    entries: int
    senses: int
    citations: int
    initials: dict[str, int]
    classes: dict[str, int]
    qualifiers: dict[str, int]
    sources: dict[str, int]
    special_letters: list[str]
    key_letters: str
    has_transliterations: bool


def figures_of(dictionary: Dictionary) -> Figures:
    if dictionary.figures.get("version") != dictionary.version:
        dictionary.figures = msgspec.to_builtins(_counted(dictionary))
        Dictionary.objects.filter(pk=dictionary.pk).update(figures=dictionary.figures)
    return msgspec.convert(dictionary.figures, Figures)


def _counted(dictionary: Dictionary) -> Figures:
    entries = dictionary.entries.present().filter(status=Entry.Status.PUBLISHED)
    published = Q(revision__in=entries.values("current"))
    initials = dict(entries.values_list("initial").annotate(Count("pk")).order_by())
    order = sort_key(dictionary.language, dictionary.alphabet, dictionary.sort_as)

    def commonest(model: type[PartOfSpeech | Qualifier | Attestation], column: str) -> dict[str, int]:
        rows = model.objects.filter(published).exclude(**{column: ""}).values_list(column)
        return dict(rows.annotate(count=Count("revision", distinct=True)).order_by("-count", column)[:MOST_CHOICES])

    # Searching needs the letters of drafts too, and never shows them.
    forms = Form.objects.filter(revision__in=dictionary.entries.values("current"))
    key_letters = Counter("".join(forms.filter(folded__gte=" ").values_list("folded", flat=True).iterator(10_000)))
    letters = Counter("".join(entries.values_list("headword", flat=True).iterator(10_000)).lower())
    special = [letter for letter, _ in letters.most_common() if letter.isalpha() and not letter.isascii()]
    return Figures(
        dictionary.version,
        sum(initials.values()),
        Sense.objects.filter(published).count(),
        Citation.objects.filter(published).count(),
        {initial: initials[initial] for initial in sorted(initials, key=lambda initial: (order(initial), initial))},
        commonest(PartOfSpeech, "upos"),
        commonest(Qualifier, "text"),
        commonest(Attestation, "source"),
        sorted(special[:MOST_SPECIAL_LETTERS], key=order),
        "".join(letter for letter, _ in key_letters.most_common(MOST_KEY_LETTERS) if letter >= " "),
        forms.filter(folded__gt=TRANSLITERATED, folded__lt=chr(ord(TRANSLITERATED) + 1)).exists(),
    )
