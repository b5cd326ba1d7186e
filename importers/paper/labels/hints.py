"""What holds in most dictionaries, as hints to a labeller with few examples. Each counts where these bear it out."""

from collections.abc import Sequence

import numpy as np

from importers.paper.labels.attributes import TokenAttributes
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


class Hints:
    def __init__(
        self, examples: Sequence[Printed], attributes: TokenAttributes, labels: list[str], rules: RuleLabeller
    ) -> None:
        """`attributes` are those of the examples."""
        self._rules, self._labels = rules, labels
        self._numbers = {label: number for number, label in enumerate(labels)}
        gold = attributes.tokens.span_codes(lambda entry: entry.label, self._numbers)
        self._rule_scores = self._trusted_rules(self.by_rules(attributes.tokens), gold)

        counted = _counted(attributes.tokens)
        self.numbers_count_up = bool(_is_borne_out(self._among(gold, "sense-number")[counted].sum(), counted.sum()))

        quoted = self._among(gold, "example")[self._before_sources(attributes, gold) & (gold > 0)]
        is_of_use = "example" in labels and _is_borne_out(quoted.sum(), len(quoted)) and not _sources_lead(examples)
        self._before_source = BEFORE_SOURCE * FADING / (FADING + len(quoted)) if is_of_use else 0

    def by_rules(self, tokens: Tokens) -> Integers:
        return tokens.span_codes(lambda entry: self._rules.label(entry.text, entry.style), self._numbers)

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


def _is_borne_out(agreed: int | np.ndarray, seen: int | np.ndarray) -> bool | np.ndarray:
    return agreed + 1 >= TRUSTED_AGREEMENT * (seen + 1)


def _counted(tokens: Tokens) -> np.ndarray:
    return tokens.span_codes(lambda entry: counted_numbers(entry.text), {"sense-number": 1}) > 0


def _sources_lead(examples: Sequence[Printed]) -> bool:
    ends = [(run[0].label, run[-1].label) for example in examples for run in citing_runs(fields_of(example))]
    return ends.count(("source", "example")) > ends.count(("example", "source"))
