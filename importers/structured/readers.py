"""The reader of each format that holds records."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from importers.files.file_sets import main_file
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured import dmlex, jsonl, lift, lmf, mapped, mdf, ontolex, table, tei, wn_lmf
from importers.structured.articles import dictd, dsl, handed_over, stardict, xdxf
from importers.structured.articles.assembling import entries_of
from importers.structured.articles.markup import Article
from importers.structured.building import Records
from lexicon.formats import READ
from lexicon.records import Entry, Header

Reader = Callable[[Path, ReadingOptions, Header, Report], Records]


def _of_articles(articles: Callable[[Path, ReadingOptions, Header, Report], Iterator[tuple[str, Article]]]) -> Reader:
    def entries(path: Path, options: ReadingOptions, header: Header, report: Report) -> Iterator[Entry]:
        return entries_of(articles(main_file(path), options, header, report), header, report)

    return lambda *arguments: Records(entries(*arguments))


READERS: dict[str, Reader] = {
    "csv": table.read,
    "dictd": _of_articles(dictd.articles),
    "dmlex": dmlex.read,
    "dmlex-json": dmlex.read,
    "dsl": _of_articles(dsl.articles),
    "jsonl": jsonl.read,
    "lift": lift.read,
    "lmf": lmf.read,
    "lmf-strict": lmf.read,
    "lmf-tei": tei.read,
    "mdf": mdf.read,
    "ontolex": ontolex.read,
    "stardict": _of_articles(stardict.articles),
    "tei": tei.read,
    "wn-lmf": wn_lmf.read,
    "xdxf": _of_articles(xdxf.articles),
    "xlsx": table.read,
    "xml": mapped.read,
    **{name: _of_articles(partial(handed_over.articles, each)) for name, each in READ.items() if each.plugin},
}
