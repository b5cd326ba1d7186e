"""Note the entries that were stored with a `do-not-publish-in` mark before it was heeded, so that a check finds them."""

from django.db import migrations


def note_marked(apps, editor):
    Entry, Finding = (apps.get_model("lexicon", name) for name in ("Entry", "Finding"))
    marked = Entry.objects.filter(current__content__contains="do-not-publish-in").values_list("current", "dictionary__slug")
    Finding.objects.bulk_create(Finding(revision_id=revision, slug=slug, code="private", like="") for revision, slug in marked)


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0002_full_text")]
    operations = [migrations.RunPython(note_marked, migrations.RunPython.noop)]
