"""Changing rows that have no revisions, such as cards and assignments, so that a run can take it back."""

from collections.abc import Iterable
from typing import Any  # A row is of any model.

from django.apps import apps
from django.db.models import Model, QuerySet

from lexicon.models import RowChange, Run
from lexicon.spool import batches
from lexicon.storage.rows import insert

BATCH = 500


def change_row(run: Run, row: Model, **values: object) -> None:
    """The values are of JSON's types, and a foreign key is given by its column, as `entry_id`."""
    change_rows(run, type(row)._base_manager.filter(pk=row.pk), **values)
    for name, value in values.items():
        setattr(row, name, value)


def change_rows(run: Run, rows: QuerySet[Any], **values: object) -> int:
    """Give how many have changed. Call this within a transaction."""
    changes = []
    for pk, *old in rows.order_by().values_list("pk", *values):
        if before := {name: was for name, was in zip(values, old, strict=True) if was != values[name]}:
            after = {name: values[name] for name in before}
            changes.append(RowChange(run=run, table=rows.model._meta.label_lower, row=pk, before=before, after=after))
    for some in batches(changes, BATCH):
        rows.model._base_manager.filter(pk__in=[each.row for each in some]).update(**values)
    RowChange.objects.bulk_create(changes, BATCH)
    return len(changes)


def note_added(run: Run, rows: Iterable[Model]) -> None:
    insert(RowChange, ("run_id", "table", "row"), [(run.pk, row._meta.label_lower, row.pk) for row in rows])


def remove_row(run: Run, row: Model) -> None:
    values = type(row)._base_manager.filter(pk=row.pk).values().get()
    RowChange.objects.create(run=run, table=row._meta.label_lower, row=row.pk, before=values)
    row.delete()


def restore_row(change: RowChange) -> Any:
    values = dict(change.before or {})
    return apps.get_model(change.table)._base_manager.get_or_create(pk=values.pop("id"), defaults=values)[0]


def row_of(change: RowChange) -> Any:
    return apps.get_model(change.table)._base_manager.filter(pk=change.row).first()


def values_back(change: RowChange, row: Model) -> tuple[dict[str, Any], list[str]]:
    """Give the values that can be put back, and the names of the fields that have been changed since."""
    before, after = change.before or {}, change.after or {}
    back = {name: value for name, value in before.items() if getattr(row, name) == after[name]}
    return back, [name for name, value in before.items() if name not in back and getattr(row, name) != value]
