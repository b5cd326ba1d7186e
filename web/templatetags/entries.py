"""Filters that set an entry's record on a page."""

from collections.abc import Mapping
from itertools import pairwise

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from lexicon.records import Inference, Printed, gloss

register = template.Library()
register.filter(gloss)

_TAGS = {"bold": "b", "italic": "i", "superscript": "sup", "smallcaps": "small"}


@register.filter
def lookup(mapping: Mapping[str, object], key: str) -> object:
    return mapping.get(key)


@register.filter
def explained(inferred: Inference) -> str:
    """Say how a machine came to a value."""
    confidence = "" if inferred.confidence is None else f", confidence {inferred.confidence:.0%}"
    evidence = f": {inferred.evidence}" if inferred.evidence else ""
    return f"Inferred by {inferred.origin.removeprefix('automatic:').replace('-', ' ')}{confidence}{evidence}"


@register.filter
def as_printed(printed: Printed) -> SafeString:
    edges = sorted({0, len(printed.text), *(edge for span in printed.style for edge in span[:2])})
    pieces = []
    for start, end in pairwise(edges):
        piece = format_html("{}", printed.text[start:end])
        for first, last, name in printed.style:
            if first <= start < last and name in _TAGS:
                piece = format_html("<{0}>{1}</{0}>", _TAGS[name], piece)
        pieces.append((piece,))
    return format_html_join("", "{}", pieces)
