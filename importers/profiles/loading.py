"""Finding, reading and checking profile files."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO  # TOML is untyped until msgspec has checked it.

import msgspec
import regex

from importers.profiles.profile import Profile
from language.errors import InputError
from language.files.decoding import beginning_of, lines_of
from language.files.toml_files import checked, parse_toml, read_toml
from language.grammar.description import TAG
from language.shipped import PROFILES
from language.spelling import rule_files

GENERAL = "general"
LARGEST_FILE = 5_000_000


def shipped_profiles() -> list[str]:
    return sorted(path.stem for path in PROFILES.glob("*.toml"))


def load_profile(name: str | Path = GENERAL) -> Profile:
    """Load a profile that ships with Lemmary by its name, or any other by its path."""
    path = find_profile(name, Path())
    return _checked(_with_base(path, ()), path.name)


def profile_from_text(text: str, name: str, earlier: Profile | None = None) -> Profile:
    """Read a profile that comes through the web. It may name no file of the server that the earlier one did not."""
    settings = parse_toml(text, name)
    if base := settings.pop("extends", None):
        if base not in shipped_profiles():
            raise InputError(f'{name}, key "extends": it can be {", ".join(shipped_profiles())}.')
        settings = _merged(_with_base(find_profile(base, Path()), ()), settings)
    profile = _checked(settings, name)
    for key in ("analysers", "phrase_rules", "spelling"):
        if (files := getattr(profile.enrichment, key)) and files != getattr((earlier or Profile()).enrichment, key):
            raise InputError(f'{name}, key "enrichment.{key}": files can be named only through the lemmary command.')
    return profile


def profile_from_file(file: BinaryIO) -> Profile:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "profile.toml")).write_bytes(file.read(LARGEST_FILE))
        beginning_of(path)
        return profile_from_text("".join(lines_of(path)), Path(file.name).name)


def text_of(profile: Profile) -> str:
    def stated(value: object) -> object:
        if isinstance(value, dict):
            return {key: stated(item) for key, item in value.items() if item is not None}
        return list(map(stated, value)) if isinstance(value, list) else value

    return msgspec.toml.encode(stated(msgspec.to_builtins(profile))).decode()


def _checked(settings: dict[str, Any], name: str) -> Profile:
    profile = checked(settings, Profile, name)
    for key, cause in _faults(profile):
        raise InputError(f'{name}, key "{key}": {cause}.')
    return profile


def find_profile(name: str | Path, folder: Path) -> Path:
    if str(name) in shipped_profiles():
        return PROFILES / f"{name}.toml"
    if not (folder / name).is_file():
        raise InputError(f'There is no profile "{name}". Give a TOML file, or one of: {", ".join(shipped_profiles())}.')
    return folder / name


def _with_base(path: Path, extending: tuple[Path, ...]) -> dict[str, Any]:
    """Read a profile on top of the one that it `extends`: tables are merged, and all else is replaced."""
    if path.resolve() in extending:
        raise InputError(f'{path.name}, key "extends": the profile extends itself.')
    settings = read_toml(path)
    base = settings.pop("extends", None)
    _place_files(settings.get("enrichment"), path.parent)
    if base is None:
        return settings
    try:
        base_path = find_profile(str(base), path.parent)
    except InputError as error:
        raise InputError(f'{path.name}, key "extends": {error}') from None
    return _merged(_with_base(base_path, (*extending, path.resolve())), settings)


def _place_files(enrichment: object, folder: Path) -> None:
    """A file that a profile names lies beside the profile."""
    if not isinstance(enrichment, dict):
        return
    analysers = enrichment.get("analysers")
    places = [(analysers, key) for key in analysers] if isinstance(analysers, dict) else []
    for table, key in [(enrichment, "phrase_rules"), (enrichment, "spelling"), *places]:
        if (
            table.get(key)
            and isinstance(table[key], str)
            and (key != "spelling" or table[key] not in rule_files.shipped())
        ):
            table[key] = str((folder / table[key]).resolve())


def _merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    return base | {
        key: _merged(base[key], value) if isinstance(value, dict) and isinstance(base.get(key), dict) else value
        for key, value in changes.items()
    }


def _faults(profile: Profile) -> Iterator[tuple[str, str]]:
    for key in ("language", "definition_language"):
        if not TAG.fullmatch(getattr(profile, key)):
            yield key, "it is not a BCP 47 language tag, such as pl or enm"
    if not profile.xml.entry and not any(rule.label == "headword" for rule in profile.fields):
        yield "fields", 'no rule has the label "headword". Write one, or start from a profile: extends = "general"'
    for key in ("bold", "italic", "superscript"):
        if not all(mark.strip() for mark in getattr(profile.marks, key)):
            yield f"marks.{key}", "a mark cannot be empty"
    if not all(read for read, _ in profile.repair.confusions):
        yield "repair.confusions", "what was read cannot be empty"
    if (quotes := profile.repair.quotes) and not (quotes.open and quotes.close and quotes.open != quotes.close):
        yield "repair.quotes", "open and close must be two different marks"
    yield from _pattern_faults(profile)


def _pattern_faults(profile: Profile) -> Iterator[tuple[str, str]]:
    # A named pattern may use only those above it, so each is tried with just these.
    names = list(profile.patterns)
    trials = [
        (
            f"patterns.{name}",
            msgspec.structs.replace(profile, patterns={n: profile.patterns[n] for n in names[:place]}),
            text,
        )
        for place, (name, text) in enumerate(profile.patterns.items())
    ]
    trials += [(f"entries.{key}", profile, getattr(profile.entries, key)) for key in _ENTRY_PATTERNS]
    trials += [(f"fields[{number}].pattern", profile, rule.pattern) for number, rule in enumerate(profile.fields, 1)]
    trials += [
        (f"repair.replace[{n}].pattern", profile, rule.pattern) for n, rule in enumerate(profile.repair.replace, 1)
    ]
    trials += [(f"sort_as[{number}]", profile, pattern) for number, (pattern, _) in enumerate(profile.sort_as, 1)]
    for key, context, pattern in trials:
        try:
            context.compile(pattern)
        except regex.error as error:
            yield key, f"the pattern is not valid: {error}"


_ENTRY_PATTERNS = ("start", "end", "continuation", "begin_after", "end_before")
