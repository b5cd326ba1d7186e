"""Reading a query: CQL as in the IMS Corpus Workbench, and TIGERSearch's relations between the nodes of a tree."""

from collections.abc import Callable
from typing import NamedTuple, NoReturn, TypeVar

import regex

from language.errors import InputError
from language.text.patterns import compiled
from language.text.words import normal, without_accents

LONGEST = 4000
DEEPEST = 30
MOST_REPEATS = 100
MOST_NODES = 8
Part = TypeVar("Part")

_STRING = r""""((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|“([^”]*)”|/((?:[^/\\]|\\.)*)/"""
_NAME = r"[\p{L}_][\w.-]*"
_RELATION = r"(!?)(>~|>|\.|\$)(?:(\*)|([0-9]{1,4})(?:,([0-9]{1,4}))?|(\p{L}[\w:-]*))?"
_IS_LITERAL = regex.compile(r"(?:[^\\.^$*+?{}\[\]|()]|\\\W)*")


class QueryError(InputError):
    """`place` is the offset at which the query goes wrong."""

    def __init__(self, query: str, place: int, cause: str) -> None:
        self.query, self.place, self.cause = query, place, cause
        start = max(place - 60, 0)
        shown = regex.sub(r"\s", " ", query[start : place + 20])
        super().__init__(f"The query is wrong at character {place + 1}: {cause}.\n{shown}\n{' ' * (place - start)}^")


class Test(NamedTuple):
    """`literal` is the one text that the pattern stands for, where it has no operator."""

    attribute: str
    pattern: regex.Pattern[str]
    literal: str | None
    ignores_case: bool
    ignores_accents: bool
    place: int


class Not(NamedTuple):
    part: "Condition"


class All(NamedTuple):
    parts: list["Condition"]


class Either(NamedTuple):
    parts: list["Condition"]


Condition = Test | Not | All | Either


class Concatenation(NamedTuple):
    parts: list["Pattern"]


class Alternation(NamedTuple):
    parts: list["Pattern"]


class Repeat(NamedTuple):
    part: "Pattern"
    least: int
    most: int | None


Pattern = Condition | Concatenation | Alternation | Repeat


class Relation(NamedTuple):
    """Between the nodes with these places in a `Tree`. `distance` has the fewest and the most steps."""

    first: int
    second: int
    operator: str
    distance: tuple[int, int]
    label: str
    is_negated: bool


class Tree(NamedTuple):
    nodes: list[All]
    relations: list[Relation]


class Query(NamedTuple):
    text: str
    body: Pattern | Tree
    within: str
    within_place: int


def parse(text: str) -> Query:
    if len(text) > LONGEST:
        raise InputError(f"The query is longer than {LONGEST:,} characters.")
    return _Parser(normal(text)).query()


def tests_in(condition: Condition) -> list[Test]:
    if isinstance(condition, Test):
        return [condition]
    return [
        test
        for part in ([condition.part] if isinstance(condition, Not) else condition.parts)
        for test in tests_in(part)
    ]


def quoted(text: str) -> str:
    """Give the string of a query that stands for just this text."""
    return '"' + regex.sub(r"""[\\.^$*+?{}\[\]|()"]""", r"\\\g<0>", text) + '"'


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._place, self._depth = text, 0, 0

    def query(self) -> Query:
        bare = regex.sub(rf"{_STRING}|\bwithin\b.*", "", self._text)
        is_tree = regex.search(r"\bcat\s*!?=", bare) or regex.search(r"#|\]\s*!?[>.$&]", bare)
        body = self._tree() if is_tree else self._choice()
        within = self._take(r"within\b") and self._expect(rf"<\s*({_NAME})\s*/?>|({_NAME})", "a structure, such as s")
        self._take(";")
        self._expect(r"\Z", "the end of the query" if is_tree or within else 'a word, such as [lemma="be"], or the end')
        return Query(self._text, body, (within[1] or within[2]) if within else "", within.start() if within else 0)

    def _peek(self, pattern: str) -> regex.Match[str] | None:
        while self._text[self._place : self._place + 1].isspace():
            self._place += 1
        return regex.compile(pattern, regex.DOTALL).match(self._text, self._place)

    def _take(self, pattern: str) -> regex.Match[str] | None:
        if found := self._peek(pattern):
            self._place = found.end()
        return found

    def _expect(self, pattern: str, wanted: str) -> regex.Match[str]:
        return self._take(pattern) or self._fail(f"expected {wanted}")

    def _fail(self, cause: str, place: int | None = None) -> NoReturn:
        raise QueryError(self._text, self._place if place is None else place, cause)

    def _parted(self, part: Callable[[], Part], separator: str) -> list[Part]:
        self._depth += 1
        if self._depth > 2 * DEEPEST:
            self._fail(f"brackets may be {DEEPEST} deep")
        parts = [part()]
        while self._take(separator):
            parts.append(part())
        self._depth -= 1
        return parts

    def _choice(self) -> Pattern:
        return Alternation(
            self._parted(lambda: Concatenation(self._parted(self._repeated, r"""(?=[\[("'“])""")), r"\|")
        )

    def _repeated(self) -> Pattern:
        part = self._atom()
        if found := self._take(r"[?*+]"):
            return Repeat(part, int(found[0] == "+"), 1 if found[0] == "?" else None)
        if not self._peek(r"\{"):
            return part
        found = self._expect(r"\{\s*(?=,?\s*[0-9])([0-9]{0,6})\s*(,?)\s*([0-9]{0,6})\s*\}", "a count, such as {0,3}")
        least = int(found[1] or 0)
        most = int(found[3]) if found[3] else None if found[2] else least
        if max(least, most or 0) > MOST_REPEATS or (most is not None and most < least):
            self._fail(f"a count goes up from the smaller number, to {MOST_REPEATS} at most", found.start())
        return Repeat(part, least, most)

    def _atom(self) -> Pattern:
        if self._take(r"\("):
            inner = self._choice()
            self._expect(r"\)", "a closing )")
            return inner
        return self._value("word", self._place) if self._peek("[\"'“]") else self._bracket()

    def _bracket(self) -> Condition:
        self._expect(r"\[", 'a word in brackets or quotes, such as [lemma="be"] or "was"')
        inner = All([]) if self._peek(r"\]") else self._condition()
        self._expect(r"\]", "&, | or a closing ]")
        return inner

    def _condition(self) -> Condition:
        return Either(self._parted(lambda: All(self._parted(self._test, r"&|(?i:and)\b")), r"\||(?i:or)\b"))

    def _test(self) -> Condition:
        is_negated = False
        while self._take(r"!|(?i:not)\b"):
            is_negated = not is_negated
        if self._take(r"\("):
            test = self._condition()
            self._expect(r"\)", "&, | or a closing )")
        else:
            name = self._expect(_NAME, "an attribute, such as word, lemma or pos")
            is_negated ^= self._expect("!=|=", "= or !=")[0] == "!="
            test = self._value(name[0], name.start())
        return Not(test) if is_negated else test

    def _value(self, attribute: str, place: int) -> Test:
        found = self._take(_STRING) or self._fail(
            "this quotation mark is never closed" if self._peek("[\"'“/]") else "expected a value in quotation marks"
        )
        value, flags = "".join(found.groups("")), ""
        while self._take("%"):
            flags += self._expect(r"[cdl]+\b", "the flags c, d or l")[0]
        if "d" in flags:
            value = regex.sub(r"[\p{L}\p{M}]+", lambda letters: without_accents(letters[0]), value)
        if "l" in flags:
            value = quoted(regex.sub(r"""\\(["'\\])""", r"\1", value))[1:-1]
        try:
            pattern = compiled(value, regex.IGNORECASE | regex.FULLCASE if "c" in flags else 0)
        except InputError as error:
            self._fail(str(error), found.start())
        literal = regex.sub(r"\\(.)", r"\1", value) if _IS_LITERAL.fullmatch(value) else None
        return Test(attribute, pattern, literal, "c" in flags, "d" in flags, place)

    def _tree(self) -> Tree:
        tree, names = Tree([], []), dict[str, int]()

        def node() -> int:
            name = self._take(r"#(\w+)")
            place = names.setdefault(name[1], len(tree.nodes)) if name else len(tree.nodes)
            if place == MOST_NODES:
                self._fail(f"a query may have {MOST_NODES} nodes")
            if place == len(tree.nodes):
                tree.nodes.append(All([]))
            if not name or self._take(":"):
                tree.nodes[place].parts.append(self._bracket())
            return place

        def chain() -> None:
            first = node()
            while found := self._take(_RELATION):
                negation, operator, star, least, most, label = found.groups("")
                if (label and ">" not in operator) or ((star or least) and operator in ("$", ">~")):
                    self._fail("the relations are >, >LABEL, >*, >2, >~, ., .*, .2 and $", found.start())
                distance = (1, 1 << 30) if star else (int(least or 1), int(most or least or 1))
                tree.relations.append(Relation(first, first := node(), operator, distance, label, bool(negation)))

        self._parted(chain, "&")
        return tree
