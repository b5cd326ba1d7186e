"""Make anew the keys of what is in a script without spaces, has a very long word, or has a number such as 10²."""

import regex
from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from language.text.words import fold
from lexicon.search.keys import EQUIVALENT, TRANSLITERATED, equivalent_key, indexed_words, search_key

LONGEST_KEY, BATCH = 200, 2000
NUMBER = regex.compile(r"\d\p{No}|\p{No}\d")


def _rows(model, *columns):
    """Give them in batches by their ids, so that none is read while it is written."""
    last = -1
    while rows := list(model.objects.filter(pk__gt=last).order_by("pk").values_list("pk", *columns)[:BATCH]):
        yield rows
        last = rows[-1][0]


def _index_words(model, editor: BaseDatabaseSchemaEditor) -> None:
    table, has_changed = model._meta.db_table, False
    with editor.connection.cursor() as cursor:
        for rows in _rows(model, "text", "words"):
            if changed := [(new, pk) for pk, text, words in rows if (new := indexed_words(text)) != words]:
                cursor.executemany(f"UPDATE {table} SET words = %s WHERE id = %s", changed)
                has_changed = True
        if has_changed and editor.connection.vendor == "sqlite":
            cursor.execute(f"INSERT INTO {table}_words ({table}_words) VALUES ('rebuild')")


def fill(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    for name in ("Definition", "Citation"):
        _index_words(apps.get_model("lexicon", name), editor)

    forms = apps.get_model("lexicon", "Form")
    for pk, text, folded in (row for rows in _rows(forms, "text", "folded") for row in rows if NUMBER.search(row[1])):
        if folded.startswith(EQUIVALENT):
            forms.objects.filter(pk=pk).update(folded=equivalent_key(text))
        elif not folded.startswith(TRANSLITERATED):
            forms.objects.filter(pk=pk).update(folded=search_key(text), backwards=search_key(text)[::-1])

    cards = apps.get_model("lexicon", "Card")
    for pk, lemma, reading, form in (row for rows in _rows(cards, "lemma", "reading", "form") for row in rows):
        if NUMBER.search(f"{(word := lemma or reading or form)} {form}"):
            cards.objects.filter(pk=pk).update(folded=fold(word)[:LONGEST_KEY], folded_form=fold(form)[:LONGEST_KEY])


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0010_scanned_lines")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
