"""How often a tagger is right."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from language.errors import InputError
from language.files.conllu import EMPTY, Sentence
from language.tagging.model import Accuracy, Tag, TaggerModel
from language.tagging.tagger import Tagger

# One sentence in so many is held out.
EVERY = 10
# The model that is tested learns from no more, so that testing takes a part of the time that learning does.
MOST_LEARNED = 30_000
MOST_TESTED = 500


def tested(model: TaggerModel, sentences: Sequence[Sentence]) -> Accuracy:
    gold = [each.words for each in sentences if each.words][:MOST_TESTED]
    found = Tagger(model).tag([[row.form.replace(" ", "") for row in rows] for rows in gold], 1)
    pairs = [
        (row, ranked[0]) for rows, own in zip(gold, found, strict=True) for row, ranked in zip(rows, own, strict=True)
    ]
    lemmas = [best.lemma.casefold() == row.lemma.casefold() for row, best in pairs if row.lemma != EMPTY]
    tags = ((Tag(row.upos, row.tag).word_class, best.tag.word_class) for row, best in pairs)
    classes = [own == other for own, other in tags if own != EMPTY]
    of_lemmas, of_classes = (round(sum(each) / len(each), 4) if each else None for each in (lemmas, classes))
    return Accuracy(len(pairs), of_lemmas, of_classes)


def held_out(sentences: Sequence[Sentence], learn: Callable[[Sequence[Sentence]], TaggerModel]) -> Accuracy | None:
    """Learn without some sentences, and test on those. There is no figure where there are too few."""
    sentences = [each for each in sentences if each.words]
    rest = [each for number, each in enumerate(sentences, 1) if number % EVERY]
    sizes = accumulate(len(each.words) for each in rest)
    rest = [each for each, size in zip(rest, sizes, strict=True) if size <= MOST_LEARNED]
    if len(sentences) < EVERY:
        return None
    try:
        accuracy = tested(learn(rest), sentences[EVERY - 1 :: EVERY])
    except InputError:
        return None
    accuracy.learned = sum(len(each.words) for each in rest)
    return accuracy
