"""The ways in by a word: typing it, or picking its letter."""

from urllib.parse import quote

from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from corpus.edition.display import Hyperlink
from corpus.records import Lemma
from corpus.search.browsing import initials_of, lemmas_under
from corpus.search.finding import WordHits, find
from language.errors import InputError
from language.text.words import normal
from lemmary.web.site.pages import number_in, paged
from lemmary.web.site.texts.reader import Reader, with_reader
from lemmary.web.site.texts.works import verse_address
from lexicon.models.parts import LONGEST_KEY

HITS = 25
WORDS = 600
MOST_GLOSSED = 3


def _letters(reader: Reader) -> dict[str, Hyperlink]:
    collection = reader.collection
    address = reverse("text-letter", args=[collection.slug])
    return {
        initial: Hyperlink(
            f"{address}?letter={quote(initial)}", collection.spelling.letter(initial, reader.display.script)
        )
        for initial in initials_of(collection)
    }


@with_reader
def collection_page(reader: Reader) -> HttpResponse:
    if query := reader.request.GET.get("q", "").strip():
        return _found(reader, query)
    works = reader.collection.whole_works().annotate(size=Count("lines")).order_by("position")
    return reader.page("collection", str(reader.collection), letters=_letters(reader).values(), works=works)


@with_reader
def letter_page(reader: Reader) -> HttpResponse:
    letters = _letters(reader)
    initial = normal(reader.request.GET.get("letter", "")) or next(iter(letters), "")
    terms, pager = paged(lemmas_under(reader.collection, initial), number_in(reader.request.GET, "page"), WORDS)
    title = letters[initial].headword if initial in letters else initial[:20]
    return reader.page("letter", title, 200, letters=letters.values(), words=reader.term_links(terms), **pager)


def _found(reader: Reader, query: str) -> HttpResponse:
    asked, works = (
        reader.request.GET,
        {work.pk: work for work in reader.collection.whole_works().only("code", "title", "collection")},
    )
    kept = [(name, asked[name]) for name in ("q", "synonyms", "substring", "scheme", "compounds") if name in asked]
    frame = {"query": query, "kept": kept, "works": [(work.code, work.title) for work in works.values()]}
    if len(query) > LONGEST_KEY:
        return reader.page("found", _("Search"), 400, error=_("The query is too long."))
    try:
        within = {name: normal(asked.get(name, "")) for name in ("work", "division", "scheme")}
        found = find(
            query,
            reader.collection,
            reader.scope,
            "synonyms" in asked,
            "substring" in asked,
            compounds="compounds" in asked,
            **within,
        )
    except InputError as error:
        return reader.page("found", normal(query), 400, error=str(error), **frame)

    lines, pager = paged(found.lines.defer("key", "loose", "joined"), number_in(asked, "page"), HITS)
    for line in lines:
        line.work = works[line.work_id]
    if found.is_reference and len({(line.work_id, line.verse) for line in lines}) == 1 and not any(pager.values()):
        return redirect(verse_address(lines))
    hits = list(map(reader.listed, found.hits(lines)))
    return reader.page(
        "found",
        normal(query),
        200,
        hits=hits,
        count=found.lines.count(),
        **frame,
        **pager,
        **_about(reader, found, query),
    )


def _about(reader: Reader, found: WordHits, query: str) -> dict[str, object]:
    """Give what stands above the lines: how the query was read, its entries, and the words that go with it."""
    synonyms = [term for term, route in found.terms.items() if route.kind == "synonym"]
    own = [
        [term.text for term in part.terms if term not in synonyms and part.terms[term].kind != "within"]
        for part in found.parts
    ]
    words = [text for texts in own for text in texts[: 1 if own[1:] else None]][:MOST_GLOSSED]
    words = words or ([] if found.is_reference or found.readings else [normal(query)])
    return {
        "is_reference": found.is_reference,
        "readings": [
            (reader.display.written(each.word), each.scheme_name) for each in found.readings if each.typed.isascii()
        ],
        "synonyms": reader.term_links(synonyms),
        "compounds": reader.term_links(found.compounds),
        "alike": reader.term_links(found.alike),
        **reader.glosses(list(map(Lemma, words))),
    }
