"""LexCQL, the query language of CLARIN's federated search in lexical resources."""

from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple  # The CQL parser has no types.

import cql
import msgspec
import regex

from language.errors import InputError
from language.text.words import normal
from lexicon.access import Scope
from lexicon.models import Entry
from lexicon.search import MOST_HITS, Filters, search
from lexicon.spool import batches

LONGEST_QUERY = 1000
MOST_CLAUSES = 8

_MODES = {
    "lemma": "exact",
    "definition": "meanings",
    "def": "meanings",
    "translation": "meanings",
    "citation": "citations",
}
# These have no index, and are looked for in the records.
_UNINDEXED = {"phonetic": "pronunciations", "etymology": "etymologies", "related": "related"}
# All that a result may have, each of which can be asked for.
FIELDS = ("entryId", "lemma", "pos", "definition", "translation", "citation", *_UNINDEXED)
_LOOSE_MODIFIERS = {"ignorecase", "ignoreaccents", "masked"}


class Diagnostic(Exception):
    """One of the numbered errors of SRU, or of FCS."""

    def __init__(self, number: int, message: str, details: str = "", of_fcs: bool = False) -> None:
        super().__init__(message)
        self.uri = f"http://clarin.eu/fcs/diagnostic/{number}" if of_fcs else f"info:srw/diagnostic/1/{number}"
        self.details = normal(details)[:100]


class Matches(NamedTuple):
    """The keys of the entries that match, best first. A clause may have more than one search gives."""

    keys: list[str]
    is_partial: bool


def found_by(query: str, scope: Scope) -> Matches:
    if len(query) > LONGEST_QUERY:
        raise Diagnostic(12, "Too many characters in query", str(LONGEST_QUERY))
    try:
        parsed: Any = cql.parse(query)
        root = parsed.root
    except Exception:  # The parser's lexer and grammar raise unrelated errors.
        raise Diagnostic(10, "Query syntax error") from None
    if _clauses(root) > MOST_CLAUSES:
        raise Diagnostic(38, "Too many boolean operators in query", str(MOST_CLAUSES - 1))
    try:
        return _evaluate(root, scope, Filters())
    except InputError as error:
        raise Diagnostic(29, "Masked words too short", str(error)) from None


def _clauses(node: Any) -> int:
    return _clauses(node.left) + _clauses(node.right) if hasattr(node, "operator") else 1


def _field(node: Any) -> str:
    return str(node.index.name).rpartition(".")[2].lower() if getattr(node, "index", None) else ""


def _class_of(node: Any) -> str:
    """A class may be given by its address in Universal Dependencies."""
    return normal(str(node.term)).removesuffix(".html").rpartition("/")[2].upper()[:10] or "?"


def _evaluate(node: Any, scope: Scope, filters: Filters) -> Matches:
    if not hasattr(node, "operator"):
        keys = _clause(node, scope, filters)
        return Matches(keys, len(keys) >= MOST_HITS)

    operator = node.operator.value.lower()
    if operator not in ("and", "or", "not") or node.operator.modifiers:
        raise Diagnostic(37, "Unsupported boolean operator", operator)
    left = _evaluate(node.left, scope, filters)
    if operator == "or":
        right = _evaluate(node.right, scope, filters)
        return Matches(list(dict.fromkeys(left.keys + right.keys)), left.is_partial or right.is_partial)

    # One side is searched among the entries of the other, which should be the side that is known in full.
    other = node.right
    if operator == "and" and left.is_partial and not (right := _evaluate(node.right, scope, filters)).is_partial:
        left, other = right, node.left
    both = {
        key for keys in batches(left.keys, MOST_HITS) for key in _evaluate(other, scope, Filters(keys=tuple(keys))).keys
    }
    return Matches([key for key in left.keys if (key in both) == (operator == "and")], left.is_partial)


def _clause(node: Any, scope: Scope, filters: Filters) -> list[str]:
    field, term = _field(node), normal(str(node.term))
    field = "lemma" if field in ("", "serverchoice") else field
    relation = str(node.relation.comparitor.name).lower() if node.relation else "="
    if relation not in ("=", "==", "is", "scr"):
        raise Diagnostic(19, "Unsupported relation", relation)
    for modifier in (node.relation.modifiers or ()) if node.relation else ():
        if str(modifier.name).rpartition(".")[2].lower() not in _LOOSE_MODIFIERS:
            raise Diagnostic(20, "Unsupported relation modifier", str(modifier.name))

    if field == "pos":
        return [hit.key for hit in search("", scope, filters=replace(filters, upos=_class_of(node)), limit=MOST_HITS)]
    if field == "entryid":
        return [term] if scope.entry(term) and term in (filters.keys or [term]) else []
    if field not in (*_MODES, *_UNINDEXED):
        raise Diagnostic(16, "Unsupported index", field)
    if not term.strip():
        raise Diagnostic(27, "Empty term unsupported")
    if field in _UNINDEXED:
        return _in_records(_UNINDEXED[field], regex.sub(r"\\(.)", r"\1", term), relation == "==", scope, filters)
    is_masked = field == "lemma" and relation != "==" and regex.search(r"(?<!\\)[*?]", term)
    term = regex.sub(r"\\(.)", r"\1", term)
    hits = search(term, scope, "pattern" if is_masked else _MODES[field], filters, MOST_HITS)
    return [hit.key for hit in hits if relation != "==" or node.relation.modifiers or hit.text == term]


def _in_records(name: str, term: str, is_exact: bool, scope: Scope, filters: Filters) -> list[str]:
    """Find the entries with the term as whole words in this field, or if `is_exact` as one of its texts."""
    stored = msgspec.json.encode(term).decode()[1:-1]
    entries = scope.entries().filter(current__content__contains=f'"{name}"', current__content__icontains=stored)
    entries = entries.filter(key__in=filters.keys) if filters.keys else entries
    words = regex.compile(rf"(?i)(?<!\w){regex.escape(term)}(?!\w)")

    def has_term(entry: Entry) -> bool:
        scope.hide_marked([entry])
        texts = [each.text for each in getattr(entry.record, name)]
        return term in texts if is_exact else any(map(words.search, texts))

    found = filter(has_term, entries.select_related("current").order_by("dictionary", "position").iterator())
    return [entry.key for entry in islice(found, MOST_HITS)]
