"""Tags that set the lines of a text on a page."""

from html import escape
from itertools import groupby

from django import template
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from corpus.edition.display import Inline
from language.sanskrit.cases import Case
from lemmary.web.templatetags.entries import term

register = template.Library()


@register.simple_tag
def set_out(inlines: list[Inline], with_anchors: bool = False) -> SafeString:
    """An index has hundreds of thousands of inlines, too many for a loop in a template."""
    parts = []
    for text, href, is_marked, start, style in inlines:
        markup = f'<span class="{style}" title="{style}">{escape(text)}</span>' if style else escape(text)
        markup = f"<mark>{markup}</mark>" if is_marked else markup
        anchor = f' id="at-{start}"' if with_anchors else ""
        parts.append(f'<a href="{escape(href)}"{anchor}>{markup}</a>' if href else markup)
    return SafeString("".join(parts))


@register.filter
def why(ways: str) -> str:
    """A way may have a word after a colon, as `synonym: akṣa` does."""
    return ", ".join(
        term(name) + colon + word for name, colon, word in (way.partition(":") for way in ways.split(", "))
    )


@register.filter
def cases(possible: tuple[Case, ...]) -> str:
    """Give `locative singular; nominative or accusative dual`."""
    return "; ".join(
        f" {_('or')} ".join(term(case.name) for case in own) + f" {term(number)}"
        for number, own in groupby(possible, lambda case: case.number)
    )
