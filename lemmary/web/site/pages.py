"""What all the site's pages share."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest, QueryDict
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from lexicon.access import Scope, scope_of
from lexicon.models import Dictionary
from lexicon.storage.figures import figures_of

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")
MOST_PALETTE_LETTERS = 72


def with_scope(
    view: Callable[Concatenate[HttpRequest, Scope, Arguments], HttpResponseBase],
) -> Callable[..., HttpResponseBase]:
    """Give a view that only reads what its visitor may see."""

    @require_safe
    @wraps(view)
    def scoped(request: HttpRequest, *args: Arguments.args, **kwargs: Arguments.kwargs) -> HttpResponseBase:
        return view(request, scope_of(request.user), *args, **kwargs)

    return scoped


def dictionary_or_404(scope: Scope, slug: str) -> Dictionary:
    if dictionary := scope.named(slug):
        return dictionary
    raise Http404


def page(
    request: HttpRequest,
    scope: Scope,
    template: str,
    dictionary: Dictionary | None,
    status: int = 200,
    **context: object,
) -> HttpResponseBase:
    """The search box at the top is set to `dictionary`, and offers its special letters."""
    shown = [dictionary] if dictionary else scope.dictionaries.values()
    letters = dict.fromkeys(letter for each in shown for letter in figures_of(each).special_letters)
    masthead = {
        "dictionaries": list(scope.dictionaries.values()),
        "dictionary": dictionary,
        "palette": list(letters)[:MOST_PALETTE_LETTERS],
    }
    return render(request, f"site/{template}.html", masthead | context, status=status)


def number_in(sent: QueryDict, name: str, default: int = 1) -> int:
    text = sent.get(name, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 16 and int(text) else default


def paged(rows: QuerySet[Model, Row], number: int, size: int) -> tuple[list[Row], dict[str, int]]:
    """Give the rows of a page, and the numbers of the pages beside it."""
    found = list(rows[(number - 1) * size : number * size + 1])
    return found[:size], {"previous": number - 1, "next": number + 1 if found[size:] else 0}
