"""The order of training: the lines as they are, then spliced ones too, and at last the lines that were held out."""

from collections.abc import Collection, Sequence

from rapidfuzz.distance import Levenshtein

from importers.paper.pages.scans.letters.alphabet import Alphabet, with_letters
from importers.paper.pages.scans.letters.decoding import words_in
from importers.paper.pages.scans.letters.reader import Sample
from importers.paper.pages.scans.letters.words import read_strips
from importers.paper.pages.scans.recognising import Recogniser
from importers.paper.pages.scans.teaching.examples import Example, TaughtPage, examples_in, paired
from importers.paper.pages.scans.teaching.splicing import Splicer
from importers.paper.pages.scans.teaching.training import Trainer, steps_for
from importers.report import Report

# The shares of the steps after which the lines are matched anew, and the held-out ones are tried.
MATCHED_ANEW, TRIED = 0.2, 0.85


class Course:
    def __init__(self, stock: Recogniser, pages: Sequence[TaughtPage], held_out: Collection[int]) -> None:
        assert stock.reader and stock.lettering
        self._stock, self._pages, self._held_out = stock, pages, held_out
        self._known = {*stock.reader.letters, *stock.reader.spelled}
        self._alphabet, self._from_the_right = Alphabet(stock.reader), stock.lettering.from_the_right
        self._texts = [line.text for page in pages for line in page.lines]

        letters = (letter for text in self._texts for side in (False, True) for letter in self._letters(text, side))
        self.reader = with_letters(stock.reader, letters)
        self.recogniser = stock._replace(reader=self.reader)

    def run(self, report: Report) -> tuple[float, float]:
        """Give the shares of characters that are right in the held-out lines, before and after."""
        examples = self._examples(self._stock)
        steps = steps_for(self.reader, [example.strip.pixels for example in examples])
        trainer = Trainer(self.reader, steps, report)
        trainer.train(self._samples(examples, self._held_out), int(MATCHED_ANEW * steps))

        # More lines are found, now that they are read better.
        examples = max(self._examples(self.recogniser), examples, key=len)
        samples = self._samples(examples, self._held_out)
        trainer.train(samples, int(TRIED * steps), Splicer(self.reader, samples))

        tried = [example for example in examples if example.key in self._held_out]
        before, after = (self._accuracy(each, tried) for each in (self._stock, self.recogniser))
        samples = self._samples(examples, ())
        trainer.train(samples, steps, Splicer(self.reader, samples))
        return before, after

    def words(self) -> list[str]:
        return sorted(words_in("".join(self._letters(text, self._from_the_right)) for text in self._texts))

    def new_letters(self) -> list[str]:
        return sorted({letter for text in self._texts for letter in text} - self._known)

    def _examples(self, recogniser: Recogniser) -> list[Example]:
        return examples_in([paired(page, recogniser) for page in self._pages])

    def _samples(self, examples: Sequence[Example], left_out: Collection[int]) -> list[Sample]:
        """A line may have been typed from the other side than the book is read from."""
        outputs = {letter: output for output, letter in enumerate(self.reader.letters)}
        samples = []
        for example in examples:
            read = self._letters(example.reading, self._from_the_right)
            either = [self._letters(example.text, side) for side in (self._from_the_right, not self._from_the_right)]
            letters = min(either, key=lambda own: Levenshtein.distance(own, read))
            if example.key not in left_out:
                samples.append(Sample(example.strip.pixels, [outputs[letter] for letter in letters]))
        return samples

    def _letters(self, text: str, from_the_right: bool) -> list[str]:
        return self._alphabet.letters_in(text, from_the_right)

    def _accuracy(self, recogniser: Recogniser, examples: Sequence[Example]) -> float:
        assert recogniser.reader
        strips = [example.strip for example in examples]
        lines = read_strips(strips, recogniser.reader, recogniser.vocabulary, self._from_the_right)
        wanted = [example.text.replace(" ", "") for example in examples]
        errors = sum(
            Levenshtein.distance(line.text.replace(" ", ""), text) for line, text in zip(lines, wanted, strict=True)
        )
        return max(1 - errors / max(sum(map(len, wanted)), 1), 0)
