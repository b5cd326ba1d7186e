"""What holds in most dictionaries, as hints to a labeller with few examples. Each counts where these bear it out."""

from collections.abc import Iterator, Sequence

import numpy as np
import regex

from importers.paper.labels.attributes import STYLE_BITS, TokenAttributes
from importers.paper.labels.counting import counted_numbers
from importers.paper.labels.fields import citing_runs, fields_of
from importers.paper.labels.rules import RuleLabeller
from importers.paper.labels.tokens import Stretches, Tokens
from language.learning.crf import Integers
from language.learning.minimising import Floats
from lexicon.records import Printed

TRUSTED_AGREEMENT = 0.7
# In log-odds: for a label of the profile's rules, for a number that counts up, and for a clause before a source.
BY_RULE, BY_COUNTING, BEFORE_SOURCE = 1.5, 5.0, 7.0
# The last hint is halved by so many such words in the examples, from which the labeller then knows better.
FADING = 50
# A label is excluded, by these log-odds, from a place in which the examples have it so rarely.
EXCLUDED, RARELY = 5.0, 0.02
# Examples of a field that show its type.
FEWEST = 5

_SETTINGS = ("bold", "italic", "quoted")
_QUOTATION_MARK, _QUOTE_BRACKETS = regex.compile(r' ["“«„]'), list(map(ord, "”»"))
_UNLIKELY = {"headword": ("opening", "first spelling"), "sense-number": ("number",), "homonym": ("number",)}
_NUMBER = regex.compile(r"\p{N}{1,3}\p{L}?|\p{L}\p{M}*|[IVXivx]+")
_ALTERNATIVE = frozenset({"or", "ou", "oder", "eller", "vel", "sive", "seu", "lub", "albo", "или"})


class Hints:
    def __init__(
        self, examples: Sequence[Printed], attributes: TokenAttributes, labels: list[str], rules: RuleLabeller
    ) -> None:
        """`attributes` are those of the examples."""
        self._rules, self._labels = rules, labels
        self._numbers = {label: number for number, label in enumerate(labels)}
        gold = attributes.tokens.span_codes(lambda entry: entry.label, self._numbers)
        self._rule_scores = self._trusted_rules(self.by_rules(attributes.tokens), gold)

        self._exclusions = list(self._find_exclusions(attributes, gold))

        counted = _counted(attributes.tokens)
        self.numbers_count_up = bool(_is_borne_out(self._among(gold, "sense-number")[counted].sum(), counted.sum()))

        quoted = self._among(gold, "example")[self._before_sources(attributes, gold) & (gold > 0)]
        is_of_use = "example" in labels and _is_borne_out(quoted.sum(), len(quoted)) and not _sources_lead(examples)
        self._before_source = BEFORE_SOURCE * FADING / (FADING + len(quoted)) if is_of_use else 0

    def by_rules(self, tokens: Tokens) -> Integers:
        return tokens.span_codes(lambda entry: self._rules.label(entry.text, entry.style), self._numbers)

    def exclusions(self, attributes: TokenAttributes) -> Floats:
        """These are left out of training, which would otherwise lean on them and learn less."""
        scores = np.zeros((len(attributes.tokens), len(self._labels)), np.float32)
        unlikely = _unlikely_places(attributes)
        for label, place in self._exclusions:
            scores[:, self._numbers[label]] -= EXCLUDED * unlikely[place]
        return scores

    def scores(self, tokens: Tokens, by_rules: Integers) -> Floats:
        """Give a row for each word, and a column for each label."""
        scores: Floats = self._rule_scores[by_rules]
        if self.numbers_count_up and "sense-number" in self._numbers:
            counted = _counted(tokens)
            follows_number = (tokens.shifted(counted, -1) > 0) & ~counted
            scores[:, self._numbers["sense-number"]] += BY_COUNTING * (counted.astype(int) - follows_number)
        return scores

    def quotation_scores(self, attributes: TokenAttributes, found: Integers) -> Floats | None:
        """Given the labels `found` so far, favour a quotation before each source that does not follow the meaning."""
        if self._before_source < 1:
            return None
        scores = np.zeros((len(found), len(self._labels)), np.float32)
        strength = self._before_source / np.sqrt(attributes.clauses.length)
        scores[:, self._numbers["example"]] = self._before_sources(attributes, found) * strength
        return scores

    def _among(self, labels: Integers, *names: str) -> np.ndarray:
        return np.isin(labels, [self._numbers[name] for name in names if name in self._numbers])

    def _find_exclusions(self, attributes: TokenAttributes, gold: Integers) -> Iterator[tuple[str, str]]:
        """Several examples of a field show how the book sets it: in one type, or in quotation marks."""
        unlikely = _unlikely_places(attributes)
        for label in filter(None, self._labels):
            own = self._among(gold, label)
            for place in (*_SETTINGS, *_UNLIKELY.get(label, ())):
                is_shown = (
                    place not in _SETTINGS
                    or len(set(attributes.tokens.entry[own & _is_set(attributes, place)])) >= FEWEST
                )
                if is_shown and unlikely[place][own].sum() <= RARELY * own.sum():
                    yield label, place

    def _trusted_rules(self, by_rules: Integers, gold: Integers) -> Floats:
        """A definition is only what the rules have left over."""
        size = len(self._labels)
        agreed = np.bincount(by_rules[by_rules == gold], minlength=size)
        is_trusted = _is_borne_out(agreed, np.bincount(by_rules, minlength=size))
        is_found = ~np.isin(self._labels, ["", "definition"])
        return np.diag(BY_RULE * (is_trusted & is_found)).astype(np.float32)

    def _before_sources(self, attributes: TokenAttributes, labels: Integers) -> np.ndarray:
        tokens = attributes.tokens
        is_source = self._among(labels, "source")
        after_semicolon = tokens.before.of(lambda gap: ";" in gap) > 0
        parts = Stretches(
            tokens, (attributes.clauses.opens & ~after_semicolon) | (is_source != tokens.shifted(is_source, -1))
        )
        is_content = self._among(labels, "definition", "translation", "source", "example")
        content_so_far = np.cumsum(is_content) - is_content
        senses = Stretches(tokens, self._among(labels, "sense-number", "subentry", "headword"))
        return np.asarray(
            (tokens.shifted(is_source, 1)[parts.last] > 0)
            & (content_so_far[parts.first] > content_so_far[senses.first])
            & (attributes.outer_bracket[parts.first] == 0)
            & ~after_semicolon[parts.first]
            & ~self._among(labels, "source", "sense-number", "usage", "grammar")
        )


def _is_set(attributes: TokenAttributes, setting: str) -> np.ndarray:
    tokens, paragraphs = attributes.tokens, attributes.paragraphs
    if setting == "quoted":
        opens_with_mark = tokens.before.of(lambda gap: bool(_QUOTATION_MARK.search(gap)))[paragraphs.first] > 0
        return np.asarray(
            opens_with_mark | (attributes.quoted > 0) | np.isin(attributes.outer_bracket, _QUOTE_BRACKETS)
        )
    return np.asarray(attributes.style & STYLE_BITS[setting] > 0)


def _unlikely_places(attributes: TokenAttributes) -> dict[str, np.ndarray]:
    """Say of each word whether it is not what the name says. In an entry with no type at all, type shows nothing."""
    tokens = attributes.tokens
    has_type = Stretches(tokens, tokens.position == 0).sums(attributes.style) > 0
    alternative = tokens.words.of(_ALTERNATIVE.__contains__) * (tokens.position > 0)
    return {
        **{name: ~_is_set(attributes, name) & (has_type | (name == "quoted")) for name in _SETTINGS},
        "number": tokens.words.of(lambda word: not _NUMBER.fullmatch(word)) > 0,
        "opening": (attributes.sentences.place > 0) & (tokens.position > 1),
        "first spelling": Stretches(tokens, alternative > 0).place > 0,
    }


def _is_borne_out(agreed: int | np.ndarray, seen: int | np.ndarray) -> bool | np.ndarray:
    return agreed + 1 >= TRUSTED_AGREEMENT * (seen + 1)


def _counted(tokens: Tokens) -> np.ndarray:
    return tokens.span_codes(lambda entry: counted_numbers(entry.text), {"sense-number": 1}) > 0


def _sources_lead(examples: Sequence[Printed]) -> bool:
    ends = [(run[0].label, run[-1].label) for example in examples for run in citing_runs(fields_of(example))]
    return ends.count(("source", "example")) > ends.count(("example", "source"))
