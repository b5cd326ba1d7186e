"""Full-text indexes over definitions and citations, which each database has in its own way."""

from django.db import migrations

TABLES = ("lexicon_definition", "lexicon_citation")
CREATE = {
    "sqlite": "CREATE VIRTUAL TABLE {0}_words USING fts5(words, content={0}, content_rowid=id, tokenize=ascii, detail=none)",
    "postgresql": "CREATE INDEX {0}_words ON {0} USING gin (string_to_array(words, ' '))",
}
DROP = {"sqlite": "DROP TABLE {0}_words", "postgresql": "DROP INDEX {0}_words"}


def running(statements):
    def run(apps, editor):
        for table in TABLES:
            editor.execute(statements[editor.connection.vendor].format(table))

    return run


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0001_initial")]
    operations = [migrations.RunPython(running(CREATE), running(DROP))]
