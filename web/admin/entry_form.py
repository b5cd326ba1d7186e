"""An entry's record as a form: a field for each text in it, for each repair and for each flag."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any, NamedTuple  # A form's cleaned values are of many types.

from django import forms
from django.utils.html import escape
from django.utils.text import capfirst
from unfold import widgets

from importers.runs import with_repair_states
from language.description import UPOS, describe
from lexicon import records
from lexicon.models import Dictionary, Entry
from lexicon.records import Citation, Form, PartOfSpeech, Sense, Text, all_senses, with_subentries

_PUBLISHED = Entry.Status.PUBLISHED
_REPAIR_STATES = [("made", "made"), ("proposed", "proposed"), ("undone", "not made")]


class Slot(NamedTuple):
    """A text in the record, and the list that holds it. A slot with no item adds one."""

    name: str
    section: str
    label: str
    holder: list[Any]
    item: Form | Text | Citation | None
    kind: type[Form | Text | Citation]


def _slots(record: records.Entry) -> Iterator[Slot]:
    for number, part in enumerate(with_subentries(record)):
        section = f"Within the entry: {part.headword}" if number else "Headword"
        for place, form in enumerate(part.lemma):
            yield Slot(f"form_{number}_{place}", section, "Variant" if place else "Headword", part.lemma, form, Form)
        if not number:
            yield Slot("new_form", section, "Another variant", part.lemma, None, Form)
        for place, sense in enumerate(all_senses(part.senses)):
            yield from _sense_slots(sense, f"{number}_{place}", section if number else f"Sense {sense.number}".strip())


def _sense_slots(sense: Sense, name: str, section: str) -> Iterator[Slot]:
    lists: dict[str, list[Any]] = {
        "Definition": sense.definitions,
        "Equivalent": sense.equivalents,
        "Citation": sense.citations,
    }
    for label, items in lists.items():
        for place, item in enumerate(items):
            yield Slot(f"{label.lower()}_{name}_{place}", section, label, items, item, type(item))


def _text_field(label: str, initial: str = "", required: bool = False) -> forms.Field:
    widget = widgets.UnfoldAdminExpandableTextareaWidget({"dir": "auto"})
    return forms.CharField(label=label, initial=initial, required=required, widget=widget)


def fields_for(entry: Entry, may_publish: bool) -> dict[str, dict[str, forms.Field]]:
    """Give the form's fields by section."""
    record = entry.record
    sections: dict[str, dict[str, forms.Field]] = {}
    for slot in _slots(record):
        field = _text_field(slot.label, slot.item.text if slot.item else "", required=slot.label == "Headword")
        sections.setdefault(slot.section, {})[slot.name] = field

    sections["Headword"] |= {
        "homonym_number": _text_field("Homonym number", record.homonym),
        "classes": forms.MultipleChoiceField(
            label="Parts of speech",
            choices=[(upos, upos) for upos in UPOS],
            initial=record.upos,
            required=False,
            widget=widgets.UnfoldAdminSelect2MultipleWidget,
        ),
    }
    sections["Review"] = _review_fields(record)
    sections["Saving"] = {
        "new_sense": _text_field("Definition of a new sense"),
        "entry_status": forms.TypedChoiceField(
            label="Status",
            choices=[
                choice
                for choice in Entry.Status.choices
                if may_publish or (choice[0] == _PUBLISHED) == (entry.status == _PUBLISHED)
            ],
            coerce=int,
            initial=entry.status,
            widget=widgets.UnfoldAdminSelectWidget,
        ),
        "reason": _text_field("Reason for the change"),
        "version": forms.IntegerField(initial=entry.current_id, widget=forms.HiddenInput),
    }
    return {name: fields for name, fields in sections.items() if fields}


def _review_fields(record: records.Entry) -> dict[str, forms.Field]:
    fields: dict[str, forms.Field] = {}
    for place, repair in enumerate(record.repairs):
        change = f"“{repair.old}”" if repair.old == repair.new else f"“{repair.old}” → “{repair.new}”"
        fields[f"repair_{place}"] = forms.ChoiceField(
            label=f"Repair of {repair.kind.replace('-', ' ')}",
            help_text=escape(f"{change}: {repair.reason}"),
            choices=_REPAIR_STATES,
            initial=repair.state,
            widget=widgets.UnfoldAdminSelectWidget,
        )
    for place, flag in enumerate(record.flags):
        widget = widgets.UnfoldBooleanWidget
        fields[f"flag_{place}"] = forms.BooleanField(
            label="Settled", help_text=escape(capfirst(flag.message)), required=False, widget=widget
        )
    return fields


class EntryForm(forms.ModelForm):
    """The admin adds the fields of `fields_for` to this."""

    def clean(self) -> dict[str, Any] | None:
        current = Entry.objects.select_for_update().filter(pk=self.instance.pk).values_list("current", flat=True)
        if self.cleaned_data.get("version") != current.get():
            raise forms.ValidationError(
                "Someone has saved this entry since you opened it, so your changes below are not saved. "
                "Open the entry in another tab, and make them there."
            )
        return super().clean()

    def changed_record(self) -> records.Entry:
        values, record = self.cleaned_data, deepcopy(self.instance.record)
        for slot in list(_slots(record)):
            if slot.name in self.changed_data:
                _fill(slot, values[slot.name])
        if values["new_sense"]:
            taken = [
                int(sense.id)
                for part in with_subentries(record)
                for sense in all_senses(part.senses)
                if sense.id.isdecimal()
            ]
            record.senses.append(Sense(str(max(taken, default=0) + 1), definitions=[Text(values["new_sense"])]))
            record.kind = "" if record.kind in ("reference", "stub") else record.kind
        if "classes" in self.changed_data:
            record.parts_of_speech = _chosen(values["classes"], record, self.instance.dictionary)

        record.homonym = values["homonym_number"]
        record.flags = [flag for place, flag in enumerate(record.flags) if not values[f"flag_{place}"]]
        states = [values[f"repair_{place}"] for place in range(len(record.repairs))]
        return with_repair_states(record, states, self.instance.dictionary)


def _fill(slot: Slot, text: str) -> None:
    if slot.item is None:
        slot.holder.append(slot.kind(text))
    elif text:
        slot.item.text = text
    else:
        slot.holder[:] = [item for item in slot.holder if item is not slot.item]


def _chosen(classes: list[str], record: records.Entry, dictionary: Dictionary) -> list[PartOfSpeech]:
    """What a person has chosen is no longer inferred."""
    tags = {part.upos: part.tag for part in record.parts_of_speech}
    language = describe(dictionary.definition_language)
    return [PartOfSpeech(tags.get(upos) or language.tag_of(upos), upos) for upos in classes]
