"""Fuzzing our own parsers with Atheris, which is not among the extras: `fuzzing TARGET SECONDS`.

An `InputError` is a right answer. Any other error is printed once, with its input.
"""

import sys
import tempfile
import traceback
from collections.abc import Callable
from pathlib import Path

import atheris

from language.shipped import LANGUAGES, PROFILES, SAMPLES, SPELLING

with atheris.instrument_imports(include=["importers", "language", "corpus", "lexicon"]):
    from lemmary.home import start_django

    start_django()
    from corpus.annotating.rendering import renderings
    from corpus.query.sequences import Automaton
    from corpus.query.syntax import Tree, parse
    from importers.options import ReadingOptions, TextOptions
    from importers.profiles.loading import load_profile, profile_from_text
    from importers.report import Report
    from importers.runs.reading import read_book
    from importers.texts import tei
    from language.analysers.phrase_rules import read_rules
    from language.errors import InputError
    from language.spelling.rule_files import load_rules
    from lexicon.formats.json_records import from_json, to_json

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
    "tei": (lambda path, _: tei.read(path, TextOptions()), [(SAMPLES / "queste.xml").read_bytes()]),
}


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

        atheris.Setup(
            [sys.argv[0], corpus, f"-max_total_time={seconds}", "-timeout=20", f"-artifact_prefix={folder}/"], one
        )
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
