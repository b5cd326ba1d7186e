"""The question what each column of a table has."""

from typing import Any  # A form's cleaned values are of many types.

from django import forms
from django.http import QueryDict

from importers.structured.table.columns import FIELDS

LONGEST_CELL_SHOWN = 80


class ColumnsForm(forms.Form):
    """`rows` are the table's first. Its fields are named by the places of the columns, from 1."""

    has_headings = forms.BooleanField(
        label="The first row has the headings, and is no entry", required=False, initial=True
    )

    def __init__(self, rows: list[list[str]], sent: QueryDict | None) -> None:
        super().__init__(sent, label_suffix="")
        self.rows = [[cell[:LONGEST_CELL_SHOWN] for cell in row] for row in rows]
        self._places = [str(place) for place in range(1, len(rows[0]) + 1)] if rows else []
        choices = [("", "as its heading says"), *((field, field) for field in FIELDS)]
        for place in self._places:
            self.fields[place] = forms.ChoiceField(
                choices=choices, required=False, label=f"Column {place} of {len(self._places)}"
            )

    def columns(self) -> list[forms.BoundField]:
        return [self[place] for place in self._places]

    def clean(self) -> dict[str, Any]:
        chosen = [field for place in self._places if (field := self.cleaned_data.get(place))]
        if "headword" not in chosen:
            raise forms.ValidationError("Choose “headword” above the column that has the headwords.")
        if twice := [field for field in chosen if chosen.count(field) > 1]:
            raise forms.ValidationError(f"Only one column can be “{twice[0]}”.")
        return self.cleaned_data

    def option(self) -> str:
        """Give the answer as `--columns` has it."""
        fields = {place: self.cleaned_data[place] for place in self._places}
        if self.cleaned_data["has_headings"]:
            return ",".join(f"{place}={field}" for place, field in fields.items() if field)
        return ",".join(field or f"column {place}" for place, field in fields.items())
