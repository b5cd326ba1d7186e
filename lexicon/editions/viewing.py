"""A comparison as one visitor may see it: what has changed, a subject, a domain, and a person's contemporaries."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet, Subquery, Sum

from lexicon.access import Scope
from lexicon.editions.comparing import latest_comparison
from lexicon.editions.graphs import layout
from lexicon.models import Article, Edition, Entry, Series

Change = Literal["added", "dropped", "grew", "shrank"]
# An article has grown or shrunk if its share of the text has changed by this factor.
NOTABLE = 1.1
MOST_MAPPED = 60
# A life with one date is taken to have been so long.
LIFE = 70


class MapPoint(NamedTuple):
    article: Article
    x: float
    y: float
    is_new: bool


class Map(NamedTuple):
    """`lines` join places in `spots`, with how often the two co-occur. `largest` is a share, of any edition."""

    spots: list[MapPoint]
    lines: list[tuple[int, int, int]]
    largest: float


def visible_series(scope: Scope) -> QuerySet[Series]:
    """A series needs two editions that the visitor may see."""
    seen = Count("editions", filter=Q(editions__dictionary__in=list(scope.dictionaries)))
    return Series.objects.annotate(seen=seen).filter(seen__gt=1).order_by("slug")


class Viewer:
    def __init__(self, series: Series, scope: Scope) -> None:
        self.series, self._scope, self.comparison = series, scope, latest_comparison(series)
        self.editions = list(
            series.editions.filter(dictionary__in=list(scope.dictionaries)).select_related("dictionary")
        )

    def edition(self, slug: str | None, default: int) -> Edition | None:
        return (
            next((each for each in self.editions if slug in (each.dictionary.slug, each.label)), None)
            if slug
            else self.editions[default]
        )

    def articles(self, edition: Edition | None = None, domains: list[str] | None = None) -> QuerySet[Article]:
        """A subject is in the domain if it has all of these categories."""
        dictionaries = [each.dictionary_id for each in ([edition] if edition else self.editions)]
        is_seen = Q(entry__status=Entry.Status.PUBLISHED) | Q(dictionary__in=self._scope.with_drafts)
        found = Article.objects.filter(is_seen, comparison=self.comparison.pk if self.comparison else -1)
        found = found.filter(*(Q(categories__contains=f"|{each}|") for each in domains or () if each))
        return found.filter(dictionary__in=dictionaries, entry__removed=False).select_related("entry")

    @cached_property
    def totals(self) -> dict[int, dict[str, int]]:
        counts = {"articles": Count("pk"), "size": Sum("words"), "people": Count("pk", filter=Q(is_person=True))}
        return {row["dictionary"]: row for row in self.articles().values("dictionary").annotate(**counts)}  # type: ignore[misc]  # a row is a dict

    def domains(self) -> list[tuple[str, int]]:
        """Give each category with the number of its subjects."""
        counts = Counter[str]()
        for listed, subjects in self.articles().values_list("categories").annotate(Count("subject", distinct=True)):
            counts.update(dict.fromkeys(filter(None, listed.split("|")), subjects))
        return sorted(counts.items())

    def changes(self, kind: Change, old: Edition, new: Edition, domains: list[str]) -> QuerySet[Article]:
        """Give the greatest first. Those that grew or shrank are the new articles, with `old_words` and `old_share`."""
        own, other = (old, new) if kind == "dropped" else (new, old)
        found, same = (
            self.articles(own, domains).defer("links"),
            self.articles(other).filter(subject=OuterRef("subject")),
        )
        if kind in ("added", "dropped"):
            return found.filter(~Exists(same)).order_by("-share", "pk")
        both = found.annotate(old_share=Subquery(same.values("share")), old_words=Subquery(same.values("words")))
        if kind == "grew":
            return both.filter(old_share__lt=F("share") / NOTABLE).order_by(F("old_share") - F("share"), "pk")
        return both.filter(old_share__gt=F("share") * NOTABLE).order_by(F("share") - F("old_share"), "pk")

    def subject(self, key: str) -> list[tuple[Edition, Article | None]]:
        """Give the subject of the entry with this key in each edition, or nothing."""
        if not (own := self.articles().filter(entry__key=key).first()):
            return []
        found = {
            each.dictionary_id: each
            for each in self.articles().filter(subject=own.subject).select_related("entry__current")
        }
        return [(each, found.get(each.dictionary_id)) for each in self.editions]

    def linked(self, article: Article, *kinds: str) -> list[Article]:
        """Give the most often linked first."""
        weights = Counter[int]()
        for kind in kinds:
            weights.update(dict(article.links[kind]))
        found = self.articles().filter(entry__in=[pk for pk, _ in weights.most_common(500)]).defer("links")
        return sorted(found, key=lambda each: (-weights[each.entry_id], each.pk))

    def circle(self, articles: list[Article]) -> Iterator[tuple[str, Article, list[Edition]]]:
        """Give the people who are linked with a person in any edition, and whether they lived before, then or after."""
        people: dict[int, tuple[Article, list[Edition]]] = {}
        editions = {each.dictionary_id: each for each in self.editions}
        for article in articles:
            for other in (
                each for each in self.linked(article, "references", "mentions", "named_by") if each.is_person
            ):
                known, listed = people.get(other.subject, (other, []))
                people[other.subject] = other if life_of([other]) else known, [*listed, editions[other.dictionary_id]]
        own = life_of(articles)
        for other, listed in people.values():
            theirs = life_of([other])
            when = (
                "undated"
                if not (own and theirs)
                else "earlier"
                if theirs[1] < own[0]
                else "later"
                if own[1] < theirs[0]
                else "contemporary"
            )
            yield when, other, listed

    def map(self, edition: Edition, domains: list[str]) -> Map:
        """The largest subjects of any edition are laid out together first, so that each stays about where it is."""
        largest = [
            each
            for own in self.editions
            for each in self.articles(own, domains)
            .order_by("-share", "pk")
            .values_list("share", "subject")[:MOST_MAPPED]
        ]
        subjects = list(dict.fromkeys(subject for _, subject in sorted(largest, reverse=True)))[:MOST_MAPPED]
        articles = sorted(self.articles().filter(subject__in=subjects), key=lambda each: -each.share)
        places = {each.entry_id: subjects.index(each.subject) for each in articles}

        def weights(own: list[Article]) -> np.ndarray:
            matrix = np.zeros((len(subjects), len(subjects)))
            for article in own:
                for other, weight in (pair for pair in article.links["near"] if pair[0] in places):
                    matrix[places[article.entry_id], places[other]] += weight
            return np.maximum(matrix, matrix.T)

        shown = [each for each in articles if each.dictionary_id == edition.dictionary_id]
        rows, ranks = [places[each.entry_id] for each in shown], np.array([each.cooccurrence_rank for each in shown])
        own = weights(shown)[np.ix_(rows, rows)]
        spots = layout(own, ranks / ranks.max(initial=1e-12), layout(weights(articles), np.zeros(len(subjects)))[rows])
        before = self.editions[max(self.editions.index(edition) - 1, 0)].dictionary_id
        earlier = {each.subject for each in articles if each.dictionary_id == before}
        return Map(
            [
                MapPoint(each, x, y, each.subject not in earlier)
                for each, (x, y) in zip(shown, spots.tolist(), strict=True)
            ],
            [(first, second, int(own[first, second])) for first, second in np.argwhere(np.triu(own, 1)).tolist()],
            max((each.share for each in articles), default=1),
        )


def life_of(articles: list[Article]) -> tuple[int, int] | None:
    """Take each date from the latest article that has it."""
    born, died = (
        next((year for each in articles[::-1] if (year := getattr(each, name))), 0) for name in ("born", "died")
    )
    return (born or died - LIFE, died or born + LIFE) if born or died else None
