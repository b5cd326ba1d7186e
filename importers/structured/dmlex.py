"""OASIS DMLex, as XML or as JSON. A relation is carried by the entry of its first member."""

from collections.abc import Iterator
from itertools import chain, repeat
from pathlib import Path
from typing import NamedTuple

import msgspec
from lxml import etree

from importers.files.xml_files import root_of
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import Records, add_part_of_speech, suggest, unless_same
from importers.structured.keeping import keep_rest, leave_out, whole_entry
from language.errors import InputError
from language.files.decoding import beginning_of, chunks_of
from language.text.words import normal
from lexicon.formats.carried import IMPLIED, Featured, name_of
from lexicon.formats.dmlex import PREFIX, Json, as_json
from lexicon.formats.json_records import normalised
from lexicon.formats.media import name_at
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Feature,
    Form,
    Header,
    Media,
    Qualifier,
    RelatedForm,
    Sense,
    Text,
    WordForm,
)

MOST_MEMBERS = 50


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options, header, report), links_by_id=True)


def _entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
    try:
        for resource in _resources(path, options, report):
            yield from _entries_of(resource, path, header, report)
    except msgspec.DecodeError as error:
        raise InputError(f"{path.name}: this is not whole JSON: {error}.") from None
    except RecursionError:
        raise InputError(f"{path.name}: the JSON is nested too deeply.") from None
    except (AttributeError, KeyError, TypeError, msgspec.ValidationError) as error:
        raise InputError(f"{path.name}: this is not DMLex as its schema has it: {error}.") from None


class _Resource(NamedTuple):
    """With it go the pieces of each entry's text, and those of the rest."""

    values: Json
    pieces: list[list[str]]
    rest: list[str]


def _resources(path: Path, options: ReadingOptions, report: Report) -> Iterator[_Resource]:
    if beginning_of(path).lstrip("\ufeff \t\r\n").startswith("<"):
        root = root_of(path, options.encoding, report)
        for top in [root] if name_of(root) in ("entry", "lexicographicResource") else root.iterchildren("*"):
            is_entry = "headword" in (values := as_json(top)) and "entries" not in values
            pieces = [list(each.itertext()) for each in ([top] if is_entry else top.iterchildren("{*}entry"))]
            etree.strip_elements(top, "{*}entry", "{*}relation", with_tail=False)
            yield (
                _Resource({"entries": [values]}, pieces, [])
                if is_entry
                else _Resource(values, pieces, list(top.itertext()))
            )
        return
    data: Json | list[Json] = normalised(
        msgspec.json.decode("".join(chunks_of(path, options.encoding, options.languages)))
    )  # type: ignore[assignment]  # any JSON
    for each in data if isinstance(data, list) else [data]:
        values = {"entries": [each]} if "headword" in each else each
        yield _Resource(values, [list(_strings(entry)) for entry in values.get("entries", [])], [])


def _strings(value: object) -> Iterator[str]:
    """The languages and the tag of a variant only choose a text's field."""
    if isinstance(value, dict):
        value = [each for key, each in value.items() if key != "langCode" and (key, each) != ("tag", "variant")]
    if isinstance(value, str):
        yield f" {value} "
    for each in value if isinstance(value, list) else ():
        yield from _strings(each)


def _entries_of(whole: _Resource, path: Path, header: Header, report: Report) -> Iterator[Entry]:
    resource = whole.values
    suggest(header, "title", resource.pop("title", ""))
    suggest(header, "language", resource.pop("langCode", ""))
    suggest(header, "definition_language", next(iter(resource.get("translationLanguages", [])), header.language))
    classes = {each["tag"]: each.get("description", "") for each in resource.get("partOfSpeechTags", [])}
    entries = [_entry(each, header, classes) for each in resource.pop("entries", [])]
    owners = {part.id: entry for entry in entries for part in (entry, *entry.senses) if part.id}  # type: ignore[attr-defined]  # both have ids
    resource["relations"] = [each for each in resource.get("relations", []) if not _relate(each, owners)]
    _carry_rest(header, resource)
    keep_rest(header, whole.rest)
    for number, (entry, pieces) in enumerate(zip(entries, chain(whole.pieces, repeat([])), strict=False), 1):
        if entry.headword:
            yield whole_entry(msgspec.convert(msgspec.to_builtins(entry), Entry), pieces, report)
        else:
            leave_out(f"{path.name}, entry {number}", pieces, header, report)


def _carry_rest(record: Featured, values: Json) -> None:
    record.features += [
        Feature(PREFIX + key, normal(msgspec.json.encode(value).decode()))
        for key, value in values.items()
        if value or value == 0
    ]


def _text(values: Json, language: str, usual: str, key: str = "text") -> Text:
    _carry_rest(text := Text(values.pop(key, ""), unless_same(values.pop("langCode", language), usual)), values)
    return text


def _sounds(values: Json) -> list[Media]:
    return [Media(name_at(address), "sound") for address in [values.pop("soundFile", "")] if address]


def _entry(values: Json, header: Header, classes: dict[str, str]) -> Entry:
    entry = Entry(
        id=values.pop("id", ""),
        lemma=[Form(values.pop("headword", ""))],
        homonym=str(values.pop("homographNumber", "")),
    )
    for tag in values.pop("partsOfSpeech", []):
        add_part_of_speech(entry, tag, header, classes.get(tag, ""))
    entry.qualifiers = list(map(Qualifier, values.pop("labels", [])))
    for each in values.pop("pronunciations", []):
        entry.media += _sounds(each)
        if not each:
            continue
        first, *others = each.pop("transcriptions", None) or [{}]
        entry.pronunciations.append(
            _text(each | {"text": first.pop("text", ""), "first": first, "transcriptions": others}, "", "")
        )
    for each in values.pop("inflectedForms", []):
        form, tag = Form(each.pop("text", "")), each.pop("tag", "")
        _carry_rest(form, each)
        if tag == "variant":
            entry.lemma.append(form)
        else:
            entry.word_forms.append(WordForm([form], tag))
    entry.etymologies = [_text(each, "", "", "description") for each in values.pop("etymologies", [])]
    entry.senses = [_sense(each, header) for each in values.pop("senses", [])]
    _carry_rest(entry, values)
    return entry


def _sense(values: Json, header: Header) -> Sense:
    """A definition is in the headword's language, and an explanation in another."""
    modern = header.definition_language
    sense = Sense(values.pop("id", ""), qualifiers=list(map(Qualifier, values.pop("labels", []))))
    sense.definitions = [_text(each, header.language, modern) for each in values.pop("definitions", [])]
    sense.definitions += [_text(each, "", modern) for each in values.pop("headwordExplanations", [])]
    sense.equivalents = [_text(each, "", modern) for each in values.pop("headwordTranslations", [])]
    for each in values.pop("examples", []):
        citation = Citation(
            each.pop("text", ""), translations=[_text(text, "", modern) for text in each.pop("exampleTranslations", [])]
        )
        if "sourceIdentity" in each:
            citation.sources = [Attestation(each.pop("sourceIdentity"), each.pop("sourceElaboration", ""))]
        citation.media = _sounds(each)
        _carry_rest(citation, each)
        sense.citations.append(citation)
    _carry_rest(sense, values)
    return sense


def _relate(relation: Json, owners: dict[str, Entry]) -> bool:
    """Tell whether an entry has taken the relation. One from a source to a target is just a link."""
    members = [each["ref"] for each in relation.get("members", [])]
    if not members or members[0] not in owners:
        return False
    is_link = [each.get("role") for each in relation["members"]] == [
        "source",
        "target",
    ] and "description" not in relation
    if not is_link:
        _carry_rest(owners[members[0]], {"relation": relation})
    for own in members[: 1 if is_link else MOST_MEMBERS]:
        for other in members[:MOST_MEMBERS]:
            if own in owners and other in owners and (owners[own] is not owners[other] or (is_link and own != other)):
                sense = "" if own == owners[own].id else own
                owners[own].related.append(
                    RelatedForm([], relation["type"], [other], sense=sense, inferred=None if is_link else IMPLIED)
                )
    return True
