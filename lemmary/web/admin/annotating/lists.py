"""The annotator's lists: forms with no lemma, lemmas with no entry, and the translation memory."""

from django.core.paginator import Paginator
from django.http import HttpResponse

from corpus.access import visible_collections
from corpus.annotating.coverage import unlemmatised, without_entries
from corpus.annotating.translating import memory
from corpus.models import Collection
from corpus.query.syntax import quoted
from corpus.storage.storing import linked_dictionaries
from language.text.words import fold
from lemmary.web.admin.pages import Request, page
from lemmary.web.site.pages import number_in
from lexicon.access import EDITOR, dictionaries_for, scope_of

ROWS = 200


def coverage(request: Request, collection: Collection) -> HttpResponse:
    now, gaps = unlemmatised(collection, ROWS)
    rows = [(each.form, each.frequency, f"{each.adds:.2%}", f"{each.covered:.1%}") for each in gaps]
    return page(request, "annotating/coverage", "Forms with no lemma", collection, now=f"{now:.1%}", rows=rows)


def missing_entries(request: Request, collection: Collection) -> HttpResponse:
    rows = [
        (lemma, count, f"[lemma={quoted(lemma)}]")
        for lemma, count in without_entries(collection, scope_of(request.user), ROWS)
    ]
    linked = linked_dictionaries(collection, dictionaries_for(request.user, EDITOR))
    return page(request, "annotating/missing", "Lemmas with no entry", collection, rows=rows, linked=linked)


def translation_memory(request: Request, collection: Collection) -> HttpResponse:
    targets = [
        work for each in visible_collections(request.user) for work in each.whole_works().only("code", "collection")
    ]
    asked = fold(request.GET.get("q", "").strip())
    rows = [row for row in memory(collection, targets) if asked in fold(row[0]) or asked in fold(row[1])]
    shown = Paginator(rows, ROWS).get_page(number_in(request.GET, "page"))
    return page(request, "annotating/memory", "Translation memory", collection, shown=shown)
