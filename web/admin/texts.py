"""Collections of texts: uploading works, publishing, settings, and correcting how a line is split."""

from typing import Any  # A form's cleaned values are of many types.

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from unfold.admin import ModelAdmin

from corpus.access import add_collection, collections_for, has_role_in, may_add_collections
from corpus.correcting import correct, notation_of
from corpus.glosses import PLACEHOLDER
from corpus.models import Collection, Page
from corpus.records import Token
from corpus.storing import remove_work
from importers.texts.runs import import_job
from importers.uploads import keep_files
from language.errors import InputError
from language.words import normal
from lexicon.access import CHIEF, scope_of
from lexicon.jobs import start
from lexicon.models import Dictionary, Job
from lexicon.models.dictionaries import IS_TAG
from lexicon.storage.saving import StaleEntry
from web.admin.converting import SeveralFiles
from web.admin.jobs import follow
from web.admin.pages import Request, page, url
from web.admin.settings import SHORT_TEXT
from web.admin.settings_form import KeepingOthersChanges, Pairs
from web.site.pages import number_in


class TextsForm(forms.Form):
    title = forms.CharField(label="Title of the collection", max_length=300)
    texts = SeveralFiles(
        label="Files",
        help_text="TEI, TSV, CSV, plain text, CoNLL-U or a IIIF manifest: each is one work, and replaces one of the "
        "same name. Or the images of one work, with its METS and OCR files if it has any.",
    )
    language = forms.CharField(required=False, validators=[IS_TAG], widget=forms.TextInput({"list": "languages"}))
    words = forms.FileField(
        label="Word list", required=False, help_text="Lines are split by it, and by the dictionaries in the language."
    )
    levels = forms.CharField(required=False, help_text="Their names, such as book, chapter, verse.")
    encoding = forms.CharField(required=False, help_text="Of a text file, only if Lemmary asks for it.")


def new_collection(request: Request) -> HttpResponse:
    if not may_add_collections(request.user):
        raise PermissionDenied
    return add_texts(request, None)


def add_texts(request: Request, collection: Collection | None) -> HttpResponse:
    form = TextsForm(request.POST or None, request.FILES or None, label_suffix="")
    if collection:
        del form.fields["title"]
    if not form.is_valid():
        return page(request, "convert", "Add texts", collection, form=form, button="Import")

    values = form.cleaned_data
    collection = collection or add_collection(values["title"], request.user)
    return _started(
        request,
        collection,
        "Importing texts",
        files=keep_files(values["texts"]),
        words=keep_files([values["words"]] if values["words"] else []),
        levels=[name.strip() for name in normal(values["levels"]).split(",")] if values["levels"] else [],
        language=values["language"],
        encoding=values["encoding"],
    )


def _started(request: Request, collection: Collection, title: str, **arguments: object) -> HttpResponse:
    job = start(import_job, collection.slug, request.user, CHIEF, title, **arguments)
    return redirect(url("text_job", collection.slug, job.pk))


def _jobs(collection: Collection) -> QuerySet[Job]:
    return Job.objects.filter(subject=collection.slug)


def text_job(request: Request, collection: Collection, number: int) -> HttpResponse:
    return follow(request, get_object_or_404(_jobs(collection), pk=number), collection)


def works(request: Request, collection: Collection) -> HttpResponse:
    action = request.POST.get("action")
    if action == "analyse":
        return _started(request, collection, "Analysing anew")
    if action in ("publish", "hide"):
        Collection.objects.filter(pk=collection.pk).update(published=action == "publish")
    elif action == "remove" and not collection.works.exists():
        _jobs(collection).delete()
        collection.delete()
        return redirect("admin:index")
    elif action == "remove":
        for work in collection.whole_works():
            if work.code in request.POST.getlist("work"):
                remove_work(work)
    else:
        return page(request, "collection", str(collection), collection, jobs=_jobs(collection).defer("result")[:10])
    return redirect(request.path)


def image_hosts(request: Request, collection: Collection) -> HttpResponse:
    named = (
        Page.objects.filter(facsimile__collection=collection).exclude(host="").values_list("host").annotate(Count("pk"))
    )
    hosts = dict.fromkeys(collection.image_hosts, 0) | dict(named.order_by("host"))
    if request.method != "POST":
        return page(request, "hosts", "Hosts of images", collection, hosts=hosts)
    Collection.objects.filter(pk=collection.pk).update(
        image_hosts=[host for host in hosts if host in request.POST.getlist("host")]
    )
    return redirect(url("works", collection.slug))


def correct_line(request: Request, collection: Collection, code: str, reference: str) -> HttpResponse:
    line = get_object_or_404(collection.lines(), work__code=code, reference=normal(reference))
    record, error = line.record, ""
    typed = {
        place: request.POST[f"token-{place}"] for place in range(len(record.tokens)) if f"token-{place}" in request.POST
    }
    if request.method == "POST":
        try:
            correct(line, number_in(request.POST, "version", 0), typed, "confirm" in request.POST)
        except (InputError, StaleEntry) as refusal:
            error = str(refusal)
        else:
            return redirect(line)

    def shown(place: int) -> tuple[str, str, list[str]]:
        token = record.tokens[place]
        stored, text = notation_of(token), record.text[token.start : token.end]
        label = text if typed.get(place, stored) == stored else f"{text} (stored: {stored})"
        offered = [
            f"{notation_of(Token(token.start, token.end, [each]))} {each.confidence:.0%}"
            for each in token.readings
            if each.confidence is not None
        ]
        return label, typed.get(place, stored), offered

    tokens = list(map(shown, range(len(record.tokens))))
    return page(request, "correct_line", f"Words of {line}", collection, line=line, tokens=tokens, error=error)


class CollectionForm(KeepingOthersChanges):
    outside = Pairs(
        "A line for each: Name = https://example.org/?q={word}. Sanskrit can be {devanagari}, {iast}, {hk} or {slp1}.",
        "Outside dictionaries",
    )

    def clean_outside(self) -> dict[str, str]:
        patterns: dict[str, str] = self.cleaned_data["outside"]
        for name, pattern in patterns.items():
            if not pattern.lower().startswith(("http://", "https://")) or not PLACEHOLDER.search(pattern):
                raise forms.ValidationError(f"The address of “{name}” must begin with http and have {{word}} in it.")
        return patterns


@admin.register(Collection)
class CollectionAdmin(ModelAdmin):
    form = CollectionForm
    fields = ["slug", "title", "description", "dictionaries", "outside", "opened"]
    readonly_fields = ["slug"]
    formfield_overrides = SHORT_TEXT
    warn_unsaved_form = True

    def get_queryset(self, request: HttpRequest) -> QuerySet[Collection]:
        return collections_for(request.user, CHIEF)

    def get_form(self, request: HttpRequest, obj: Collection | None = None, **options: Any) -> type[forms.ModelForm]:
        """A dictionary that is linked already stays among the choices, even for a chief who may not see it."""
        form: type[forms.ModelForm] = super().get_form(request, obj, **options)
        linked = obj.dictionaries.values_list("pk", flat=True) if obj else []
        offered = Dictionary.objects.filter(pk__in=[*scope_of(request.user).dictionaries, *linked])
        form.base_fields["dictionaries"].queryset = offered  # type: ignore[attr-defined]  # a field of models
        return form

    def has_view_permission(self, request: HttpRequest, obj: Collection | None = None) -> bool:
        return has_role_in(request.user, CHIEF, obj) if obj else self.get_queryset(request).exists()

    has_change_permission = has_view_permission

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    has_delete_permission = has_add_permission

    def response_post_save_change(self, request: HttpRequest, obj: Collection) -> HttpResponse:
        return redirect(url("works", obj.slug))
