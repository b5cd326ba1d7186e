import json
from html import unescape

import pypdfium2
import pytest
import regex

from lemmary import read, write

GUESS = {"origin": "automatic:voting"}
KIJ = {
    "headword": "kij",
    "lemma": [{"text": "kij", "sources": [{"source": "Mącz"}]}],
    "parts_of_speech": [{"tag": "noun", "upos": "NOUN", "inferred": GUESS}],
    "features": [{"name": "gender", "value": "masculine", "inferred": GUESS}],
    "word_forms": [{"forms": [{"text": "kije"}]}, {"forms": [{"text": "kija"}], "inferred": GUESS}],
    "related": [{"forms": [{"text": "kij się"}], "relation": "reflexive", "inferred": GUESS}],
    "senses": [
        {
            "forms": ["kyj"],
            "definitions": [{"text": "stick"}],
            "sources": [{"source": "Linde", "place": "II 3"}],
            "media": [{"name": "kij.png", "captions": [{"text": "A stick"}]}],
        }
    ],
}


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path))
    texts = [each.read_text("utf-8") for each in (path, path.with_suffix(".dict")) if each.exists()]
    return unescape(regex.sub("<[^>]*>", "", " ".join(texts)))


@pytest.mark.parametrize("name", ["out.pdf", "out.html", "out.ifo"])
def test_authorities_and_captions_are_printed_and_guesses_are_set_apart(file, tmp_path, name):
    if name == "out.pdf":
        pytest.importorskip("typst")
    losses = write(read(file(json.dumps(KIJ), "in.jsonl")), tmp_path / name)
    text = "".join(text_of(tmp_path / name).split())
    expected = (
        "kij Mącz (kije) ⟨noun; masculine; kija⟩ (kyj) stick Linde II 3 [picture: A stick; kij.png] ⟨reflexive kij się⟩"
    )
    assert "".join(expected.split()) in text and "inferredbyaprogram" in text
    assert losses == {}


def test_with_no_fonts_of_the_computers_cjk_is_printed_and_another_script_is_named(file, tmp_path, monkeypatch):
    typst = pytest.importorskip("typst")
    fonts = typst.Fonts
    monkeypatch.setattr(
        typst, "Fonts", lambda font_paths, **_: fonts(include_system_fonts=False, font_paths=font_paths)
    )
    losses = write(read(file("headword,definition\nwater,水 みず 물 汉 ܡܝ é\n", "in.csv")), tmp_path / "out.pdf")
    text = text_of(tmp_path / "out.pdf")
    assert all(each in text for each in ("水", "み", "물", "汉", "é", "[U+0721]"))
    assert [name.partition(",")[0] for name in losses] == ["Syriac letters"]
