"""Readers' reports of errors."""

from django.contrib import admin
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from unfold.admin import ModelAdmin

from lexicon.access import EDITOR, dictionaries_for
from lexicon.models import ReaderReport
from web.admin.permissions import ByRole


@admin.register(ReaderReport)
class ReportAdmin(ByRole, ModelAdmin):
    changing_level = EDITOR
    list_display = ["text", "about", "created", "settled"]
    list_filter = ["settled"]
    list_select_related = ["entry"]
    fields = ["about", "text", "email", "created", "settled"]
    readonly_fields = ["about", "text", "email", "created"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[ReaderReport]:
        return ReaderReport.objects.filter(entry__dictionary__in=dictionaries_for(request.user, EDITOR))

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False

    def about(self, report: ReaderReport) -> str:
        return format_html(
            '<a href="{}">{}</a>', reverse("admin:lexicon_entry_change", args=[report.entry_id]), report.entry
        )
