import csv
import io

import pytest

COLUMNS = (
    "lemma",
    "form",
    "morphology",
    "location",
    "context",
    "translation",
    "additional lemma",
    "note",
    "date",
    "htr",
)


@pytest.fixture
def cards(lemmary, file, db):
    """Import cards into a box of the dictionary `d`. A row has the first of the COLUMNS, parted by `|`."""

    def run(*rows, box="b", language="sa", dictionary="d", options=(), name="cards.csv"):
        table = io.StringIO()
        csv.writer(table).writerows([COLUMNS, *([*row.split("|"), *[""] * 10][: len(COLUMNS)] for row in rows)])
        into = ["--dictionary", dictionary] if dictionary else []
        path = file(table.getvalue(), name)
        result = lemmary("cards", "import", path, "--box", box, "--language", language, *into, *options)
        assert result.status == 0, result.err
        return result

    return run


@pytest.fixture
def records(db):
    """Give the entries of the dictionaries by their headwords."""
    from lexicon.models import Entry

    return lambda: {str(entry): entry.record for entry in Entry.objects.present().order_by("position")}


@pytest.fixture
def drafts(cards, lemmary, records):
    def run(*rows, **options):
        cards(*rows, **options)
        result = lemmary("cards", "draft", "b")
        assert result.status == 0, result.err
        return records()

    return run


@pytest.fixture
def correct(db):
    """Change a card as the desk does, and give what it says to look at."""
    from lexicon.cards.storing import save_card
    from lexicon.models import Card

    def run(number, **texts):
        vars(card := Card.objects.get(number=number)).update(texts)
        return save_card(card, card.version)

    return run
