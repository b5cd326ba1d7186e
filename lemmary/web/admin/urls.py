"""The admin's own pages, each with the role that it needs in the dictionary."""

from django.contrib import admin
from django.urls import path, re_path
from django.views.generic import RedirectView

from lemmary.web.admin import (
    abbreviations,
    bulk,
    citing,
    converting,
    correcting,
    dashboard,
    editions,
    editor,
    history,
    jobs,
    people,
    restructuring,
    review,
    spelling,
    texts,
    training,
)
from lemmary.web.admin.annotating import lines, links, lists, words
from lemmary.web.admin.cards import boxes, desk, drafting, passages
from lemmary.web.admin.pages import of_box, of_collection, of_dictionary, of_entry
from lexicon.access import CHIEF, EDITOR, READER

app_name = "editing"

urlpatterns = [
    path("", admin.site.admin_view(dashboard.home)),
    # The theme's trail links to Django's page for each package.
    re_path("^(?:lexicon|corpus|auth)/$", RedirectView.as_view(pattern_name="admin:index")),
    path("convert/", admin.site.admin_view(converting.new_dictionary), name="convert"),
    of_dictionary("", dashboard.overview, READER),
    of_dictionary("import/", converting.add_files, CHIEF),
    of_dictionary("jobs/<int:number>/", jobs.job, EDITOR),
    of_dictionary("reparse/", jobs.reparse, EDITOR),
    of_dictionary("enrich/", jobs.enrich, EDITOR),
    of_dictionary("export/", jobs.export, EDITOR),
    of_dictionary("publish/", jobs.publish, CHIEF),
    of_dictionary("changes/", history.changes, EDITOR),
    of_dictionary("correct/", correcting.next_to_correct, EDITOR),
    of_dictionary("review/<slug:code>/", review.queue, EDITOR),
    of_dictionary("abbreviations/", abbreviations.abbreviations, EDITOR),
    of_dictionary("bulk/", bulk.change_many, EDITOR),
    of_dictionary("new/", editor.new_entry, EDITOR),
    of_dictionary("spelling/", spelling.rule_sets, EDITOR),
    of_dictionary("spelling/<int:number>/", spelling.rule_set, EDITOR),
    of_dictionary("people/", people.roles, CHIEF),
    of_dictionary("delete/", dashboard.delete, CHIEF),
    path("add-texts/", admin.site.admin_view(texts.new_collection), name="new_collection"),
    of_collection("", texts.works, READER, to_change=CHIEF),
    of_collection("import/", texts.add_texts, CHIEF),
    path("collections/<slug:slug>/jobs/<int:number>/", admin.site.admin_view(texts.text_job), name="text_job"),
    of_collection("people/", people.roles, CHIEF, name="collection_roles"),
    of_collection("works/<slug:code>/<path:reference>/", lines.correct_line, EDITOR),
    of_collection("annotate/<slug:code>/<path:reference>/", words.annotate_word, EDITOR),
    of_collection("links/<slug:code>/<path:reference>/", links.join_words, EDITOR),
    of_collection("history/<slug:code>/<path:reference>/", lines.line_history, READER, to_change=EDITOR),
    of_collection("changes/", lines.line_changes, EDITOR),
    of_collection("all/", words.annotate_all, EDITOR),
    of_collection("coverage/", lists.coverage, EDITOR),
    of_collection("missing/", lists.missing_entries, EDITOR),
    of_collection("memory/", lists.translation_memory, EDITOR),
    of_collection("about/<slug:code>/", texts.work_settings, CHIEF),
    of_collection("export/<slug:format>/", texts.export_texts, EDITOR),
    of_collection("models/", training.models, EDITOR, to_change=CHIEF),
    of_collection("hosts/", texts.image_hosts, EDITOR),
    path("editions/", admin.site.admin_view(editions.all_series), name="series"),
    path("boxes/", admin.site.admin_view(boxes.boxes), name="boxes"),
    path("add-cards/", admin.site.admin_view(boxes.new_box), name="new_box"),
    of_box("", boxes.box, READER, to_change=CHIEF),
    of_box("import/", boxes.add_cards, CHIEF),
    of_box("changes/", boxes.card_changes, EDITOR, to_change=CHIEF),
    of_box("order/", boxes.check_order, EDITOR),
    of_box("jobs/<int:number>/", boxes.box_job, EDITOR),
    of_box("cards/<int:number>/", desk.transcribe, EDITOR),
    of_box("draft/", drafting.draft_entry, EDITOR),
    of_box("text/", passages.passages, EDITOR),
    of_box("text/<int:number>/", passages.settle_passage, EDITOR),
    of_entry("", editor.edit, READER, to_change=EDITOR),
    of_entry("history/", history.history, READER, to_change=EDITOR),
    of_entry("comments/", history.comment, READER),
    of_entry("assignee/", history.assign, EDITOR),
    of_entry("correct/", correcting.correct, EDITOR),
    of_entry("match/", editions.correct_match, EDITOR),
    of_entry("cite/", citing.cite, EDITOR),
    of_entry("merge/", restructuring.merge, EDITOR),
    of_entry("split/", restructuring.split, EDITOR),
]
