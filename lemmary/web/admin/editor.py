"""The entry editor. The form carries the whole record, so nothing is stored until it is saved."""

from copy import deepcopy

import msgspec
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from importers.runs.correcting.rereading import following_repairs
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin import record_form
from lemmary.web.admin.pages import Request, page, require, url
from lemmary.web.site.pages import number_in
from lexicon import records
from lexicon.access import CHIEF, has_role, level_for_status, people_of
from lexicon.editing.restructuring import with_fitting_kind
from lexicon.models import Dictionary, Entry
from lexicon.models.entries import decoded
from lexicon.privacy import CANNOT_BE_PUBLISHED, is_marked
from lexicon.storage.listing import content_of
from lexicon.storage.saving import Edit, StaleEntry, save_entry
from lexicon.versions.differences import differences
from lexicon.versions.merging import merged


def new_entry(request: Request, dictionary: Dictionary) -> HttpResponse:
    blank = records.Entry(
        lemma=[records.Form(normal(request.GET.get("headword", "")))],
        senses=[records.Sense("1", definitions=[records.Text("")])],
    )
    return _Editor(request, dictionary, None, blank).answer()


def edit(request: Request, entry: Entry) -> HttpResponse:
    return _Editor(request, entry.dictionary, entry, entry.record).answer()


class _Editor:
    def __init__(self, request: Request, dictionary: Dictionary, entry: Entry | None, record: records.Entry) -> None:
        self._request, self._dictionary, self._entry, self._record = request, dictionary, entry, record
        self._version = number_in(request.POST, "version", entry.current_id) if entry else None
        # A status is changed only if the person has chosen another, and not set back to what the form was opened with.
        self._status = number_in(request.POST, "status", 0)

    def answer(self) -> HttpResponse:
        if self._request.method != "POST":
            return self._page()
        self._read()
        operation = self._request.POST.get("operation", "save")
        if operation == "preview":
            context = {"record": self._finished(), "dictionary": self._dictionary}
            return render(self._request, "editing/parts/live_preview.html", context)
        if operation != "save":
            return self._page(focus=record_form.operate(self._record, operation))
        try:
            return self._save()
        except InputError as error:
            return self._page(error=str(error))
        except StaleEntry:
            return self._conflict()

    def _read(self) -> None:
        try:
            record = decoded(self._request.POST.get("record", ""))
        except (msgspec.DecodeError, RecursionError):
            raise BadRequest from None
        record.anchor = self._entry.anchor if self._entry else ""
        repairs = deepcopy(record.repairs)
        record_form.fill(record, self._request.POST, self._dictionary)
        self._record = following_repairs(record, repairs, self._dictionary)

    def _finished(self) -> records.Entry:
        record = deepcopy(self._record)
        record_form.prune(record)
        return with_fitting_kind(record)

    def _save(self) -> HttpResponse:
        request, record = self._request, self._finished()
        if not all(part.lemma for part in records.with_subentries(record)):
            raise InputError("An entry needs a headword, and so does each subentry.")
        status = self._status if self._status in Entry.Status.values else None
        require(request, level_for_status(self._entry.status if self._entry else None, status), self._dictionary)
        if status == Entry.Status.PUBLISHED and is_marked(record):
            raise InputError(CANNOT_BE_PUBLISHED)
        reason = request.POST.get("reason", "").replace("\0", "")
        entry = save_entry(self._dictionary, Edit(record, self._version, status), request.user, reason)
        messages.success(request, f"“{entry}” is saved.")
        return redirect(url("edit", entry.key, saved=request.path))

    def _conflict(self) -> HttpResponse:
        """Show both versions, and a form with the changes of both, which can be saved on top of the other's."""
        entry = self._entry = get_object_or_404(
            self._dictionary.entries, key=self._dictionary.key_of(self._record.anchor)
        )
        base, mine = get_object_or_404(entry.history(), pk=self._version).record, self._finished()
        self._record, self._version = merged(base, mine, entry.record), entry.current_id
        versions = [
            (f"Saved by {entry.current.author or 'a job'}", entry.record, differences(base, entry.record)),
            ("Yours, not saved yet", mine, differences(base, mine)),
        ]
        error = (
            f"The entry has been {'deleted' if entry.removed else 'saved'} since you opened it. The form now has the "
            "changes of both versions, and yours where they clash. Check it, and save again."
        )
        return self._page(error=error, versions=versions)

    def _page(self, **context: object) -> HttpResponse:
        request, dictionary, entry = self._request, self._dictionary, self._entry
        status = entry.status if entry else Entry.Status.DRAFT
        is_chief = has_role(request.user, CHIEF, dictionary)
        return page(
            request,
            "editor",
            f"Entry: {entry}" if entry else "A new entry",
            dictionary,
            entry=entry,
            record=self._finished(),
            content=content_of(self._record),
            version=self._version,
            root=record_form.part_of(self._record, dictionary),
            statuses={
                0 if each == status else each.value: each.label
                for each in Entry.Status
                if is_chief or level_for_status(status, each) != CHIEF
            },
            status=self._status,
            people=people_of(dictionary),
            comments=entry.comments.select_related("author") if entry else [],
            **context,
        )
