"""The one table of checks. A check's docstring is its title."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.db.models import QuerySet

from lexicon import records
from lexicon.checks.problems import Problem
from lexicon.checks.records import RECORD_CHECKS
from lexicon.editing.conflicts import in_conflict
from lexicon.models import Dictionary, Entry, Finding
from lexicon.models.parts import LONGEST_KEY
from lexicon.privacy import PRIVATE
from lexicon.review import stored_checks
from lexicon.storage.loading import exposed_entries


class Check(NamedTuple):
    """`entries` gives those that have a problem. With a likeness it may leave out those that have none like it."""

    title: str
    entries: Callable[[Dictionary, str | None], QuerySet[Entry]]
    problems: Callable[[records.Entry, Entry], Iterator[Problem]]


def _of_records(code: str) -> Check:
    def entries(dictionary: Dictionary, like: str | None) -> QuerySet[Entry]:
        findings = Finding.objects.filter(slug=dictionary.slug, code=code)
        findings = findings if like is None else findings.filter(like=like[:LONGEST_KEY])
        return Entry.objects.present().filter(current__in=findings.values("revision"))

    check = RECORD_CHECKS[code]
    return Check(str(check.__doc__), entries, lambda record, entry: check(record, entry.dictionary))


def _of_stored(
    entries: Callable[[Dictionary], QuerySet[Entry]], problems: Callable[[records.Entry, Entry], Iterator[Problem]]
) -> Check:
    return Check(str(problems.__doc__), lambda dictionary, like: entries(dictionary), problems)


CHECKS = {
    "conflicts": _of_stored(in_conflict, stored_checks.file_conflicts),
    **{code: _of_records(code) for code in RECORD_CHECKS},
    PRIVATE: _of_stored(exposed_entries, stored_checks.exposed),
    "links": _of_stored(stored_checks.with_broken_links, stored_checks.broken_links),
    "duplicates": _of_stored(stored_checks.with_duplicates, stored_checks.duplicates),
    "reports": _of_stored(stored_checks.with_reports, stored_checks.readers_reports),
}


def problems_of(dictionary: Dictionary) -> Iterator[tuple[str, Entry, Problem]]:
    for code, check in CHECKS.items():
        for entry in check.entries(dictionary, None).select_related("current").order_by("position").iterator(500):
            entry.dictionary = dictionary
            yield from ((code, entry, problem) for problem in check.problems(entry.record, entry))
