"""A row as an entry."""

import re
from dataclasses import dataclass
from itertools import zip_longest

import regex

from importers.profiles.grammar import GrammarTable
from importers.structured.table import glossary
from importers.structured.table.columns import EXAMPLE_TRANSLATION, IN_A_LANGUAGE, NAMED_FORMS, is_read
from language.grammar.description import UPOS, Language
from language.grammar.word_classes import class_named
from lexicon.formats.table import EQUIVALENT, MEDIA_COLUMNS, WITH_SOURCE
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Feature,
    Form,
    Media,
    PartOfSpeech,
    RelatedForm,
    Sense,
    Text,
    WordForm,
)

_NUMBERED = re.compile(r"([0-9]{1,4}[a-z]?|[a-z]|[IVX]{1,4})\. (.*)", re.DOTALL)
_WITH_HOMONYM = re.compile(r"(.*) \((\w{1,4})\)")
# It opens with a year, or is a name with a number, or a siglum such as `WPot`. A gloss such as `3SG` or `PL` is none.
_REFERENCE = regex.compile(r"\d{4}\W+\p{L}.*|[\p{Lu}\p{Lo}].*[\s:,](?:\d|[IVXLC]{2,}\b).*|\p{Lu}\p{Ll}*\p{Lu}\p{Ll}.*")


def _items(cell: str, separator: str = r"\|") -> list[str]:
    return [item.strip() for item in re.split(separator, cell) if item.strip()]


@dataclass
class RowReader:
    """A table `is_ours` if Lemmary wrote it. Its brackets then hold sources, and only bars part its equivalents."""

    grammar: GrammarTable
    language: Language
    is_ours: bool = False

    def entry(self, row: dict[str, str]) -> Entry:
        def items(column: str, separator: str = r"\|") -> list[str]:
            return _items(row.get(column, ""), separator)

        entry = Entry(id=row.get("id", ""), homonym=row.get("homonym", ""))
        entry.lemma = [Form(text) for text in (row["headword"], *items("variants"))]
        entry.parts_of_speech = self._parts_of_speech(items("pos"), items("upos", r"[|,\s]"))
        entry.pronunciations = [Text(text) for text in items("pronunciation")]
        entry.word_forms = [WordForm([Form(text)]) for text in items("forms")]
        entry.word_forms += [WordForm([Form(text)], name) for name in NAMED_FORMS for text in items(name, "[|;]")]
        entry.etymologies = [Text(text) for text in items("etymology", "\n")]
        entry.notes = [Text(text) for text in items("note", "\n")]
        entry.media = [Media(name, kind) for kind in MEDIA_COLUMNS for name in items(kind)]
        self._add_senses(entry, row)
        for text in items("see"):
            headword, homonym = found.groups() if (found := _WITH_HOMONYM.fullmatch(text)) else (text, "")
            entry.related.append(RelatedForm([Form(headword)], "see", homonym=homonym))
        entry.features = [Feature(name, value) for name, value in row.items() if value and not is_read(name)]
        glossary.add_glossary(entry, row)
        entry.kind = "reference" if row.get("see") and not entry.senses else ""
        return entry

    def class_of(self, tag: str) -> str:
        by_profile = [part.upos for part in self.grammar.meaning(tag).parts_of_speech()]
        return self.language.upos_of(tag.lower().rstrip(".")) or next(iter(by_profile), class_named(tag))

    def _parts_of_speech(self, tags: list[str], classes: list[str]) -> list[PartOfSpeech]:
        """The `upos` column gives one class for each tag, or one for all. Else the profile or the language does."""
        classes = [upos.upper() for upos in classes]
        if not tags:
            return [PartOfSpeech(upos, upos if upos in UPOS else "") for upos in classes]
        pairs = zip_longest(tags, classes * len(tags) if len(classes) == 1 else classes, fillvalue="")
        return [PartOfSpeech(tag or given, given if given in UPOS else self.class_of(tag)) for tag, given in pairs]

    def _add_senses(self, entry: Entry, row: dict[str, str]) -> None:
        """Each line of a cell is a sense's meaning, or a citation."""
        cells = [
            (found[1], found[2] or "", lines)
            for column, cell in row.items()
            if (found := IN_A_LANGUAGE.fullmatch(column)) and (lines := _items(cell, "\n"))
        ]
        meanings = sorted((cell for cell in cells if cell[0] != EXAMPLE_TRANSLATION), key=lambda cell: cell[0])
        examples = _items(row.get("example", ""), "\n")
        entry.senses = senses = _senses([lines for _, _, lines in meanings], examples)
        for field, language, lines in meanings:
            for place, line in enumerate(lines):
                sense, text = _sense_of(line, senses, senses[min(place, len(senses) - 1)])
                if field == EQUIVALENT:
                    sense.equivalents += [
                        Text(each, language) for each in _items(text, r"\|" if self.is_ours else "[|;]")
                    ]
                else:
                    sense.definitions.append(Text(text, language))

        citations = []
        for line in examples:
            sense, text = _sense_of(line, senses, senses[-1])
            citations.append(self._citation(text))
            sense.citations.append(citations[-1])
        for _, language, lines in (cell for cell in cells if cell[0] == EXAMPLE_TRANSLATION):
            for place, line in enumerate(lines):
                texts = citations[min(place, len(citations) - 1)].translations if citations else entry.notes
                texts.append(Text(line, language))

    def _citation(self, text: str) -> Citation:
        """In another's table, brackets mostly hold a gloss or an omission."""
        cited = WITH_SOURCE.fullmatch(text)
        if cited and not cited[2]:
            return Citation(cited[1])
        if cited and (any(map(str.isalnum, cited[2])) if self.is_ours else _REFERENCE.fullmatch(cited[2])):
            return Citation(cited[1], sources=[Attestation(cited[2])])
        return Citation(text)


def _senses(meanings: list[list[str]], examples: list[str]) -> list[Sense]:
    """Where the cells count the senses up between them, a sense may stand in only one. Else the longest has them."""
    numbers = {
        found[1] if (found := _NUMBERED.fullmatch(line)) else "" for lines in (*meanings, examples) for line in lines
    }
    counted = [str(number) for number in range(1, len(numbers) + 1)]
    has_repeats = any(len({line.partition(". ")[0] for line in lines}) < len(lines) for lines in meanings)
    if meanings and counted[1:] and numbers == set(counted) and not has_repeats:
        return [Sense(number, number) for number in counted]
    lines = max(meanings, key=len, default=examples[:1])
    stated = (_NUMBERED.fullmatch(line) if lines[1:] else None for line in lines)
    return [Sense(str(place), found[1] if found else "") for place, found in enumerate(stated, 1)]


def _sense_of(line: str, senses: list[Sense], usual: Sense) -> tuple[Sense, str]:
    """Give the sense whose number a line has, and the line without that."""
    if found := _NUMBERED.fullmatch(line):
        for sense in (usual, *senses):
            if sense.number == found[1]:
                return sense, found[2]
    return usual, line
