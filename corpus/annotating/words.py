"""Giving a word its analyses, alone or with all that are written like it."""

from collections.abc import Collection as Several
from collections.abc import Sequence

import msgspec
import regex
from django.contrib.auth.models import User
from msgspec.structs import replace

from corpus.annotating.saving import BATCH, changing, set_readings, token_at
from corpus.models import Collection, Line, new_name
from corpus.query.hits import Hits
from corpus.query.running import run_query
from corpus.query.subcorpus import Subcorpus
from corpus.query.syntax import quoted
from corpus.records import PERSON, SOURCE, Token
from corpus.results.concordance import lines_at, places_of
from corpus.words.analyses import TEXTS, FlatAnalysis, in_words, readings_from
from language.errors import InputError
from language.grammar.description import UPOS
from language.text.patterns import compiled
from language.text.words import normal
from lexicon.jobs import Progress, Result
from lexicon.models import Job
from lexicon.models.parts import LONGEST_KEY
from lexicon.spool import batches

MOST_ANALYSES = 40
# A token, by its work's code, its line's reference and its start.
Address = tuple[str, str, int]


def checked(rows: Sequence[FlatAnalysis], collection: Collection) -> list[FlatAnalysis]:
    """A tag of the collection's own set brings its word class, where the set gives one."""
    if len(rows) > MOST_ANALYSES:
        raise InputError(f"A word may have {MOST_ANALYSES} analyses.")
    clean = []
    for row in rows:
        row = replace(row, **{name: " ".join(normal(getattr(row, name)).split()) for name in TEXTS})
        if any(len(getattr(row, name)) > LONGEST_KEY for name in TEXTS):
            raise InputError(f"A form, a lemma or a tag may have {LONGEST_KEY} characters.")
        implied = _class_of(row.tag, collection)
        if (upos := row.upos.upper() or implied) not in ("", *UPOS):
            raise InputError(f'"{row.upos}" is no word class. There are: {", ".join(UPOS)}.')
        clean.append(replace(row, upos=upos))
    return sorted(dict.fromkeys(clean), key=lambda row: (row.reading, row.word))


def _class_of(tag: str, collection: Collection) -> str:
    """A tag between slashes is a pattern, which suits positional tags."""
    if not tag or not collection.tag_set:
        return ""
    for name, meaning in collection.tag_set.items():
        try:
            if name == tag or (regex.fullmatch("/.+/", name) and compiled(name[1:-1]).fullmatch(tag, timeout=1)):
                return next((word for word in meaning.split()[:1] if word in UPOS), "")
        except TimeoutError:
            raise InputError(f"The pattern {name} of the tag set takes too long. Make it simpler.") from None
    raise InputError(f'"{tag}" is not in the tag set of the collection: {", ".join(list(collection.tag_set)[:40])}.')


def annotate(line: Line, stamp: str, offset: int, rows: Sequence[FlatAnalysis], author: User) -> None:
    """With no rows, a person's analyses are taken back."""
    rows = checked(rows, collection := line.work.collection)
    with changing(collection, author, "Annotated a word") as own:
        record = own.line(line.work, line.reference, stamp)
        set_readings(token := token_at(record, offset), readings_from(rows, token, record.text, PERSON))


def open_like(written: str, subcorpus: Subcorpus, with_sources: bool) -> Hits:
    """Find the tokens that are written so, in any case, and that no person has analysed. Those that the source has
    lemmatised are among them only `with_sources`.
    """
    is_open = 'origin!="person"' + ("" if with_sources else ' & (origin!="source" | lemma="")')
    return run_query(f"[written={quoted(written)}%c & {is_open}]", subcorpus)


def apply_to_all(
    collection: Collection,
    written: str,
    rows: Sequence[FlatAnalysis],
    author: User,
    with_sources: bool = False,
    spared: Several[Address] = (),
    progress: Progress = lambda *_: None,
    run: str = "",
) -> int:
    """Give how many tokens got the analyses. A form that only repeats the token keeps each token's own case."""
    rows = [
        replace(row, form="") if row.form.casefold() == written.casefold() else row for row in checked(rows, collection)
    ]
    subcorpus, count, run = Subcorpus(collection), 0, run or new_name()
    places = list(dict.fromkeys(places_of(open_like(written, subcorpus, with_sources).starts, subcorpus)))
    for some in batches(places, BATCH):
        progress("annotating", count)
        with changing(collection, author, f"Applied to all “{written}”: {in_words(rows).lstrip(': ')}", run) as own:
            for line in lines_at(some, subcorpus).values():
                record = own.line(line.work, line.reference)
                for token in record.tokens:
                    is_given = token.origin == SOURCE and not with_sources and _has_lemmas(token)
                    is_spared = (
                        token.origin == PERSON or is_given or (line.work.code, line.reference, token.start) in spared
                    )
                    if record.written(token).casefold() == written.casefold() and not is_spared:
                        set_readings(token, readings_from(rows, token, record.text, PERSON))
                        count += 1
    return count


def _has_lemmas(token: Token) -> bool:
    return all(word.lemmas and not word.lemmas[0].is_guess for word in token.words)


def apply_job(job: Job, progress: Progress) -> Result:
    sent, collection = job.arguments, Collection.objects.get(slug=job.subject)
    rows, spared = msgspec.convert(sent["rows"], list[FlatAnalysis]), set(map(tuple, sent["spared"]))
    count = apply_to_all(
        collection, sent["written"], rows, job.author, sent["with_sources"], spared, progress, sent["run"]
    )
    return {"summary": f"Words annotated: {count:,}. That can be undone under Changes."}
