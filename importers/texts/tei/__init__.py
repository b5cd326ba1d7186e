"""TEI. Each piece of its text goes into a line, or is kept as a note, or is named in the report."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from corpus.formats.tei import metadata_in, plain, readings_in, title_in
from corpus.records import Note, Work
from importers.facsimiles.named import facsimile_of
from importers.files.xml_files import XML_ID, XML_LANG, Element, root_of
from importers.options import TextOptions
from importers.texts.tei.given_words import GivenWords
from importers.texts.tei.levels import base_in_text, has_letters
from importers.texts.tei.notes import markup_of, move_to_their_places, note_of
from importers.texts.tei.structure import Reader
from importers.texts.tei.transcription import LineBuilder
from importers.texts.tei.typography import join_cut_words, write_raised
from language.errors import InputError
from language.grammar.description import TAG
from language.text.words import normal
from language.wording import listed, quantity
from lexicon.formats.carried import name_of

FEWEST_WORDS = 10
DEEPEST = 100
_ROOTS = ("TEI", "TEI.2", "teiCorpus", "teiCorpus.2", "text", "group")
_MATTER = ("front", "back")


def read(path: Path, options: TextOptions) -> list[Work]:
    """Each text of a `teiCorpus` is a work, named by its `n`, its id, or else the file and its number."""
    root = root_of(path, options.encoding)
    if name_of(root) not in _ROOTS:
        raise InputError(f"{path.name}: this XML is not TEI with a <text>, nor TIGER-XML, nor ACT's XML.")
    if root.find("/".join(["*"] * DEEPEST)) is not None:
        raise InputError(f"{path.name}: its elements may be nested {DEEPEST} deep.")
    if included := [each.get("href", "") for each in root.iter("{http://www.w3.org/2001/XInclude}include")]:
        options.report.warn(f"{path.name}: the files that it includes are not read: {listed(included)}.")

    works, taken = [], set[Element]()
    documents = [each for each in root.iter("{*}TEI", "{*}TEI.2") if each.find("{*}TEI") is None or _parts_of(each)]
    for number, document in enumerate(documents or [root], 1):
        if parts := _parts_of(document):
            works.append(work := _work(document, parts, path, options, taken))
            if document is not root:
                work.file = normal(document.get("n") or document.get(XML_ID) or f"{path.stem}-{number}")
    if not works:
        advice = " Import the files that it includes." if included else ""
        raise InputError(f"{path.name}: there is no text in the file.{advice}")
    _name_what_is_left(root, taken, path, options)
    return works


def _matter_in(holder: Element) -> Iterator[Element]:
    """Give the front, body and back of a text, and of all texts in its groups."""
    for child in holder:
        if name_of(child) in (*_MATTER, "body"):
            yield child
        elif name_of(child) == "group" or (name_of(child) == "text" and any(_holds_matter(each) for each in child)):
            yield from _matter_in(child)
        elif name_of(child) == "text":
            yield child


def _holds_matter(element: Element) -> bool:
    return name_of(element) in (*_MATTER, "body", "group")


def _parts_of(document: Element) -> list[Element]:
    """Give what is read as text. Front and back matter is, where it has given words or its text has nothing else."""
    matter = list(_matter_in(document)) or ([document] if name_of(document) == "text" else [])
    filled = {each.getparent() for each in matter if name_of(each) not in _MATTER and has_letters(each)}
    holders = {holder for each in filled if each is not None for holder in (each, *each.iterancestors())}
    parts = [
        each
        for each in matter
        if name_of(each) not in _MATTER or each.getparent() not in holders or each.find(".//{*}w") is not None
    ]
    if any(map(has_letters, parts)):
        return parts
    transcribed = list(filter(has_letters, document.iterfind("{*}sourceDoc")))
    return transcribed or [each for each in parts if each.find(".//{*}pb") is not None]


def _space_out(root: Element) -> None:
    """Where hardly any word has white space after it, that was taken for indenting and stripped."""
    words = [each for each in root.iter("{*}w", "{*}pc", "{*}punct") if name_of(each.getparent()) != "w"]  # type: ignore[arg-type]  # a word is never the root
    if len(words) > FEWEST_WORDS and sum(bool(each.tail) for each in words) < len(words) / 10:
        for word, after in pairwise(words):
            word.tail = word.tail or (" " if name_of(after) == "w" else "")


def _work(document: Element, parts: list[Element], path: Path, options: TextOptions, taken: set[Element]) -> Work:
    """`taken` gathers the elements that are read or carried along."""
    _space_out(document)
    move_to_their_places(document, parts)
    for part in parts:
        write_raised(part, document)
        join_cut_words(part)
    _tell_of_readings_taken(parts, path, options)

    work = Work("", "")
    if (header := document.find("{*}teiHeader")) is not None:
        work.title, work.metadata = title_in(header), metadata_in(header)
        work.notes.append(Note(0, 0, "teiHeader", xml=markup_of(header)))
        taken.add(header)
    languages = (each.get(XML_LANG, "") for each in (parts[0], *parts[0].iterancestors()))
    work.language = next(filter(TAG.fullmatch, languages), work.language)

    given = GivenWords(document, path.name)
    reader = Reader(work, flow := LineBuilder(given.annotate))
    matter = list(_matter_in(document))
    for each in matter if parts[0] in matter else [*parts, *matter]:
        is_outermost = next(each.iterancestors("{*}group"), None) is None
        if each in parts:
            reader.part(each, is_alone=len(parts) == 1 or _is_only_body(each, parts))
        elif name_of(each) in _MATTER and is_outermost:
            work.notes.append(note_of(each))
        elif name_of(each) in _MATTER:
            reader.matter(each)
        taken.add(each)
    reader.finish()
    given.add_complexes(work.lines)
    taken.update(given.read)

    work.pages = [normal(page.get("n", "")) or str(number) for number, page in enumerate(flow.pages, 1)]
    work.facsimile = facsimile_of(work.pages, _images_of(flow.pages, document), path, options)
    return work


def _is_only_body(part: Element, parts: list[Element]) -> bool:
    return [each for each in parts if name_of(each) not in _MATTER] == [part]


def _tell_of_readings_taken(parts: list[Element], path: Path, options: TextOptions) -> None:
    apps = [app for part in parts for app in part.iter("{*}app") if base_in_text(app) is not None]
    if open_ones := [app for app in apps if "lem" not in map(name_of, readings_in(app))]:
        options.report.warn(
            f"{path.name}, line {open_ones[0].sourceline}: where an <app> has no <lem>, its first reading is taken "
            f"for the text ({quantity(len(open_ones), 'place')})."
        )


def _images_of(pages: list[Element], root: Element) -> list[str]:
    """A page names its image, or points to it in `<facsimile>`."""
    urls = {
        each.get(XML_ID): graphic.get("url", "")
        for each in root.iterfind(".//{*}facsimile//*")
        if (graphic := next(each.iter("{*}graphic"), None)) is not None
    }
    return [
        urls.get(name[1:], "") if name.startswith("#") else name for name in (each.get("facs", "") for each in pages)
    ]


def _left_in(element: Element, taken: set[Element], holders: set[Element]) -> Iterator[tuple[Element, str]]:
    if element in holders:
        yield element, " ".join([element.text or "", *(child.tail or "" for child in element)])
        for child in element.iterchildren("{*}*"):
            yield from _left_in(child, taken, holders)
    elif element not in taken:
        yield element, plain(element)


def _name_what_is_left(root: Element, taken: set[Element], path: Path, options: TextOptions) -> None:
    holders = {holder for each in taken for holder in each.iterancestors()}
    by_name: dict[str, list[tuple[Element, list[str]]]] = {}
    for element, text in _left_in(root, taken, holders):
        if any(map(str.isalnum, text)):
            by_name.setdefault(name_of(element), []).append((element, normal(text).split()))
    for name, found in by_name.items():
        words = [word for _, own in found for word in own]
        options.report.warn(
            f"{path.name}, line {found[0][0].sourceline}: <{name}> is not kept, with {quantity(len(words), 'word')}: "
            f'"{" ".join(words[:12])[:200]}{" …" if words[12:] else ""}".'
        )
