"""The entries' printed lines, as a transcript."""

from collections import Counter

from exporters.files import Output
from language.errors import InputError
from lexicon.formats.transcript import as_file, tagged
from lexicon.records import Book


def write(book: Book, output: Output) -> Counter[str]:
    if not any(entry.printed for entry in book.entries):
        raise InputError("A transcript holds printed text, and these entries have none. Choose another format.")
    output.file.writelines(
        as_file(
            (printed.page, tagged(printed.text, printed.style, start, end))
            for entry in book.entries
            if (printed := entry.printed)
            for start, end in printed.line_spans()
        )
    )
    return Counter({"entries with no printed text": sum(not entry.printed for entry in book.entries)})
