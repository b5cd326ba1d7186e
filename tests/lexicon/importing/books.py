"""Small files to import, and what the dictionary holds afterwards."""

import json

from lexicon.editing import conflicts
from lexicon.editing.undoing import runs_of, undo
from lexicon.models import Dictionary, Entry
from lexicon.storage.saving import start_run
from tests import printing

ANIMALS = {"kot": "zwierzę domowe", "lis": "rudy drapieżnik", "ryś": "dziki drapieżny kot", "żubr": "wielki wół"}


def table(rows, ids=True):
    lines = [f"{number},{word},{meaning}" for number, (word, meaning) in enumerate(dict(rows).items(), 1)]
    text = "id,headword,definition\n" + "\n".join(lines)
    return text if ids else "\n".join(line.partition(",")[2] for line in text.splitlines())


def listed():
    return list(Entry.objects.present().order_by("position").values_list("headword", "gloss"))


def keys():
    return dict(Entry.objects.present().values_list("headword", "key"))


def record(headword):
    return Entry.objects.present().get(headword=headword).record


def undo_last():
    return undo(runs_of(Dictionary.objects.get()).first(), None)


def settle(side):
    entry = conflicts.in_conflict(dictionary := Dictionary.objects.get()).get()
    conflicts.settle(entry, side, start_run(dictionary, None, "Settled"))


def pdf(*entries):
    return printing.as_pdf([page for entry in entries for page in printing.set_pages([entry], columns=1)])


def guid(number):
    return f"00000000-0000-4000-8000-{number:012}"


def lift(**entries):
    """Each entry is its number, and its senses by theirs. One with no senses is marked as deleted."""

    def sense(number, gloss):
        target = f'<relation type="see" ref="{guid(int(gloss[1:]))}"/>' if gloss[0] == ">" else ""
        return f'<sense id="{guid(number)}"><gloss lang="en"><text>{gloss}</text></gloss>{target}</sense>'

    return '<lift version="0.13">{}</lift>'.format(
        "".join(
            f'<entry id="{word}_{guid(number)}" guid="{guid(number)}"'
            + ("" if senses else ' dateDeleted="2020-01-01"')
            + f'><lexical-unit><form lang="seh"><text>{word}</text></form></lexical-unit>'
            + "".join(sense(*each) for each in senses.items())
            + "</entry>"
            for word, (number, senses) in entries.items()
        )
    )


def jsonl(**entries):
    return "".join(
        json.dumps({"headword": word, "senses": [{"definitions": [{"text": each}]} for each in senses]}) + "\n"
        for word, senses in entries.items()
    )


BANKS = 'headword,definition,example\nbank,edge of a river,{}\nbank,house for money,\ncat,"feline\nwhip",\ndog,hound,\n'
