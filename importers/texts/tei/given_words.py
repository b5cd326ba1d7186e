"""What TEI says of a word: in attributes, in Menota's `msa`, in TXM's `ana`, or in feature structures."""

import msgspec

from corpus.records import SOURCE, Complex, Line, Place, Token
from corpus.words.analyses import FlatAnalysis, readings_from
from corpus.words.tokens import is_punctuation
from importers.files.xml_files import Element
from language.errors import InputError
from language.grammar.description import UPOS
from language.text.words import normal
from lexicon.formats.carried import name_of

_NO_DETAILS = frozenset({"expan", "orig", "norm", "reg", "join", "part"})


class GivenWords:
    """`read` has the elements outside the text that it takes."""

    def __init__(self, root: Element, file: str) -> None:
        self._root, self._analyses = root, dict[str, list[FlatAnalysis]]()
        self.read = root.findall(".//{*}fs[@type='analysis']")
        self._links: dict[str, list[Element]] = {}
        for link in root.iterfind(".//{*}linkGrp[@type='dictionaries']/{*}link"):
            self._links.setdefault("".join(link.get("target", "").split()[:1]).lstrip("#"), []).append(link)
        for structure in self.read:
            values = {each.get("name"): normal("".join(each.itertext())) for each in structure.iterfind("{*}f")}
            try:
                row = msgspec.convert(values, FlatAnalysis, strict=False)
            except msgspec.ValidationError as error:
                raise InputError(
                    f"{file}, line {structure.sourceline}: the analysis cannot be read: {error}."
                ) from None
            self._analyses.setdefault(structure.get("corresp", "").lstrip("#"), []).append(row)

    def annotate(self, token: Token, element: Element, text: str) -> None:
        said = _said_of(element)
        rows = _analyses_in(said, "", 1)
        inner = [child for child in element if name_of(child) == "w"] if not said.get("lemma") else []
        if any(child.get("lemma") for child in inner):
            forms = [normal("".join(child.itertext()).strip()) for child in inner]
            rows = [
                row
                for place, (child, form) in enumerate(zip(inner, forms, strict=True), 1)
                for row in _analyses_in(_said_of(child), form, place) or [FlatAnalysis(form, word=place)]
            ]
        token.readings = readings_from(self._analyses.get(said.get("id", ""), rows), token, text, SOURCE)
        token.details = {name: value for name, value in said.items() if name not in _NO_DETAILS and name != "lemma"}
        self._link(token, said.get("id", ""))
        tags = {each for row in rows for each in (row.tag, row.upos)}
        token.is_punctuation = (
            name_of(element) != "w" or is_punctuation(text[token.start : token.end]) or bool(tags & {"pc", "PUNCT"})
        )

    def _link(self, token: Token, name: str) -> None:
        """A `link` leads from the word to entries. Its `n` is the word's place in a token of several."""
        if len(token.words) == 1:
            token.words[0].entries = token.details.pop("lemmaRef", "").split()
        for link in self._links.get(name, ()):
            for word in (word for place, word in enumerate(token.words, 1) if link.get("n", "1") == str(place)):
                targets = word.cited_in if link.get("type") == "citation" else word.entries
                targets += normal(link.get("target", "")).split()[1:]

    def add_complexes(self, lines: list[Line]) -> None:
        spans = self._root.findall(".//{*}spanGrp[@type='complexes']/{*}span")
        self.read += spans
        words = {each.details.get("id"): (line, each) for line in lines for each in line.tokens} if spans else {}
        for number, span in enumerate(spans, 1):
            own = [words[name] for target in span.get("target", "").split() if (name := target.lstrip("#")) in words]
            places = [Place(line.reference, token.start, token.end) for line, token in own]
            joined = Complex(
                str(number), normal(span.get("n") or span.get("type", "")), places, normal(span.text or "")
            )
            for line in {line.reference: line for line, _ in own}.values():
                line.complexes.append(joined)


def _said_of(element: Element) -> dict[str, str]:
    said = {name.rpartition("}")[2]: value for name, value in element.items()}
    said |= {each.get("type", "ana").lstrip("#"): each.text or "" for each in element if name_of(each) == "ana"}
    return {name: text for name, value in said.items() if (text := normal(" ".join(value.split())))}


def _analyses_in(said: dict[str, str], form: str, place: int) -> list[FlatAnalysis]:
    """Take the tags out of `said`. TXM puts the name of a tagger's language before `pos` and `lemma`."""
    for name in ("pos", "lemma"):
        if own := next((each for each in said if each.endswith(name)), None):
            said.setdefault(name, said[own])
    lemmas, pos = said.get("lemma", ""), said.pop("pos", "")
    upos, tag = (pos, "") if pos in UPOS else ("", pos)
    morphology, _, features = said.pop("msa", "").partition(" ")
    tag = tag or morphology or said.pop("type", "")
    features = said.pop("msd", features)
    names = lemmas.split("|") if all(lemmas.split("|")) else [lemmas]
    return [
        FlatAnalysis(form, name, upos, tag, features, word=place) for name in names if name or upos or tag or features
    ]
