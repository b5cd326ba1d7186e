"""The stems and endings that a list of lemmas gives. fixtures/grammars/sa.toml has the tables."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from language.files.toml_files import TomlTable, checked, read_toml
from language.sanskrit.sandhi import joined
from language.sanskrit.sounds import CONSONANTS, VOWELS
from language.shipped import GRAMMARS

INDECLINABLE = frozenset({"ADV", "PART", "INTJ", "ADP", "SCONJ", "CCONJ"})
_PREFIXES = re.compile(
    "(?:pr[aA]|par[aA]|ap[aA]|sa[mM]|an[uUv]|av[aA]|ni[rHzsS]|du[rHzs]|v[iIy]|A|n[iIy]|aD[iIy]|at[iIy]|u[tdcn]|aB[iIy]"
    "|prat[iIy]|par[iIy]|up[aA]|o[pdt]a?|[a-zA-Z]{3,}I)+"
)
_GUNA = {"i": "e", "I": "e", "u": "o", "U": "o", "f": "ar", "F": "ar"}
_BEFORE_VOWEL = {"e": "ay", "o": "av"}
_ROOT = re.compile(f"(.*?)([{VOWELS}])([{CONSONANTS}M]*)")
_WITH_TA = {"c": "kta", "j": "kta", "d": "nna", "D": "dDa", "B": "bDa", "S": "zwa", "z": "zwa", "p": "pta"}


class FeminineShares(TomlTable):
    feminine: tuple[float, float]
    feminine_of_noun: float


class Morphology(TomlTable):
    endings: dict[str, str]
    weights: FeminineShares
    finals: dict[str, str]
    verbs: dict[str, str]
    pronouns: dict[str, str]
    particles: dict[str, str]


class Stem(NamedTuple):
    """`paradigm` names a table of endings, or after `=` is itself the only ending. `share` is of the lemma's forms."""

    text: str
    paradigm: str
    share: float


class Ending(NamedTuple):
    text: str
    is_in_compound: bool
    share: float


@cache
def grammar() -> Morphology:
    return checked(read_toml(GRAMMARS / "sa.toml"), Morphology, "sa.toml")


@cache
def endings_of(paradigm: str) -> list[Ending]:
    if paradigm.startswith("="):
        return [Ending(paradigm[1:], False, 1)]
    name, _, consonant = paradigm.partition(" ")
    weighed = [(text, float(weight)) for text, weight in (item.split(":") for item in grammar().endings[name].split())]
    total = sum(weight for _, weight in weighed)
    endings = []
    for text, weight in weighed:
        ending = text.removeprefix("+")
        spellings = {joined(consonant, ending) if ending and name == "closed" else consonant + ending}
        spellings |= {re.sub(f"n(?=[{VOWELS}y])", "R", spelling) for spelling in spellings}
        endings += [Ending(spelling, text.startswith("+"), weight / total) for spelling in sorted(spellings)]
    return endings


def whole(form: str, share: float) -> Stem:
    """Sandhi reaches the last sound of a word, and the vowel before a final s or r."""
    form = form[:-1] + {"H": "s", "M": "m", "d": "t"}.get(form[-1], form[-1])
    cut = max(len(form) - (2 if form[-1] in "srn" else 1), 1)
    return Stem(form[:cut], f"={form[cut:]}", share)


def stems_of(lemma: str, upos: str) -> Iterator[Stem]:
    """A word whose class is not known is declined, and may also stand as it is."""
    listed = grammar().pronouns.get(lemma, "").split()
    yield from (whole(form, 0.3 / place) for place, form in enumerate(listed, 1))
    if upos == "VERB":
        yield from _conjugated(lemma)
    elif upos in INDECLINABLE:
        yield whole(lemma, 1)
    elif not listed or not lemma.endswith(("d", "m", "t")) or lemma == "mahat":
        yield from _declined(lemma, is_adjective=upos not in ("NOUN", "PROPN"))
        if not upos:
            yield whole(lemma, 0.1)


def _declined(lemma: str, is_adjective: bool, share: float = 1) -> Iterator[Stem]:
    weights = grammar().weights
    lemma = re.sub("ant$", "at", lemma)
    ending = next((end for end in (lemma[-2:], lemma[-1]) if end in grammar().endings and end != lemma), "")
    if ending:
        stem = lemma.removesuffix(ending)
        yield Stem(stem, ending, share)
        if ending == "a" and is_adjective:
            yield from (Stem(stem, end, share * weight) for end, weight in zip("AI", weights.feminine, strict=True))
            if stem.endswith("ak"):
                yield Stem(f"{stem[:-2]}ik", "A", share * weights.feminine[1])
        elif ending in ("a", "A"):
            yield Stem(stem, ending.swapcase(), share * weights.feminine_of_noun)
    elif lemma[-1] in CONSONANTS and len(lemma) > 1:
        yield Stem(lemma[:-1], f"consonant {lemma[-1]}", share / 2)
        for final in grammar().finals.get(lemma[-1], lemma[-1]).split():
            yield Stem(lemma[:-1], f"closed {final}", share / 2)
    else:
        yield whole(lemma, share)


def _conjugated(verb: str) -> Iterator[Stem]:
    roots = (verb[start:] for start in range(len(verb)) if not start or _PREFIXES.fullmatch(verb[:start]))
    root = next((root for root in roots if root in grammar().verbs), "")
    prefix = verb.removesuffix(root)
    if not root and verb.endswith("Ap"):
        root, prefix = "Ap", verb[:-2]
    listed = grammar().verbs.get(root, "").split()
    for form in listed:
        if prefix or not form.startswith("^"):
            yield from _of_verb(
                joined(prefix, form.removeprefix("^")) if prefix[-1:] in VOWELS else prefix + form.removeprefix("^"),
                1.5 / (len(listed) + 3),
            )
    has_present = len(listed) > 2
    for form, share in _regular(verb):
        yield from _of_verb(form, share / (20 if has_present else 1))


def _of_verb(form: str, share: float) -> Iterator[Stem]:
    if form.endswith("-"):
        yield Stem(form[:-1], "present", 2 * share)
        yield from _declined(
            f"{form[:-1]}amA{'R' if re.search('[rfz][^ctwnlsSdDjq]*$', form) else 'n'}a", True, share / 10
        )
    elif form.endswith("="):
        yield from _declined(form[:-1], True, 2 * share)
    else:
        yield whole(form, share / 2)


def _regular(verb: str) -> Iterator[tuple[str, float]]:
    """A root's class is not known, so it gets the forms of all the common ones."""
    found = _ROOT.fullmatch(verb)
    if not found:
        return
    if verb.endswith("ay"):
        base = verb[:-2]
        yield from ((f"{verb}-", 0.25), (f"{base}y-", 0.03), (f"{base}ita=", 0.12), (f"{base}ya=", 0.04))
        yield from ((f"{verb}itvA", 0.08), (f"{verb}itavya=", 0.01), (f"{verb}itum", 0.02), (f"{base}ya", 0.1))
        return

    start, vowel, end = found.groups()
    strong = _GUNA.get(vowel, vowel) if not end or (len(end) == 1 and vowel.islower()) else vowel
    present = start + (strong + end if end else _BEFORE_VOWEL.get(strong, strong))
    causative = f"{start}A{end}" if vowel == "a" and len(end) == 1 else f"{verb}p" if verb.endswith("A") else present
    participle = verb[:-1] + _WITH_TA[end] if end in _WITH_TA else f"{verb}ita" if end else f"{verb}ta"
    if verb.endswith("A"):
        yield from ((f"{verb}{ending}", 0.1) for ending in ("ti", "nti", "yAt", "ya", "tvA"))
        yield from ((f"{verb}y-", 0.03), (f"{verb}sy-", 0.03))
    else:
        yield from ((f"{present}-", 0.15), (f"{verb}-", 0.03), (f"{verb}y-", 0.08), (f"{present}izy-", 0.005))
        yield from ((f"{verb}ya" if end or vowel.isupper() else f"{verb}tya", 0.1), (f"{participle[:-1]}vA", 0.03))
        yield from ((f"{present}ya=", 0.005), (f"{present}itavya=", 0.003), (f"{present}itum", 0.005))
    yield from ((f"{participle}=", 0.15), (f"{causative}ay-", 0.02), (f"{causative}ita=", 0.01))
    if end in _WITH_TA:
        yield f"{verb}ita=", 0.03
