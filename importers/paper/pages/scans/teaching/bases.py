"""Which of Tesseract's networks to start from: for each script of the book, the one that reads it best."""

from collections import Counter
from collections.abc import Iterable, Sequence

from rapidfuzz.distance import Levenshtein

from importers.paper.pages.scans.languages import for_script
from importers.paper.pages.scans.letters.decoding import Vocabulary
from importers.paper.pages.scans.letters.reader import reader_of
from importers.paper.pages.scans.letters.traineddata import Stock
from importers.paper.pages.scans.letters.words import read_strips
from importers.paper.pages.scans.teaching.examples import Example
from importers.paper.pages.scans.tesseract import Installation
from language.text.words import script_of

# A script with a smaller share of letters is learned by the networks of the others: if it was asked for, and if not.
LEAST_SHARE, LEAST_UNASKED = 0.01, 0.06
MOST_SCRIPTS = 3
# A network knows a script if it has so many of its letters.
FEWEST_LETTERS = 20
# The share of letters by which another network must be better than one that was asked for.
CLEARLY = 0.02

# The networks for each script, by name. Those that were asked for come first.
Candidates = dict[str, dict[str, Stock]]


def candidates_for(texts: Iterable[str], asked: Sequence[str], installed: Installation) -> Candidates:
    counts = Counter(filter(None, (script_of(letter) for text in texts for letter in text)))
    found: Candidates = {}
    for script, count in counts.most_common():
        stocks = {name: installed.stock(name) for name in (*asked, *for_script(script, installed.languages))}
        knowing = {name: stock for name, stock in stocks.items() if stock and _knows(stock, script)}
        if count >= (LEAST_SHARE if knowing.keys() & asked else LEAST_UNASKED) * counts.total():
            found[script] = knowing
    return found


def chosen(candidates: Candidates, examples: Sequence[Example] = ()) -> list[str]:
    """With no examples to try them on, the first are taken. One that is needed anyway serves every script it knows."""
    names: dict[str, str] = {}
    for script, stocks in sorted(candidates.items(), key=lambda item: len(item[1])):
        if stocks.keys().isdisjoint(names.values()):
            is_open = examples and len(stocks) > 1
            scores = {name: _accuracy(stock, script, examples) if is_open else 0 for name, stock in stocks.items()}
            names |= dict(
                [(script, name) for name, score in scores.items() if score >= max(scores.values()) - CLEARLY][:1]
            )
    return [names[script] for script in candidates if script in names][:MOST_SCRIPTS]


def _knows(stock: Stock, script: str) -> bool:
    return sum(script_of(letter) == script for letter in (*stock.letters, *stock.spelled)) >= FEWEST_LETTERS


def _accuracy(stock: Stock, script: str, examples: Sequence[Example]) -> float:
    """Give the share of the script's letters that are found. What it makes of other scripts does not count."""
    lines = read_strips([example.strip for example in examples], reader_of([stock]), Vocabulary([]))
    missed = total = 0
    for line, example in zip(lines, examples, strict=True):
        wanted = "".join(letter for letter in example.text if script_of(letter) == script)
        missed += Levenshtein.distance(line.text, wanted, weights=(1, 0, 1))
        total += len(wanted)
    return 1 - missed / max(total, 1)
