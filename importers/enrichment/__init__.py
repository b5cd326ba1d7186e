"""What the book left unsaid: parts of speech, word forms and genders. docs/enrichment.md describes the methods."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from importers.context import Context
from importers.enrichment.cited_forms import CONTEXT, find_cited_forms
from importers.enrichment.combined import ENDING, CombinedTagger
from importers.enrichment.gender import GUESS, guess_gender
from importers.enrichment.printed_endings import PRINTED_ENDING, expand_endings
from importers.enrichment.references import REFERENCE, References
from importers.enrichment.voting import VOTING, PaperTagger
from language.grammar.description import UNKNOWN
from lexicon.records import Entry, Feature, PartOfSpeech, WordForm, with_subentries
from lexicon.spool import Spool

Value = TypeVar("Value", PartOfSpeech, WordForm, Feature)
ORIGINS = frozenset({VOTING, ENDING, REFERENCE, PRINTED_ENDING, CONTEXT, GUESS})


def enrich(entries: Iterable[Entry], context: Context) -> Iterator[Entry]:
    """Replace what an earlier run inferred. What is printed, or was set by a person, stays and wins."""
    plain = Spool(Entry, map(_without_inferences, entries))
    if not context.definition_analyser:
        language = context.header.definition_language
        context.report.warn(
            "No part of speech is inferred from the definitions, "
            + (
                "since their language is not known. Name it with --definition-language."
                if language == UNKNOWN
                else f'since there is no analyser for "{language}". Give a table of its forms with --analyser.'
            )
        )

    yield from context.report.stage("enriching", context.in_batches(with_forms, _tagged(plain, context)))


def with_forms(entries: list[Entry], context: Context) -> list[Entry]:
    for part in (part for entry in entries for part in with_subentries(entry)):
        expand_endings(part, context)
        find_cited_forms(part, context)
        guess_gender(part, context)
    return entries


def _without_inferences(entry: Entry) -> Entry:
    def kept(values: list[Value]) -> list[Value]:
        return [value for value in values if not value.inferred or value.inferred.origin not in ORIGINS]

    for part in with_subentries(entry):
        part.parts_of_speech = kept(part.parts_of_speech)
        part.word_forms = kept(part.word_forms)
        part.features = kept(part.features)
    return entry


def _tagged(entries: Spool[Entry], context: Context) -> Iterator[Entry]:
    if context.profile.enrichment.method == "paper":
        parts = (part for entry in entries for part in with_subentries(entry))
        yield from _with_tags(entries, map(PaperTagger(context).parts_of_speech, parts))
        return

    tagged = Spool(Entry, _with_tags(entries, CombinedTagger(entries, context).parts_of_speech()))
    references = References(tagged)
    for entry in tagged:
        references.pass_on(entry)
        yield entry


def _with_tags(entries: Iterable[Entry], results: Iterator[list[PartOfSpeech]]) -> Iterator[Entry]:
    for entry in entries:
        for part, result in zip(with_subentries(entry), results, strict=False):
            part.parts_of_speech = part.parts_of_speech or result
        yield entry
