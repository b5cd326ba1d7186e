"""Fuzzing our own parsers with Atheris, which is not among the extras: `fuzzing TARGET SECONDS`.

An `InputError` is a right answer. Any other error is printed once, with its input. An input that
takes over 20 seconds ends the run, and is kept in the folder for temporary files.
"""

import random
import re
import sys
import tempfile
import traceback
import zipfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import atheris
from lxml import etree

from language.shipped import LANGUAGES, PROFILES, SAMPLES, SPELLING

with atheris.instrument_imports(include=["importers", "exporters", "language", "corpus", "lexicon"]):
    from lemmary.home import start_django

    start_django()
    from corpus.annotating.rendering import renderings
    from corpus.query.sequences import Automaton
    from corpus.query.syntax import Tree, parse
    from exporters.texts import conllu as conllu_writer
    from exporters.texts import tei as tei_writer
    from importers.facsimiles import iiif
    from importers.options import ReadingOptions, TextOptions
    from importers.profiles.loading import load_profile, profile_from_text
    from importers.report import Report
    from importers.runs.reading import read_book
    from importers.texts import conllu, tei
    from language.analysers.phrase_rules import read_rules
    from language.errors import InputError
    from language.spelling.rule_files import load_rules
    from lexicon.formats.json_records import from_json, to_json

# Model-written first inputs, each named after its target.
SEEDS = Path(__file__).with_name("seeds")
_PIECE = re.compile(rb"""<[^<>]*>|\\[a-z]+-?\d*|\[[^\[\]]*\]|[^<\\\[\n]+|.""", re.DOTALL)
_ELEMENT = re.compile(rb"(?=(<([\w:]+)[^<>]*/>|<([\w:]+)\b[^<>]*>.*?</\3>))", re.DOTALL)
_NUMBER = re.compile(rb"-?\d+(?:\.\d+)?")
ODD_NUMBERS = [b"0", b"-1", b"", b"1", b"2", b"99999999", b"1e308", b"nan", b"inf", b"0.001", b"9" * 30, "²".encode()]
BOOK = (SAMPLES / "old-polish.txt").read_bytes()[:900]
PROFILES_USED = [load_profile(name) for name in ("reczek", "general", "mayhew-skeat", "encyclopedia")]
QUERIES = [
    b'[pos="ADJ.*" & !(lemma="a" | word!="b"%cd)] []{0,3} ("x"|"y")+ within s',
    b'[word="bon"] . #c:[word=/c.*/] & [cat="Cmpl"] >L #c & #c !>* [] >2,3 [] $ [] >~a []',
]
MDF = (
    b"\\_sh v3.0\n\n\\lx abo\n\\hm 1\n\\ps n\n\\sn 1\n\\ge or\n\\xv a b\n\\xe c\n"
    b"\\cf b2\n\\se ab\n\\pdl pl\n\\pdv x\n\\lf Syn = b\n\\va a\n"
)


def _read(path: Path, options: ReadingOptions) -> None:
    for entry in read_book([path], options, Report()).book.entries:
        from_json(to_json(entry))


def _seeds(target: str) -> list[bytes]:
    return [path.read_bytes() for path in sorted(SEEDS.glob(f"{target}.*"))]


def _reading(format: str) -> Callable[[Path, bytes], None]:
    return lambda path, _: _read(path, ReadingOptions(format=format, profile=PROFILES_USED[1], enrich=False))


def _docx(path: Path, data: bytes) -> None:
    """The input is the document's XML, since a changed archive only fails its checksum."""
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("word/document.xml", data)
    _reading("docx")(path, data)


def _tei(path: Path, data: bytes) -> None:
    """What is read must be written as sound XML."""
    works = tei.read(path, TextOptions())
    etree.fromstring("".join(tei_writer.chunks(works, len(works), Counter())).encode())


def _conllu(path: Path, data: bytes) -> None:
    list(conllu_writer.chunks([conllu.read(path, TextOptions())], 1, Counter()))


def _profile(path: Path, data: bytes) -> None:
    profile = profile_from_text(data.decode(errors="replace"), "profile")
    path.write_bytes(BOOK[:400])
    _read(path, ReadingOptions(profile=profile, enrich=False))


def _rules(path: Path, data: bytes) -> None:
    if data.startswith(b"<"):
        load_rules(path.rename(path.with_suffix(".xml")))
    elif b"=>" in data:
        renderings("sъtvorivъ", data.decode(errors="replace"))
    else:
        read_rules(path)


def _query(path: Path, data: bytes) -> None:
    if not isinstance(body := parse(data.decode(errors="replace")).body, Tree):
        Automaton(body)


# Each with its first inputs.
TARGETS: dict[str, tuple[Callable[[Path, bytes], object], list[bytes]]] = {
    "profiles": (_profile, [(PROFILES / "encyclopedia.toml").read_bytes(), (SAMPLES / "old-polish.toml").read_bytes()]),
    "entries": (
        lambda path, data: _read(
            path, ReadingOptions(format="text", profile=PROFILES_USED[len(data) % 4], enrich=False)
        ),
        [BOOK, (SAMPLES / "encyclopedia-1771.txt").read_bytes()[:900]],
    ),
    "rules": (
        _rules,
        [
            (SPELLING / "fraktur-latvian.xml").read_bytes()[:4000],
            (LANGUAGES / "pl-paper.rules").read_bytes(),
            rb"(ri)(v.)$ => \1 \2 | \g<0>",
        ],
    ),
    "cql": (_query, QUERIES),
    "mdf": (lambda path, _: _read(path, ReadingOptions(format="mdf", profile=PROFILES_USED[1])), [MDF]),
    "tei": (_tei, [(SAMPLES / "queste.xml").read_bytes(), *_seeds("tei")]),
    "conllu": (_conllu, _seeds("conllu")),
    "iiif": (lambda path, _: iiif.read(path, TextOptions()), _seeds("iiif")),
    "docx": (_docx, _seeds("docx")),
    "tei-dictionary": (_reading("tei"), _seeds("tei-dictionary")),
    **{
        name: (_reading(name), _seeds(name)) for name in ("hocr", "alto", "page", "abbyy", "html", "rtf", "lift", "dsl")
    },
}


def _mutated(data: bytes, longest: int, seed: int) -> bytes:
    """Changed bytes seldom leave markup whole, so most changes move or drop an element or a tag, or set a number."""
    chance = random.Random(seed)
    pattern = chance.choice([_ELEMENT, _ELEMENT, _PIECE, _NUMBER, None])
    spans = [found.span(1 if pattern is _ELEMENT else 0) for found in pattern.finditer(data)] if pattern else []
    if not spans:
        return bytes(atheris.Mutate(data, longest))
    (start, end), other = chance.choice(spans), data[slice(*chance.choice(spans))]
    new = chance.choice(ODD_NUMBERS if pattern is _NUMBER else [b"", other, other + data[start:end]])
    return (data[:start] + new + data[end:])[:longest]


def main(target: str, seconds: str) -> None:
    (work, seeds), seen = TARGETS[target], set()
    with tempfile.TemporaryDirectory() as corpus, tempfile.TemporaryDirectory() as folder:
        for number, seed in enumerate(seeds):
            Path(corpus, str(number)).write_bytes(seed)

        def one(data: bytes) -> None:
            (path := Path(folder, "input.txt")).write_bytes(data)
            try:
                work(path, data)
            except InputError:
                pass
            except Exception as error:
                if (place := traceback.extract_tb(error.__traceback__)[-1][:2]) not in seen:
                    seen.add(place)
                    print(f"FOUND {data!r}\n{traceback.format_exc(-4)}", flush=True)

        options = [f"-max_total_time={seconds}", "-timeout=20", f"-artifact_prefix={tempfile.gettempdir()}/"]
        atheris.Setup([sys.argv[0], corpus, *options], one, custom_mutator=_mutated)
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
