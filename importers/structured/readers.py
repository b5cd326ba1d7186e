"""The reader of each format that holds records."""

from collections.abc import Callable
from pathlib import Path

from importers.options import ReadingOptions
from importers.report import Report
from importers.structured import dictd, dmlex, jsonl, lift, lmf, mapped, mdf, ontolex, table, tei, wn_lmf
from importers.structured.building import Records
from lexicon.records import Header

READERS: dict[str, Callable[[Path, ReadingOptions, Header, Report], Records]] = {
    "csv": table.read,
    "dictd": dictd.read,
    "dmlex": dmlex.read,
    "dmlex-json": dmlex.read,
    "jsonl": jsonl.read,
    "lift": lift.read,
    "lmf": lmf.read,
    "lmf-strict": lmf.read,
    "mdf": mdf.read,
    "ontolex": ontolex.read,
    "tei": tei.read,
    "wn-lmf": wn_lmf.read,
    "xlsx": table.read,
    "xml": mapped.read,
}
