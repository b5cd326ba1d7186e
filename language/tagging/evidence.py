"""All that speaks for the classes and the lemmas of one form, apart from its neighbours."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import log, log1p
from typing import NamedTuple

import regex
from rapidfuzz.distance import Levenshtein, Prefix

from language.analysers import analyser_for
from language.learning.ranking import Features
from language.spelling.expanding import Expander
from language.spelling.vocabulary import forms_of, frequencies_of
from language.tagging.bridging import Readings, by_endings
from language.tagging.lexicon import Lexicon, skeleton
from language.tagging.model import Bridge

# A form that was seen more often than this needs no guesses.
RARE = 1
_ROMAN = regex.compile(r"\.?m*[cd]*[xl]*[ivj]*\.?")
_LETTERS, _DIGITS = regex.compile(r"\p{L}[\p{L}\p{M}]*"), regex.compile(r"\d+")
# The weights that hold until the training text shows better ones.
EXPECTED = {"seen": 2.0, "seen in class": 3.0, "ending": 0.5, "known": 1.0}


class Reason(NamedTuple):
    """One reason for a lemma, which may be for any class."""

    name: str
    word_class: str
    value: float


class Evidence(NamedTuple):
    """`form` is in lower case, and modernised if that makes it known. `outline` sums it up for its neighbours."""

    form: str
    times: int
    outline: str
    features: list[str]
    lemmas: dict[str, list[Reason]]
    # The classes that a dictionary or a table of endings gives.
    given: set[str]


def _best_of(weights: Iterable[tuple[str, float]], name: str) -> list[str]:
    """Give features for the likeliest classes, by their shares."""
    totals: dict[str, float] = {}
    for word_class, weight in weights:
        totals[word_class] = totals.get(word_class, 0) + weight
    whole = sum(totals.values())
    ranked = sorted(totals, key=lambda each: -totals[each])[:3]
    return [f"{name} {each} {int(3.9 * totals[each] / whole)}" for each in ranked if totals[each] > whole / 12]


class CandidateFinder:
    def __init__(self, lexicon: Lexicon, language: str, bridge: Bridge, dictionary: Readings = lambda _: ()) -> None:
        self.lexicon, self._bridge, self._dictionary = lexicon, bridge, dictionary
        self._analyser, self._frequencies = analyser_for(language), frequencies_of(language)
        self._modern = forms_of(language)
        self._endings = by_endings(bridge.endings, lambda word: word in lexicon.lemmas or word in self._modern)

    @cached_property
    def _expander(self) -> Expander | None:
        return Expander(self._bridge.spelling) if self._bridge.spelling else None

    def _is_known(self, form: str) -> bool:
        if form in self.lexicon.forms or form in self._modern or form.capitalize() in self._modern:
            return True
        return bool(self._analyser and self._analyser(form))

    def modernised(self, form: str) -> str:
        if not self._expander or self._is_known(form):
            return form
        return next((each.text for each in self._expander.modern(form) if self._is_known(each.text)), form)

    def hyperlemma(self, lemma: str) -> str:
        """Give that of the table, or else the lemma's modern spelling where it has another."""
        table, lemma = self._bridge.hyperlemmas, lemma.lower()
        variants = self._expander.modern(lemma) if self._expander and lemma not in self._modern else []
        modern = next((each.text for each in variants if self._modern.get(each.text) == each.text), "")
        return table.get(lemma) or table.get(modern, modern)

    def evidence(self, written: Sequence[str]) -> dict[str, Evidence]:
        forms = {each: self.modernised(each) for each in written}
        rare = [form for form in dict.fromkeys(forms.values()) if self._count(form) <= RARE]
        near = dict(zip(rare, self.lexicon.nearest(rare), strict=True))
        return {each: self._evidence(each, form, near.get(form)) for each, form in forms.items()}

    def _count(self, form: str) -> int:
        return sum(self.lexicon.forms.get(form, {}).values())

    def _evidence(self, written: str, form: str, near: list[tuple[str, float]] | None) -> Evidence:
        seen, count, plain = self.lexicon.forms.get(form, {}), self._count(form), skeleton(form)
        lemmas: dict[str, list[Reason]] = {lemma: [] for lemma, _ in seen}
        for (lemma, name), times in seen.items():
            lemmas[lemma].append(Reason("seen", name, times / count))
        often = min(count.bit_length(), 3)
        outline = _best_of(((name, times) for (_, name), times in seen.items()), "seen")
        features = [f"often {often}", f"word {plain}", *outline, *(f"{each} {often}" for each in outline)]
        features += [f"end {plain[-size:]}" for size in range(1, 5) if size < len(plain)] + [f"last {form[-2:]}"]
        features += [f"lemma {max(seen, key=seen.__getitem__)[0]}"] if seen else []
        found = Evidence(form, count, "", features, lemmas, set())
        offered = self._analyse(found)
        if near is not None:
            guessed = self._guess(found, near)
            outline = outline or offered or guessed
        for lemma, name in self._dictionary(written) or (
            () if written in self.lexicon.forms else self._endings(written)
        ):
            lemmas.setdefault(lemma.lower(), []).append(Reason("given", name, 1))
            found.given.add(name)
        return found._replace(outline=" ".join(each[:-2] for each in outline[:2]))

    def _analyse(self, found: Evidence) -> list[str]:
        """Add what the modern language's analyser and lemmatiser say."""
        form, is_new = found.form, not found.times
        analyses = self._analyser(form) or self._analyser(form.capitalize()) if self._analyser else ()
        for each in analyses:
            found.lemmas.setdefault(each.lemma.lower(), []).append(Reason("analysed", each.upos, 1))
        offered = _best_of(dict.fromkeys((each.upos, 1) for each in analyses), "analysed")
        found.features.extend(f"{name} {is_new}" for name in (*offered, *sorted({each.tag for each in analyses})))
        if lemma := self._modern.get(form) or self._modern.get(form.capitalize()):
            found.features.append(f"modern {lemma[:1].isupper()} {is_new}")
            lemma = lemma.lower()
            found.lemmas.setdefault(lemma, []).append(Reason("modern", "", 1))
            stem, classes = Prefix.similarity(form, lemma), self.lexicon.lemmas.get(lemma) or dict[str, int]()
            own = _best_of(classes.items(), f"modern class {is_new}")
            found.features.extend(
                [*own, f"modern end {lemma[-1:]}", f"modern end {lemma[-2:]}", f"modern end {lemma[-3:]}"]
            )
            found.features.append(f"modern change {form[stem:]} {lemma[stem:]}")
            return own or offered
        return offered

    def _guess(self, found: Evidence, near: list[tuple[str, float]]) -> list[str]:
        """Add what its shape, its ending and the words like it say. A Roman numeral is like no other word."""
        form, lexicon, plain, is_new = found.form, self.lexicon, skeleton(found.form), not found.times
        is_numeral = bool(_ROMAN.fullmatch(form)) or any(map(str.isdigit, form))
        shape = _LETTERS.sub("a", _DIGITS.sub("0", form))[:6]
        found.features.extend([f"shape {shape} {is_numeral}", f"length {min(len(plain), 10)}", f"end {plain[-5:]}"])
        found.features.extend(f"start {plain[:size]}" for size in range(1, 5) if size < len(plain))
        found.features.extend(f"has {plain[place : place + 3]}" for place in range(1, min(len(plain) - 3, 12)))
        found.lemmas.setdefault(form, [])

        endings = lexicon.by_ending(form)
        for (lemma, name), chance in endings.items():
            if chance > 0.02 or lemma in lexicon.lemmas:
                found.lemmas.setdefault(lemma, []).append(Reason("ending", name, log(chance / 1e-4 + 1) / 4))
        guessed = _best_of(((name, chance) for (_, name), chance in endings.items()), "ending")
        ruled = lexicon.by_rules(form) if is_new else [(form, 0.0)]
        for lemma, cost in ruled:
            found.lemmas.setdefault(lemma, []).append(Reason("rules", "", max(2 - (cost - ruled[0][1]) / 5, 0.1)))
        known = [(name, 1.0) for lemma, name in endings if name in lexicon.lemmas.get(lemma, ())]
        also = [
            (name, 1 / (1 + place)) for place, (lemma, _) in enumerate(ruled) for name in lexicon.lemmas.get(lemma, ())
        ]
        found.features.extend([*guessed, *_best_of(known, f"stem {is_new}"), *_best_of(also, f"ruled {is_new}")])
        found.features.append(f"ruled end {ruled[0][0][-3:]}")

        predicted = [(other, 1 / (1 + max(cost, 0) / 4)) for other, cost in (lexicon.spellings(form) if is_new else ())]
        for kind, others in (
            () if is_numeral else (("near", [each for each in near if each[0] != form]), ("spelling", predicted))
        ):
            votes = []
            for other, likeness in others:
                for (lemma, name), times in lexicon.forms[other].items():
                    found.lemmas.setdefault(lemma, []).append(Reason(kind, name, likeness**2))
                    votes.append((name, likeness**8 * times / self._count(other)))
            found.features.extend(_best_of(votes, f"{kind} {is_new} {int(others[0][1] * 6)}") if others else [])
        return guessed[:1]

    def candidates(self, found: Evidence, word_class: str) -> dict[str, Features]:
        """Give the lemmas that the form may have in a class. Those that were seen or are given exclude all others."""
        lexicon, plain = self.lexicon, skeleton(found.form)
        sure = [lemma for lemma, name in lexicon.forms.get(found.form, ()) if name == word_class]
        sure = sure or [
            lemma
            for lemma, own in found.lemmas.items()
            if found.given and {("given", word_class, 1), ("given", "", 1)} & {*own}
        ]
        candidates = {}
        for lemma in sure or [*found.lemmas, found.form]:
            features: Features = {}
            for name, own, value in found.lemmas.get(lemma, ()):
                for key in (name, f"{name} in class") if own == word_class else (name,):
                    features[key] = max(features.get(key, 0), value)
            classes = lexicon.lemmas.get(lemma)
            share = (lexicon.lemma_endings[f"{word_class} {lemma[-2:]}"] + 0.05) / (lexicon.class_sizes[word_class] + 1)
            candidates[lemma] = features | {
                "known": bool(classes),
                "known in class": bool(classes and word_class in classes),
                "times": log1p(classes[word_class]) if classes else 0,
                "usual ending": log(share),
                "likeness": Levenshtein.normalized_similarity(plain, skeleton(lemma)),
                "same start": Prefix.similarity(found.form, lemma) / max(len(found.form), len(lemma)),
                "frequency": log1p(self._frequencies.get(lemma, 0) * 1e8) / 4,
                "modern lemma": self._modern.get(lemma) == lemma,
                f"same {word_class}": lemma == found.form,
                f"modern {word_class}": features.get("modern", 0),
            }
        return candidates
