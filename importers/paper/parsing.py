"""One printed entry becomes a record: repair, label, assemble."""

from collections.abc import Iterable

from msgspec.structs import replace

from importers.options import ReadingOptions
from importers.paper.assembly.assembler import Assembler
from importers.paper.labels.cells import label_cells
from importers.paper.labels.rules import RuleLabeller
from importers.paper.repair.applying import Repaired, add_repairs
from importers.paper.repair.bold import BoldRepairs
from importers.paper.repair.hyphens import hyphen_repairs
from importers.paper.repair.letters import LetterRepairs
from importers.paper.repair.marks import MarkRepairs
from importers.paper.repair.vocabulary import KnownWords
from lexicon.records import Entry, Printed, Repair


class Parser:
    def __init__(self, options: ReadingOptions, book: Iterable[Printed] = ()) -> None:
        """`book` is the whole text, whose own words help to judge a repair."""
        self._options = options
        self._settings = options.profile.repair
        self._labeller = RuleLabeller(options.profile)
        self._assembler = Assembler(options.profile)
        self._vocabulary = KnownWords(book, options)
        self._marks = MarkRepairs(options.profile)
        self._bold = BoldRepairs(options.profile)
        self.letters = LetterRepairs(options, self._vocabulary)

    def parse(self, printed: Printed) -> Entry:
        """Labels that the printed entry already has are kept. If it has none, the profile finds them."""
        if not self._options.repair:
            return self.build(printed, [])

        repairs = add_repairs([], self._marks.replacements(printed.text))
        if self._settings.hyphens:
            repairs = add_repairs(repairs, hyphen_repairs(printed, self._vocabulary))
        if self._settings.confusions:
            repairs = add_repairs(repairs, self.letters.impossible_letters(printed.text))
        if self._settings.quotes:
            repairs = Repaired(printed, repairs).then(self._marks.quotes)
        if self._settings.bold and not printed.label:
            repairs = Repaired(printed, repairs).then(self._bold.find)

        entry = self.build(printed, repairs)
        if self._settings.spelling and entry.printed:
            with_spelling = add_repairs(repairs, self.letters.misspelt_definitions(entry.printed))
            return (
                entry
                if with_spelling == repairs
                else self.build(replace(printed, label=entry.printed.label), with_spelling)
            )
        return entry

    def build(self, printed: Printed, repairs: list[Repair]) -> Entry:
        """Make the record that follows from the printed text with exactly these repairs."""
        repaired = Repaired(printed, repairs)
        cells = repaired.cells()
        if printed.label:
            spans, label = repaired.from_printed(printed.label), printed.label
        elif cells:
            spans = label_cells(repaired.text, repaired.style, cells, self._labeller)
            label = repaired.to_printed(spans)
        else:
            spans = self._labeller.label(repaired.text, repaired.style)
            label = repaired.to_printed(spans)

        entry = self._assembler.assemble(repaired.labelled(spans))
        entry.flags[:0] = self._marks.unpaired_quotes(repaired.text)
        entry.printed = replace(printed, label=label)
        entry.repairs = repairs
        return entry
