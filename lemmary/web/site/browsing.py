"""Going through a dictionary by letter, or in its printed order."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.http.response import HttpResponseBase

from language.text.collation import initial_of
from language.text.words import normal
from lemmary.web.site.pages import dictionary_or_404, number_in, page, paged, with_scope
from lexicon.access import Scope
from lexicon.models import Entry
from lexicon.storage.figures import figures_of

PER_PAGE = 100


@with_scope
def by_letter(request: HttpRequest, scope: Scope, slug: str) -> HttpResponseBase:
    dictionary = dictionary_or_404(scope, slug)
    initials = figures_of(dictionary).initials
    letter = normal(request.GET.get("letter", ""))[:20].lower() or next(iter(initials), "")
    letter = letter if letter in initials else initial_of(letter, dictionary.language, dictionary.alphabet)
    entries = scope.only([slug]).entries().filter(initial=letter).order_by("sort_key", "position")
    return page(request, scope, "browse", dictionary, 200, initials=initials, letter=letter, **_paged(request, entries))


@with_scope
def in_printed_order(request: HttpRequest, scope: Scope, slug: str) -> HttpResponseBase:
    dictionary = dictionary_or_404(scope, slug)
    entries = scope.only([slug]).entries().order_by("position")
    return page(
        request, scope, "browse", dictionary, 200, initials=figures_of(dictionary).initials, **_paged(request, entries)
    )


def _paged(request: HttpRequest, entries: QuerySet[Entry]) -> dict[str, object]:
    rows, pager = paged(entries.values("key", "headword", "homonym", "gloss"), number_in(request.GET, "page"), PER_PAGE)
    return {"entries": rows, **pager}
