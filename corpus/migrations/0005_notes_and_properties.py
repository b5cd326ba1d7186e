"""A place for a work's notes and a manifest's properties, and new keys where a number such as 10² stands."""

import json

import regex
from django.apps.registry import Apps
from django.db import migrations

import lexicon.models.fields
from corpus.words.spelling import spelling_of
from corpus.words.verses import verse_keys

LONGEST_KEY = 200
NUMBER = regex.compile(r"\d\p{No}|\p{No}\d")


def fill(apps: Apps, editor: object) -> None:
    lines, terms = (apps.get_model("corpus", name).objects for name in ("Line", "Term"))
    for work, language in list(apps.get_model("corpus", "Work").objects.values_list("pk", "collection__language")):
        own, spelling = lines.filter(work=work).order_by("position"), spelling_of(language)
        if not any(map(NUMBER.search, own.values_list("key", flat=True))):
            continue
        rows = [(pk, name, json.loads(content)["text"]) for pk, name, content in own.values_list("pk", "reference", "content")]
        for (pk, _, text), keys in zip(rows, verse_keys([row[1:] for row in rows], spelling), strict=True):
            if NUMBER.search(f"{text} {keys.joined}"):
                lines.filter(pk=pk).update(loose=spelling.loose(text), joined=keys.joined)

    every = terms.values_list("pk", "text", "collection__language").iterator()
    for pk, text, language in [row for row in every if NUMBER.search(row[1])]:
        terms.filter(pk=pk).update(loose=spelling_of(language).loose(text)[:LONGEST_KEY])


class Migration(migrations.Migration):
    dependencies = [("corpus", "0004_verse_keys")]
    operations = [
        migrations.AddField("work", "notes", lexicon.models.fields.OrderedJSONField(default=list)),
        migrations.AddField("facsimile", "properties", lexicon.models.fields.OrderedJSONField(default=dict)),
        migrations.AddField("page", "properties", lexicon.models.fields.OrderedJSONField(default=dict)),
        migrations.RunPython(fill, migrations.RunPython.noop),
    ]
