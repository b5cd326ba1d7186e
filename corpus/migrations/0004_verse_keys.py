"""Give the stored lines their verses, and the keys in which phrases are found."""

import json

from django.apps.registry import Apps
from django.db import migrations

from corpus.words.spelling import spelling_of
from corpus.words.verses import verse_keys


def fill(apps: Apps, editor: object) -> None:
    model = apps.get_model("corpus", "Line")
    works = apps.get_model("corpus", "Work").objects.values_list("pk", "collection__language")
    for work, language in list(works):
        rows = model.objects.filter(work=work).order_by("position").values_list("pk", "reference", "content")
        lines = [(pk, reference, json.loads(content)["text"]) for pk, reference, content in rows.iterator()]
        keys = verse_keys([line[1:] for line in lines], spelling_of(language))
        filled = [model(pk=line[0], **own._asdict()) for line, own in zip(lines, keys, strict=True)]
        model.objects.bulk_update(filled, ["verse", "joined"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [("corpus", "0003_verses_and_rejections")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
