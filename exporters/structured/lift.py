"""LIFT 0.13. Ranges that came in a file of their own are written to one again."""

from collections import Counter
from collections.abc import Iterator, Sequence
from urllib.parse import quote

from lxml import etree

from exporters.files import Output
from exporters.losses import Capacity
from exporters.structured.ids import Ids, flattened
from exporters.xml_text import DECLARATION, carried_attributes, carried_elements, element, quoted
from lexicon.attestations import work_and_place
from lexicon.formats.carried import TARGET_ID, Featured, is_carried, is_implied, parsed, text_of, value_of
from lexicon.records import Attestation, Book, Citation, Entry, Form, RelatedForm, Sense, Text, WordForm, all_senses

PREFIX = "lift:"
CAPACITY = Capacity(
    PREFIX,
    {
        Entry: "id lemma homonym parts_of_speech qualifiers pronunciations word_forms senses related subentries "
        "etymologies notes features",
        Sense: "number grammar qualifiers definitions equivalents citations notes senses features",
        Form: "language",
        WordForm: "grammar",
        Text: "language",
        Citation: "language sources translations",
        Attestation: "place",
        RelatedForm: "relation",
    },
)
_DATES = ("dateCreated", "dateModified")
_EXTRAS = ("annotation", "trait", "field")
Words = Text | Form


def write(book: Book, output: Output) -> Counter[str]:
    writer, file = _Writer(book), output.file
    file.write(
        f'{DECLARATION}<lift version="0.13" producer="Lemmary">\n{_header(book, output, writer.losses)}\n'.encode()
    )
    for entry in flattened(CAPACITY.entries(book, writer.losses), writer.losses):
        file.write(f"{writer.entry(entry)}\n".encode())
    file.write(f"{carried_elements(book.header, PREFIX, 'entry')}</lift>\n".encode())
    return writer.losses


def _header(book: Book, output: Output, losses: Counter[str]) -> str:
    """With no file beside it, the ranges stand in the header, less what the schema does not allow there."""
    if (header := parsed(value_of(book.header, f"{PREFIX}header"))) is None:
        title = element("form", element("text", quoted(book.header.title)), lang="und")
        header = etree.fromstring(element("header", element("description", title) if book.header.title else ""))
    ranges = parsed(value_of(book.header, f"{PREFIX}lift-ranges"))
    for each in header.iterfind("ranges/range[@href]"):
        each.set("href", quote(f"{output.stem}.lift-ranges"))
    if ranges is not None and output.beside:
        output.beside(".lift-ranges").write(
            DECLARATION.encode() + etree.tostring(ranges, encoding="UTF-8", xml_declaration=False)
        )
    elif ranges is not None:
        losses["traits and fields of ranges, unless -o names a file"] += len(
            ranges.xpath("range/range-element/*[self::trait or self::field]")
        )
        etree.strip_elements(ranges, "trait", "field")
        etree.strip_elements(header, "ranges")
        ranges.tag = "ranges"
        header.append(ranges)
    return etree.tostring(header, encoding="unicode")


def _groups(texts: Sequence[Words]) -> Iterator[list[Words]]:
    """One element has a text in each of several languages. A text that carries something begins another."""
    group: list[Words] = []
    for text in texts:
        if group and (
            any(each.language == text.language for each in group)
            or any(each.name != f"{PREFIX}markup" for each in text.features)
        ):
            yield group
            group = []
        group.append(text)
    if group:
        yield group


class _Writer:
    def __init__(self, book: Book) -> None:
        self.losses: Counter[str] = Counter()
        self._ids = Ids(book, bool)
        self._old, self._modern = book.header.language, book.header.definition_language

    def _form(self, text: Text | Form | Citation, usual: str, tag: str = "form") -> str:
        source = parsed(value_of(text, f"{PREFIX}markup"))
        if source is not None and text_of(source.find("text")) == text.text:
            return element(
                tag, (etree.tostring(each, encoding="unicode") for each in source), lang=text.language or usual
            )
        self.losses["markup of texts that have been edited"] += source is not None
        return element(tag, element("text", quoted(text.text)), lang=text.language or usual)

    def _element(
        self,
        tag: str,
        inner: list[str],
        record: Featured,
        children: tuple[str, ...],
        names: tuple[str, ...],
        **attributes: str | None,
    ) -> str:
        stated = carried_attributes(record, PREFIX, names, self.losses)
        return element(
            tag,
            [*inner, carried_elements(record, PREFIX, *children)],
            {key: value for key, value in attributes.items() if value is not None} | stated,
        )

    def _texts(
        self,
        tag: str,
        texts: Sequence[Words],
        usual: str,
        children: tuple[str, ...] = (),
        names: tuple[str, ...] = (),
        more: str = "",
        **attributes: str,
    ) -> list[str]:
        return [
            self._element(
                tag,
                [*(self._form(each, usual) for each in group), more],
                group[0],
                (*_EXTRAS, *children),
                (*_DATES, *names),
                **attributes,
            )
            for group in _groups(texts)
        ]

    def _joined(self, tag: str, texts: Sequence[Text | Form], usual: str) -> str:
        """For an element that may stand only once, texts in one language are joined."""
        by_language: dict[str, list[Text | Form]] = {}
        for text in texts:
            by_language.setdefault(text.language or usual, []).append(text)
        forms = [
            self._form(own[0] if not own[1:] else Text("; ".join(each.text for each in own)), language)
            for language, own in by_language.items()
        ]
        return element(tag, forms) if forms else ""

    def entry(self, entry: Entry) -> str:
        placed = {
            name: [form for form in entry.lemma[1:] if value_of(form, f"{PREFIX}in") == name]
            for name in ("lexical-unit", "citation", "")
        }
        inner = [
            self._joined("lexical-unit", entry.lemma[:1] + placed["lexical-unit"], self._old),
            self._joined("citation", placed["citation"], self._old),
        ]
        inner += self._texts("variant", placed[""], self._old, ("pronunciation", "relation"), ("ref",))
        for each in entry.word_forms:
            inner += self._texts(
                "variant",
                each.forms,
                self._old,
                ("pronunciation", "relation"),
                ("ref",),
                element("trait", name="paradigm", value=each.grammar),
            )
        inner += self._texts("pronunciation", entry.pronunciations, self._old, ("media",))
        inner += self._texts(
            "etymology", entry.etymologies, self._old, ("gloss",), ("type", "source"), type="", source=""
        )

        senses, tags = list(all_senses(entry.senses)), [part.tag for part in entry.parts_of_speech]
        inherited = tags[0] if len(tags) == 1 and not any(sense.grammar for sense in senses) else ""
        shown = {sense.grammar or inherited for sense in senses}
        inner += [element("trait", name="part-of-speech", value=tag) for tag in tags if tag not in shown]
        links = [link for link in entry.related if not is_implied(link)]
        id = self._ids.of(entry)
        inner += [self._sense("sense", sense, inherited, links, id) for sense in entry.senses]
        inner += self._shared(entry, links)
        order = entry.homonym if entry.homonym.isascii() and entry.homonym.isdecimal() else None
        if entry.homonym and not order:
            inner.append(element("trait", name="homonym", value=entry.homonym))
        children = (*_EXTRAS, "variant", "pronunciation", "etymology", "note", "relation")
        return self._element("entry", inner, entry, children, (*_DATES, "guid"), id=id, order=order)

    def _shared(self, part: Entry | Sense, links: list[RelatedForm]) -> Iterator[str]:
        yield from self._texts("note", part.notes, self._modern, (), ("type",))
        for each in part.qualifiers:
            yield element(
                "trait", name=f"{each.kind if each.kind in ('domain', 'style') else 'usage'}-type", value=each.text
            )
        yield from (
            element("trait", name=each.name, value=each.value) for each in part.features if not is_carried(each)
        )
        for link in links:
            for target in self._ids.targets(link) or [value_of(link, TARGET_ID) or link.text]:
                yield self._element(
                    "relation", [], link, (*_EXTRAS, "usage"), (*_DATES, "order"), type=link.relation, ref=target
                )

    def _sense(self, tag: str, sense: Sense, inherited: str, links: list[RelatedForm], entry_id: str) -> str:
        """It takes its own out of the `links`."""
        own = [link for link in links if link.sense and link.sense == sense.id]
        links[:] = [link for link in links if link not in own]
        grammar = sense.grammar or inherited
        traits = carried_elements(sense, PREFIX, "grammar")
        inner = [element("grammatical-info", traits, value=grammar) if grammar or traits else ""]
        inner += [self._form(each, self._modern, "gloss") for each in sense.equivalents]
        inner += [self._joined("definition", sense.definitions, self._modern), *map(self._example, sense.citations)]
        if sense.number:
            inner.append(element("trait", name="sense-number", value=sense.number))
        inner += [
            *self._shared(sense, own),
            *(self._sense("subsense", each, inherited, links, entry_id) for each in sense.senses),
        ]
        id = self._ids.new(sense.id, f"{entry_id}.sense") if sense.id else None
        return self._element(
            tag,
            inner,
            sense,
            (*_EXTRAS, "example", "note", "relation", "reversal", "illustration"),
            (*_DATES, "order"),
            id=id,
        )

    def _example(self, citation: Citation) -> str:
        source = "; ".join(map(work_and_place, citation.sources))
        inner = [
            self._form(citation, self._old),
            *self._texts("translation", citation.translations, self._modern, (), ("type",)),
        ]
        return self._element("example", inner, citation, ("form", *_EXTRAS, "note"), _DATES, source=source or None)
