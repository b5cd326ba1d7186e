"""Which articles an article refers to, and which it mentions by name."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from language.text.words import fold
from lexicon.editions.articles import Article, ArticleFacts, one_of, wording

LONGEST_TITLE = 4
# A title that the book writes with a small letter more often than this is a common word, and is never a mention.
MOST_IN_LOWER_CASE = 0.1
SAMPLED_CHARACTERS = 20_000_000

_NAME = r"\p{Lu}[\p{L}\p{M}'’-]*"
_NAMES = regex.compile(rf"{_NAME}(?: {_NAME})*")


class Links(NamedTuple):
    """The places of articles. `mentions` are in the order of the text, each with its offset."""

    references: list[int]
    mentions: list[tuple[int, int]]


class Linker:
    def __init__(self, articles: Sequence[Article], about: Sequence[ArticleFacts]) -> None:
        self._articles, self._about = articles, about
        self._places = {each.id: place for place, each in enumerate(articles)}
        self._titled: dict[str, list[int]] = {}
        for place, each in enumerate(articles):
            self._titled.setdefault(fold(each.title), []).append(place)
        self._names = self._proper_names()
        self._named: dict[str, list[list[int]]] = {}

        words, listed = wording(), rf"{_NAME}(?: {_NAME})*"
        self._see = regex.compile(
            rf"(?<!\p{{L}}){one_of(words.see)}(?: (?:also|äfven|även|auch|vidare|the|articles?|art\.))* "
            rf"({listed})(?:(?:,| and| och| und| et) ({listed}))*"
        )
        self._which_see = re.compile("|".join(map(re.escape, words.which_see)))

    def _proper_names(self) -> set[str]:
        step = sum(len(each.text) for each in self._articles) // SAMPLED_CHARACTERS + 1
        counts = Counter(word for each in self._articles[::step] for word in each.text.split())
        small, all_ = Counter[str](), Counter[str]()
        for word, count in counts.items():
            if (key := fold(word.strip(".,;:()"))) in self._titled:
                all_[key] += count
                if word.islower():
                    small[key] += count
        return {key for key in self._titled if len(key) > 2 and small[key] <= MOST_IN_LOWER_CASE * all_[key]}

    def links_of(self, place: int) -> Links:
        article = self._articles[place]
        references = [self._places[each] for each in article.references if each in self._places]
        for name in (
            name for found in self._see.finditer(article.text) for name in found.captures(1) + found.captures(2)
        ):
            words = name.split()
            starts = (fold(" ".join(words[:size])) for size in range(len(words), 0, -1))
            homonyms = next(filter(None, map(self._titled.get, starts)), None)
            if homonyms and set(homonyms).isdisjoint(references):
                references.append(homonyms[0])
        for cue in self._which_see.finditer(article.text):
            words = article.text[max(cue.start() - 60, 0) : cue.start()].strip(" ,").split()[-LONGEST_TITLE:]
            ends = (fold(" ".join(words[start:])) for start in range(len(words)))
            references += next(filter(None, map(self._titled.get, ends)), [])[:1]

        mentions = [
            (found.start(), target)
            for found in _NAMES.finditer(article.text, len(article.title))
            for target in self._mentioned(found[0], place)
        ]
        return Links([each for each in dict.fromkeys(references) if each != place], mentions)

    def _mentioned(self, names: str, place: int) -> Iterator[int]:
        """A name that several articles have is a mention of none of them, nor is an article's own."""
        if names not in self._named:
            self._named[names] = list(self._titles_in(names.split()))
        return (own[0] for own in self._named[names] if len(own) == 1 and own[0] != place)

    def _titles_in(self, words: list[str]) -> Iterator[list[int]]:
        end = len(words)
        while end:
            keys = ((start, fold(" ".join(words[start:end]))) for start in range(max(end - LONGEST_TITLE, 0), end))
            forms = ((start, each) for start, key in keys for each in (key, re.sub("['’]?s$", "", key)))
            start, key = next((pair for pair in forms if pair[1] in self._names), (end - 1, ""))
            given = set(map(fold, words[:start]))
            named = (
                [each for each in self._titled[key] if given & set(map(fold, self._about[each].names.split()))]
                if key
                else []
            )
            if key:
                yield named or self._titled[key]
            # What stands before a surname is a given name, and no mention of its own.
            end = 0 if key and any(self._about[each].is_person for each in self._titled[key]) else start
