"""The headings that particular books give the columns of their tables. fixtures/headings.toml explains each key."""

from language.files.toml_files import TomlTable, checked, read_toml
from language.shipped import FIXTURES


class Headings(TomlTable):
    sections: list[str]
    dictionaries: dict[str, list[str]]
    example_translations: dict[str, str]
    texts: dict[str, list[str]]


HEADINGS = checked(read_toml(FIXTURES / "headings.toml"), Headings, "headings.toml")
