"""Writing many rows at once, several times faster than through model instances."""

from collections.abc import Sequence
from itertools import chain

from django.db import connection
from django.db.models import Model

# SQLite does a part of its work once for each statement.
ROWS_IN_STATEMENT = 200


def insert(model: type[Model], columns: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    if not rows:
        return
    names = ", ".join(map(connection.ops.quote_name, columns))
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with (
                connection.wrap_database_errors,
                cursor.copy(f"COPY {model._meta.db_table} ({names}) FROM STDIN") as copy,
            ):
                for row in rows:
                    copy.write_row(row)
        else:
            one = f"({', '.join('?' * len(columns))})"
            with connection.wrap_database_errors:
                for start in range(0, len(rows), ROWS_IN_STATEMENT):
                    some = rows[start : start + ROWS_IN_STATEMENT]
                    statement = f"INSERT INTO {model._meta.db_table} ({names}) VALUES {', '.join([one] * len(some))}"
                    connection.connection.execute(statement, list(chain.from_iterable(some)))
