"""Works as TEI, CoNLL-U and ACT's XML. A writer gives what its format has no place for."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from corpus.facsimiles.storing import load_facsimile
from corpus.models import Work
from corpus.records import Work as Record
from corpus.storage.storing import load_work
from exporters.texts import act, conllu, tei
from exporters.texts.links import add_citations, add_entries
from lexicon.access import Scope, whole_scope

WRITERS = {"tei": tei, "conllu": conllu, "act": act}
ENDINGS = {"tei": ".xml", "conllu": ".conllu", "act": ".act.xml"}


def write_works(works: Iterable[Work], format: str, file: BinaryIO, scope: Scope | None = None) -> Counter[str]:
    """`scope` has the entries that words may be linked to. With none, they are all."""
    listed, losses, seen = list(works), Counter[str](), scope or whole_scope()

    def loaded() -> Iterator[Record]:
        for work in listed:
            record = load_work(work)
            record.metadata = work.facts
            if facsimile := work.collection.facsimiles.filter(code=work.code).first():
                record.facsimile = load_facsimile(facsimile)
            add_entries(record, work, seen)
            add_citations(record, work, seen)
            losses["translation links"] += sum(len(line.links) for line in record.lines)
            yield record

    for text in WRITERS[format].chunks(loaded(), len(listed), losses):
        file.write(text.encode())
    return +losses
