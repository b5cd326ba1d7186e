"""LMF, in the shape of the Old Polish paper or in the strict shape of DTD revision 16.

The paper's shape breaks the DTD in three ways: `src` attributes, text within SyntacticBehaviour, and the order of
elements.
"""

from collections import Counter
from collections.abc import Collection
from functools import lru_cache
from typing import Any  # Records are taken apart by field name, as `msgspec.to_builtins` gives them.

import msgspec
from msgspec.structs import replace

from exporters.files import Output
from exporters.xml_text import quoted
from lexicon.anchors import ANCHOR
from lexicon.formats.carried import parsed
from lexicon.formats.lmf import CARRIED, GENERATOR, Feat, language_codes, to_feats
from lexicon.formats.lmf_references import ImpliedValues
from lexicon.records import (
    Attestation,
    Book,
    Citation,
    Component,
    Entry,
    Feature,
    Form,
    Header,
    Record,
    RelatedForm,
    Sense,
    SyntacticBehaviour,
    Text,
    WordForm,
)

Values = dict[str, Any]
# The fields of each attestation, its source first.
Sources = tuple[tuple[tuple[str, Any], ...], ...]


def write(book: Book, output: Output, strict: bool = False) -> Counter[str]:
    """The paper's shape has the elements that the header carries after the entries."""
    header, file = book.header, output.file
    writer = _Writer(header, {entry.anchor for entry in book.entries} if strict else None)
    before: list[Feature] = []
    after: list[Feature] = []
    for each in header.features:
        (after if each.name.startswith(CARRIED) and not strict and parsed(each.value) is not None else before).append(
            each
        )
    file.write(writer.opening(replace(header, features=before)).encode())
    for entry in book.entries:
        file.write(writer.entry(msgspec.to_builtins(entry), entry.anchor).encode())
    inside, outside = (
        "".join(f"    {each.value}\n" for each in after if each.name.endswith("Axis") == is_axis)
        for is_axis in (False, True)
    )
    file.write(f"{inside}  </Lexicon>\n{outside}</LexicalResource>\n".encode())
    return Counter()


def write_strict(book: Book, output: Output) -> Counter[str]:
    return write(book, output, strict=True)


@lru_cache(maxsize=2048)
def _feat(name: str, value: str, depth: int) -> str:
    return f'{"  " * depth}<feat att="{quoted(name)}" val="{quoted(value)}"/>\n'


class _Writer:
    """`anchors` is given for the strict shape, in which an attribute may name only an entry that is in the file."""

    def __init__(self, header: Header, anchors: Collection[str] | None) -> None:
        self._code = header.code
        self._old, self._modern = language_codes(header)
        self._anchors, self._implied = anchors, ImpliedValues(header)
        self._strict = anchors is not None
        self._frame = lru_cache(maxsize=2048)(self._make_frame)

    def opening(self, header: Header) -> str:
        values = msgspec.to_builtins(header)
        coding = to_feats(Header, {"language_coding": values.pop("language_coding")}) if header.language_coding else []
        return (
            '<?xml version="1.0" encoding="UTF-8"?>\n<LexicalResource dtdVersion="16">\n'
            + self._element("GlobalInformation", 1, [*coding, GENERATOR])
            + "  <Lexicon>\n"
            + "".join(_feat(name, value, 2) for name, value in to_feats(Header, values))
        )

    def _element(self, tag: str, depth: int, feats: list[Feat], children: str = "", attributes: str = "") -> str:
        """The paper's shape has each `src` feat as an attribute of what it describes, and carried elements as XML."""
        indent = "  " * depth
        if not feats:
            return f"{indent}<{tag}{attributes}>\n{children}{indent}</{tag}>\n"

        lines: list[str] = []
        previous = None
        for name, value in feats:
            if self._strict or not (name.endswith("src") or name.startswith(CARRIED)):
                lines.append(_feat(name, value, depth + 1))
            elif name == "src" and value and previous is None:
                attributes += f' src="{quoted(value)}"'
            elif name == f"{previous}.src" and previous != "src" and not name.startswith(CARRIED):
                lines[-1] = f'{lines[-1][:-3]} src="{quoted(value)}"/>\n'
            elif name.startswith(CARRIED) and "." not in name and parsed(value) is not None:
                children += f"{'  ' * (depth + 1)}{value}\n"
            else:
                lines.append(_feat(name, value, depth + 1))
            previous = name
        return f"{indent}<{tag}{attributes}>\n{''.join(lines)}{children}{indent}</{tag}>\n"

    def _representation(self, tag: str, depth: int, values: Values, kind: type[Record], language: str) -> str:
        text, stated = values.pop("text", ""), values.pop("language", "")
        sources = tuple([tuple(each.items()) for each in values.pop("sources", ())])
        if values:
            feats = [("writtenForm", text), *self._provenance(language, stated, sources), *to_feats(kind, values)]
            return self._element(tag, depth, feats)
        before, after = self._frame(tag, depth, language, stated, sources)
        return before + quoted(text) + after

    def _make_frame(self, tag: str, depth: int, language: str, stated: str, sources: Sources) -> tuple[str, str]:
        """Give what stands before and after the text. Most representations differ in nothing else."""
        element = self._element(tag, depth, [("writtenForm", "\0"), *self._provenance(language, stated, sources)])
        before, _, after = element.partition("\0")
        return before, after

    def _provenance(self, language: str, stated: str, sources: Sources) -> list[Feat]:
        feats = []
        if stated or language != "und":
            feats.append(("languageStated" if stated == language else "language", stated or language))
        for (_, source), *details in sources:
            feats.append(("sourceID", f"{self._code}:{source}"))
            feats += to_feats(Attestation, dict(details), "sourceID.")
        if self._code and not sources:
            feats.append(("sourceID", self._code))
        return feats

    def _forms(self, forms: list[Values], depth: int) -> str:
        return "".join([self._representation("FormRepresentation", depth, form, Form, self._old) for form in forms])

    def entry(self, values: Values, xml_id: str, parent: str = "") -> str:
        """LMF cannot nest entries, so subentries follow their parent and name it."""
        values.pop("anchor", None)
        markers = self._implied.take_out(values)
        sense_ids: dict[str, str] = {}
        lemma = self._element("Lemma", 3, [], self._forms(values.pop("lemma", ()), 4))
        word_forms = "".join([self._word_form(word_form) for word_form in values.pop("word_forms", ())])
        related = "".join([self._related(link) for link in values.pop("related", ())])
        components = self._components(values)
        senses = "".join([self._sense(sense, 3, xml_id, sense_ids) for sense in values.pop("senses", ())])
        behaviours = "".join([self._behaviour(behaviour, sense_ids) for behaviour in values.pop("behaviours", ())])
        subentries = "".join(
            [
                self.entry(subentry, f"{xml_id}-sub.{n}", xml_id)
                for n, subentry in enumerate(values.pop("subentries", ()), 1)
            ]
        )

        if self._strict:
            children = lemma + word_forms + components + related + senses + behaviours
        else:
            children = lemma + word_forms + related + components + behaviours + senses
        feats = to_feats(Entry, values) + markers + ([("subentryOf", parent)] if parent else [])
        return self._element("LexicalEntry", 2, feats, children, f' id="{quoted(xml_id)}"') + subentries

    def _word_form(self, values: Values) -> str:
        forms = self._forms(values.pop("forms", ()), 4)
        return self._element("WordForm", 3, to_feats(WordForm, values), forms)

    def _can_name(self, anchors: list[str]) -> bool:
        return all(
            anchor in self._anchors if self._anchors is not None else anchor.split() == [anchor] for anchor in anchors
        )

    def _related(self, values: Values) -> str:
        forms = self._forms(values.pop("forms", ()), 4)
        attributes = ""
        if values.get("targets") and self._can_name(values["targets"]):
            attributes = f' targets="{quoted(" ".join(values.pop("targets")))}"'
        return self._element("RelatedForm", 3, to_feats(RelatedForm, values), forms, attributes)

    def _components(self, entry: Values) -> str:
        """Components that cannot all name their entries are left among the entry's feats."""
        if "components" not in entry or not self._can_name([part.get("target", "") for part in entry["components"]]):
            return ""
        children = ""
        for values in entry.pop("components"):
            attributes = f' entry="{quoted(values.pop("target"))}"'
            children += self._element("Component", 4, to_feats(Component, values), "", attributes)
        return self._element("ListOfComponents", 3, [], children)

    def _behaviour(self, values: Values, sense_ids: dict[str, str]) -> str:
        attributes = text = ""
        if values.get("senses") and all(sense in sense_ids for sense in values["senses"]):
            attributes = f' senses="{quoted(" ".join(sense_ids[sense] for sense in values.pop("senses")))}"'
        if not self._strict:
            text = self._representation("TextRepresentation", 4, {"text": values.pop("text", "")}, Text, self._old)
        return self._element("SyntacticBehaviour", 3, to_feats(SyntacticBehaviour, values), text, attributes)

    def _sense(self, values: Values, depth: int, entry_id: str, sense_ids: dict[str, str]) -> str:
        attributes = ""
        if "id" in values and values["id"] not in sense_ids:
            # Carried elements name a sense by its own id.
            is_own = not self._strict and ANCHOR.fullmatch(values["id"])
            sense_ids[values["id"]] = values["id"] if is_own else f"{entry_id}-sense.{len(sense_ids) + 1}"
            attributes = f' id="{quoted(sense_ids[values["id"]])}"'

        def texts(field: str, tag: str, kind: type[Record], language: str) -> str:
            if field not in values:
                return ""
            inner = [
                self._representation("TextRepresentation", depth + 2, text, kind, language)
                for text in values.pop(field, ())
            ]
            return "".join([self._element(tag, depth + 1, [], text) for text in inner])

        senses = "".join([self._sense(sense, depth + 1, entry_id, sense_ids) for sense in values.pop("senses", ())])
        equivalents = texts("equivalents", "Equivalent", Text, self._modern)
        definitions = texts("definitions", "Definition", Text, self._modern)
        contexts = texts("citations", "Context", Citation, self._old)
        children = (
            senses + equivalents + contexts + definitions
            if self._strict
            else definitions + equivalents + contexts + senses
        )
        return self._element("Sense", depth, to_feats(Sense, values), children, attributes)
