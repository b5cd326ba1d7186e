"""Note for each revision what files had given by then, which entries came in together, and which runs are whole."""

from django.db import migrations
from django.db.models import F, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce


def note(apps, editor):
    Entry, Revision, Run = (apps.get_model("lexicon", name) for name in ("Entry", "Revision", "Run"))
    imports = Run.objects.filter(is_import=True).exclude(reason="Parsed again").exclude(finished=None)
    is_files = Q(run__in=imports.values("pk"), edited=False, removed=False)
    given = Revision.objects.filter(is_files, entry=OuterRef("entry"), pk__lt=OuterRef("pk")).order_by("-pk")
    standing = given.exclude(run__in=imports.filter(undone=True).values("pk"))
    Revision.objects.filter(is_files).update(imported="")
    others = Revision.objects.filter(imported=None)
    others.update(imported=Coalesce(*(Subquery(each.values("content")[:1]) for each in (standing, given))))
    Revision.objects.filter(imported=F("content")).update(imported="")

    origins = {}
    for pk, slug, files in imports.order_by("pk").values_list("pk", "slug", "files"):
        keys = Revision.objects.filter(run=pk, imported="").values("entry")
        Entry.objects.filter(origin=None, key__in=keys).update(origin=origins.setdefault((slug, *files), pk))

    merging = Revision.objects.exclude(merged_into="").exclude(run=None).values("run")
    is_whole = Q(reason__startswith="Split “") | Q(pk__in=merging, reason__regex="^(Merged “|Joined “|Duplicates: )")
    Run.objects.filter(is_whole).update(is_whole=True)


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0006_merging_imports")]
    operations = [migrations.RunPython(note, migrations.RunPython.noop)]
