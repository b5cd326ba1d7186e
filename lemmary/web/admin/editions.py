"""Setting up the comparison of editions, and correcting a match."""

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from importers.editions import read_categories
from importers.files.uploads import local_copies, store_uploads
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, page
from lexicon.access import CHIEF, dictionaries_for, free_slug, scope_of
from lexicon.editions.comparing import comparing_job, correct, set_editions
from lexicon.editions.viewing import Viewer, visible_series
from lexicon.jobs import start
from lexicon.models import Entry, Series
from lexicon.models.parts import LONGEST_KEY
from lexicon.search import search

EMPTY_ROWS, CANDIDATES = 3, 20


class SeriesForm(forms.Form):
    title = forms.CharField(max_length=300)
    categories = forms.FileField(
        required=False,
        help_text="A table with a title and then its categories. Others are taken from the articles' openings.",
    )


def all_series(request: Request) -> HttpResponse:
    """A series is its chiefs': those who are chief of all its editions."""
    own = dictionaries_for(request.user, CHIEF)
    listed = [
        each
        for each in Series.objects.prefetch_related("editions")
        if all(one.dictionary in own for one in each.editions.all())
    ]
    if not own:
        raise PermissionDenied
    slug = request.GET.get("series")
    if not (series := next((each for each in listed if each.slug == slug), None) if slug else Series()):
        raise Http404

    rows = [(each.dictionary.slug, each.label) for each in series.editions.all()] if slug else []
    pivot = next((str(each.position) for each in series.editions.all() if each.is_pivot), "") if slug else ""
    form, error = (
        SeriesForm(request.POST or None, request.FILES or None, initial={"title": series.title}, label_suffix=""),
        "",
    )
    if form.is_bound:
        rows, pivot = (
            list(zip(request.POST.getlist("dictionary"), request.POST.getlist("label"), strict=False)),
            request.POST.get("pivot", ""),
        )
    if form.is_valid():
        chosen = {
            str(place): (get_object_or_404(own, slug=normal(name)), normal(label))
            for place, (name, label) in enumerate(rows)
            if name
        }
        series.title = normal(form.cleaned_data["title"])
        series.slug = series.slug or free_slug(series.title, Series.objects.all())
        try:
            with local_copies(store_uploads(request.FILES.getlist("categories"))) as paths:
                series.categories = read_categories(paths[0]) if paths else series.categories
            set_editions(series, list(chosen.values()), chosen[pivot][0] if pivot in chosen else None)
        except InputError as refusal:
            error = str(refusal)
        else:
            dictionary = next(iter(chosen.values()))[0]
            return redirect(
                job_url(
                    start(comparing_job, dictionary, request.user, CHIEF, f"Comparing {series}", series=series.slug)
                )
            )
    rows = rows if form.is_bound else rows + [("", "")] * EMPTY_ROWS
    context = {"form": form, "rows": rows, "pivot": pivot, "listed": listed, "offered": own, "error": error}
    return page(request, "editions/series", "Compare editions", None, **context)


def correct_match(request: Request, entry: Entry) -> HttpResponse:
    scope = scope_of(request.user)
    viewer = Viewer(get_object_or_404(visible_series(scope), slug=normal(request.GET.get("series", ""))), scope)
    if request.method == "POST":
        key = normal(request.POST.get("other", ""))
        correct(viewer.series, entry, get_object_or_404(scope.entries(), key=key) if key else None, request.user)
        return redirect(reverse("subject", args=[viewer.series.slug, entry.key]))

    query = normal(request.GET.get("q") or entry.headword)[:LONGEST_KEY]
    others = {each.dictionary.slug: each for each in viewer.editions if each.dictionary_id != entry.dictionary_id}
    hits = search(query.replace("*", " "), scope.only(list(others)), "all", limit=CANDIDATES)
    matched = [
        (edition, article) for edition, article in viewer.subject(entry.key) if article and article.entry != entry
    ]
    context = {
        "entry": entry,
        "series": viewer.series,
        "query": query,
        "matched": matched,
        "hits": [(others[each.dictionary.slug], each) for each in hits],
    }
    corrections = viewer.series.corrections.filter(entry=entry).select_related("author")
    return page(
        request, "editions/match", f"The match of {entry}", entry.dictionary, corrections=corrections, **context
    )
