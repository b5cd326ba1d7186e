"""How many given words are found again once the `w` tags are stripped: `tokenising TEI...`.

A word counts if it has white space on both sides. It is found if a token has its letters, at its place.
"""

import re
import sys
import tempfile
from pathlib import Path

from corpus.words.tokens import cut
from importers.options import TextOptions


def found_again(path: Path) -> tuple[int, int]:
    from rapidfuzz.distance import Indel

    from importers.texts import tei

    with tempfile.TemporaryDirectory() as folder:
        (stripped := Path(folder, path.name)).write_text(re.sub(r"</?w\b[^>]*>", "", path.read_text("utf-8")), "utf-8")
        bare = tei.read(stripped, TextOptions())[0].lines
    tokens = [line.written(token) for line in bare for token in cut(line.text, 0, len(line.text))]
    given = [
        (line.written(token), not (line.text[: token.start][-1:] + line.text[token.end :][:1]).strip())
        for line in tei.read(path, TextOptions())[0].lines
        for token in line.tokens
        if not token.is_punctuation
    ]
    blocks = Indel.editops([text for text, _ in given], tokens).as_matching_blocks()
    found = sum(is_spaced for first, _, size in blocks for _, is_spaced in given[first : first + size])
    return found, sum(is_spaced for _, is_spaced in given)


if __name__ == "__main__":
    from lemmary.home import start_django

    start_django()
    for name in sys.argv[1:]:
        found, words = found_again(Path(name))
        print(f"{Path(name).name:32} {found:6,} of {words:6,} {found / words:7.1%}")
