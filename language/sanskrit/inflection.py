"""The stems and endings that a list of lemmas gives. fixtures/grammars/sa.toml has the tables."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from language.files.toml_files import TomlTable, checked, read_toml
from language.grammar.description import UNINFLECTED
from language.sanskrit.sandhi import joined
from language.sanskrit.sounds import CONSONANTS, VOWELS
from language.shipped import GRAMMARS

_PREFIXES = re.compile(
    "(?:pr[aA]|par[aA]|ap[aA]|sa[mM]|an[uUv]|av[aA]|ni[rHzsS]|du[rHzs]|v[iIy]|A|n[iIy]|aD[iIy]|at[iIy]|u[tdcn]|aB[iIy]"
    "|prat[iIy]|par[iIy]|up[aA]|o[pdt]a?|[a-zA-Z]{3,}I)+"
)
# A participle has many forms, and so counts for more among those of its verb.
PARTICIPLE = 2.0
# The share of a prefix's uses in which it stands alone.
PREFIX_ALONE = 0.1
_GUNA = {"i": "e", "I": "e", "u": "o", "U": "o", "f": "ar", "F": "ar"}
_BEFORE_VOWEL = {"e": "ay", "o": "av"}
_ROOT = re.compile(f"(.*?)([{VOWELS}])([{CONSONANTS}M]*)")
_DENTAL, _DENTALS = re.compile("^(?:z[wW]?|R)"), str.maketrans("zwWR", "stTn")
_DENTAL_START, _RETROFLEX = re.compile("^(?:s[tT]?|n)"), str.maketrans("stTn", "zwWR")
# A vowel in which a prefix's last and a root's first have merged.
_MERGED = {"A": [("a", "a"), ("a", "A"), ("A", "a")], "e": [("a", "i")], "I": [("i", "i")]}
# The nasal of such a root is lost in its weak forms: añj has akta and ajya.
_NASAL = re.compile("[NYRnmM](?=[jSsTBDd]$)")
_WITH_TA = {
    "t": "tta",
    "s": "sta",
    "c": "kta",
    "j": "kta",
    "d": "nna",
    "D": "dDa",
    "B": "bDa",
    "S": "zwa",
    "z": "zwa",
    "p": "pta",
}


class FeminineShares(TomlTable):
    feminine: tuple[float, float]
    feminine_of_noun: float


class Morphology(TomlTable):
    endings: dict[str, str]
    weights: FeminineShares
    finals: dict[str, str]
    verbs: dict[str, str]
    pronouns: dict[str, str]
    listed_cases: dict[str, str]
    spelt_with_v: list[str]
    particles: dict[str, str]
    affixes: dict[str, str]


class Stem(NamedTuple):
    """`paradigm` names a table of endings, or is itself the only ending: after `=`, or after `+` in a compound.

    `share` is of the lemma's forms.
    """

    text: str
    paradigm: str
    share: float


class Ending(NamedTuple):
    text: str
    is_in_compound: bool
    share: float
    marks: str = ""


@cache
def grammar() -> Morphology:
    return checked(read_toml(GRAMMARS / "sa.toml"), Morphology, "sa.toml")


@cache
def endings_of(paradigm: str) -> list[Ending]:
    if paradigm[0] in "=+":
        return [Ending(paradigm[1:], paradigm[0] == "+", 1)]
    name, _, consonant = paradigm.partition(" ")
    items = [f"{item}:".split(":")[:3] for item in grammar().endings[name].split()]
    total = sum(float(weight) for _, weight, _ in items)
    endings = []
    for text, weight, marks in items:
        ending = text.removeprefix("+")
        spellings = {joined(consonant, ending) if ending and name == "closed" else consonant + ending}
        spellings |= {re.sub(f"n(?=[{VOWELS}y])", "R", spelling) for spelling in spellings}
        endings += [
            Ending(spelling, text.startswith("+"), float(weight) / total, marks) for spelling in sorted(spellings)
        ]
    return endings


def whole(form: str, share: float) -> Stem:
    """Sandhi reaches the last sound of a word, and the vowel before a final s or r. After +, a compound goes on."""
    sign, form = "+" if form[0] == "+" else "=", form.removeprefix("+")
    form = form[:-1] + {"H": "s", "M": "m", "d": "t"}.get(form[-1], form[-1])
    cut = max(len(form) - (2 if form[-1] in "srn" else 1), 1)
    return Stem(form[:cut], sign + form[cut:], share)


def stems_of(lemma: str, upos: str) -> Iterator[Stem]:
    """A word whose class is not known is declined, and may also stand as it is."""
    listed = grammar().pronouns.get(lemma, "").split()
    yield from (whole(form, 0.3 / place) for place, form in enumerate(listed, 1))
    if upos == "VERB":
        yield from _conjugated(lemma)
    elif upos in UNINFLECTED and lemma in _first_members():
        yield from (whole(lemma, PREFIX_ALONE), whole(f"+{lemma}", 1))
    elif upos in UNINFLECTED:
        yield whole(lemma, 1)
    elif not listed or not lemma.endswith(("d", "m", "t")) or lemma == "mahat":
        yield from _declined(lemma, is_adjective=upos not in ("NOUN", "PROPN"))
        if not upos:
            yield whole(lemma, 0.1)


@cache
def _first_members() -> frozenset[str]:
    affixes = grammar().affixes
    return frozenset(f"{affixes['prefixes']} {affixes['preverbs']}".split())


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
    prefix, root = next((parts for parts in _prefixes_and_roots(verb) if parts[1] in _roots()), ("", ""))
    listed = [form.removeprefix("^") for form in _roots().get(root, "").split() if prefix or form[0] != "^"]
    for form in listed:
        yield from _of_verb(_prefixed(prefix, form, verb), 1.5 / (len(listed) + 3))
    has_present = len(listed) > 2
    has_participle = any(form.endswith("=") for form in listed)
    for form, share in _regular(verb):
        is_replaced = has_present or (has_participle and form.endswith(("ta=", "Da=", "wa=", "na=")))
        yield from _of_verb(form, share / (20 if is_replaced else 1))


@cache
def _roots() -> dict[str, str]:
    """Word lists write the roots in ṝ with ṛ as well."""
    verbs = grammar().verbs
    return {root.replace("F", "f"): forms for root, forms in verbs.items()} | verbs


def _prefixes_and_roots(verb: str) -> Iterator[tuple[str, str]]:
    """Undo what a prefix does to its root: `niṣad` is ni and sad, `upe` is upa and i, `utthā` is ut and sthā."""
    yield "", verb
    for place in range(1, len(verb)):
        prefix, root = verb[:place], verb[place:]
        if _PREFIXES.fullmatch(prefix):
            yield prefix, root
            yield prefix, _DENTAL.sub(lambda found: found[0].translate(_DENTALS), root)
            yield prefix, f"s{root}" if prefix.endswith("ut") else root
        for last, first in _MERGED.get(root[0], ()):
            if _PREFIXES.fullmatch(prefix + last):
                yield prefix + last, first + root[1:]


def _prefixed(prefix: str, form: str, verb: str) -> str:
    if prefix.endswith("ut") and form.startswith("sT"):
        return prefix + form[1:]
    if verb[len(prefix) :].startswith(("z", "R")):
        form = _DENTAL_START.sub(lambda found: found[0].translate(_RETROFLEX), form)
    if prefix.endswith(("a", "A")) and form[0] == "e":
        return f"{prefix[:-1]}E{form[1:]}"
    if prefix.endswith(("y", "v")) and form[0] not in VOWELS:
        prefix = prefix[:-1] + {"y": "i", "v": "u"}[prefix[-1]]
    return joined(prefix, form) if prefix[-1:] in VOWELS else prefix + form


def _of_verb(form: str, share: float) -> Iterator[Stem]:
    if form.endswith("-"):
        yield Stem(form[:-1], "present", 2 * share)
        yield from _declined(
            f"{form[:-1]}amA{'R' if re.search('[rfz][^ctwnlsSdDjq]*$', form) else 'n'}a", True, share / 10
        )
    elif form.endswith("="):
        yield from _declined(form[:-1], True, PARTICIPLE * share)
        if form.endswith("ta="):
            yield Stem(f"{form[:-1]}v", "at", share / 100)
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
        yield from ((f"{base}anIya=", 0.005), (f"{base}aRIya=", 0.005), (f"{verb}izy-", 0.005))
        return

    start, vowel, end = found.groups()
    strong = _GUNA.get(vowel, vowel) if not end or (len(end) == 1 and vowel.islower()) else vowel
    present = start + (strong + end if end else _BEFORE_VOWEL.get(strong, strong))
    causative = f"{start}A{end}" if vowel == "a" and len(end) == 1 else f"{verb}p" if verb.endswith("A") else present
    if (weak := _NASAL.sub("", verb)) != verb:
        yield from ((f"{verb}-", 0.1), (f"{verb}ita=", 0.05), (f"{verb}ay-", 0.02))
        verb, end = weak, end[1:]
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
    yield f"{present}anIya=", 0.002
