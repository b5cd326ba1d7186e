"""The XML of ACT (Ribarov 2004): original forms by page and row, with their rendered forms, keywords and complexes."""

from collections import Counter
from itertools import groupby
from pathlib import Path

from corpus.records import SOURCE, Complex, Line, Mark, Place, Work
from corpus.words.analyses import FlatAnalysis, readings_from
from corpus.words.tokens import spaced
from importers.facsimiles.named import facsimile_of
from importers.files.xml_files import Element, root_of
from importers.options import TextOptions
from importers.texts.references import set_divisions
from language.errors import InputError
from language.grammar.description import UPOS
from language.text.words import normal

_METADATA = {"date": "date", "place": "place", "notes": "notes", "idredaction": "recension", "typization": "genre"}


def _value(element: Element | None, name: str) -> str:
    return normal(" ".join(element.get(name, "").split())) if element is not None else ""


def _text(element: Element) -> str:
    return normal(" ".join((element.findtext("text") or "").split()))


def read(path: Path, options: TextOptions) -> Work:
    root = root_of(path, options.encoding)
    work = Work("", _value(root, "name"))
    work.metadata = {ours: _value(root, name) for name, ours in _METADATA.items() if _value(root, name)}
    pages = {_value(each, "page"): each for each in root.iterfind("pages/page")}
    keywords = {_value(each, "refid") or _value(each, "id_ident"): each for each in root.iter("keyword")}
    groups = {
        _value(each, "refid"): Complex(
            _value(each, "refid"), _value(each, "complex_type_refid"), [], _value(each, "note")
        )
        for each in root.iter("complex_group")
    }
    if empty := [each for each in root.iter("originalform") if not _text(each)]:
        raise InputError(f"{path.name}, line {empty[0].sourceline}: the original form has no <text>.")

    numbers: dict[str, int] = {}
    for (page, row), own in groupby(
        root.iter("originalform"), lambda each: (_value(each, "page"), _value(each, "row"))
    ):
        forms, is_new = list(own), page not in numbers
        text, tokens = spaced(map(_text, forms))
        reference = _value(forms[0], "external_id").rpartition("#")[0] or ".".join(filter(None, [page, row])) or "1"
        line = Line(reference, text, tokens=tokens, page=numbers.setdefault(page, len(numbers) + 1), is_tokenised=True)
        if is_new:
            work.pages.append(_value(pages.get(page), "user_page") or page)
        line.marks = [Mark(0, 0, "pb", work.pages[-1])] if is_new else []
        for token, form in zip(tokens, forms, strict=True):
            token.readings = readings_from(_analyses(form, keywords), token, text, SOURCE)
            for member in form.iter("complex"):
                if not (group := groups.get(_value(member, "complex_group_refid"))):
                    raise InputError(f"{path.name}, line {member.sourceline}: there is no such complex_group.")
                group.places.append(Place(reference, token.start, token.end))
                if all(each is not group for each in line.complexes):
                    line.complexes.append(group)
        work.lines.append(line)
    set_divisions(work.lines)
    work.facsimile = facsimile_of(
        work.pages, [_value(pages.get(page), "page_image") for page in numbers], path, options
    )
    return work


def _analyses(form: Element, keywords: dict[str, Element]) -> list[FlatAnalysis]:
    """Rendered forms with one `variantnumber` stand side by side. One that just repeats the original is none."""
    rows, variants = [], Counter[str]()
    for rendered in form.iterfind("renderedform"):
        variants[variant := _value(rendered, "variantnumber")] += 1
        numbers = list(variants).index(variant) + 1, variants[variant]
        text, tags = _text(rendered) or _value(rendered, "renderedForm"), rendered.findall("morphology")
        bound: list[Element | None] = list(rendered.iter("keyword"))
        bound = bound or [keywords.get(_value(each, "keyword_refid") or "-") for each in tags] or [None]
        for keyword in bound:
            own = [each for each in tags if _value(each, "keyword_refid") in ("", _value(keyword, "refid"))] or tags
            lemma = _value(keyword, "lemma") or normal(keyword.text or "" if keyword is not None else "").strip()
            pos, recension = _value(keyword, "partOfSpeech"), _value(keyword, "idredaction")
            for tag in [_text(each) for each in own] or [""]:
                first, _, features = tag.partition(" ") if pos in ("", *UPOS) else (pos, "", tag)
                said = (lemma + _value(keyword, "homonym"), pos if pos in UPOS else "", first.strip("_"), features)
                rows.append(FlatAnalysis(text, *said, "", recension, *numbers))
    rows.sort(key=lambda row: row.reading)
    return [] if rows == [FlatAnalysis(_text(form))] else rows
