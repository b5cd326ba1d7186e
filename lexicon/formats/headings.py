"""The headings that particular books give the columns of their tables. fixtures/headings.toml explains each key."""

from language.files.toml_files import TomlTable, checked, read_toml
from language.shipped import FIXTURES
from lexicon.records import Entry


class Headings(TomlTable):
    sections: list[str]
    dictionaries: dict[str, list[str]]
    example_translations: dict[str, str]
    texts: dict[str, list[str]]


HEADINGS = checked(read_toml(FIXTURES / "headings.toml"), Headings, "headings.toml")


def section_of(entry: Entry) -> str:
    """Give the part of a thesaurus that the entry stands in."""
    features = {feature.name.lower(): feature.value for feature in entry.features}
    return next((features[name] for name in HEADINGS.sections if name in features), "")
