"""Joining words into complexes, and linking them to those of the parallel work."""

import msgspec
from django.http import HttpResponse
from django.shortcuts import redirect

from corpus.access import visible_collections
from corpus.annotating import complexes, translating
from corpus.annotating.saving import words_of
from corpus.annotating.translating import Suggester, words_in, work_called
from corpus.models import Collection, Line, Work
from corpus.records import Place
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.annotating.lines import line_or_404
from lemmary.web.admin.pages import Request, page
from lemmary.web.site.pages import number_in
from lexicon.storage.saving import StaleEntry


def _parallel_of(request: Request, work: Work) -> Work | None:
    return work_called(work.parallel, visible_collections(request.user))


def _value(places: list[Place]) -> str:
    return msgspec.json.encode(places).decode()


def _places(request: Request, name: str) -> list[Place]:
    try:
        places = [each for text in request.POST.getlist(name) for each in msgspec.json.decode(text, type=list[Place])]
    except msgspec.DecodeError:
        raise InputError("The words cannot be read. Open the page again.") from None
    return [Place(normal(each.reference), each.start, each.end) for each in places]


def _link(request: Request, line: Line, places: list[Place]) -> None:
    if not (other := _parallel_of(request, line.work)):
        raise InputError("The work has no parallel that you may read. A chief sets one in the work's settings.")
    translating.link(line, request.POST.get("stamp", ""), places, other, _places(request, "targets"), request.user)


def link_word(request: Request, line: Line, word: Place) -> None:
    _link(request, line, [word])


def translation_of(request: Request, line: Line, word: Place) -> dict[str, object]:
    other = _parallel_of(request, line.work)
    if not (other and (parallel := other.lines.filter(reference=line.reference).first())):
        return {}
    offered = Suggester(line.work, other).suggest(line.record, [word], parallel.record)
    return {
        "parallel": parallel,
        "linked": [each.target_text for each in line.record.links if word in each.places],
        "equivalents": [
            (
                key,
                _value(each.targets),
                each.text,
                f"{each.share:.0%}" + (f", linked before ({each.remembered}×)" if each.remembered else ""),
            )
            for key, each in zip("xyz", offered, strict=False)
        ],
    }


def _act(request: Request, line: Line) -> None:
    sent, stamp = request.POST, request.POST.get("stamp", "")
    if "dissolve" in sent:
        complexes.dissolve(line, stamp, sent.get("dissolve", ""), request.user)
    elif "unlink" in sent:
        translating.unlink(line, stamp, number_in(sent, "unlink") - 1, request.user)
    elif "link" in sent:
        _link(request, line, _places(request, "words"))
    else:
        kind, note = normal(sent.get("kind", "")), sent.get("note", "")[:1000]
        complexes.join(line, {line.reference: stamp}, kind, _places(request, "words"), note, request.user)


def _boxes(work: Work, line: Line, further: str, checked: list[str]) -> list[dict[str, object]]:
    """Give the words and complexes of the line of the same reference, of those beside it, and of any that are named."""
    own = work.lines.filter(reference=line.reference).first()
    named = work.lines.filter(reference__in=[each.strip() for each in normal(further).split(",")][:20])
    near = work.lines.filter(position__range=(own.position - 1, own.position + 1)) if own else named
    rows = []
    for each in (near | named).order_by("position"):
        record = each.record
        words = [
            Place(each.reference, word.start, word.end)
            for token in record.tokens
            if not token.is_punctuation
            for word in (token.words if token.words[1:] else [token])
        ]
        options = [([place], record.written(place)) for place in words or words_in(record)]
        options += [
            (one.places, f"{one.kind}: {words_of(one.places, {each.reference: record})}") for one in record.complexes
        ]
        boxes = [(_value(places), text, _value(places) in checked) for places, text in options]
        rows.append({"line": each, "boxes": boxes, "is_own": each == own})
    return rows


def join_words(request: Request, collection: Collection, code: str, reference: str) -> HttpResponse:
    line, error = line_or_404(collection, code, reference), ""
    if request.method == "POST":
        try:
            _act(request, line)
        except (InputError, StaleEntry) as refusal:
            error = str(refusal)
        else:
            return redirect(request.get_full_path())

    other, record, visible = _parallel_of(request, line.work), line.record, list(visible_collections(request.user))
    references = {place.reference for each in record.complexes for place in each.places}
    lines = {each.reference: each.record for each in line.work.lines.filter(reference__in=references)}
    readable = {
        name: work_called(name, visible) for name in {f"{each.collection}/{each.work}" for each in record.links}
    }
    return page(
        request,
        "annotating/links",
        f"Complexes and links of line {line}",
        collection,
        line=line,
        other=other,
        own_rows=_boxes(line.work, line, request.GET.get("lines", ""), request.POST.getlist("words")),
        other_rows=_boxes(other, line, request.GET.get("others", ""), request.POST.getlist("targets")) if other else [],
        complexes=[(each, words_of(each.places, lines)) for each in record.complexes],
        links=[
            (each.text, each.target_text if readable[f"{each.collection}/{each.work}"] else "…")
            for each in record.links
        ],
        error=error,
    )
