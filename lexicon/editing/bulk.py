"""One change to many entries: find and replace, a part of speech, a qualifier, the status, deleting."""

import time
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

import msgspec
import regex
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from language.errors import InputError
from language.text.patterns import compiled
from language.text.words import LETTERS
from lexicon import records
from lexicon.access import EDITOR, level_for_status
from lexicon.editing.undoing import BATCH, keys_in
from lexicon.jobs import Progress, Result, start
from lexicon.models import Dictionary, Entry, Finding, Job, Revision, Run
from lexicon.privacy import MARK, PRIVATE
from lexicon.records import all_forms, all_senses, with_subentries
from lexicon.spool import batches
from lexicon.storage.rebuilding import refresh
from lexicon.storage.saving import Edit, save_entries, start_run
from lexicon.versions.differences import Difference, differences

PREVIEWED = 30
SECONDS_FOR_PREVIEW = 5
SECONDS_FOR_PATTERN = 1

Action = Literal["replace", "tag", "qualify", "status", "delete", "restore"]
Where = Literal["all", "spellings", "meanings", "citations", "sources", "labels", "notes"]


class BulkChange(msgspec.Struct):
    """`value` is the replacement, the tag, the qualifier or the name of the status."""

    action: Action
    value: str = ""
    find: str = ""
    where: Where = "all"
    match: Literal["part", "word", "pattern"] = "part"

    def __str__(self) -> str:
        return {
            "replace": f"Replaced “{self.find}” with “{self.value}”",
            "tag": f"Set the part of speech to {self.value}",
            "qualify": f"Added the qualifier “{self.value}”",
            "status": f"Set the status to {self.value}",
            "delete": "Deleted",
            "restore": "Restored",
        }[self.action]

    def edit_of(self, current: Revision, dictionary: Dictionary) -> Edit | None:
        """Give nothing where the entry would stay as it is."""
        record, status, removed = current.copy_of_record(), current.status, current.removed
        if self.action == "replace":
            self._replace(record)
        elif self.action == "tag":
            record.parts_of_speech = [records.PartOfSpeech(self.value, dictionary.tag_class(self.value))]
        elif self.action == "qualify":
            if all(each.text != self.value for each in record.qualifiers):
                record.qualifiers.append(records.Qualifier(self.value))
        elif self.action == "status":
            status = Entry.Status[self.value.upper()]
        else:
            removed = self.action == "delete"
        is_same = (record, status, removed) == (current.record, current.status, current.removed)
        return None if is_same else Edit(record, current.pk, status, removed)

    def _replace(self, record: records.Entry) -> None:
        headword, literal = record.headword, regex.escape(self.find)
        pattern = {"part": literal, "word": f"(?<![{LETTERS}\\d]){literal}(?![{LETTERS}\\d])", "pattern": self.find}
        replacement = self.value if self.match == "pattern" else self.value.replace("\\", "\\\\")
        try:
            finder = compiled(pattern[self.match])
            for holder, field in _texts(record, self.where):
                setattr(holder, field, finder.sub(replacement, getattr(holder, field), timeout=SECONDS_FOR_PATTERN))
        except (InputError, regex.error, IndexError) as error:
            cause = str(error).removeprefix("the pattern is not valid: ")
            raise InputError(f"The pattern or its replacement is not valid: {cause}.") from None
        except TimeoutError:
            raise InputError(f'"{headword}": the pattern takes too long. Make it simpler.') from None
        if not record.headword.strip():
            raise InputError(f'"{headword}": the replacement would leave no headword.')


def _texts(record: records.Entry, where: Where) -> Iterator[tuple[records.Record, str]]:
    """The text as printed is never among them."""
    for part in with_subentries(record):
        senses, forms = list(all_senses(part.senses)), all_forms(part)
        citations = [citation for sense in senses for citation in sense.citations]
        attested: list[records.Form | records.Sense | records.Citation] = [*forms, *senses, *citations]
        holders: dict[str, Iterable[records.Record]] = {
            "spellings": forms + [form for link in part.related for form in link.forms],
            "meanings": [text for sense in senses for text in (*sense.definitions, *sense.equivalents)],
            "citations": [text for citation in citations for text in (citation, *citation.translations)],
            "sources": [source for holder in attested for source in holder.sources],
            "labels": part.qualifiers + [each for sense in senses for each in sense.qualifiers],
            "notes": part.notes
            + part.etymologies
            + part.pronunciations
            + [note for sense in senses for note in sense.notes],
        }
        for name in holders if where == "all" else [where]:
            yield from ((holder, holder.__struct_fields__[0]) for holder in holders[name])


class Preview(NamedTuple):
    """`changing` is of the first `tried` entries, which are all of them unless that takes too long."""

    tried: int
    changing: int
    examples: list[tuple[str, list[Difference]]]


def preview(change: BulkChange, entries: QuerySet[Entry], dictionary: Dictionary) -> Preview:
    deadline, tried, changing, examples = time.monotonic() + SECONDS_FOR_PREVIEW, 0, 0, []
    for batch in batches(list(entries.values_list("current", flat=True)), BATCH):
        revisions = Revision.objects.in_bulk(batch)
        for current in map(revisions.__getitem__, batch):
            if edit := change.edit_of(current, dictionary):
                changing += 1
                if changing <= PREVIEWED:
                    examples.append((current.record.headword, differences(current.record, edit.record)))
        tried += len(batch)
        if time.monotonic() > deadline:
            break
    return Preview(tried, changing, examples)


def level_for(change: BulkChange, entries: QuerySet[Entry]) -> int:
    statuses = entries.order_by().values_list("status", flat=True).distinct() if change.action == "status" else []
    return max((level_for_status(status, Entry.Status[change.value.upper()]) for status in statuses), default=EDITOR)


def start_bulk(change: BulkChange, entries: QuerySet[Entry], dictionary: Dictionary, author: User) -> Job:
    arguments = {"change": msgspec.to_builtins(change), "entries": list(entries.values_list("pk", flat=True))}
    return start(bulk_job, dictionary, author, level_for(change, entries), str(change), **arguments)


def bulk_job(job: Job, progress: Progress) -> Result:
    """Each entry is changed as it is by then. A job that is retried goes on in its own run, where it had stopped."""
    change, dictionary = msgspec.convert(job.arguments["change"], BulkChange), job.own_dictionary
    if "run" not in job.arguments:
        job.arguments["run"] = start_run(dictionary, job.author, str(change)).pk
        job.save(update_fields=["arguments"])
    run = Run.objects.get(pk=job.arguments["run"])
    done = set(keys_in(run))

    for number, ids in enumerate(batches(job.arguments["entries"], BATCH)):
        progress("changing", number * BATCH)
        with transaction.atomic():
            dictionary.mark_changed()
            entries = Entry.objects.filter(pk__in=ids).select_related("current")
            edits = [change.edit_of(entry.current, dictionary) for entry in entries if entry.key not in done]
            save_entries(dictionary, list(filter(None, edits)), job.author, run.reason, run)
    refresh(dictionary)
    summary = f"Entries changed: {run.revisions.count():,}."
    if (change.action, change.value) == ("status", "published"):
        marked = Finding.objects.filter(slug=dictionary.slug, code=PRIVATE, revision__current_of__removed=False)
        if left := len(set(marked.values_list("revision__current_of", flat=True)) & set(job.arguments["entries"])):
            summary += f" Left as drafts, being marked {MARK}: {left:,}."
    return {"summary": summary, "run": run.pk}
