"""Annotating word by word from the keyboard, and applying one analysis to all words like it."""

from collections.abc import Iterator
from contextlib import suppress

import msgspec
import numpy as np
from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect

from corpus.annotating.suggesting import suggestions
from corpus.annotating.translating import words_in
from corpus.annotating.words import MOST_ANALYSES, annotate, apply_job, apply_to_all, checked, open_like
from corpus.models import Collection, Line, new_name
from corpus.query.running import run_query
from corpus.query.subcorpus import Subcorpus
from corpus.records import PERSON, Place
from corpus.results.concordance import located
from corpus.words.analyses import TEXTS, FlatAnalysis, analyses_of, in_words
from language.errors import InputError
from language.grammar.description import UPOS
from language.text.words import normal
from lemmary.web.admin.annotating.lines import line_or_404, line_url
from lemmary.web.admin.annotating.links import link_word, translation_of
from lemmary.web.admin.pages import Request, page, url
from lemmary.web.site.pages import number_in
from lexicon.access import EDITOR
from lexicon.jobs import start
from lexicon.storage.saving import StaleEntry

# How a row of the form follows the one before it.
JOINS = {"lemma": "another lemma", "word": "the next word", "reading": "an alternative"}
EMPTY_ROWS = 2
# More words than are previewed are annotated in the background.
PREVIEWED = 200


def _rows_in(sent: QueryDict, name: str = "rows") -> list[FlatAnalysis]:
    """They are a suggestion as JSON, or else typed in the table."""
    if name in sent:
        try:
            return msgspec.json.decode(sent.get(name, ""), type=list[FlatAnalysis])
        except msgspec.DecodeError:
            raise InputError("The analysis cannot be read. Open the word again.") from None
    rows: list[FlatAnalysis] = []
    for place in range(MOST_ANALYSES + EMPTY_ROWS):
        if any(cells := [sent.get(f"{field}-{place}", "").strip() for field in TEXTS]):
            join, last = (sent.get(f"join-{place}", ""), rows[-1]) if rows else ("", FlatAnalysis(""))
            numbers = {"reading": (last.reading + 1, 1), "word": (last.reading, last.word + 1)}
            reading, word = numbers.get(join, (last.reading, last.word))
            texts = dict(zip(TEXTS, cells, strict=True)) | ({"form": last.form} if join == "lemma" else {})
            rows.append(FlatAnalysis(**texts, reading=reading, word=word, is_in_compound=f"compound-{place}" in sent))
    return rows


def _table(rows: list[FlatAnalysis]) -> Iterator[dict[str, object]]:
    for last, row in zip([None, *rows], rows, strict=False):
        join = (
            ""
            if not last
            else "reading"
            if row.reading != last.reading
            else "word"
            if row.word != last.word
            else "lemma"
        )
        yield {
            "join": join,
            "cells": [(name, getattr(row, name)) for name in TEXTS],
            "is_in_compound": row.is_in_compound,
        }
    for _ in range(EMPTY_ROWS):
        yield {"join": "lemma", "cells": [(name, "") for name in TEXTS]}


def _json(rows: object) -> str:
    return msgspec.json.encode(rows).decode()


def _beside(line: Line, word: Place | None, step: int) -> str:
    """Give the address of the next word or the one before, in whatever line that is."""
    own = [each for each in words_in(line.record)[::step] if word and (each.start - word.start) * step > 0]
    if own:
        return line_url("annotate_word", line, at=own[0].start)
    others = line.work.lines.filter(position__range=sorted([line.position + step, line.position + 20 * step]))
    for other in others.order_by("position" if step > 0 else "-position"):
        if words := words_in(other.record):
            return line_url("annotate_word", other, at=words[::step][0].start)
    return ""


def _next_open(line: Line, word: Place, subcorpus: Subcorpus) -> str:
    """Find the next word that neither a person nor the source has given a lemma."""
    hits = run_query(
        r'[origin!="person" & (origin!="source" | lemma="") & origin!="" & upos!="PUNCT" & written=".*\w.*"]', subcorpus
    )
    index = subcorpus.index
    node = index.lines[index.work_lines[index.works.index(line.work_id)] + line.position - 1]
    first = int(np.searchsorted(hits.starts, node))
    for each in located(hits.only(slice(first, first + 2 * len(line.record.tokens) + 1)), subcorpus):
        if (each.lines[0] != line or each.first.token.start > word.start) and not each.first.token.is_punctuation:
            return line_url("annotate_word", each.lines[0], at=each.first.token.start)
    return ""


def annotate_word(request: Request, collection: Collection, code: str, reference: str) -> HttpResponse:
    line, sent, error = line_or_404(collection, code, reference), request.POST, ""
    record, offset = line.record, number_in(request.GET, "at", 0)
    if not (word := next((each for each in words_in(record) if offset < each.end), None)):
        return redirect(_beside(line, None, 1) or line)
    token, after = next(each for each in record.tokens if each.start == word.start), _beside(line, word, 1)
    rows, written = (
        list(analyses_of(token.alternatives)) or [FlatAnalysis(record.written(token))],
        record.written(token),
    )
    if "open" in request.GET:
        if not (address := _next_open(line, word, Subcorpus(collection))):
            messages.success(request, "Every word from here on has a lemma from a person or from the source.")
        return redirect(address or line_url("annotate_word", line, at=word.start))

    if request.method == "POST":
        try:
            if "targets" in sent:
                link_word(request, line, word)
                return redirect(after or request.get_full_path())
            rows = _rows_in(sent)
            if "all" in sent:
                return redirect(
                    url("annotate_all", collection.slug, written=written, rows=_json(checked(rows, collection)))
                )
            annotate(line, sent.get("stamp", ""), word.start, rows, request.user)
            return redirect(after if after and rows else request.get_full_path())
        except (InputError, StaleEntry) as refusal:
            error = str(refusal)

    offered = []
    try:
        offered = suggestions(record, token, Subcorpus(collection))
    except InputError as refusal:
        error = error or str(refusal)
    return page(
        request,
        "annotating/word",
        f"{written} in line {line}",
        collection,
        line=line,
        word=word,
        words=[
            (record.written(each), each.start, each.origin, in_words(analyses_of(each.alternatives)))
            for each in record.tokens
        ],
        stored=in_words(analyses_of(token.alternatives)),
        origin=token.origin.partition(":")[0],
        is_persons=token.origin == PERSON,
        variant=next((each for each in record.variants if each.start == word.start), None),
        suggestions=[(_json(each.rows), in_words(each.rows), f"{each.share:.0%} {each.why}") for each in offered],
        table=list(_table(rows)),
        joins=JOINS,
        classes=UPOS,
        tags={tag: meaning for tag, meaning in collection.tag_set.items() if not tag.startswith("/")},
        before=_beside(line, word, -1),
        after=after,
        error=error,
        **translation_of(request, line, word),
    )


def annotate_all(request: Request, collection: Collection) -> HttpResponse:
    """With no `rows`, it leads to the first such word."""
    written, with_sources = normal(request.GET.get("written", ""))[:200], "sources" in request.GET
    hits = open_like(written, subcorpus := Subcorpus(collection), with_sources)
    found = {
        (each.spot.work, each.spot.reference, each.first.token.start): each
        for each in located(hits.only(slice(PREVIEWED)), subcorpus)
    }
    if "rows" not in request.GET:
        for (_, _, offset), each in found.items():
            return redirect(line_url("annotate_word", each.lines[0], at=offset))
        raise InputError(f"Every “{written}” has been annotated.")

    rows = checked(_rows_in(request.GET), collection)
    if request.method != "POST":
        shown = [
            (_json(address), each, in_words(analyses_of(each.first.token.alternatives)))
            for address, each in found.items()
        ]
        more = max(len(hits.starts) - PREVIEWED, 0)
        return page(
            request,
            "annotating/all",
            f"All like “{written}”",
            collection,
            analysis=in_words(rows),
            hits=shown,
            more=more,
        )

    spared = []
    for text in set(request.POST.getlist("shown")) - set(request.POST.getlist("chosen")):
        with suppress(msgspec.DecodeError):
            spared.append(msgspec.json.decode(text, type=tuple[str, str, int]))
    if len(hits.starts) > PREVIEWED:
        sent = {"written": written, "rows": msgspec.to_builtins(rows), "with_sources": with_sources, "spared": spared}
        job = start(apply_job, collection.slug, request.user, EDITOR, f"Annotating “{written}”", run=new_name(), **sent)
        return redirect(url("text_job", collection.slug, job.pk))
    count = apply_to_all(collection, written, rows, request.user, with_sources, spared)
    messages.success(request, f"Words annotated: {count:,}. That can be undone under Changes.")
    return redirect(url("coverage", collection.slug))
