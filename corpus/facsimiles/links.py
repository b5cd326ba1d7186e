"""Where the links of annotations lead, for one visitor. What that visitor may not see has no address."""

from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from django.urls import Resolver404, resolve

from corpus.access import shown_facsimiles, visible_collections
from corpus.models import Annotation, Facsimile
from corpus.records.facsimiles import Link
from language.errors import InputError
from lexicon.access import Visitor, scope_of
from lexicon.cards.access import cards_by_key, visible_boxes
from lexicon.images import host_of


class Destination(NamedTuple):
    href: str
    label: str


Targets = dict[tuple[str, str], Destination]


def targets_of(links: Iterable[Link], facsimile: Facsimile, user: Visitor) -> Targets:
    """Give them by kind and target. An annotation is looked for in the same facsimile first."""
    keys: dict[str, list[str]] = {kind: [] for kind in ("url", "entry", "card", "annotation")}
    for link in links:
        keys[link.kind].append(link.target)
    targets = {("url", address): Destination(address, address) for address in keys["url"] if host_of(address)}
    for entry in scope_of(user).entries().filter(key__in=keys["entry"]) if keys["entry"] else ():
        targets["entry", entry.key] = Destination(entry.get_absolute_url(), str(entry))
    for key, card in cards_by_key(keys["card"], visible_boxes(user)).items():
        targets["card", key] = Destination(card.get_absolute_url(), f"{card.box}: {card}")
    collections = visible_collections(user) if keys["annotation"] else []
    shown = [pk for each in collections for pk in shown_facsimiles(each).values_list("pk", flat=True)]
    annotations = Annotation.objects.filter(key__in=keys["annotation"], page__facsimile__in=shown)
    annotations = annotations.select_related("page__facsimile__collection").defer("page__facsimile__mets")
    for each in sorted(annotations, key=lambda each: each.page.facsimile_id == facsimile.pk):
        targets["annotation", each.key] = Destination(each.get_absolute_url(), f"{each.page}: {each}")
    return targets


def link_to(address: str, own_host: str) -> Link:
    """The address of one of our entries, cards or annotations gives a link that outlasts a move of the site."""
    host = host_of(address)
    if host == own_host or (address.startswith("/") and not address.startswith("//")):
        parts = urlsplit(address)
        try:
            found = resolve(unquote(parts.path))
        except Resolver404:
            found = None
        if found and found.url_name == "entry":
            return Link("entry", found.kwargs["key"])
        if found and found.url_name == "card":
            return Link("card", f"{found.kwargs['slug']}/{found.kwargs['number']}")
        if found and found.url_name == "page" and parts.fragment:
            return Link("annotation", parts.fragment)
    if not host:
        raise InputError(f'"{address[:100]}" is no web address, nor that of an entry, a card or an annotation.')
    return Link("url", address)
