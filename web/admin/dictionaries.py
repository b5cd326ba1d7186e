"""A dictionary's settings and cited sources."""

from django.contrib import admin
from django.db import models
from django.db.models import Model, QuerySet
from django.forms import ModelForm
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from unfold.admin import ModelAdmin, TabularInline
from unfold.widgets import UnfoldAdminExpandableTextareaWidget

from importers.jobs import enrich_job, rebuild_job
from lexicon.access import CHIEF, READER, dictionaries_for
from lexicon.models import Dictionary, Source
from web.admin.permissions import ByRole

_SHORT_TEXT = {models.TextField: {"widget": UnfoldAdminExpandableTextareaWidget}}


class SourceInline(ByRole, TabularInline):
    model = Source
    extra = 0
    per_page = 50
    formfield_overrides = _SHORT_TEXT

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.has_change_permission(request, obj)


@admin.register(Dictionary)
class DictionaryAdmin(ByRole, ModelAdmin):
    list_display = ["__str__", "slug", "language", "published", "entries"]
    fields = ["slug", "published", "title", "description", "licence", "language", "definition_language", "alphabet"]
    readonly_fields = ["slug"]
    formfield_overrides = _SHORT_TEXT
    inlines = [SourceInline]
    actions = ["enrich"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Dictionary]:
        return dictionaries_for(request.user, READER)

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Dictionary, form: ModelForm, change: bool) -> None:
        obj.save(update_fields=form.changed_data)
        obj.mark_changed()
        if {"language", "alphabet"} & set(form.changed_data):
            rebuild_job.enqueue(obj.pk)

    @admin.display(description="entries")
    def entries(self, dictionary: Dictionary) -> str:
        url = f"{reverse('admin:lexicon_entry_changelist')}?dictionary__id__exact={dictionary.pk}"
        return format_html('<a href="{}">{}</a>', url, f"{dictionary.entries.present().count():,}")

    @admin.action(description="Infer parts of speech, forms and genders", permissions=["change"])
    def enrich(self, request: HttpRequest, queryset: QuerySet[Dictionary]) -> None:
        for dictionary in queryset & dictionaries_for(request.user, CHIEF):
            enrich_job.enqueue(dictionary.pk)
            self.message_user(request, f"{dictionary} is being enriched in the background.")
