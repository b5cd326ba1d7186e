"""What the lines of a collection are analysed by, and doing that on whichever worker."""

from functools import cached_property

from django.db.models import QuerySet
from msgspec import Struct

from corpus import records
from corpus.models import Collection, WordList
from corpus.storage.trained import tagger_named
from corpus.words.analysing import Analyse, analysed, analyser_of
from corpus.words.spelling import spelling_of
from corpus.words.tagging import tag_lines, untagged
from language.grammar.description import UNKNOWN, iso_639_3
from language.grammar.word_lists import ListedWord
from lexicon.models import Dictionary
from lexicon.storage.loading import records_of


class Analysis(Struct):
    """With no `dictionaries`, all those in the language are used. `keeps_words` changes only the tagger's readings."""

    language: str
    words: list[ListedWord] = []
    dictionaries: list[int] = []
    tagger: str = ""
    keeps_words: bool = False

    def existing_dictionaries(self) -> QuerySet[Dictionary]:
        return Dictionary.objects.filter(pk__in=self.dictionaries)


def is_same_language(first: str, second: str) -> bool:
    return iso_639_3(first) == iso_639_3(second) != UNKNOWN


def word_list_of(collection: Collection) -> list[ListedWord]:
    stored = WordList.objects.filter(collection=collection).first()
    return [ListedWord(*row) for row in stored.words] if stored else []


def analysis_of(collection: Collection) -> Analysis:
    if not collection.pk:
        return Analysis(collection.language)
    named = sorted(collection.dictionaries.values_list("pk", flat=True))
    return Analysis(collection.language, word_list_of(collection), named, collection.tagger)


class Analysing:
    """Finds the words of some lines. A tagger adds its readings to those of the word list and the dictionaries."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._dictionaries = list(analysis.existing_dictionaries()) or [
            each for each in Dictionary.objects.all() if is_same_language(each.language, analysis.language)
        ]
        self._tagger = tagger_named(analysis.tagger, self._dictionaries) if analysis.tagger else None

    @cached_property
    def _analyse(self) -> Analyse:
        return analyser_of(self._analysis.language, self._analysis.words, map(records_of, self._dictionaries))

    def __call__(self, lines: list[records.Line]) -> list[records.Line]:
        lines = [
            line if self._analysis.keeps_words and untagged(line) else analysed(line, self._analyse) for line in lines
        ]
        if self._tagger:
            tag_lines(lines, self._tagger, spelling_of(self._analysis.language).has_scripts)
        return lines
