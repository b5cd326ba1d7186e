"""The lines and paragraphs of the examples, which a file of labels may lack."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from lexicon.records import Printed


def laid_out_as_in(book: Iterable[Printed], examples: Sequence[Printed]) -> list[Printed]:
    """An example that is in the book gets its layout there. None keeps a kind of break that the book does not have."""
    texts = {example.text for example in examples}
    found: dict[str, Printed] = {}
    has_breaks = has_paragraphs = False
    for entry in book:
        has_breaks, has_paragraphs = has_breaks or bool(entry.breaks), has_paragraphs or bool(entry.paragraphs)
        if entry.text in texts:
            found[entry.text] = entry

    def laid_out(example: Printed) -> Printed:
        model = found.get(example.text, example)
        return replace(
            example, breaks=model.breaks if has_breaks else [], paragraphs=model.paragraphs if has_paragraphs else []
        )

    return list(map(laid_out, examples))
