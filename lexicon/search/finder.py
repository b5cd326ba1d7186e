"""The SQL behind all searches. It is written out, since building it through the ORM takes longer than running it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.db import connection

from lexicon.access import Scope
from lexicon.models import Dictionary, Entry


@dataclass(frozen=True, kw_only=True)
class Filters:
    """`since` and `until` are years. With them, an entry must cite a source that is dated between the two."""

    upos: str = ""
    qualifier: str = ""
    source: str = ""
    since: int | None = None
    until: int | None = None
    keys: tuple[str, ...] = ()


class Hit(NamedTuple):
    """An entry, with why it was found and the form, definition or citation that matched."""

    key: str
    headword: str
    homonym: str
    gloss: str
    dictionary: Dictionary
    match: str
    text: str
    # The spelling rules that lead to it, from old to modern.
    rules: Sequence[str] = ()


class Candidate(NamedTuple):
    key: str
    headword: str
    homonym: str
    gloss: str
    dictionary: int
    position: int
    text: str = ""
    role: int = 0
    folded: str = ""


_ENTRY = "e.key, e.headword, e.homonym, e.gloss, e.dictionary_id, e.position"
_HAS = " AND EXISTS (SELECT 1 FROM lexicon_{} x WHERE x.revision_id = e.current_id AND {})"


class Finder:
    def __init__(self, scope: Scope, filters: Filters) -> None:
        self.scope = scope
        self.is_sqlite = connection.vendor == "sqlite"
        self._where = (
            f"e.dictionary_id IN ({_listed(scope.dictionaries)}) AND NOT e.removed"
            f" AND (e.status = {Entry.Status.PUBLISHED} OR e.dictionary_id IN ({_listed(scope.with_drafts)}))"
        )
        self._values: list[str | int] = []
        self._narrow(filters)

    def _narrow(self, filters: Filters) -> None:
        for table, column, value in (("partofspeech", "upos", filters.upos), ("qualifier", "text", filters.qualifier)):
            if value:
                self._where += _HAS.format(table, f"x.{column} = %s")
                self._values.append(value)

        if filters.keys:
            self._where += f" AND e.key IN ({', '.join(['%s'] * len(filters.keys))})"
            self._values += filters.keys

        cited: list[str] = []
        if filters.source:
            cited.append("x.source = %s")
            self._values.append(filters.source)
        if filters.since is not None or filters.until is not None:
            dated = "SELECT code FROM lexicon_source WHERE dictionary_id = e.dictionary_id AND year BETWEEN %s AND %s"
            cited.append(f"(x.year BETWEEN %s AND %s OR x.year IS NULL AND x.source IN ({dated}))")
            self._values += 2 * [
                -9999 if filters.since is None else filters.since,
                9999 if filters.until is None else filters.until,
            ]
        if cited:
            self._where += _HAS.format("attestation", " AND ".join(cited))

    def forms(self, condition: str, values: Sequence[str], limit: int, order: str = "") -> list[Candidate]:
        """Find by a condition on the forms, `p`."""
        return self.parts("lexicon_form p", "p.text, p.role, p.folded", condition, values, limit, order)

    def with_keys(self, keys: Sequence[str], limit: int) -> list[Candidate]:
        if self.is_sqlite or len(keys) == 1:
            return self.forms(f"p.folded IN ({', '.join(['%s'] * len(keys))})", keys, limit)
        # Within a subquery the keys are hidden from PostgreSQL's planner, which would weigh them one by one.
        return self.forms("p.folded = ANY((SELECT string_to_array(%s, E'\\n'))::text[])", ["\n".join(keys)], limit)

    def parts(
        self, tables: str, columns: str, condition: str, values: Sequence[str], limit: int, order: str = ""
    ) -> list[Candidate]:
        """Find by a condition on parts, `p`. Each database has its own way to be made to start from them."""
        if self.is_sqlite:
            entries = "lexicon_entry e ON e.current_id = p.revision_id"
        else:
            entries = "LATERAL (SELECT * FROM lexicon_entry WHERE current_id = p.revision_id LIMIT 1) e"
        return self._rows(f", {columns} FROM {tables} CROSS JOIN {entries} WHERE {condition}", values, limit, order)

    def entries(self, limit: int) -> list[Candidate]:
        return self._rows(" FROM lexicon_entry e WHERE true", [], limit, "e.dictionary_id, e.position")

    def _rows(self, selection: str, values: Sequence[str], limit: int, order: str) -> list[Candidate]:
        sql = f"SELECT {_ENTRY}{selection} AND {self._where}{order and f' ORDER BY {order}'} LIMIT {int(limit)}"
        with connection.cursor() as cursor:
            cursor.execute(sql, [*values, *self._values])
            return [Candidate(*row) for row in cursor.fetchall()]

    def hit(self, row: Candidate, match: str) -> Hit:
        return Hit(
            row.key, row.headword, row.homonym, row.gloss, self.scope.dictionaries[row.dictionary], match, row.text
        )


def _listed(ids: Iterable[int]) -> str:
    return ", ".join([str(int(number)) for number in ids]) or "0"
