"""A model file: the examples, the conventions and the lettering of one book, with a version.

It holds no weights for the fields. They depend on the book being converted, whose unlabelled text is learned from too,
and examples stay usable whatever a later version's features are.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import msgspec

from importers.lettering import Lettering
from importers.options import ReadingOptions
from importers.paper.labels import label_files
from importers.profiles.conventions import Conventions
from importers.profiles.profile import Profile
from language.errors import InputError
from language.files.decoding import open_bytes
from language.text.words import WORD_OR_NUMBER
from lexicon.records import Printed

# A model with no lettering is still written in the first version, which every Lemmary reads.
VERSION = 2
# Far more than a book needs. Learning takes about a minute at this size.
MOST_CHARACTERS = 2_000_000
LARGEST_FILE = 50_000_000


class _Heading(msgspec.Struct):
    format: Literal["lemmary-parser"]
    version: int


class Model(_Heading):
    language: str
    examples: list[label_files.Labelled]
    # Those that a person has stated hold for the book. The `learned` ones are learned anew with the book at hand.
    conventions: Conventions = msgspec.field(default_factory=Conventions)
    learned: Conventions = msgspec.field(default_factory=Conventions)
    lettering: Lettering | None = None

    def printed(self) -> list[Printed]:
        return [label_files.printed_of(example, "the model") for example in self.examples]


def read_examples(paths: Sequence[Path], options: ReadingOptions) -> list[Printed]:
    """An entry that comes again is a later correction, and takes the earlier one's place."""
    examples: dict[str, Printed] = {}
    length = 0
    for path in paths:
        found = False
        for entry in label_files.read(path, options):
            if entry.label and WORD_OR_NUMBER.search(entry.text):
                length += 0 if entry.text in examples else len(entry.text)
                examples[entry.text], found = entry, True
            if length > MOST_CHARACTERS:
                raise InputError(
                    f"{path.name}: the examples have over {MOST_CHARACTERS:,} characters. A hundred entries are enough."
                )
        if not found:
            raise InputError(f"{path.name}: there are no labelled entries in the file.")
    if not any(label == "headword" for example in examples.values() for _, _, label in example.label):
        raise InputError(f'{paths[0].name}: no example has a "headword" label.')
    return list(examples.values())


def model_of(examples: Sequence[Printed], language: str, profile: Profile, lettering: Lettering | None = None) -> Model:
    stored = msgspec.convert(msgspec.to_builtins(list(examples)), list[label_files.Labelled])
    stated = profile.answered.conventions.over(profile.conventions)
    return Model("lemmary-parser", VERSION if lettering else 1, language, stored, stated, profile.learned, lettering)


def load_model(path: Path) -> Model:
    with open_bytes(path) as file:
        content = file.read(LARGEST_FILE)
    try:
        if (version := msgspec.json.decode(content, type=_Heading).version) > VERSION:
            raise InputError(
                f"{path.name}: the model is of version {version}, from a newer Lemmary. Upgrade to use it."
            )
        model = msgspec.json.decode(content, type=Model)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        raise InputError(f"{path.name}: this is not a model, or it is damaged. Make one with: lemmary learn") from None
    if not model.lettering and not any(WORD_OR_NUMBER.search(example.text) for example in model.examples):
        raise InputError(f"{path.name}: the model has no examples. Make one with: lemmary learn")
    return model
