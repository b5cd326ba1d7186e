"""Jobs were stored under the paths of their functions, and are now stored under names that never change."""

from django.db import migrations

NAMES = {
    "corpus.annotating.words.apply_job": "annotate-all",
    "lexicon.editing.bulk.bulk_job": "change-entries",
    "lexicon.editions.comparing.comparing_job": "compare-editions",
    "importers.jobs.enrich_job": "enrich",
    "exporters.published.export_job": "export",
    "importers.cards.runs.import_job": "import-cards",
    "importers.jobs.import_job": "import-dictionary",
    "importers.texts.runs.import_job": "import-texts",
    "importers.texts.training.identifier_job": "learn-identifier",
    "importers.spelling.spelling_job": "learn-spelling",
    "importers.texts.training.tagger_job": "learn-tagger",
    "importers.jobs.compare_job": "plan-import",
    "importers.jobs.rebuild_job": "rebuild",
    "corpus.from_cards.text_job": "reconstruct-text",
    "exporters.published.release_job": "release",
    "importers.jobs.reparse_job": "reparse",
    "importers.jobs.trial_job": "try-import",
    "lexicon.editing.undoing.undo_job": "undo",
}


def name_jobs(apps, editor):
    Job, Share = (apps.get_model("lexicon", name) for name in ("Job", "Share"))
    Queued = apps.get_model("django_tasks_database", "DBTaskResult")
    for path, name in NAMES.items():
        Job.objects.filter(task=path).update(task=name)
    Queued.objects.filter(task_path__in=NAMES).update(task_path="lexicon.jobs.run_job")
    # A count of a dictionary's figures is asked for again by the next visit.
    Queued.objects.filter(task_path="lexicon.figures.recount_task").delete()
    # Work that was being shared is offered anew when its job is taken up again.
    Share.objects.all().delete()


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0003_marked_entries"), ("django_tasks_database", "0021_conditional_partial_index_ordering")]
    operations = [migrations.RunPython(name_jobs)]
