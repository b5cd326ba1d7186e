"""Part-of-speech voting, exactly as in Mykowiecka, Rychlik and Waszczuk (2012), section 5."""

from collections import Counter
from collections.abc import Sequence

from importers.analysers import definition_analyser, modernising_analyser
from importers.enrichment.phrases import Phrase, analysed, as_evidence, equivalents, rules_for
from importers.options import ReadingOptions
from language.analysers.phrase_rules import PhraseRule, first_match
from language.grammar.description import describe
from lexicon.records import Entry, Inference, PartOfSpeech

VOTING = "automatic:voting"


def votes_of(phrase: Phrase, rules: Sequence[PhraseRule]) -> dict[str, float]:
    """Give each tag of a word one vote, or half if the word is not its lemma. A phrase votes by the first rule."""
    if len(phrase) != 1:
        rule = first_match(rules, phrase)
        return dict.fromkeys(rule.result, 1.0) if rule else {}

    votes: dict[str, float] = {}
    for analysis in phrase[0].analyses:
        vote = 1.0 if analysis.lemma.lower() == phrase[0].text.lower() else 0.5
        votes[analysis.tag] = max(vote, votes.get(analysis.tag, 0))
    return votes


class PaperTagger:
    def __init__(self, options: ReadingOptions) -> None:
        self._definition_analyser, self._headword_analyser = definition_analyser(options), modernising_analyser(options)
        self._language = describe(options.definition_language)
        self._rules = rules_for(options.definition_language, "paper_rules", options)
        # A headword that is a phrase is judged by its equivalents alone, unless it begins as `nadziąć się` does.
        headword_rules = rules_for(options.language, "paper_rules", options)
        self._headword_rules = [rule for rule in headword_rules if rule.at_start]

    def parts_of_speech(self, entry: Entry) -> list[PartOfSpeech]:
        """Give all the tags with the most votes."""
        if entry.kind == "reference":
            return []

        voters = [(text, self._definition_analyser, self._rules) for text in equivalents(entry)]
        voters.append((entry.headword, self._headword_analyser, self._headword_rules))
        tally: Counter[str] = Counter()
        classes: dict[str, str] = {}
        evidence = []
        for text, analyser, rules in voters:
            phrase = analysed(text, analyser)
            classes |= {analysis.tag: analysis.upos for word in phrase for analysis in word.analyses}
            if votes := votes_of(phrase, rules):
                tally.update(votes)
                evidence.append(as_evidence(phrase, votes))

        most = max(tally.values(), default=0)
        inferred = Inference(VOTING, round(most / (tally.total() or 1), 2), ", ".join(evidence), dict(tally))
        winners = [tag for tag, votes in tally.items() if votes == most]
        return [PartOfSpeech(tag, self._language.upos_of(tag) or classes.get(tag, ""), inferred) for tag in winners]
