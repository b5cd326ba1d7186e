"""Filters for the figures of a comparison."""

from django import template
from django.utils.translation import gettext as _

register = template.Library()


@register.filter
def year(number: int | None) -> str:
    return "?" if not number else str(number) if number > 0 else _("%d BC") % -number


@register.filter
def percent(share: float) -> str:
    return f"{share:.{2 if share >= 0.001 else 4}%}"
