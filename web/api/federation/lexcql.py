"""LexCQL, the query language of CLARIN's federated search in lexical resources."""

from typing import Any  # The CQL parser has no types.

import cql

from language.errors import InputError
from language.words import normal
from lexicon.access import Scope
from lexicon.search import MOST_HITS, Filters, search

LONGEST_QUERY = 1000
MOST_CLAUSES = 8

_MODES = {
    "lemma": "exact",
    "definition": "meanings",
    "def": "meanings",
    "translation": "meanings",
    "citation": "citations",
}
_LOOSE_MODIFIERS = {"ignorecase", "ignoreaccents", "masked"}


class Diagnostic(Exception):
    """One of the numbered errors of SRU, or of FCS."""

    def __init__(self, number: int, message: str, details: str = "", of_fcs: bool = False) -> None:
        super().__init__(message)
        self.uri = f"http://clarin.eu/fcs/diagnostic/{number}" if of_fcs else f"info:srw/diagnostic/1/{number}"
        self.details = normal(details)[:100]


def keys_for(query: str, scope: Scope) -> list[str]:
    """Give the keys of the entries that match, best first."""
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


def _evaluate(node: Any, scope: Scope, filters: Filters) -> list[str]:
    if not hasattr(node, "operator"):
        return _clause(node, scope, filters)

    operator = node.operator.value.lower()
    if operator not in ("and", "or", "not") or node.operator.modifiers:
        raise Diagnostic(37, "Unsupported boolean operator", operator)
    # A class has more entries than one search gives, so it narrows the other side instead.
    for side, other in ((node.left, node.right), (node.right, node.left)):
        if operator == "and" and _field(side) == "pos" and not filters.upos:
            return _evaluate(other, scope, Filters(upos=_class_of(side)))

    left = _evaluate(node.left, scope, filters)
    if operator == "not" and _field(node.right) == "pos" and not filters.upos:
        right = _evaluate(node.left, scope, Filters(upos=_class_of(node.right)))
    else:
        right = _evaluate(node.right, scope, filters)
    if operator == "or":
        return list(dict.fromkeys(left + right))
    in_right = set(right)
    return [key for key in left if (key in in_right) == (operator == "and")]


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
        is_possible = filters.upos in ("", _class_of(node))
        return [
            hit.key for hit in search("", scope, filters=Filters(upos=_class_of(node)), limit=MOST_HITS) if is_possible
        ]
    if field == "entryid":
        entry = scope.entry(term)
        return [entry.key] if entry and filters.upos in ("", *entry.record.upos) else []
    if field not in _MODES:
        raise Diagnostic(16, "Unsupported index", field)
    if not term.strip():
        raise Diagnostic(27, "Empty term unsupported")
    hits = search(
        term, scope, "pattern" if field == "lemma" and relation != "==" else _MODES[field], filters, MOST_HITS
    )
    return [hit.key for hit in hits if relation != "==" or node.relation.modifiers or hit.text == term]
