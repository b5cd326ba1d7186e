"""Toolbox and Shoebox files with the markers of the Multi-Dictionary Formatter, in either of its hierarchies."""

import re
from collections.abc import Iterator
from pathlib import Path

from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import Records, add_part_of_speech, id_of, leave_out, suggest
from language.errors import InputError
from language.files.decoding import lines_of
from language.text.words import normal
from lexicon.formats.carried import Featured
from lexicon.formats.mdf import LANGUAGES, PREFIX, RELATIONS
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Feature,
    Form,
    Header,
    Qualifier,
    RelatedForm,
    Sense,
    Text,
    WordForm,
)

_FIELD = re.compile(r"\\(\S+)(.*)", re.DOTALL)
_HOMONYM = re.compile(r"(.*?\D)[ _]?(\d{1,2})")
_OF_THE_ENTRY = ("dt", "dc", "st", "bw", "mr", "lc", "pd")
# The markers that say more of the field before them.
_DETAILS = {"xv": "x", "cf": "ce cn cr", "lv": "le ln lr", "va": "ve vn vr", "et": "eg es ec", "pdv": "pdv pde pdn pdr"}


def read(path: Path, options: ReadingOptions, header: Header, report: Report) -> Records:
    return Records(_entries(path, options, header, report))


def _entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
    reader = None
    for number, marker, value in _fields(path, options):
        if marker == "lx":
            yield from reader.finished() if reader else ()
            reader = _Reader(value, f"{path.name}, line {number}", header, report)
        elif reader:
            reader.add(marker, value)
        elif marker:
            header.features.append(Feature(PREFIX + marker, value))
        else:
            header.set_aside.append(value)
    if not reader:
        raise InputError(f"{path.name}: no record begins with \\lx, as those of MDF do.")
    yield from reader.finished()


def _fields(path: Path, options: ReadingOptions) -> Iterator[tuple[int, str, str]]:
    """A field runs on until the next line that begins with a backslash."""
    start, marker, lines = 0, "", list[str]()
    for number, line in enumerate(lines_of(path, options.encoding, options.languages), 1):
        if found := _FIELD.match(line):
            if marker or "".join(lines).strip():
                yield start, marker, normal(" ".join(" ".join(lines).split()))
            start, marker, lines = number, normal(found[1] if found[1][0] == "_" else found[1].lower()), [found[2]]
        else:
            lines.append(line)
    yield start, marker, normal(" ".join(" ".join(lines).split()))


class _Reader:
    def __init__(self, headword: str, place: str, header: Header, report: Report) -> None:
        self._place, self._header, self._report = place, header, report
        self._top = self._entry = Entry(lemma=[Form(headword)])
        self._sense: Sense | None = None
        self._grammar = ""
        # What a marker has said of the field that is to follow it.
        self._labels: dict[str, str] = {}
        self._last: tuple[str, Featured] | None = None

    def finished(self) -> Iterator[Entry]:
        self._keep_labels(*self._labels)
        if self._top.headword:
            yield self._top
        else:
            leave_out(self._place, self._report)

    def _current(self) -> Sense:
        if not self._sense:
            self._sense = Sense(grammar=self._grammar)
            self._entry.senses.append(self._sense)
        return self._sense

    def _keep_labels(self, *markers: str) -> None:
        """Keep those that no field has followed."""
        for marker in markers:
            if label := self._labels.pop(marker, ""):
                (self._sense or self._entry).features.append(Feature(PREFIX + marker, label))

    def add(self, marker: str, value: str) -> None:
        if marker in ("rf", "lf", "pdl"):
            self._keep_labels(marker)
            self._labels[marker] = value
        elif marker in ("sn", "se", "ps"):
            self._keep_labels(*self._labels)
            self._begin(marker, value)
        elif value and not (
            self._detail(marker, value) or self._of_entry(marker, value) or self._of_sense(marker, value)
        ):
            owner = (
                self._top
                if marker in ("dt", "dc")
                else self._entry
                if marker in _OF_THE_ENTRY
                else self._sense or self._entry
            )
            owner.features.append(Feature(PREFIX + marker, value))

    def _begin(self, marker: str, value: str) -> None:
        self._last, sense = None, self._sense
        if marker == "se" and value:
            self._entry = Entry(
                lemma=[Form(value)],
                under=id_of(sense, self._top) if self._entry is self._top and sense and sense.number else "",
            )
            self._top.subentries.append(self._entry)
            self._sense, self._grammar = None, ""
        elif marker == "sn":
            self._sense = None
            self._current().number = value
        elif marker == "ps" and value:
            add_part_of_speech(self._entry, value, self._header)
            self._grammar = value
            if sense and not (sense.definitions or sense.equivalents or sense.citations):
                sense.grammar = value
            else:
                self._sense = None

    def _detail(self, marker: str, value: str) -> bool:
        if not self._last or marker == self._last[0]:
            return False
        field, record = self._last
        if isinstance(record, Citation) and marker[:1] == "x" and marker[1:] in LANGUAGES:
            record.translations.append(self._text(marker, value))
        elif marker.startswith(tuple(_DETAILS[field].split())) and (field == "xv" or len(marker) <= len(field) + 1):
            record.features.append(Feature(PREFIX + marker, value))
        else:
            return False
        return True

    def _text(self, marker: str, value: str) -> Text:
        """The dictionary's meanings are taken to be in the language of the first."""
        header, language = self._header, LANGUAGES[marker[1]]
        suggest(header, "definition_language", language if marker[1] == "e" else "")
        is_usual = header.definition_language == language or (
            marker[1] == "n" and header.definition_language not in ("en", "und")
        )
        return Text(value, "" if is_usual else language)

    def _of_entry(self, marker: str, value: str) -> bool:
        entry = self._entry
        if marker in ("hm", "id"):
            setattr(entry, "homonym" if marker == "hm" else "id", value)
        elif marker == "ph":
            entry.pronunciations.append(Text(value))
        elif marker == "va":
            entry.lemma.append(form := Form(value))
            self._last = marker, form
        elif marker == "et":
            entry.etymologies.append(text := Text(value))
            self._last = marker, text
        elif marker == "pdv":
            entry.word_forms.append(word_form := WordForm([Form(value)], self._labels.pop("pdl", "")))
            self._last = marker, word_form
        elif marker in RELATIONS or marker == "lv":
            word, homonym = found.groups() if (found := _HOMONYM.fullmatch(value)) else (value, "")
            link = RelatedForm(
                [Form(word.strip(" _"))], RELATIONS.get(marker) or self._labels.pop("lf", ""), homonym=homonym
            )
            link.sense = id_of(self._sense, self._top)
            entry.related.append(link)
            self._last = "lv" if marker == "lv" else "cf", link
        else:
            return False
        return True

    def _of_sense(self, marker: str, value: str) -> bool:
        if marker == "xv":
            citation = Citation(
                value, sources=[Attestation(source) for source in [self._labels.pop("rf", "")] if source]
            )
            self._current().citations.append(citation)
            self._last = marker, citation
        elif marker in ("ge", "gn", "gr"):
            self._current().equivalents += [self._text(marker, gloss.replace("_", " ")) for gloss in value.split(" ; ")]
        elif marker in ("de", "dn", "dr"):
            self._current().definitions.append(self._text(marker, value))
        elif marker == "nt":
            (self._sense or self._entry).notes.append(Text(value))
        elif marker in ("ue", "sd"):
            (self._sense or self._entry).qualifiers.append(Qualifier(value, "usage" if marker == "ue" else "domain"))
        else:
            return False
        return True
