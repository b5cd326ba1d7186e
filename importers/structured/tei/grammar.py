"""Grammar and usage labels."""

from importers.files.xml_files import Element
from importers.structured.building import add_part_of_speech, carry, id_of
from importers.structured.tei.running_text import GRAMS, Reading, has_loose_words
from language.text.words import normal
from lexicon.formats.carried import Featured, name_of, text_of
from lexicon.formats.tei import GRAMMAR, PREFIX
from lexicon.records import Entry, Feature, Qualifier, Sense, SyntacticBehaviour


def qualifier_of(element: Element) -> Qualifier:
    """LMF in TEI has no `subtype`, so a kind that its list lacks stands in `n`."""
    own = element.get("subtype") or (element.get("n") if element.get("n", "")[:1].isalpha() else None)
    kind = own or element.get("type", "hint")
    return Qualifier(text_of(element) or _stated(element), "usage" if kind == "hint" else normal(kind))


def _stated(element: Element) -> str:
    return normal(element.get("norm") or element.get("value") or element.get("expand", ""))


def grams_in(element: Element, owner: Featured, reading: Reading) -> list[tuple[str, Element]]:
    """Give each piece of grammar with its type. A group with words of its own is one label too."""
    name = name_of(element)
    if name == "gramGrp" and not GRAMS.isdisjoint(map(name_of, element)):
        if has_loose_words(element):
            inner = (child for child in element if name_of(child) in GRAMS and name_of(child) != "gramGrp")
            return [*(gram for child in inner for gram in grams_in(child, owner, reading)), ("label", element)]
        return [gram for child in element.iterchildren("*") for gram in grams_in(child, owner, reading)]
    if name in GRAMS:
        kind = normal(element.get("type", "label")) if name == "gram" else name.replace("gramGrp", "label")
        return [(GRAMMAR.get(kind, kind), element)]
    if name == "usg" and isinstance(owner, Entry | Sense):
        owner.qualifiers.append(qualifier_of(element))
    elif not reading.is_mark(element):
        carry(owner, PREFIX, element)
    return []


def read_grammar(element: Element, entry: Entry, sense: Sense | None, reading: Reading) -> None:
    grams = grams_in(element, sense or entry, reading)
    is_one_label = bool(grams) and grams[-1][1] is element
    for kind, gram in grams:
        if not (text := text_of(gram) or _stated(gram)):
            continue
        if kind == "pos":
            add_part_of_speech(entry, text, reading.header, _stated(gram))
        if kind in ("pos", "label") and is_one_label and gram is not element:
            continue
        if sense and kind in ("pos", "label"):
            sense.grammar = f"{sense.grammar} {text}".strip()
        elif kind == "label":
            entry.grammar.append(text)
        elif kind == "government":
            entry.behaviours.append(SyntacticBehaviour(text, [id_of(sense, entry)] if sense else []))
        elif kind != "pos":
            (sense or entry).features.append(Feature(kind, text))
