"""The list of entries, and editing one through the one save function."""

from typing import Any  # Django's admin passes its options untyped.

from django.contrib import admin
from django.db.models import Model, QuerySet
from django.forms import ModelForm
from django.http import HttpRequest
from django.template.loader import render_to_string
from unfold.admin import ModelAdmin

from language.words import normal
from lexicon.access import CHIEF, EDITOR, READER, dictionaries_for
from lexicon.models import Entry, Form
from lexicon.records import gloss
from lexicon.search.keys import search_key
from lexicon.storage.saving import save_entry
from web.admin.entry_form import EntryForm, fields_for
from web.admin.permissions import ByRole


class DictionaryFilter(admin.RelatedFieldListFilter):
    def field_choices(self, field: object, request: HttpRequest, model_admin: object) -> list[tuple[Any, Any]]:
        return [(dictionary.pk, str(dictionary)) for dictionary in dictionaries_for(request.user, READER)]


@admin.register(Entry)
class EntryAdmin(ByRole, ModelAdmin):
    changing_level = EDITOR
    list_display = ["__str__", "parts_of_speech", "meaning", "dictionary", "to_review"]
    list_filter = [("dictionary", DictionaryFilter), "status", "needs_review", "edited"]
    list_select_related = ["current", "dictionary"]
    search_fields = ["headword"]
    ordering = ["dictionary_id", "position"]
    readonly_fields = ["as_printed", "revisions"]
    warn_unsaved_form = True

    def get_queryset(self, request: HttpRequest) -> QuerySet[Entry]:
        entries = Entry.objects.present().filter(dictionary__in=dictionaries_for(request.user, READER))
        return entries.order_by(*self.ordering)

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Entry], search_term: str
    ) -> tuple[QuerySet[Entry], bool]:
        if key := search_key(normal(search_term).strip()):
            queryset = queryset.filter(current__in=Form.objects.filter(folded__startswith=key).values("revision"))
        return queryset, False

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def get_fieldsets(self, request: HttpRequest, obj: Entry) -> list[tuple[str | None, dict[str, list[str]]]]:
        printed = [(None, {"fields": ["as_printed"]})] if obj.record.printed else []
        editable = (
            fields_for(obj, may_publish=True)
            if self.has_change_permission(request, obj)
            else {None: ["headword", "meaning"]}
        )
        sections = [(name, {"fields": list(fields)}) for name, fields in editable.items()]
        return [*printed, *sections, ("History", {"fields": ["revisions"]})]

    def get_form(self, request: HttpRequest, obj: Entry, **options: object) -> type[ModelForm]:
        fields = {
            name: field
            for section in fields_for(obj, self.allows(request, CHIEF, obj)).values()
            for name, field in section.items()
        }
        meta = type("Meta", (), {"model": Entry, "fields": []})
        return type("EntryForm", (EntryForm,), {**fields, "Meta": meta})

    def save_model(self, request: HttpRequest, obj: Entry, form: EntryForm, change: bool) -> None:
        values = form.cleaned_data
        author = request.user if request.user.is_authenticated else None
        save_entry(
            obj.dictionary, form.changed_record(), values["version"], author, values["reason"], values["entry_status"]
        )
        obj.refresh_from_db()

    def meaning(self, entry: Entry) -> str:
        return gloss(entry.record)

    def parts_of_speech(self, entry: Entry) -> str:
        return ", ".join(part.tag for part in entry.record.parts_of_speech)

    def to_review(self, entry: Entry) -> str:
        proposed = ["repair proposed" for repair in entry.record.repairs if repair.state == "proposed"]
        return ", ".join(dict.fromkeys([flag.code.replace("-", " ") for flag in entry.record.flags] + proposed))

    def as_printed(self, entry: Entry) -> str:
        return render_to_string("admin/printed.html", {"printed": entry.record.printed})

    def revisions(self, entry: Entry) -> str:
        return render_to_string("admin/revisions.html", {"revisions": entry.history()})
