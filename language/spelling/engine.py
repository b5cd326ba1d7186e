"""Applying rules to a word, all at once and in every combination, keeping the best few at each letter."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from math import inf
from operator import itemgetter
from typing import NamedTuple

from language.spelling.letters import HISTORY, OPENING, CharacterModel
from language.spelling.rules import END, START, Rule

LONGEST_WORD = 100
# A change that costs more than this above the cheapest at its place is not tried.
MOST_EXTRA_COST = 7.0


class Respelling(NamedTuple):
    """`cost` is that of its rules alone."""

    text: str
    cost: float
    rules: tuple[Rule, ...]

    @property
    def is_optional(self) -> bool:
        return not all(rule.obligatory for rule in self.rules)

    @property
    def changes(self) -> list[str]:
        return list(dict.fromkeys(rule.change for rule in self.rules))


class Heuristic(NamedTuple):
    """What steers the search.

    A beginning that none of the sorted `words` has costs `outside` once, which may be infinite.
    """

    words: Sequence[str] = ()
    outside: float = 0
    letters: CharacterModel | None = None
    letter_weight: float = 0
    width: int = 12
    margin: float = 12


# Where a step ends, what it writes, its cost, and its rule.
_Step = tuple[int, str, float, Rule | None]
# The cost with the guide's part, the text after OPENING, the rules' cost, the rules, and whether it begins a word.
_State = tuple[float, str, float, tuple[Rule, ...], bool]


def lowered(word: str) -> str:
    return lower if len(lower := word.lower()) == len(word) else "".join(letter.lower()[0] for letter in word)


def as_a_whole(word: str, text: str) -> Respelling:
    """Give a variant that no rule has made, such as a remembered one."""
    return Respelling(text, 0, (Rule(word.lower(), text),) if text != word.lower() else ())


class Engine:
    def __init__(self, rules: Iterable[Rule]) -> None:
        # By what they find, by the lengths of their contexts with the shortest first, and by those contexts.
        found: dict[str, dict[tuple[int, int], dict[str, list[Rule]]]] = {}
        for rule in rules:
            if rule.state != "rejected":
                shapes = found.setdefault(lowered(rule.old), {})
                shapes.setdefault((len(rule.before), len(rule.after)), {}).setdefault(
                    lowered(rule.before + rule.after), []
                ).append(rule)
        self._rules = {
            old: [(*shape, shapes[shape]) for shape in sorted(shapes, key=sum)] for old, shapes in found.items()
        }
        self._lengths = sorted(set(map(len, found)))

    def _steps(self, word: str, with_optional: bool) -> list[list[_Step]]:
        padded, kept = START + lowered(word) + END, [True] * len(word)
        steps: list[list[_Step]] = [[] for _ in word]
        for start in range(len(word)):
            for length in self._lengths:
                if (end := start + length) > len(word):
                    break
                chosen: dict[tuple[str, bool], Rule] = {}
                for before, after, contexts in self._rules.get(padded[start + 1 : end + 1], ()):
                    if before <= start + 1:
                        for rule in contexts.get(
                            padded[start + 1 - before : start + 1] + padded[end + 1 : end + 1 + after], ()
                        ):
                            if not rule.sensitive or word[start:end] == rule.old:
                                chosen[rule.new, rule.obligatory] = rule
                for rule in chosen.values():
                    kept[end - 1] &= not rule.obligatory
                    if rule.obligatory or with_optional:
                        steps[start].append((end, rule.new.lower(), rule.cost, rule))
        return _completed(steps, kept, padded[1:])

    def variants(self, word: str, guide: Heuristic, with_optional: bool = True) -> list[Respelling]:
        """Give them in lower case, the best first. The cheapest way to a text is the one that is kept."""
        if len(word) > LONGEST_WORD:
            return [Respelling(word.lower(), 0, ())]
        words, letters, weight = guide.words, guide.letters, guide.letter_weight
        states: list[dict[str, _State]] = [{} for _ in range(len(word) + 1)]
        states[0][OPENING] = (0, OPENING, 0, (), bool(words))
        for start, steps in enumerate(self._steps(word, with_optional)):
            for total, text, cost, rules, is_inside in _best(states[start], guide):
                for end, new, step_cost, rule in steps:
                    score, longer, stays = total + step_cost, text + new, is_inside
                    if letters is not None:
                        for place in range(len(text), len(longer)):
                            score += weight * letters[longer[place - HISTORY : place + 1]]
                    if stays:
                        place = bisect_left(words, beginning := longer[HISTORY:])
                        if not (stays := place < len(words) and words[place].startswith(beginning)):
                            score += guide.outside
                    if score < (other[0] if (other := states[end].get(longer)) else inf):
                        states[end][longer] = (
                            score,
                            longer,
                            cost + step_cost,
                            (*rules, rule) if rule else rules,
                            stays,
                        )
        found = _best(states[-1], guide._replace(width=2 * guide.width))
        return [Respelling(text[HISTORY:], cost, rules) for _, text, cost, rules, _ in found if text != OPENING] or [
            Respelling(word.lower(), 0, ())
        ]


def _completed(steps: list[list[_Step]], kept: list[bool], word: str) -> list[list[_Step]]:
    """Add the steps that keep a letter. Drop those that are too dear, and learned ones where a rule is obligatory."""
    bound, is_free = 0, all(kept)
    for start, own in enumerate(steps):
        bound = 0 if is_free else max([bound, *(step[0] for step in own if step[3] and step[3].obligatory)])
        if bound > start:
            own[:] = [step for step in own if step[3] and (step[3].obligatory or step[3].probability is None)]
        if kept[start]:
            own.append((start + 1, word[start], 0, None))
        if len(own) > 1:
            limit = min(map(itemgetter(2), own)) + MOST_EXTRA_COST
            own[:] = [step for step in own if step[2] <= limit]
    return steps


def _best(states: dict[str, _State], guide: Heuristic) -> list[_State]:
    if len(ordered := sorted(states.values(), key=itemgetter(0))[: guide.width]) < 2:
        return ordered
    limit = ordered[0][0] + guide.margin
    return [state for state in ordered if state[0] <= limit]


def reversed_rules(rules: Iterable[Rule]) -> list[Rule]:
    """Give rules from the modern spelling to the old. A letter that is dropped comes back after its neighbour."""
    turned: dict[tuple[str, str, str, str], Rule] = {}
    for rule in rules:
        is_learned, anchor = rule.probability is not None, "" if rule.new else rule.before[-1:].strip(START)
        if rule.state != "rejected" and (rule.new or anchor) and (not is_learned or rule.count > 1):
            ends = (
                ("", "")
                if is_learned
                else (rule.before if rule.before == START else "", rule.after if rule.after == END else "")
            )
            cost = 1 + 8 / (rule.count + 3) if is_learned else 1 + rule.cost / 2
            key = (anchor + rule.new.lower(), anchor + rule.old.lower(), *ends)
            if key not in turned or cost < turned[key].cost:
                turned[key] = Rule(*key, cost=cost)
    return list(turned.values())
