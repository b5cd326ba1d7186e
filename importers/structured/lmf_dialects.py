"""LMF as others write it, reshaped into feats under the names that Lemmary reads.

Values may be attributes or elements of their own, names may be French or in another case, and senses may be grouped.
"""

from functools import lru_cache

from lxml import etree

from importers.files.xml_files import XML_ID, Element
from language.text.words import fold
from lexicon.formats.carried import name_of, text_of


def _by_alias(names: dict[str, str]) -> dict[str, str]:
    return {fold(alias): name for name, aliases in names.items() for alias in (name, *aliases.split())}


ENTRIES = ("LexicalEntry", "lexicalEntry", "Lexical_Entry", "lexical-entry", "EntréeLexicale")
_ELEMENTS = _by_alias(
    {
        "LexicalEntry": "EntréeLexicale Sous-entréeLexicale Subentry LexicalSubentry",
        "Lemma": "Lemme LemmatisedForm MultiwordExpression",
        "FormRepresentation": "ReprésentationDeForme Variante Variant",
        "WordForm": "Paradigme InflectedForm",
        "RelatedForm": "RelationSémantique SemanticRelation SenseRelation",
        "Sense": "Sens Groupe Group",
        "Definition": "",
        "Equivalent": "Glose Gloss",
        "Context": "Exemple Example SenseExample",
        "TextRepresentation": "ReprésentationDeTexte textualForm",
    }
)
_FEATS = _by_alias(
    {
        "writtenForm": "lexeme writtenText textualForm text orthography lemma headword citationForm Cible CheminDAccès",
        "partOfSpeech": "pos ClasseGrammaticale grammaticalCategory",
        "language": "languageIdentifier lang langue",
        "phoneticForm": "FormePhonétique pronunciation",
        "homonymNumber": "NuméroDHomonyme homographNumber",
        "senseNumber": "NuméroDeSens NomDeGroupe",
        "etymology": "Étymologie",
        "note": "",
        "domain": "DomaineSémantique semanticDomain",
        "source": "Référence",
        "type": "relType",
    }
)
_WRAPPERS = ("wordforms", "senses", "definitions", "examples", "senseexamples", "senserelations", "relatedforms")
_ATTRIBUTES = {
    "senseId": "id",
    "target": "targets",
    XML_ID: "id",
    "identifiant": "id",
    "targetLexicalEntry": "targets",
    "cible": "targets",
    "sense": "senses",
}
_KEPT_ATTRIBUTES = ("id", "targets", "senses", "entry", "src")
# In these, a feat of such a name is the text, where there is no other.
_TEXT_HOLDERS = {
    "Definition": ("definition", "gloss"),
    "Equivalent": ("translation", "gloss"),
    "Context": ("example", "context"),
}


@lru_cache(maxsize=2048)
def _key(name: str) -> str:
    return fold(name.rpartition("}")[2].replace("_", ""))


def _feat(name: str, value: str) -> Element:
    return etree.Element("feat", att=name, val=value)


def reshape(element: Element) -> None:
    """Reshape an entry, or a part of one, in place."""
    element.tag = name = _ELEMENTS.get(_key(name_of(element)), name_of(element))
    own = (
        text_of(element) if (element.text or "").strip() or any((child.tail or "").strip() for child in element) else ""
    )
    if own:
        element[:] = [_feat("writtenForm", own)]
    if element.get("att") == "id":
        element.set(element.attrib.pop("att"), element.attrib.pop("val", ""))
    for wrapper in [child for child in element if _key(name_of(child)) in _WRAPPERS]:
        element[element.index(wrapper) : element.index(wrapper) + 1] = list(wrapper)
    for key, value in reversed(element.items()):
        del element.attrib[key]
        if _ATTRIBUTES.get(key, key) in _KEPT_ATTRIBUTES:
            element.set(_ATTRIBUTES.get(key, key), value)
        elif "}" not in key or _key(key) == "lang":
            element.insert(0, _feat(key.rpartition("}")[2], value))
    for child in list(element.iterchildren("*")):
        _reshape_child(child, element)
    _name_feats(element, name)
    if name == "LexicalEntry":
        _gather(element)


def _name_feats(element: Element, name: str) -> None:
    feats = list(element.iterchildren("{*}feat"))
    for feat in feats:
        if (known := _FEATS.get(_key(feat.get("att", "")))) and not (known == "writtenForm" and _has_text(feats)):
            feat.set("att", known)
    for feat in feats:
        kind = _key(feat.get("att", ""))
        if kind in _TEXT_HOLDERS.get(name, ()) and not _has_text(feats):
            feat.set("att", "writtenForm")
        elif name == "Sense" and (
            holder := {"definition": "Definition", "gloss": "Equivalent", "example": "Context"}.get(kind)
        ):
            etree.SubElement(element, holder).append(feat)
            feat.set("att", "writtenForm")
        elif (name, kind) == ("RelatedForm", "label"):
            feat.set("att", "type")


def _has_text(feats: list[Element]) -> bool:
    return any(feat.get("att") == "writtenForm" for feat in feats)


def _reshape_child(child: Element, parent: Element) -> None:
    name = name_of(child)
    if _key(name) in ("feat", "f"):
        child.tag = "feat"
        child.attrib.update(
            {
                "att": child.get("att") or child.get("name", ""),
                "val": child.get("val") or child.get("value") or text_of(child),
            }
        )
    elif _key(name) in _ELEMENTS:
        reshape(child)
        inner = child.find("FormRepresentation")
        if child.tag == "FormRepresentation" and inner is not None:
            child.extend(list(inner))
            child.remove(inner)
    elif _key(name) in _FEATS or (not len(child) and text_of(child)):
        if target := child.get("cible"):
            parent.set("targets", target)
        parent.replace(child, _feat(name, " ".join(" ".join(child.itertext()).split())))


def _gather(entry: Element) -> None:
    """Move to the entry what records have there: its grammar, its pronunciation, and its senses' links."""
    for feat in entry.xpath("WordForm[not(FormRepresentation | feat[@att='writtenForm'])]/feat[@att='phoneticForm']"):
        entry.append(feat)
    for feat in entry.xpath("(Lemma | Lemma/FormRepresentation)/feat[@att='partOfSpeech' or @att='phoneticForm']"):
        entry.append(feat)
    for feat in entry.xpath("(Sense | Sense/Sense)/feat[@att='partOfSpeech']"):
        if not entry.xpath("feat[@att='partOfSpeech' and @val=$tag]", tag=feat.get("val")):
            entry.append(_feat("partOfSpeech", feat.get("val")))
        feat.set("att", "grammar")
    for part in entry.xpath("(Sense | Sense/Sense)/*[self::RelatedForm or self::LexicalEntry]"):
        if sense := part.getparent().get("id"):
            part.append(_feat("sense" if part.tag == "RelatedForm" else "under", sense))
        entry.append(part)
    if entry.find("Lemma") is None:
        forms = entry.xpath("feat[@att='writtenForm'] | FormRepresentation | Form")
        etree.SubElement(entry, "Lemma").extend(forms)
        for form in entry.xpath("Lemma/Form"):
            form.tag = "FormRepresentation"
            reshape(form)
