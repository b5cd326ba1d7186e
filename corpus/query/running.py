"""Running a query."""

from corpus.query import sequences, trees
from corpus.query.hits import Hits
from corpus.query.limits import SECONDS, Budget
from corpus.query.subcorpus import Subcorpus
from corpus.query.syntax import QueryError, Tree, parse, tests_in


def run_query(text: str, subcorpus: Subcorpus, seconds: float = SECONDS) -> Hits:
    """Give the hits in the order of the texts."""
    query, index, bounds = parse(text), subcorpus.index, [subcorpus.regions]
    body = query.body if isinstance(query.body, Tree) else sequences.Automaton(query.body)
    for condition in body.nodes if isinstance(body, Tree) else body.conditions:
        for test in tests_in(condition):
            if not index.vocabulary.has(test.attribute) and test.attribute != "cat":
                names = ", ".join(name for name in index.vocabulary.attributes if name != "edge")
                raise QueryError(
                    query.text, test.place, f'there is no attribute "{test.attribute}". There are: {names}'
                )
    if query.within:
        if not (regions := index.regions(query.within)):
            cause = f'there is no structure "{query.within}". There are: {", ".join(index.structures())}'
            raise QueryError(query.text, query.within_place, cause)
        bounds.append(regions)

    if isinstance(body, Tree):
        return trees.matches(body, index, bounds, Budget(seconds))
    return sequences.matches(body, index, bounds, Budget(seconds))
