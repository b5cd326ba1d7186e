"""TIGER-XML (Mengel and Lezius 2000). A sentence is a line with its tree."""

import re
from pathlib import Path

from corpus.records import SOURCE, Line, Node, Work
from corpus.words.analyses import FlatAnalysis, readings_from
from corpus.words.tokens import spaced
from importers.files.xml_files import XML_ID, Element, XmlFile
from importers.options import TextOptions
from language.errors import InputError
from language.grammar.description import UPOS
from language.text.words import normal

# What SRCMF adds to each node to say where it comes from.
_ORIGINS = re.compile("edition|annotation")


def read(path: Path, options: TextOptions) -> Work:
    file, work = XmlFile(path, options.encoding), Work("", "")
    work.lines = [_line(each, str(number), path) for number, each in enumerate(file.elements("s"), 1)]
    described = {name: file.root.findtext(f".//{{*}}meta/{{*}}{name}") for name in ("name", "author", "date")}
    work.metadata = {name: normal(text.strip()) for name, text in described.items() if text and text.strip()}
    work.title = work.metadata.pop("name", "")
    return work


def _features(node: Element) -> dict[str, str]:
    values = {name.rpartition("}")[2]: normal(" ".join(value.split())) for name, value in node.items()}
    return {name: value for name, value in values.items() if value not in ("", "--") and not _ORIGINS.match(name)}


def _line(sentence: Element, number: str, path: Path) -> Line:
    """A `#` with no tag is a dummy that SRCMF hangs an empty node on."""
    terminals = [(each, _features(each)) for each in sentence.iter("{*}t")]
    words = [(each, said) for each, said in terminals if each.get("word") != "#" or "pos" in said]
    if wordless := [each for each, _ in words if not each.get("word", "").strip()]:
        raise InputError(f'{path.name}, line {wordless[0].sourceline}: the terminal has no "word".')
    text, tokens = spaced(said.get("word", "--") for _, said in words)
    name = normal(sentence.get("id") or sentence.get(XML_ID) or "")
    line = Line(name if re.fullmatch(r"[\w.:-]{1,30}", name) else number, text, tokens=tokens, is_tokenised=True)
    for token, (_, said) in zip(tokens, words, strict=True):
        lemma, pos, features = (said.pop(name, "") for name in ("lemma", "pos", "morph"))
        lemmas = lemma.strip("_").split("_") if re.fullmatch("(_[^_]+)+_", lemma) else [lemma]
        rows = [
            FlatAnalysis("", each, pos if pos in UPOS else "", pos if pos not in UPOS else "", features)
            for each in lemmas
        ]
        token.readings = readings_from(rows if lemma or pos else [], token, text, SOURCE)
        token.details = {name: value for name, value in said.items() if name not in ("id", "word")}

    phrases = list(sentence.iter("{*}nt"))
    line.tree = [Node(token.start, token.end) for token in tokens]
    line.tree += [Node(len(text), 0, features=_features(each)) for each in phrases]
    elements = [*(each for each, _ in words), *phrases]
    places: dict[str | None, int | None] = {_id(each): None for each, _ in terminals}
    _connect(line.tree, elements, places | {_id(each): place for place, each in enumerate(elements)}, path)
    return line


def _id(element: Element) -> str | None:
    return element.get("id") or element.get(XML_ID)


def _connect(tree: list[Node], elements: list[Element], places: dict[str | None, int | None], path: Path) -> None:
    for parent, element in enumerate(elements):
        (tree[parent].features or {}).pop("id", None)
        for edge in element.iterchildren("{*}edge", "{*}secedge"):
            if edge.get("idref") not in places:
                raise InputError(f"{path.name}, line {edge.sourceline}: the edge leads to no node of its sentence.")
            child, label = places[edge.get("idref")], normal(edge.get("label", "")).replace("--", "")
            if child is not None and tree[child].parent < 0 and not str(edge.tag).endswith("secedge"):
                tree[child].parent, tree[child].label = parent, label
            elif child is not None:
                tree[child].also.append((parent, label))

    for place, node in enumerate(tree):
        above, steps = node.parent, 0
        while above >= 0:
            if (steps := steps + 1) > len(tree):
                raise InputError(f"{path.name}, line {elements[place].sourceline}: the edges go round in a circle.")
            if tree[above].features is not None:
                tree[above].start, tree[above].end = min(tree[above].start, node.start), max(tree[above].end, node.end)
            above = tree[above].parent
    for node in tree:
        node.start = min(node.start, node.end)
