"""Find and replace, and other changes to all the entries of a filtered list."""

from typing import Any, get_args  # A form's cleaned values are of many types.

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.options import IncorrectLookupParameters
from django.http import HttpResponse
from django.shortcuts import redirect

from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, page, require
from lexicon.access import people_of
from lexicon.editing.bulk import BulkChange, level_for, preview, start_bulk
from lexicon.editing.replacing import Where
from lexicon.editing.reverting import assign
from lexicon.models import Dictionary, Entry
from lexicon.plans import LARGE_SHARE

_ACTIONS = {
    "replace": "Find and replace",
    "tag": "Set the part of speech",
    "qualify": "Add a qualifier",
    "status": "Set the status",
    "assign": "Assign",
    "delete": "Delete",
    "restore": "Restore",
}
_MATCHES = {"part": "also within words", "word": "whole words", "pattern": "a regular expression"}
# The actions that a field is for.
USES = {"find": "replace", "match": "replace", "where": "replace"} | {name: name for name in _ACTIONS}


class BulkForm(forms.Form):
    """An action that needs a value takes it from the field of its own name."""

    action = forms.ChoiceField(label="Change", choices=_ACTIONS)
    find = forms.CharField(required=False, strip=False, max_length=500)
    replace = forms.CharField(label="Replace with", required=False, strip=False, max_length=500)
    match = forms.ChoiceField(choices=_MATCHES)
    where = forms.ChoiceField(label="In", choices={name: name for name in get_args(Where)})
    qualify = forms.CharField(label="Qualifier", required=False, max_length=100)
    status = forms.ChoiceField(choices={status.label.lower(): status.label for status in Entry.Status})

    def __init__(self, request: Request, dictionary: Dictionary) -> None:
        super().__init__(request.POST if request.method == "POST" else None, label_suffix="")
        self.fields["tag"] = forms.ChoiceField(label="Part of speech", choices={tag: tag for tag in dictionary.tags()})
        self.fields["assign"] = forms.ModelChoiceField(
            people_of(dictionary), label="To", required=False, empty_label="nobody"
        )

    def clean(self) -> dict[str, Any]:
        needed = {"replace": "find", "qualify": "qualify"}.get(self.cleaned_data.get("action", ""))
        if needed and needed not in self.errors and not self.cleaned_data[needed]:
            self.add_error(needed, "This field is required.")
        return self.cleaned_data

    def change(self) -> BulkChange:
        values = self.cleaned_data
        value = normal(values.get(values["action"], ""))
        return BulkChange(values["action"], value, normal(values["find"]), values["where"], values["match"])


def change_many(request: Request, dictionary: Dictionary) -> HttpResponse:
    """The entries are those that the list of entries shows for the same query."""
    try:
        listed = admin.site.get_model_admin(Entry).get_changelist_instance(request).queryset
    except IncorrectLookupParameters:
        raise InputError("The list's filters cannot be read. Choose them again.") from None
    entries = listed.filter(dictionary=dictionary)
    form, context = BulkForm(request, dictionary), dict[str, object](count=entries.count(), uses=USES)
    if form.is_valid() and form.cleaned_data["action"] == "assign":
        count = assign(entries, form.cleaned_data["assign"], dictionary, request.user)
        messages.success(request, f"Entries assigned: {count:,}. You can undo this under Changes.")
    elif form.is_valid():
        require(request, level_for(form.change(), entries), dictionary)
        # What is applied is what was previewed, so a form that has been changed since is previewed again.
        if request.POST.get("apply") == repr(form.change()):
            return redirect(job_url(start_bulk(form.change(), entries, dictionary, request.user)))
        try:
            shown, stored = preview(form.change(), entries, dictionary), dictionary.entries.present().count()
            is_large = shown.changing / max(shown.tried, 1) * entries.count() > LARGE_SHARE * stored
            context |= {"preview": shown, "previewed": repr(form.change()), "is_large": is_large, "stored": stored}
        except InputError as error:
            context["error"] = str(error)
    return page(request, "bulk", "Change many entries", dictionary, form=form, **context)
