"""Whatever an article's markup, each of its words is in a field. None needs the flag for text that no field took."""

import re
from itertools import count

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemmary import read
from tests.article_files import dictd, stardict

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
# Each @ becomes a word of its own.
PLAIN = [
    "@",
    "@,",
    "@.",
    "1. @",
    "2) @",
    "\n",
    "\n1. ",
    "\n2. ",
    "\nII ",
    "/@/",
    "(@)",
    "[@]",
    '; "@"',
    "see",
    "Note:",
    " — ",
]
PIECES = {
    "dictd": ["{@}", "<@>", "\\@\\", "[syn: {@}]", "--X@", "\n\n            @", "\n    n 1: "],
    "dsl": [f"[{tag}]@[/{tag}]" for tag in ("b", "i", "p", "t", "trn", "ex", "com", "lang", "ref", "url")]
    + ["[trn]", "[/trn]", "[ex]", "[/ex]", "<<@>>", "{{@}}", "[s]@.wav[/s]", "[m1]"],
    "xdxf": [f"<{tag}>@</{tag}>" for tag in ("k", "tr", "abr", "gr", "dtrn", "co", "ex", "etm", "kref", "def", "new")]
    + ["<ex><ex_orig>@</ex_orig><ex_tran>@</ex_tran></ex>", "<def><gr>@ <kref>@</kref></gr><def>@</def></def>"],
    "stardict": [f"<{tag}>@</{tag}>" for tag in ("b", "i", "small", "p", "li")]
    + ["<br>", "<ol><li>", ": <i>@</i>", "‘@’", '<a href="bword://@">@</a>', '<span class="ex">', "</span>", "<br>◊ "],
}


def saved(format, text, folder):
    if format == "dictd":
        return dictd(folder, {"head": f"head {text}\n"})
    if format == "stardict":
        return stardict(folder, {"head": f"{text} ."}, "h")
    content = "head\n\t" + text.replace("\n", "\n\t") if format == "dsl" else f"<xdxf><ar><k>head</k>{text}</ar></xdxf>"
    (path := folder / f"d.{format}").write_text(content, "utf-8")
    return path


@pytest.mark.parametrize("format", PIECES)
@settings(max_examples=80)
@given(data=st.data())
def test_words_in_are_words_out(tmp_path, format, data):
    pieces, numbers = data.draw(st.lists(st.sampled_from(PLAIN + PIECES[format]), max_size=14)), count()
    text = re.sub("@", lambda _: f"w{next(numbers)}w", " ".join(pieces))
    (entry,) = read(saved(format, text, tmp_path)).entries
    entry.flags = []
    assert set(re.findall(r"w\d+w", msgspec.json.encode(entry).decode())) == set(re.findall(r"w\d+w", text)), text
