"""Rules and sets of them, as plain values."""

from typing import Literal

from msgspec import Struct

from language.learning.model_files import ModelFile

# In a rule's context, these stand for the beginning and the end of the word.
START, END = "^", "$"
OPTIONAL_COST = 2.5


class Rule(Struct, omit_defaults=True, gc=False):
    """`old` may become `new` between `before` and `after`, which are letters of the old word.

    Leaving a letter as it is costs nothing, so a rule that is likelier than that has a `cost` below zero. An
    `obligatory` rule forbids leaving it. Of the rules for one change, that with the longest context counts.
    """

    old: str
    new: str
    before: str = ""
    after: str = ""
    cost: float = OPTIONAL_COST
    obligatory: bool = False
    sensitive: bool = False
    state: Literal["proposed", "accepted", "rejected"] = "proposed"
    # The evidence: how many words show it, the share of its chances that it took, and some of them.
    count: int = 0
    probability: float | None = None
    examples: list[str] = []

    @property
    def change(self) -> str:
        return f"{self.old} → {self.new or '∅'}"

    @property
    def context(self) -> str:
        return f"{self.before}_{self.after}" if self.before or self.after else ""


class RuleSet(ModelFile, kw_only=True):
    """`language` is the modern one.

    A set that was learned also has its `pairs`, their neighbours, and ranking weights.
    """

    format: str = "lemmary-spelling"
    version: int = 1
    title: str = ""
    origin: Literal["written", "learned", "discovered"] = "written"
    language: str = "und"
    since: int | None = None
    until: int | None = None
    typeface: str = ""
    rules: list[Rule] = []
    pairs: dict[str, dict[str, int]] = {}
    neighbours: dict[str, dict[str, int]] = {}
    weights: dict[str, float] = {}
    # The word lists that it was made with, by name: each word with its frequency.
    lists: dict[str, dict[str, float]] = {}
