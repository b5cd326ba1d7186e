"""Training a tagger. Each part of the text is looked at with a lexicon of the other parts, as a new text will be."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain, pairwise

import numpy as np

from language.errors import InputError
from language.files.conllu import EMPTY, Sentence
from language.learning.ranking import Features, fitted
from language.spelling.alignment import aligned
from language.spelling.induction import rules_from
from language.spelling.rules import Rule
from language.spelling.vocabulary import lemmas_of
from language.tagging.boundaries import spacing_in
from language.tagging.bridging import aged, with_classes
from language.tagging.classes import Observation, learn_passes
from language.tagging.evidence import EXPECTED, CandidateFinder
from language.tagging.full_tags import EDGE
from language.tagging.lexicon import Lexicon, lemma_pairs, variant_pairs
from language.tagging.model import Bridge, Tag, TaggerModel, TrainingWord

PARTS, FEWEST_WORDS, MOST_CLASSES, ENOUGH_CASES = 5, 10, 200, 10_000


def learn(
    sentences: Sequence[Sentence],
    language: str,
    bridge: Bridge,
    ages: bool = False,
    progress: Callable[[str, int], None] = lambda *_: None,
) -> TaggerModel:
    """With `ages`, the text is also learned in the old spellings that the bridge's rules give."""
    text = _tagged_words(sentences)
    size = -(-sum(map(len, text)) // PARTS)
    parts: list[list[list[TrainingWord]]] = [[] for _ in range(PARTS)]
    done = 0
    for sentence in text:
        parts[done // size].append(sentence)
        done += len(sentence)
    if ages and bridge.spelling:
        parts = [part + aged(part, bridge.spelling) for part in parts]
    text = [sentence for part in parts for sentence in part]
    words = Counter(chain(*text))
    classes = sorted({word.tag.word_class for word in words})
    if len(classes) > MOST_CLASSES:
        raise InputError(
            f"There are {len(classes)} word classes, and at most {MOST_CLASSES} are learned. Fill in UPOS."
        )

    bridge = with_classes(bridge, classes)

    progress("aligning", 0)
    alignments = [(pairs, aligned(pairs(words))) for pairs in (lemma_pairs, variant_pairs)]

    def rules(own: Counter[TrainingWord]) -> list[list[Rule]]:
        return [rules_from({pair: all_[pair] for pair in pairs(own) if pair in all_}) for pairs, all_ in alignments]

    tokens: list[list[Observation]] = []
    cases: list[tuple[list[Features], int]] = []
    for part in filter(None, parts):
        progress("reading the words", sum(map(len, tokens)))
        rest = words - (own := Counter(chain(*part))) or words
        lemma_rules, variant_rules = rules(rest)
        finder = CandidateFinder(Lexicon(rest, lemma_rules, variant_rules, lemmas_of(language)), language, bridge)
        evidence = finder.evidence(list(dict.fromkeys(word.form.lower() for word in own)))
        tokens += [[Observation(word.form, evidence[word.form.lower()]) for word in sentence] for sentence in part]
        for form, lemma, tag in own if len(cases) < ENOUGH_CASES else ():
            if (
                len(candidates := finder.candidates(evidence[form.lower()], tag.word_class)) > 1
                and lemma.lower() in candidates
            ):
                cases.append((list(candidates.values()), list(candidates).index(lemma.lower())))

    targets = np.array([classes.index(word.tag.word_class) for word in chain(*text)])
    transitions = Counter(pair for each in text for pair in pairwise([EDGE, *(word.tag for word in each), EDGE]))
    lemma_rules, variant_rules = rules(words)
    return TaggerModel(
        language=language,
        words=list(words.items()),
        lemma_rules=lemma_rules,
        variant_rules=variant_rules,
        classes=classes,
        passes=learn_passes(tokens, targets, len(classes), progress),
        lemma_weights=fitted(cases, EXPECTED) if cases else EXPECTED,
        transitions=[(*pair, count) for pair, count in transitions.items()],
        bridge=bridge,
        spacing=spacing_in(sentences),
    )


def _tagged_words(sentences: Sequence[Sentence]) -> list[list[TrainingWord]]:
    text = [
        [
            TrainingWord(row.form, row.form if row.lemma == EMPTY else row.lemma, Tag(row.upos, row.tag, row.features))
            for row in sentence.words
            if row.upos != EMPTY or row.tag != EMPTY
        ]
        for sentence in sentences
    ]
    if (count := sum(map(len, text))) < FEWEST_WORDS:
        raise InputError(f"Only {count} words have a word class or a tag. A tagger needs at least {FEWEST_WORDS}.")
    return [each[start : start + 200] for each in text for start in range(0, len(each), 200)]
