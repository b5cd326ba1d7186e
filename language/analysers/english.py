"""English, through LemmInflect's word list and the closed classes of the language's description."""

import lemminflect

from language.analysers.analysis import Analyser, Analysis
from language.grammar.description import Language

_TAGS = {"NOUN": "noun", "VERB": "verb", "AUX": "verb", "ADJ": "adj", "ADV": "adv"}


def english_analyser(language: Language) -> Analyser:
    closed: dict[str, list[Analysis]] = {}
    for upos, words in language.words.items():
        for word in words.split():
            closed.setdefault(word, []).append(Analysis(word, language.tag_of(upos), upos))

    def analyse(word: str) -> tuple[Analysis, ...]:
        word = word.lower()
        if word in closed:
            return tuple(closed[word])

        analyses = _open_classes(word, language)
        if not analyses and "-" in word:
            start, _, head = word.rpartition("-")
            return tuple(analysis._replace(lemma=f"{start}-{analysis.lemma}") for analysis in analyse(head))
        return analyses

    return analyse


def _open_classes(word: str, language: Language) -> tuple[Analysis, ...]:
    analyses = []
    for upos, lemmas in lemminflect.getAllLemmas(word).items():
        lemma = word if word in lemmas else lemmas[0]
        tag = _TAGS[upos]
        if tag == "verb" and lemma != word:
            tag = "ing" if word.endswith("ing") else "fin" if word.endswith("s") else "past"
        analyses.append(Analysis(lemma, tag, language.tags[tag]))
    return tuple(dict.fromkeys(analyses))
