"""Polish, through Morfeusz 2 (Woliński and others, with the data of the Grammatical Dictionary of Polish)."""

from functools import cache

import morfeusz2

from language.analysers.analysis import Analyser, Analysis
from language.grammar.description import Language


def morfeusz_analyser(language: Language) -> Analyser:
    morfeusz = morfeusz2.Morfeusz(generate=False, praet="composite")
    closed_classes = {word: upos for upos, words in language.words.items() for word in words.split()}

    def analyse(word: str) -> tuple[Analysis, ...]:
        segments = morfeusz.analyse(word)
        last = max((end for _, end, _ in segments), default=0)
        analyses = []
        for start, end, (_, lemma, full_tag, *_) in segments:
            tag, grammemes = _split(full_tag)
            # The first part of `biało-czerwony` says nothing of the whole, and neither does the clitic of `gdybym`.
            is_head = end == last if "-" in word else start == 0 and end == last
            if is_head and tag in language.tags:
                lemma = word[: word.rfind("-") + 1] + lemma.partition(":")[0]
                upos = language.tags[tag]
                if upos in ("NOUN", "ADJ"):
                    upos = closed_classes.get(lemma, upos)
                analyses.append(Analysis(lemma, tag, upos, grammemes))
        return tuple(dict.fromkeys(analyses))

    return analyse


@cache
def _split(full_tag: str) -> tuple[str, frozenset[str]]:
    tag, *grammemes = full_tag.replace(".", ":").split(":")
    return tag, frozenset(grammemes)
