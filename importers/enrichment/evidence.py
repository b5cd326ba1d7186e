"""What an entry's own words say of its part of speech, as weights over Universal Dependencies classes."""

from collections.abc import Sequence
from typing import NamedTuple

import regex

from importers.analysers import definition_analyser, modernising_analyser
from importers.enrichment.phrases import Phrase, analysed, as_evidence, equivalents, read_as, rules_for
from importers.options import ReadingOptions
from language.analysers import Analyser, Analysis
from language.analysers.phrase_rules import AnalysedWord, PhraseRule, first_match
from language.grammar.description import Language, describe
from language.text.typos import corrections
from lexicon.records import Entry

Weights = dict[str, float]

# A dictionary gives its equivalents in their citation forms, so a reading as another form is mostly a coincidence.
INFLECTED_SHARE = 0.1
# What follows the first equivalent is often only the rest of a sentence.
LATER_SHARE = 0.5
RESPELT_SHARE = 0.5
GUESSED_SHARE = 0.3
# A headword is surely a citation form, so its ending says more. It must settle `adziamski «perski»` in any book.
GUESSED_HEADWORD_SHARE = 0.8
MOST_EQUIVALENTS = 12
# Where a word is one of these, such as `do`, its reading as a noun is as rare as an inflected one.
FUNCTION_WORDS = ("ADP", "CCONJ", "SCONJ", "PART")


class Votes(NamedTuple):
    """`tally` is by tag and `weights` by class. `known` are the weights without guesses and respelt words.

    `opening` describes the first equivalent, from general to exact.
    """

    tally: Weights
    known: Weights
    classes: dict[str, str]
    opening: tuple[str, ...]
    text: str

    @property
    def weights(self) -> Weights:
        weights: Weights = {}
        for tag, votes in self.tally.items():
            weights[self.classes[tag]] = weights.get(self.classes[tag], 0) + votes
        return weights


class _Vote(NamedTuple):
    """`shares` are by tag and class, and `reason` is the rule or the readings that gave them."""

    shares: dict[tuple[str, str], float]
    reason: str
    trust: float


class _Voter(NamedTuple):
    language: Language
    analyser: Analyser | None
    rules: Sequence[PhraseRule]
    guessed_share: float

    def votes(self, phrase: Phrase) -> _Vote:
        """Share one vote among the phrase's tags and their classes, or less if its first word is not known as it is."""
        if not phrase:
            return _Vote({}, "", 0)
        head = phrase[0]
        trust = RESPELT_SHARE if read_as(head) else 1.0
        if len(phrase) == 1 and head.analyses:
            return _Vote(*self._of_word(head), trust)

        rule = first_match(self.rules, phrase) if len(phrase) > 1 else None
        if not head.analyses and not (rule and rule.at_start) and (guesses := self._guesses(head.text)):
            if len(phrase) == 1:
                return _Vote({(each.tag, each.upos): 1.0 for each in guesses}, "", self.guessed_share)
            if not rule:
                phrase, trust = [AnalysedWord(head.text, guesses), *phrase[1:]], self.guessed_share
                rule = first_match(self.rules, phrase)
        tags = [(tag, self.language.upos_of(tag) or _class_in(phrase, tag)) for tag in rule.result] if rule else []
        return _Vote({tag: 1 / len(tags) for tag in tags}, rule.text if rule else "", trust)

    def analysed(self, text: str) -> Phrase:
        """A respelling is dropped if it is of another class than the word's ending shows: `nadziąć` is no `nadzięć`."""
        phrase = analysed(text, self.analyser)
        if phrase and read_as(head := phrase[0]) and (guesses := self._guesses(head.text)):
            classes = {guess.upos for guess in guesses}
            phrase[0] = head if any(each.upos in classes for each in head.analyses) else AnalysedWord(head.text, ())
        return phrase

    def _guesses(self, word: str) -> tuple[Analysis, ...]:
        language = self.language
        return tuple(
            Analysis(word, tag, language.tags[tag], frozenset(language.citation_forms.get(tag, "").split()))
            for tag, ending in language.guesses.items()
            if regex.search(ending, word)
        )

    def _of_word(self, word: AnalysedWord) -> tuple[dict[tuple[str, str], float], str]:
        is_function_word = any(analysis.upos in FUNCTION_WORDS for analysis in word.analyses)
        best: dict[str, tuple[float, str]] = {}
        for analysis in word.analyses:
            is_coincidence = is_function_word and analysis.upos == "NOUN"
            weight = INFLECTED_SHARE if is_coincidence else self._weight(word.text, analysis)
            best[analysis.upos] = max(best.get(analysis.upos, (0, "")), (weight, analysis.tag))
        total = max(1.0, sum(weight for weight, _ in best.values()))
        votes = {(tag, upos): weight / total for upos, (weight, tag) in best.items()}
        return votes, " ".join(sorted(tag for tag, _ in votes))

    def _weight(self, word: str, analysis: Analysis) -> float:
        is_lemma = analysis.lemma in (word, word.lower())
        needed = self.language.citation_forms.get(analysis.tag)
        if needed is None:
            return 1.0 if is_lemma else INFLECTED_SHARE
        if analysis.grammemes and not analysis.grammemes.issuperset(needed.split()):
            return INFLECTED_SHARE
        return 1.0 if is_lemma else 0.5


def _class_in(phrase: Phrase, tag: str) -> str:
    return next((analysis.upos for word in phrase for analysis in word.analyses if analysis.tag == tag), "")


class VoteCounter:
    def __init__(self, options: ReadingOptions) -> None:
        old, modern = options.language, options.definition_language
        self._modern = modern
        self._definitions = _Voter(
            describe(modern), definition_analyser(options), rules_for(modern, "extended_rules", options), GUESSED_SHARE
        )
        self._headwords = _Voter(
            describe(old),
            modernising_analyser(options),
            rules_for(old, "extended_rules", options),
            GUESSED_HEADWORD_SHARE,
        )

    def evidence(self, entry: Entry) -> Votes:
        texts = equivalents(entry)[:MOST_EQUIVALENTS]
        phrases = [self._definitions.analysed(text) for text in texts]
        shares = [1.0, *[LATER_SHARE] * len(texts)]
        if not entry.parts_of_speech and not any(word.analyses for phrase in phrases for word in phrase):
            phrases = [self._corrected(phrase) for phrase in phrases]

        voters = [(phrase, self._definitions, share) for phrase, share in zip(phrases, shares, strict=False)]
        voters.append((self._headwords.analysed(entry.headword), self._headwords, 1.0))
        tally: Weights = {}
        known: Weights = {}
        classes: dict[str, str] = {}
        reasons, lines = [], []
        for phrase, reader, share in voters:
            votes, reason, trust = reader.votes(phrase)
            reasons.append(reason)
            for (tag, upos), vote in votes.items():
                if upos:
                    # One tag can have two classes, as `subst` has for `kto`.
                    name = tag if classes.setdefault(tag, upos) == upos else upos
                    classes[name] = upos
                    tally[name] = tally.get(name, 0) + vote * share * trust
                    if trust == 1:
                        known[upos] = known.get(upos, 0) + vote * share
            if votes:
                lines.append(as_evidence(phrase, (tag for tag, _ in votes)))
        return Votes(tally, known, classes, _opening(phrases[0], reasons[0]) if phrases else (), ", ".join(lines))

    def _corrected(self, phrase: Phrase) -> Phrase:
        """Read an unknown word as those that are one slip away: `odpłaicić` as `odpłacić`."""
        analyser = self._definitions.analyser
        if not analyser or len(phrase) != 1:
            return phrase
        for word in corrections(phrase[0].text, self._modern):
            if any(analysis.lemma == word for analysis in analyser(word)):
                return [
                    AnalysedWord(phrase[0].text, tuple(_respelt(each, word, phrase[0].text) for each in analyser(word)))
                ]
        return phrase


def _respelt(analysis: Analysis, read: str, printed: str) -> Analysis:
    return analysis._replace(lemma=printed if analysis.lemma == read else analysis.lemma, read_as=read)


def _opening(phrase: Phrase, reason: str) -> tuple[str, ...]:
    first = phrase[0].text.lower()
    kind = f"{len(phrase) > 1} {reason}"
    return kind, f"{kind} -{first[-2:]}", f"{kind} -{first[-4:]}", f"{kind} {first}"
