"""Columns that must behave alike on SQLite and PostgreSQL."""

import json
from typing import NoReturn

from django.core.exceptions import FieldError
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper


class OrderedJSONField(models.JSONField):
    """PostgreSQL's jsonb sorts keys, but a profile's patterns and a book's abbreviations have an order of their own."""

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        return "text"

    def get_db_prep_value(self, value: object, connection: BaseDatabaseWrapper, prepared: bool = False) -> str:
        return json.dumps(value)

    def get_transform(self, name: str) -> NoReturn:
        raise FieldError(f"{self.name}__{name}: PostgreSQL cannot look up a key in text. Read the whole value.")


class KeyField(models.TextField):
    """Text that is compared by code points, so that a range of keys is all the keys with a prefix."""

    def db_parameters(self, connection: BaseDatabaseWrapper) -> dict[str, str | None]:
        return {**super().db_parameters(connection), "collation": "C" if connection.vendor == "postgresql" else None}
