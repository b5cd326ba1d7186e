"""Let cards be found by their forms, and note which of them their entries have cited."""

import json

from django.db import migrations, models

from language.text.words import fold
from lexicon.models.fields import KeyField

LONGEST_KEY, BATCH = 200, 2000
LOOSE, OFFERED, SORTED = 1, 2, 3


def fold_forms(apps, editor):
    cards, last = apps.get_model("lexicon", "Card").objects.exclude(form="").order_by("pk"), 0
    with editor.connection.cursor() as cursor:
        while rows := list(cards.filter(pk__gt=last).values_list("pk", "form")[:BATCH]):
            keys = [(fold(form)[:LONGEST_KEY], pk) for pk, form in rows]
            cursor.executemany("UPDATE lexicon_card SET folded_form = %s WHERE id = %s", keys)
            last = rows[-1][0]


def cards_in(value):
    if isinstance(value, dict) and value.get("name") == "card":
        yield value.get("value", "")
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from cards_in(part)


def note_cited(apps, editor):
    Card, Entry = (apps.get_model("lexicon", name) for name in ("Card", "Entry"))
    Card.objects.exclude(entry=None).update(standing=OFFERED)
    citing = Entry.objects.filter(current__content__contains='"name":"card"')
    for pk, content in citing.values_list("pk", "current__content").iterator():
        cited = set(cards_in(json.loads(content)))
        for card, slug, number in list(Card.objects.filter(entry=pk).values_list("pk", "box__slug", "number")):
            if f"{slug}/{number}" in cited:
                Card.objects.filter(pk=card).update(standing=SORTED)


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0008_attested_year")]
    operations = [
        migrations.AddField("card", "folded_form", KeyField(blank=True)),
        migrations.AddField(
            "card",
            "standing",
            models.SmallIntegerField(
                choices=[(LOOSE, "Loose"), (OFFERED, "Offered"), (SORTED, "Sorted")], default=LOOSE
            ),
        ),
        migrations.AddIndex(
            "card", models.Index(fields=["box", "folded_form", "number"], name="lexicon_car_box_id_aa9bec_idx")
        ),
        migrations.AddIndex(
            "card",
            models.Index(fields=["box", "folded", "standing"], condition=models.Q(lemma__gt=""), name="words_of_a_box"),
        ),
        migrations.AddIndex(
            "card", models.Index(fields=["box", "standing", "number"], name="lexicon_car_box_id_626a98_idx")
        ),
        migrations.RunPython(fold_forms, migrations.RunPython.noop),
        migrations.RunPython(note_cited, migrations.RunPython.noop),
    ]
