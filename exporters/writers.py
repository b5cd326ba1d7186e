"""The writer of each format of dictionaries, and writing a book so that a failure leaves no file."""

from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from exporters.files import Output, check_output, whole_file
from exporters.structured import dmlex, json_lines, lift, lmf, lmf_tei, mdf, ontolex, table, tei, wn_lmf
from exporters.typeset import handed_over, html, pdf, stardict, transcript
from language.errors import InputError
from lexicon.formats import WRITTEN, Format
from lexicon.formats.handing_over import check_installed
from lexicon.privacy import MARK, has_marks, marked_parts
from lexicon.records import Book

# A writer counts what its format cannot hold.
WRITERS: dict[str, Callable[[Book, Output], Counter[str]]] = {
    "csv": table.write,
    "dmlex": dmlex.write_xml,
    "dmlex-json": dmlex.write_json,
    "html": html.write,
    "jsonl": json_lines.write_records,
    "labels": json_lines.write_labels,
    "lift": lift.write,
    "lmf": lmf.write,
    "lmf-strict": lmf.write_strict,
    "lmf-tei": lmf_tei.write,
    "mdf": mdf.write,
    "ontolex": ontolex.write,
    "pdf": pdf.write,
    "stardict": stardict.write,
    "tei": tei.write,
    "transcript": transcript.write,
    "wn-lmf": wn_lmf.write,
    "xlsx": table.write_workbook,
    **{name: partial(handed_over.write, each) for name, each in WRITTEN.items() if each.plugin},
}
_WITH_ALL_MARKS = ("lift", "lmf", "lmf-strict", "jsonl")


def write_to(book: Book, target: Format, output: Output) -> Counter[str]:
    losses = WRITERS[target.name](book, output)
    if target.name not in _WITH_ALL_MARKS:
        marked = sum(bool(marked_parts(entry)) for entry in book.entries if has_marks(entry))
        losses[f"marks of {MARK}, so that private text may stand unmarked in these entries"] = marked
    return +losses


def choose_format(name: str, path: Path | None) -> Format:
    """Take the format that is named, else the one that the file's ending stands for. Standard output gets LMF."""
    check_output(None if name == "stardict" and path and path.is_dir() else path)
    if name and name not in WRITTEN:
        raise InputError(f'There is no output format "{name}". There are: {", ".join(WRITTEN)}.')
    if name or not path:
        found = WRITTEN[name or "lmf"]
    elif by_ending := [known for known in WRITTEN.values() if path.suffix.lower() == known.endings[0]]:
        found = by_ending[0]
    else:
        raise InputError(f"{path.name}: the ending names no format. Add --to with one of: {', '.join(WRITTEN)}.")
    if found.plugin:
        check_installed(found)
    return found


def write_book(book: Book, target: Format, path: Path | None, base: str = "") -> Counter[str]:
    if path and target is WRITTEN["stardict"] and path.suffix.lower() not in (".ifo", ".zip"):
        path = path / "dictionary.ifo" if path.is_dir() else path.with_name(f"{path.name}.ifo")
    with ExitStack() as files:
        output = Output(files.enter_context(whole_file(path)), base=base)
        if named := path:
            beside = (
                None
                if path.suffix.lower() == ".zip"
                else lambda ending: files.enter_context(whole_file(named.with_suffix(ending)))
            )
            output = Output(output.file, path.stem, beside, base)
        return write_to(book, target, output)
