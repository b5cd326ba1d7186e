"""Boxes: uploading cards, their lists, and their settings."""

from typing import Any  # A form passes its options untyped.

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST
from unfold.admin import ModelAdmin

from importers.cards.runs import import_job
from importers.files.uploads import store_uploads
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin import history
from lemmary.web.admin.converting import SeveralFiles
from lemmary.web.admin.jobs import follow
from lemmary.web.admin.pages import Request, page, require, url
from lemmary.web.admin.settings import SHORT_TEXT
from lemmary.web.admin.settings_form import MergingForm
from lemmary.web.site.cards import BOXES, listing
from lemmary.web.site.pages import number_in, paged
from lexicon.access import CHIEF, EDITOR, READER, dictionaries_for, free_slug, has_everywhere, may_add_dictionaries
from lexicon.cards.access import LISTS, boxes_for, cards_in
from lexicon.cards.undoing import runs_of, undo_job
from lexicon.editing.undoing import level_to_undo
from lexicon.jobs import JobFunction, start
from lexicon.models import Box, Job, Run
from lexicon.models.dictionaries import IS_TAG

_TITLES = dict(
    zip(
        LISTS,
        (
            "Not transcribed",
            "Transcribed",
            "Unreadable location",
            "Perhaps misfiled",
            "In conflict with a file",
            "Offered to an entry",
        ),
        strict=True,
    )
)


class CardsForm(forms.Form):
    title = forms.CharField(
        label="Label of the box", max_length=300, help_text="Such as Abrys-Azali, which gives its range."
    )
    dictionary: forms.Field = forms.ModelChoiceField(
        None, help_text="Its people work on the box, and its headwords are used."
    )
    cards = SeveralFiles(
        label="Files", help_text="Scans, a table (CSV or XLSX) with the scans that it names, or TEI slips."
    )
    has_backs = forms.BooleanField(label="Every second scan is the back of a card", required=False)
    ocr = forms.BooleanField(label="The cards are typed: read their headwords", required=False)
    language = forms.CharField(required=False, validators=[IS_TAG], widget=forms.TextInput({"list": "languages"}))
    encoding = forms.CharField(required=False, help_text="Of a text file, only if Lemmary asks for it.")


def _offer_dictionaries(field: Any, request: HttpRequest) -> None:
    field.queryset, field.required = dictionaries_for(request.user, CHIEF), not has_everywhere(request.user, CHIEF)


def boxes(request: Request) -> HttpResponse:
    listed, pager = paged(
        boxes_for(request.user, READER).select_related("dictionary"), number_in(request.GET, "page"), BOXES
    )
    return page(
        request, "cards/boxes", "Card files", None, boxes=listed, may_add=may_add_dictionaries(request.user), **pager
    )


def new_box(request: Request) -> HttpResponse:
    if not may_add_dictionaries(request.user):
        raise PermissionDenied
    return add_cards(request, None)


def add_cards(request: Request, box: Box | None) -> HttpResponse:
    form = CardsForm(request.POST or None, request.FILES or None, label_suffix="")
    _offer_dictionaries(form.fields["dictionary"], request)
    if box:
        del form.fields["title"], form.fields["dictionary"]
    context = {"form": form, "button": "Import", "has_preview": bool(box)}
    if not form.is_valid():
        return page(request, "convert", "Import", box, **context)
    values = form.cleaned_data
    try:
        files = store_uploads(values["cards"])
    except InputError as error:
        return page(request, "convert", "Import", box, error=str(error), **context)
    box = box or Box.objects.create(
        slug=free_slug(values["title"], Box.objects.all()),
        title=normal(values["title"]),
        dictionary=values["dictionary"],
    )
    options = {name: values[name] for name in ("language", "encoding", "has_backs", "ocr")}
    title = "What importing would change" if (dry_run := "dry_run" in request.POST) else "Importing cards"
    return started(request, box, import_job, CHIEF, title, files=files, dry_run=dry_run, accepted=0, **options)


def card_changes(request: Request, box: Box) -> HttpResponse:
    if request.method == "POST":
        run = get_object_or_404(runs_of(box), pk=number_in(request.POST, "run", 0))
        require(request, level := level_to_undo(run) if run.slug else CHIEF, box)
        return started(request, box, undo_job, level, f"Undoing: {run}", run=run.pk)
    refusal = history.refusals(request, box.dictionary) if box.dictionary else lambda _: ""
    listed = history.listing(request, runs_of(box), "Cards or entries", box.size, refusal)
    return page(request, "changes", "Changes", box, **listed)


def started(request: Request, box: Box, work: JobFunction, level: int, title: str, **arguments: object) -> HttpResponse:
    return redirect(
        url("box_job", box.slug, start(work, box.subject, request.user, level, title, box=box.slug, **arguments).pk)
    )


def box_job(request: Request, box: Box, number: int) -> HttpResponse:
    return follow(request, get_object_or_404(Job, subject=box.subject, pk=number), box)


@require_POST
def check_order(request: Request, box: Box) -> HttpResponse:
    return started(request, box, import_job, EDITOR, "Checking the order")


def box(request: Request, box: Box) -> HttpResponse:
    if request.POST.get("action") == "delete" and not box.cards.exists():
        Job.objects.filter(subject=box.subject).delete()
        Run.objects.filter(subject=box.subject, revisions=None).delete()
        box.delete()
        return redirect(url("boxes"))
    if request.method == "POST":
        Box.objects.filter(pk=box.pk).update(published=request.POST.get("action") == "publish")
        return redirect(request.path)
    only = request.GET.get("only", "")
    counts = {name: cards_in(box, name).count() for name in LISTS if name != "transcribed"}
    counts["transcribed"] = box.size - counts["untranscribed"] - counts["unplaced"]
    return page(
        request,
        "cards/box",
        str(box),
        box,
        lists=[(name, title, counts[name]) for name, title in _TITLES.items()],
        only=only if only in LISTS else "",
        **listing(request, cards_in(box, only, request.GET.get("word", ""))),
    )


@admin.register(Box)
class BoxAdmin(ModelAdmin):
    form = MergingForm
    change_form_outer_before_template = "editing/parts/settings_tabs.html"
    fields = ["slug", "title", "description", "dictionary", "language", "first", "last", "opened"]
    readonly_fields = ["slug"]
    formfield_overrides = SHORT_TEXT
    warn_unsaved_form = True

    def get_queryset(self, request: HttpRequest) -> QuerySet[Box]:
        return boxes_for(request.user, CHIEF)

    def get_form(self, request: HttpRequest, obj: Box | None = None, **options: Any) -> type[forms.ModelForm]:
        form: type[forms.ModelForm] = super().get_form(request, obj, **options)
        _offer_dictionaries(form.base_fields["dictionary"], request)
        return form

    def has_view_permission(self, request: HttpRequest, obj: Box | None = None) -> bool:
        return self.get_queryset(request).filter(**{"pk": obj.pk} if obj else {}).exists()

    has_change_permission = has_view_permission

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    has_delete_permission = has_add_permission

    def save_model(self, request: HttpRequest, obj: Box, form: forms.ModelForm, change: bool) -> None:
        obj.save(update_fields=[name for name in form.changed_data if name != "opened"])

    def response_post_save_change(self, request: HttpRequest, obj: Box) -> HttpResponse:
        return redirect(url("box", obj.slug))
