"""METS 1 and 2, with MODS. The file itself is kept, so that an export can leave it unchanged."""

from pathlib import Path
from urllib.parse import unquote

import msgspec
from lxml import etree

from corpus.records import Work
from corpus.records.facsimiles import NAMESPACE, OWN_LABEL, Annotation, Facsimile, Page, Section
from importers.facsimiles.folder import SCANS, add_text
from importers.facsimiles.mods import describe
from importers.files.folders import file_within
from importers.files.xml_files import Element, root_of
from importers.options import TextOptions
from language.errors import InputError
from language.text.words import normal
from lexicon.formats.carried import name_of, text_of
from lexicon.images import Image, host_of
from lexicon.images.storing import store_file, store_images

_XLINK = "{http://www.w3.org/1999/xlink}"
# File groups, from the best to the worst. One of another name stands at "".
_USES = ("MASTER", "ORIGINAL", "PRESENTATION", "MAX", "DEFAULT", "", "DOWNLOAD", "MIN", "THUMBS", "THUMBNAIL")


def read(path: Path, options: TextOptions) -> Work:
    root = root_of(path, options.encoding)
    by_id = {each.get("ID", ""): each for each in root.iter("{*}*") if each.get("ID")}
    maps = {each.get("TYPE", "").upper(): each for each in reversed(list(root.iter("{*}structMap")))}
    ordered = [maps[kind] for kind in sorted(maps, key="PHYSICAL".__ne__)]
    divisions = next(filter(None, (_pages_in(each, by_id) for each in ordered)), None)
    if not divisions:
        raise InputError(f"{path.name}: no division of its structMap has a file, so there are no pages.")

    work = Work("", normal(root.get("LABEL", "")), levels=["page", "line"])
    work.facsimile = facsimile = Facsimile([])
    for number, division in enumerate(options.report.stage("reading the pages", divisions, 1), 1):
        files = _files_of(division, by_id)
        local = {href: found for href, _ in files if not host_of(href) and (found := _file_at(path.parent, href))}
        image = _image_among(files, local, f"{path.name}, page {number}", options)
        facsimile.files |= {href: store_file(found) for href, found in local.items()}
        label = normal(division.get("ORDERLABEL") or division.get("LABEL", "")).strip(" -")
        facsimile.pages.append(
            Page(
                division.get(f"{_XLINK}label", "").partition(OWN_LABEL)[2] or division.get("ID") or str(number),
                image,
                label,
            )
        )
        texts = [href for href, kind in files if not _is_image(href, kind) and "iiif" not in kind]
        if not any(add_text(work, number, local[href], options) for href in texts if href in local) and texts:
            options.report.warn(
                f"{path.name}, page {number}: no text is read from {texts[0]}. Is it beside the METS file?"
            )

    logical = maps.get("LOGICAL", ordered[0])
    facsimile.contents = _Contents(root, divisions, by_id).within(logical)
    top = next(logical.iter("{*}div"), logical)
    describe(work, next((mods for each in (*_descriptions(top, by_id), root) for mods in each.iter("{*}mods")), None))
    work.title = work.title or normal(top.get("LABEL", ""))
    work.file = next((normal(each.get("work", "")) for each in root.iter(f"{{{NAMESPACE}}}annotations")), "")
    _take_annotations(root, facsimile, path, options)
    facsimile.mets = etree.tostring(root.getroottree(), encoding="unicode")
    return work


def _descriptions(division: Element, by_id: dict[str, Element]) -> list[Element]:
    return [by_id[name] for name in division.get("DMDID", division.get("MDID", "")).split() if name in by_id]


def _file_at(folder: Path, href: str) -> Path | None:
    return file_within(folder, href) or file_within(folder, unquote(href))


def _file_ids(division: Element) -> list[str]:
    pointers = (each for pointer in division.iterchildren("{*}fptr") for each in pointer.iter("{*}*"))
    return list(dict.fromkeys(each.get("FILEID", "") for each in pointers if each.get("FILEID")))


def _files_of(division: Element, by_id: dict[str, Element]) -> list[tuple[str, str]]:
    """Give the address and the media type of each, the best first."""

    def rank(file: Element) -> int:
        use = next((each.get("USE", "").upper() for each in (file, *file.iterancestors()) if each.get("USE")), "")
        return _USES.index(use if use in _USES else "")

    return [
        (place.get(f"{_XLINK}href") or place.get("LOCREF", ""), file.get("MIMETYPE", "").lower())
        for file in sorted((by_id[name] for name in _file_ids(division) if name in by_id), key=rank)
        for place in file.iterchildren("{*}FLocat")
    ]


def _is_image(href: str, kind: str) -> bool:
    return kind.startswith("image/") or (href.lower().endswith(SCANS) and kind != "application/pdf")


def _pages_in(structure: Element, by_id: dict[str, Element]) -> list[Element]:
    with_files = [
        each for each in structure.iter("{*}div") if _file_ids(each) or each.get("TYPE", "").lower() == "page"
    ]
    pages = [each for each in with_files if each.get("TYPE", "").lower() == "page"] or [
        each for each in with_files if any(_is_image(*file) for file in _files_of(each, by_id))
    ]
    orders = [each.get("ORDER", "") for each in pages]
    if len(set(orders)) == len(orders) and all(order.isdecimal() and len(order) < 10 for order in orders):
        pages.sort(key=lambda each: int(each.get("ORDER", "")))
    return pages


def _image_among(files: list[tuple[str, str]], local: dict[str, Path], place: str, options: TextOptions) -> Image:
    """Of remote images, one that a browser can show goes first."""
    names = [href for href, kind in files if _is_image(href, kind)]
    kept = (store_images(local[name], name, options.report.warn)[0] for name in names if name in local)
    if image := next((each for each in kept if each.file), None):
        return image
    remote = sorted(filter(host_of, names), key=lambda href: href.lower().endswith((".tif", ".tiff", ".jp2")))
    service = next((href.removesuffix("/info.json") for href, kind in files if "iiif" in kind and host_of(href)), "")
    if not (remote or service or local.keys() & names):
        options.report.warn(f"{place}: the image {''.join(names[:1])} is missing.")
    return Image("".join(names[:1]), url="".join(remote[:1]), service=service)


class _Contents:
    def __init__(self, root: Element, pages: list[Element], by_id: dict[str, Element]) -> None:
        self._by_id, self._pages = by_id, set(pages)
        self._numbers: dict[str, int] = {}
        for number, page in enumerate(pages, 1):
            holders = [each.get("ID", "") for each in (page, *page.iterancestors("{*}div"))]
            for name in filter(None, (*holders, *_file_ids(page))):
                self._numbers.setdefault(name, number)
        self._linked: dict[str, list[str]] = {}
        for link in root.iter("{*}smLink"):
            self._linked.setdefault(link.get(f"{_XLINK}from", ""), []).append(link.get(f"{_XLINK}to", ""))

    def within(self, holder: Element) -> list[Section]:
        """The one division that holds all the others is the work itself."""
        sections = [self._section(each) for each in holder.iterchildren("{*}div") if each not in self._pages]
        return sections[0].sections if len(sections) == 1 and name_of(holder) == "structMap" else sections

    def _section(self, division: Element) -> Section:
        own = division.get("ID", "")
        names = [
            *self._linked.get(own, ()),
            *(name for each in division.iter("{*}div") for name in (each.get("ID", ""), *_file_ids(each))),
        ]
        titles = (text_of(each.find(".//{*}title")) for each in _descriptions(division, self._by_id))
        label = normal(division.get("LABEL", "")) or next(
            filter(None, titles), division.get("TYPE", "").replace("_", " ")
        )
        sections = self.within(division)
        pages = [self._numbers.get(name, 0) for name in names] + [each.page for each in sections]
        return Section(label, min(filter(None, pages), default=0), sections)


def _take_annotations(root: Element, facsimile: Facsimile, path: Path, options: TextOptions) -> None:
    """Read our own section, and take it out."""
    pages = {page.id: page for page in facsimile.pages}
    for section in list(root.iter(f"{{{NAMESPACE}}}annotations")):
        for element in section.iterchildren(f"{{{NAMESPACE}}}annotation"):
            values: dict[str, object] = {name: text for name, text in element.items() if name != "page"}
            values["points"] = [point.split(",") for point in element.get("points", "").split()]
            values["text"] = element.findtext(f"{{{NAMESPACE}}}text", "")
            values["links"] = [dict(link.items()) for link in element.iterchildren(f"{{{NAMESPACE}}}link")]
            place = f"{path.name}, line {element.sourceline}"
            if element.get("page", "") not in pages:
                raise InputError(f'{place}: there is no page "{element.get("page")}" for this annotation.')
            try:
                pages[element.get("page", "")].annotations.append(msgspec.convert(values, Annotation, strict=False))
            except msgspec.ValidationError as error:
                raise InputError(f"{place}: the annotation cannot be read: {error}.") from None
        holder = next(section.iterancestors("{*}dmdSec", "{*}md"), section)
        while (parent := holder.getparent()) is not None and len(parent) == 1 and parent is not root:
            holder = parent
        if parent is not None:
            parent.remove(holder)
