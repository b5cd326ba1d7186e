"""A dictionary's settings and cited sources."""

from collections import Counter

from django.contrib import admin
from django.contrib.auth.models import User
from django.db import models, transaction
from django.db.models import Model, QuerySet
from django.forms import BaseInlineFormSet, Field, ModelForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from unfold.admin import ModelAdmin, TabularInline
from unfold.forms import PaginationInlineFormSet
from unfold.widgets import UnfoldAdminExpandableTextareaWidget

from importers.runs.jobs import rebuild_job
from language.text.words import normal
from lemmary.web.admin.pages import url
from lemmary.web.admin.permissions import ByRole
from lemmary.web.admin.settings_form import SettingsForm
from lexicon.access import CHIEF, dictionaries_for
from lexicon.editing.bulk import rename_source
from lexicon.jobs import start
from lexicon.models import Dictionary, Source

SHORT_TEXT = {models.TextField: {"widget": UnfoldAdminExpandableTextareaWidget}}


class SourceForms(PaginationInlineFormSet):
    def clean(self) -> None:
        """The page has only some of the sources."""
        forms = [form for form in self.forms if "code" in form.changed_data and not form.cleaned_data.get("DELETE")]
        codes = Counter(self.instance.sources.values_list("code", flat=True))
        for form in forms:
            code = form.instance.code = normal(form.cleaned_data.get("code", ""))
            codes[code] += code != form.initial.get("code")
            if codes[code] > 1:
                form.add_error("code", "Another source has this code. To join the two, use find and replace.")


class SourceInline(ByRole, TabularInline):
    model = Source
    formset = SourceForms
    extra = 0
    per_page = 50
    formfield_overrides = SHORT_TEXT

    def formfield_for_dbfield(self, db_field: models.Field, request: HttpRequest, **options: object) -> Field | None:
        """A row is saved only if it differs from what the page showed, so it cannot undo another's change."""
        field: Field | None = super().formfield_for_dbfield(db_field, request, **options)
        if field and not db_field.is_relation:
            field.show_hidden_initial = True
        return field

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.has_change_permission(request, obj)


@admin.register(Dictionary)
class DictionaryAdmin(ByRole, ModelAdmin):
    form = SettingsForm
    change_form_outer_before_template = "editing/parts/settings_tabs.html"
    list_display = ["__str__", "slug", "language", "published"]
    fieldsets = [
        (None, {"fields": ["slug", "title", "description", "licence", "language", "definition_language"]}),
        ("Alphabet and order", {"fields": ["alphabet", "sort_as"]}),
        ("Conventions", {"fields": ["abbreviations", "tag_set", "profile_text", "opened"]}),
    ]
    warn_unsaved_form = True
    readonly_fields = ["slug"]
    formfield_overrides = SHORT_TEXT
    inlines = [SourceInline]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Dictionary]:
        return dictionaries_for(request.user, CHIEF)

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def has_view_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.has_change_permission(request, obj)

    def save_model(self, request: HttpRequest, obj: Dictionary, form: ModelForm, change: bool) -> None:
        obj.save(update_fields=[name.removesuffix("_text") for name in form.changed_data if name != "opened"])
        obj.mark_changed()
        if {"language", "alphabet", "sort_as"} & set(form.changed_data) and isinstance(author := request.user, User):
            transaction.on_commit(lambda: start(rebuild_job, obj, author, CHIEF, "Sorting anew"))

    def save_formset(self, request: HttpRequest, form: ModelForm, formset: BaseInlineFormSet, change: bool) -> None:
        """A source's new code is given to the entries that cite it too."""
        renamed = {each.instance: each.instance.code for each in formset.initial_forms if "code" in each.changed_data}
        for source in renamed:
            source.code = Source.objects.get(pk=source.pk).code
        formset.save()
        for source, code in renamed.items():
            if source.pk and code != source.code and isinstance(request.user, User):
                rename_source(source, code, request.user)

    def response_post_save_change(self, request: HttpRequest, obj: Dictionary) -> HttpResponse:
        return redirect(url("overview", obj.slug))
