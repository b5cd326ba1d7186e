"""Answering a query in the view that is asked for."""

from typing import NamedTuple

from corpus.models import Collection
from corpus.query.limits import SECONDS
from corpus.query.running import run_query
from corpus.query.subcorpus import Subcorpus, conditions_in
from corpus.results import concordance, lists, statistics
from corpus.results.tables import Question, ResultTable
from language.errors import InputError

_VIEWS = {
    "concordance": concordance.concordance,
    "frequency": lists.frequency_list,
    "index": lists.index_verborum,
    "retrograde": lists.retrograde_index,
    "bigrams": lists.bigrams,
    "specificity": statistics.specificities,
    "cooccurrence": statistics.cooccurrents,
    "correspondence": statistics.correspondences,
}


class Answer(NamedTuple):
    hits: int
    table: ResultTable
    subcorpus: Subcorpus


def answer(asked: Question, collection: Collection, rows: slice = slice(None), seconds: float = SECONDS) -> Answer:
    subcorpus = Subcorpus(collection, conditions_in(asked.where))
    if not subcorpus.index.vocabulary.has(asked.show):
        names = ", ".join(subcorpus.index.vocabulary.attributes)
        raise InputError(f'There is no attribute "{asked.show[:50]}" to show. There are: {names}.')
    hits = run_query(asked.query, subcorpus, seconds)
    table = _VIEWS[asked.view](hits, subcorpus, asked, rows)
    return Answer(len(hits.starts), table._replace(title=f"{table.title} of {asked.query} in {collection}"), subcorpus)
