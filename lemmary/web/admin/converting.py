"""Uploading a book, and saying how it is to be read."""

from collections.abc import Callable
from typing import Any  # A form's cleaned values are of many types.

import msgspec
from django import forms
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.shortcuts import redirect

from importers.files.uploads import store_uploads
from importers.page_ranges import page_ranges
from importers.profiles.loading import GENERAL, load_profile, profile_from_file, shipped_profiles
from importers.profiles.profile import Profile
from importers.runs.jobs import trial_job
from importers.runs.storing import profile_of
from importers.runs.uploads import Upload
from language.errors import InputError
from language.grammar.description import UNKNOWN, check_tag
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, page
from lemmary.web.site.pages import number_in
from lexicon.access import CHIEF, add_dictionary, may_add_dictionaries
from lexicon.formats import READ
from lexicon.jobs import start
from lexicon.models import Dictionary
from lexicon.volumes import LONGEST_NAME

_LANGUAGES = forms.TextInput({"list": "languages"})
_KEPT = "kept"


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFiles(forms.FileField):
    widget = SeveralFilesInput

    def clean(self, data: list[UploadedFile], initial: object = None) -> list[UploadedFile]:
        files = list(map(super().clean, data)) or super().clean(None) or []
        if len({file.name.casefold() for file in files}) < len(files):
            raise forms.ValidationError("Two of the files have the same name. Rename one.")
        return files


class UploadForm(forms.Form):
    title = forms.CharField(max_length=300)
    book = SeveralFiles(label="Files", help_text=", ".join(each.title for each in READ.values()) + ".")
    volume = forms.CharField(
        required=False,
        max_length=LONGEST_NAME,
        help_text="If the files are one of several volumes: its name, such as II.",
    )
    supplement = forms.CharField(
        required=False,
        max_length=LONGEST_NAME,
        help_text="If they are a supplement: its name, such as 1887. It is shown with the main entries.",
    )
    language = forms.CharField(
        label="Language of the headwords", required=False, widget=_LANGUAGES, help_text="A tag, such as pl or enm."
    )
    definition_language = forms.CharField(label="Language of the definitions", required=False, widget=_LANGUAGES)
    profile = forms.ChoiceField(help_text="The book's conventions. With none, you teach Lemmary by correcting entries.")
    profile_file = forms.FileField(label="Or a profile of your own", required=False)
    pages = forms.CharField(
        required=False, help_text="Such as 15-420, to leave out the front matter. Images count from 1."
    )
    ocr_language = forms.RegexField(
        r"\A[\w/+]+\Z",
        label="OCR language",
        required=False,
        help_text="Tesseract's, such as fra+lat, if not the book's.",
    )
    force_ocr = forms.BooleanField(label="Read a PDF's images even where it has a text layer", required=False)
    use_vision = forms.BooleanField(label="Also read the scans with a vision model", required=False)
    format = forms.ChoiceField(
        required=False, choices=[("", "as the content shows"), *((name, each.title) for name, each in READ.items())]
    )
    encoding = forms.CharField(required=False, help_text="Of a text file, only if Lemmary asks for it.")
    columns = forms.CharField(
        required=False,
        help_text="Of a table: Word=headword,Meaning=definition. Or with no heading: headword,definition.",
    )
    enrich = forms.BooleanField(label="Infer parts of speech, forms and genders", required=False, initial=True)

    def __init__(self, request: Request, dictionary: Dictionary | None, earlier: Upload | None) -> None:
        """`earlier` is an upload that is tried again with other settings."""
        initial = msgspec.structs.asdict(earlier) if earlier else {}
        for name in ("language", "definition_language") if dictionary and not earlier else ():
            initial[name] = getattr(dictionary, name).removeprefix(UNKNOWN)
        self._kept = earlier.profile if earlier else profile_of(dictionary) if dictionary else None
        self._files = earlier.files if earlier else {}
        data, files = (request.POST, request.FILES) if request.method == "POST" else (None, None)
        super().__init__(data, files, initial=initial | {"profile": _KEPT}, label_suffix="")

        named = [(GENERAL, "none"), *((name, name) for name in shipped_profiles() if name != GENERAL)]
        self.fields["profile"].choices = ([(_KEPT, "as before")] if self._kept else []) + named  # type: ignore[attr-defined]  # a ChoiceField
        if dictionary:
            del self.fields["title"]
        if settings.VISION_SERVER:
            self.fields["use_vision"].help_text = f"An image of each page is then sent to {settings.VISION_SERVER}."
        else:
            del self.fields["use_vision"]
        if earlier:
            self.fields["book"].required = False
            self.fields["book"].help_text = "Choose none to read those that were sent before."

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        readers: dict[str, Callable[[Any], object]] = {
            "language": check_tag,
            "definition_language": check_tag,
            "pages": page_ranges,
            "profile_file": profile_from_file,
        }
        for name, read in readers.items():
            try:
                if values.get(name) and isinstance(found := read(values[name]), Profile):
                    values[name] = found
            except InputError as error:
                self.add_error(name, str(error))
        if values.get("volume") and values.get("supplement"):
            self.add_error("supplement", "The files are either a volume or a supplement. Name one.")
        return values

    def upload(self) -> Upload:
        values = self.cleaned_data
        chosen = self._kept if self._kept and values["profile"] == _KEPT else load_profile(values["profile"])
        options = {name: value for name, value in values.items() if name in Upload.__struct_fields__}
        options["profile"] = values["profile_file"] or chosen
        return Upload(files=store_uploads(values["book"]) or self._files, **options)


def new_dictionary(request: Request) -> HttpResponse:
    if not may_add_dictionaries(request.user):
        raise PermissionDenied
    return _trial(request, None, UploadForm(request, None, None))


def add_files(request: Request, dictionary: Dictionary) -> HttpResponse:
    job = dictionary.jobs.filter(pk=number_in(request.GET, "job", 0)).first()
    earlier = msgspec.convert(job.arguments["upload"], Upload) if job and "upload" in job.arguments else None
    return _trial(request, dictionary, UploadForm(request, dictionary, earlier))


def _trial(request: Request, dictionary: Dictionary | None, form: UploadForm) -> HttpResponse:
    title = "Import" if dictionary else "Convert a book"
    if not form.is_valid():
        return page(request, "convert", title, dictionary, form=form)
    try:
        upload = msgspec.to_builtins(form.upload())
    except InputError as error:
        return page(request, "convert", title, dictionary, form=form, error=str(error))
    dictionary = dictionary or add_dictionary(form.cleaned_data["title"], request.user)
    return redirect(job_url(start(trial_job, dictionary, request.user, CHIEF, "The first entries", upload=upload)))
