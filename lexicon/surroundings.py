"""What an entry's page shows besides the entry: its links both ways, its neighbours, its sources."""

from typing import NamedTuple

from lexicon.access import Scope
from lexicon.models import Component, Entry, RelatedForm, Source
from lexicon.records import cited_sources, linked_anchors
from lexicon.search import Hit, search

NEIGHBOURS = 5
MOST_REFERRERS = 100


class Link(NamedTuple):
    key: str
    headword: str
    homonym: str


class Surroundings(NamedTuple):
    """`targets` are by anchor, and `sources` by code."""

    targets: dict[str, Link]
    referrers: list[Link]
    before: list[Link]
    after: list[Link]
    elsewhere: list[Hit]
    sources: dict[str, Source]

    @property
    def earliest_source(self) -> Source | None:
        dated = [source for source in self.sources.values() if source.year is not None]
        return min(dated, key=lambda source: source.year or 0, default=None)


def surroundings_of(entry: Entry, scope: Scope) -> Surroundings:
    dictionary = scope.dictionaries[entry.dictionary_id]
    visible = scope.only([dictionary.slug]).entries().values_list(*Link._fields)
    # These start from keys and not from the dictionary, whose index the database might otherwise prefer.
    by_key = Entry.objects.present().filter(scope.visible_status()).values_list(*Link._fields)
    targets = by_key.filter(key__in=[dictionary.key_of(anchor) for anchor in linked_anchors(entry.record)] or [""])
    linking = (
        RelatedForm.objects.filter(target=entry.key)
        .values("revision")
        .union(Component.objects.filter(target=entry.key).values("revision"))
    )
    referrers = by_key.filter(current__in=linking).exclude(pk=entry.pk).order_by("sort_key")[:MOST_REFERRERS]

    others = scope.only([other.slug for other in scope.dictionaries.values() if other != dictionary])
    sources = Source.objects.filter(dictionary=dictionary, code__in=cited_sources(entry.record) or [""])
    return Surroundings(
        {key.partition(".")[2]: Link(key, *rest) for key, *rest in targets},
        list(map(Link._make, referrers)),
        list(map(Link._make, visible.filter(position__lt=entry.position).order_by("-position")[:NEIGHBOURS]))[::-1],
        list(map(Link._make, visible.filter(position__gt=entry.position).order_by("position")[:NEIGHBOURS])),
        search(entry.headword[:100], others, "exact"),
        {source.code: source for source in sources},
    )
