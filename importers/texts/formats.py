"""Recognising a text's format, reading it, and making its references citable."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path, PureWindowsPath
from types import ModuleType
from urllib.parse import unquote

from corpus.records import Work
from importers.facsimiles import folder, iiif, mets
from importers.files.folders import loose_name, natural_key, visible_files
from importers.files.uploads import UPLOADED
from importers.options import TextOptions
from importers.texts import act, conllu, plain, rtf, table, tei, tiger
from importers.texts.cut_words import with_words_joined
from language.errors import InputError
from language.files.decoding import beginning_of
from language.text.words import WORD, normal, slug_of
from language.wording import listed
from lexicon.formats import XML_START

LONGEST_REFERENCE = 200
LONGEST_LINE = 100_000
MOST_NAMED = 10
_DECLARATIONS = re.compile(r"(?s)\ufeff?(?:\s++|<!--.*?-->|<\?.*?\?>)*+<!(?:ENTITY|ELEMENT|ATTLIST|\[)")


def _format_of(path: Path) -> ModuleType:
    beginning = beginning_of(path).removeprefix("\ufeff")
    ending = Path(path.name.lower().removesuffix(".gz")).suffix
    rows = [row for row in beginning.splitlines() if row.strip()]
    if not rows:
        raise InputError(f"{path.name}: the file is empty.")
    if re.match(XML_START + r"<(?:\w+:)?mets[\s>]", beginning):
        return mets
    if re.match(XML_START + r"<(?:\w+:)?(?:sub)?corpus[\s>]", beginning):
        return tiger
    if re.match(XML_START + r"<document[\s>]", beginning):
        return act
    if beginning.lstrip().startswith("{\\rtf"):
        return rtf
    if ending == ".json" or re.match(r'\s*\{\s*"', beginning):
        return iiif
    if ending in (".xml", ".tei") or re.match(r"\s*<(?:[?!]|(?:\w+:)?(?:TEI|teiCorpus))", beginning):
        return tei
    if ending == ".conllu" or any(re.fullmatch(r"[\d.-]+(?:\t[^\t]+){9}", row) for row in rows):
        return conllu
    return table if ending in (".csv", ".tsv") or 2 * sum("\t" in row.strip() for row in rows) > len(rows) else plain


def _declares_entities(path: Path) -> bool:
    """A DTD or a list of entities is read with the XML file that names it."""
    return path.suffix.lower() in (".ent", ".dtd") or bool(_DECLARATIONS.match(beginning_of(path)))


def _read(paths: Sequence[Path], options: TextOptions) -> Iterator[tuple[Path, Work]]:
    """A folder is read by its METS file, or else as images. Images and OCR files beside a METS file are its own,
    and so are the images that a transcription names.
    """
    images = [path for path in paths if path.suffix.lower() in folder.SCANS and not path.is_dir()]
    files = [path for path in paths if path not in images and not path.is_dir()]
    formats = {path: _format_of(path) for path in files if not _declares_entities(path)}
    if files[len(formats) :] and not {tei, tiger, act, mets} & set(formats.values()):
        named_first = next(path for path in files if path not in formats)
        raise InputError(f"{named_first.name}: this only declares entities. Send it with the XML file that uses them.")
    has_mets, named, report = mets in formats.values(), set[str](), options.report
    for path, known in formats.items():
        if not ((has_mets or images) and known is tei and re.search(r"<(?:\w+:)?(?:alto|PcGts)\b", beginning_of(path))):
            for work in tei.read(path, options) if known is tei else [known.read(path, options)]:
                pages = work.facsimile.pages if work.facsimile else []
                names = [*(page.image.name for page in pages), *(work.facsimile.files if work.facsimile else ())]
                named |= {loose_name(PureWindowsPath(each).name) for name in names for each in (name, unquote(name))}
                yield path, with_words_joined(work, path.name, report) if known in (plain, rtf, mets) else work
    if (images := [path for path in images if loose_name(path.name) not in named]) and not has_mets:
        yield (
            images[0],
            with_words_joined(folder.read(sorted(images, key=natural_key), options), images[0].name, report),
        )
    elif images:
        options.report.warn(
            f"Not read, since the METS file does not name them: {listed([each.name for each in images])}."
        )

    for path in filter(Path.is_dir, paths):
        files = visible_files(path)
        if described := [
            each for each in files if each.suffix.lower() == ".xml" and each.stat().st_size and _format_of(each) is mets
        ]:
            yield from _read(described, options)
        elif scans := [each for each in files if each.suffix.lower() in folder.SCANS]:
            yield path.resolve(), with_words_joined(folder.read(scans, options), path.name, report)
        else:
            raise InputError(f"{path}: the folder has neither a METS file nor images. Name the texts in it one by one.")


def _stem_of(path: Path, work: Work) -> str:
    """Most METS files and manifests have the same name, so their folder or their title tells them apart."""
    stem = path.name if path.is_dir() else Path(path.name.removesuffix(".gz")).stem
    if work.facsimile and stem.lower() in ("mets", "manifest"):
        return path.resolve().parent.name if path.resolve().parent.name != UPLOADED else work.title[:60] or stem
    return stem


def read_works(paths: Sequence[Path], options: TextOptions) -> list[Work]:
    """Any fault in the files is raised here, before anything is written. A work's code is made of its file's name."""
    works: dict[str, Work] = {}
    for path, work in _read(paths, options):
        stem = work.file or _stem_of(path, work)
        work.code, work.title, work.levels = slug_of(stem) or "text", work.title or stem, options.levels or work.levels
        work.file = normal(stem).casefold()
        work.lines = [line for line in work.lines if line.text]
        if not work.facsimile and not any(WORD.search(line.text) for line in work.lines):
            raise InputError(f"{path.name}: there is no text in the file.")
        if works.setdefault(work.file, work) is not work:
            raise InputError(f'{path.name}: another of the files is also called "{stem}". Rename one.')
        _check_lines(work, path, options)
    return list(works.values())


def _check_lines(work: Work, path: Path, options: TextOptions) -> None:
    seen, repeated = Counter[str](), 0
    for line in work.lines:
        if len(line.reference) > LONGEST_REFERENCE or len(line.text) + len(line.split) > LONGEST_LINE:
            raise InputError(
                f'{path.name}, "{line.reference[:30]}": a reference may have {LONGEST_REFERENCE} characters, '
                f"and a line {LONGEST_LINE:,}."
            )
        # A browser would take dots alone for a step in the address.
        reference = line.reference = re.sub(r"(?<![^/])\.{0,2}(?![^/])", "_", " ".join(line.reference.split()))
        while line.reference in seen:
            seen[reference] += 1
            line.reference = f"{reference}~{seen[reference]}"
        seen[line.reference] += 1
        if line.reference != reference and (repeated := repeated + 1) <= MOST_NAMED:
            options.report.warn(
                f'{path.name}: the reference "{reference}" comes again. That line is kept as "{line.reference}".'
            )
    if repeated > MOST_NAMED:
        options.report.warn(f"{path.name}: so do {repeated - MOST_NAMED:,} more references.")
