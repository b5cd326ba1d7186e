"""METS. Annotations are one added section, in a namespace of their own, and all else stays as it was read."""

import mimetypes
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path
from urllib.parse import quote, unquote

from django.core.files.storage import default_storage
from lxml import etree
from lxml.builder import ElementMaker

from corpus.records import Work
from corpus.records.facsimiles import NAMESPACE, OWN_LABEL, Facsimile, Page, Section
from lexicon.images import Image

_METS, _MODS, _XLINK = "http://www.loc.gov/METS/", "http://www.loc.gov/mods/v3", "http://www.w3.org/1999/xlink"
_M = ElementMaker(namespace=_METS, nsmap={"mets": _METS, "mods": _MODS, "xlink": _XLINK})
_D = ElementMaker(namespace=_MODS, nsmap={"mods": _MODS})
_OURS = ElementMaker(namespace=NAMESPACE, nsmap={"lemmary": NAMESPACE})
Element = etree._Element


def mets_of(work: Work, facsimile: Facsimile) -> bytes:
    parser = etree.XMLParser(resolve_entities=False, collect_ids=False)
    root = etree.fromstring(facsimile.mets, parser) if facsimile.mets else _made_anew(work, facsimile)
    annotations = [element for page in facsimile.pages for element in _annotations(page)]
    if annotations:
        _add(root, _OURS.annotations(*annotations, work=work.file))
    return etree.tostring(root.getroottree(), xml_declaration=True, encoding="UTF-8") + b"\n"


def _annotations(page: Page) -> Iterator[Element]:
    for each in page.annotations:
        values = {field: getattr(each, field) for field in ("key", "shape", "layer", "colour", "author")}
        yield _OURS.annotation(
            *([_OURS.text(each.text)] if each.text else []),
            *(_OURS.link(kind=link.kind, target=link.target) for link in each.links),
            page=page.id,
            **{field: value for field, value in values.items() if value},
            points=" ".join(f"{across},{down}" for across, down in each.points),
        )


def _add(root: Element, annotations: Element) -> None:
    """The section goes after the other descriptions. METS 2 has those in one `mdSec`, perhaps in groups."""
    namespace = etree.QName(root).namespace
    make, name = ElementMaker(namespace=namespace), "LEMMARY_ANNOTATIONS"
    while root.xpath("//*[@ID = $name]", name=name):
        name += "_"
    if str(namespace).endswith("/v2"):
        section = make.md(make.mdWrap(make.xmlData(annotations), MDTYPE="LEMMARY"), ID=name)
    else:
        section = make.dmdSec(make.mdWrap(make.xmlData(annotations), MDTYPE="OTHER", OTHERMDTYPE="LEMMARY"), ID=name)
    etree.indent(section, level=1)
    if (holder := root.find("{*}mdSec")) is not None:
        holder.append(section if holder.find("{*}mdGrp") is None else make.mdGrp(section))
        return
    section = make.mdSec(section) if str(namespace).endswith("/v2") else section
    before = list(root.iterchildren("{*}metsHdr", "{*}dmdSec"))
    section.tail = before[-1].tail if before else root.text
    root.insert(root.index(before[-1]) + 1 if before else 0, section)


def _made_anew(work: Work, facsimile: Facsimile) -> Element:
    groups = {"DEFAULT": _M.fileGrp(USE="DEFAULT"), "IIIF": _M.fileGrp(USE="IIIF")}
    physical = _M.div(ID="PHYS_0", TYPE="physSequence")
    for number, page in enumerate(facsimile.pages, 1):
        physical.append(division := _M.div(ID=f"PHYS_{number}", TYPE="page", ORDER=str(number), ORDERLABEL=page.label))
        division.set(f"{{{_XLINK}}}label", OWN_LABEL + page.id)
        address = page.image.url or (_href_of(number, page, facsimile) if page.image.file else quote(page.image.name))
        kind = mimetypes.guess_type(address)[0] or "image/jpeg"
        for use, href, media in (
            ("DEFAULT", address, kind),
            ("IIIF", page.image.service, "application/vnd.kitodo.iiif"),
        ):
            if href:
                place = _M.FLocat({f"{{{_XLINK}}}href": href}, LOCTYPE="URL")
                groups[use].append(_M.file(place, ID=f"{use}_{number}", MIMETYPE=media))
                division.append(_M.fptr(FILEID=f"{use}_{number}"))

    links = [_M.smLink({f"{{{_XLINK}}}from": "LOG", f"{{{_XLINK}}}to": "PHYS_0"})]

    def logical(section: Section, name: str) -> Element:
        if section.page:
            links.append(_M.smLink({f"{{{_XLINK}}}from": name, f"{{{_XLINK}}}to": f"PHYS_{section.page}"}))
        parts = [logical(each, f"{name}_{place}") for place, each in enumerate(section.sections, 1)]
        return _M.div(*parts, ID=name, TYPE="section", LABEL=section.label)

    top = logical(Section(work.title, 0, facsimile.contents), "LOG")
    top.attrib.update({"TYPE": "monograph", "DMDID": "DMD"})
    notes = [_D.note(text, displayLabel=name) for name, text in work.metadata.items()]
    root = _M.mets(
        _M.dmdSec(_M.mdWrap(_M.xmlData(_D.mods(_D.titleInfo(_D.title(work.title)), *notes)), MDTYPE="MODS"), ID="DMD"),
        _M.fileSec(*(group for use, group in groups.items() if len(group) or use == "DEFAULT")),
        _M.structMap(top, TYPE="LOGICAL"),
        _M.structMap(physical, TYPE="PHYSICAL"),
        _M.structLink(*links),
    )
    etree.indent(root)
    return root


def _is_shared(page: Page, facsimile: Facsimile) -> bool:
    return page.image.file.endswith(".pdf") or any(
        each.image.file == page.image.file and each.image.page > 1 for each in facsimile.pages
    )


def _href_of(number: int, page: Page, facsimile: Facsimile) -> str:
    """A page of a PDF, or of a TIFF with several, is written as a JPEG of its own."""
    return f"images/{number:04}{'.jpg' if _is_shared(page, facsimile) else Path(page.image.file).suffix}"


def write_files(facsimile: Facsimile, folder: Path, jpeg_of: Callable[[Image], bytes | None]) -> None:
    """Write the files that the METS names, where it expects them. One whose path leads outside goes beside it."""
    for href, stored in facsimile.files.items():
        path = (folder / unquote(href)).resolve()
        _copy(stored, path if path.is_relative_to(folder.resolve()) else folder / path.name)
    for number, page in enumerate(() if facsimile.mets else facsimile.pages, 1):
        if page.image.file:
            (path := folder / _href_of(number, page, facsimile)).parent.mkdir(exist_ok=True)
            path.write_bytes(jpeg_of(page.image) or b"") if _is_shared(page, facsimile) else _copy(
                page.image.file, path
            )


def _copy(stored: str, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with default_storage.open(stored) as source, path.open("wb") as copy:
        shutil.copyfileobj(source, copy)
