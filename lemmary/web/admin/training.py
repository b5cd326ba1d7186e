"""A collection's tagger and identifier: training them, trying them, and taking them away."""

from typing import Any  # A form is given what was sent, or nothing.

from django import forms
from django.core.files.storage import default_storage
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect

from corpus.access import collections_for
from corpus.models import Collection
from corpus.search.glosses import linked_scope
from corpus.storage.trained import identifier_in, store_model, tagger_of
from importers.files.uploads import store_uploads
from importers.texts.training import identifier_job, tagger_job
from language.grammar.description import iso_639
from language.tagging.files import tokenised
from language.text.words import normal, sentences_of
from lemmary.web.admin.pages import Request, page, url
from lexicon.access import CHIEF, READER, scope_of
from lexicon.jobs import start
from lexicon.models.dictionaries import IS_TAG

LONGEST_TRIAL, READINGS = 600, 3


class TaggerForm(forms.Form):
    source = forms.FileField(
        label="CoNLL-U or a model",
        required=False,
        help_text="With no file, it learns from this collection's checked words.",
    )
    language = forms.CharField(label="Modern language", validators=[IS_TAG])
    spelling = forms.FileField(label="Spelling rules", required=False, help_text="By default those that ship.")
    ages = forms.BooleanField(label="Also learn the text in old spellings", required=False)
    endings = forms.FileField(label="Table of endings", required=False)
    hyperlemmas = forms.FileField(label="Table of hyperlemmas", required=False)


class IdentifierForm(forms.Form):
    source = forms.FileField(label="Labelled lines or a model", required=False, help_text="A label, a tab and a text.")
    collections: forms.Field = forms.ModelMultipleChoiceField(
        None, required=False, widget=forms.CheckboxSelectMultiple, help_text="Each is labelled with its language."
    )

    def clean(self) -> None:
        if not (self.cleaned_data.get("source") or self.cleaned_data.get("collections")):
            self.add_error("source", "Give a file, or choose collections.")


def models(request: Request, collection: Collection) -> HttpResponse:
    for kind in ("tagger", "identifier"):
        if request.GET.get("download") == kind and (name := getattr(collection, kind)):
            return FileResponse(default_storage.open(name), as_attachment=True, filename=f"{kind}.model")  # type: ignore[return-value]  # a response too
    if request.POST.get("remove") == "identifier":
        store_model(collection, "identifier", None)
        return redirect(request.path)
    if request.POST.get("remove") == "tagger":
        job = start(tagger_job, collection.slug, request.user, CHIEF, "Removing the tagger", removes=True)
        return redirect(url("text_job", collection.slug, job.pk))

    sent: dict[str, tuple[Any, Any]] = {
        kind: (request.POST, request.FILES) if kind in request.POST else (None, None)
        for kind in ("tagger", "identifier")
    }
    tagger = TaggerForm(
        *sent["tagger"], prefix="tagger", label_suffix="", initial={"language": iso_639(collection.language)}
    )
    identifier = IdentifierForm(*sent["identifier"], prefix="identifier", label_suffix="")
    identifier.fields["collections"].queryset = collections_for(request.user, READER)  # type: ignore[attr-defined]  # a field of models
    for form, work, title in (
        (tagger, tagger_job, "Training the tagger"),
        (identifier, identifier_job, "Learning the languages"),
    ):
        if form.is_valid():
            values = dict(form.cleaned_data)
            for name in (name for name, field in form.fields.items() if isinstance(field, forms.FileField)):
                values[name] = store_uploads([values[name]] if values[name] else [])
            if "collections" in values:
                values["collections"] = [each.pk for each in values["collections"]]
            return redirect(
                url(
                    "text_job",
                    collection.slug,
                    start(work, collection.slug, request.user, CHIEF, title, asks=True, **values).pk,
                )
            )
    panels = [("tagger", tagger, collection.tagger), ("identifier", identifier, collection.identifier)]
    return page(request, "models", "Tagger and identifier", collection, panels=panels, **_tried(request, collection))


def _tried(request: Request, collection: Collection) -> dict[str, object]:
    sentences, tried = sentences_of(normal(request.GET.get("text", "")[:LONGEST_TRIAL])), dict[str, object]()
    if sentences and collection.tagger:
        tagger = tagger_of(collection, linked_scope(collection, scope_of(request.user)).dictionaries.values())
        words = [
            [row.form.replace(" ", "") for row in each.words]
            for each in tokenised("\n".join(sentences), tagger, "retokenise" in request.GET)
        ]
        tried["words"] = [
            pair for own in zip(words, tagger.tag(words, READINGS), strict=True) for pair in zip(*own, strict=True)
        ]
    if sentences and collection.identifier:
        identifier = identifier_in(collection.identifier)
        answers = zip(sentences, identifier.answers(sentences), strict=True)
        tried["languages"] = [(text, answer, identifier.deciding(text, answer.label)) for text, answer in answers]
    return tried
