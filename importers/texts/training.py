"""Giving a collection a tagger or an identifier, and what the identifiers propose for a new text."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

import msgspec
from django.core.files.base import ContentFile
from django.db.models import QuerySet
from msgspec.structs import replace

from corpus.access import collections_for
from corpus.models import Collection
from corpus.records import Work
from corpus.storage.analysing import analysis_of
from corpus.storage.storing import linked_dictionaries, load_works, store_works
from corpus.storage.trained import identifier_in, kept_model, set_model, store_model
from corpus.words.tagging import AUTOMATIC, checked_sentences
from importers.files.uploads import local_copies, store_uploads
from language import identifying
from language.errors import InputError
from language.files.conllu import Sentence
from language.files.decoding import beginning_of
from language.grammar.description import TAG, UNKNOWN
from language.learning import model_files
from language.spelling.choosing import chosen
from language.tagging.accuracy import tested
from language.tagging.files import read_sentences, trained
from language.tagging.model import TaggerModel
from language.wording import quantity
from lexicon.access import READER, Scope
from lexicon.jobs import Progress, Result
from lexicon.models import Dictionary, Job
from lexicon.search.reading_aid import moderniser_of, sets_in
from lexicon.spelling import expanders_of

LINES_TRIED, MOST_LINES = 200, 2000


def checked_words(collection: Collection) -> list[Sentence]:
    return list(checked_sentences(line for work in load_works(collection) for line in work.lines))


def examples_in(collections: Iterable[Collection]) -> list[tuple[str, str]]:
    """A line's label is its collection's language, such as `nl-x-14c`."""
    collections = list(collections)
    if unnamed := [each.slug for each in collections if each.language == UNKNOWN]:
        raise InputError(f'The collection "{unnamed[0]}" has no language to be labelled with.')
    texts = [(each.language, [line.record.text for line in each.lines().only("content")]) for each in collections]
    return [(label, text) for label, own in texts for text in own[:: len(own) // MOST_LINES + 1] if text.strip()]


def appraisal(model: TaggerModel, collection: Collection) -> str:
    """Say how good a model is that was not learned here."""
    if not (accuracy := tested(model, checked_words(collection))).words:
        return model.summary
    return f"{model.summary} On {accuracy.words:,} checked words here, which it may have learned from: {accuracy}."


def use_tagger(collection: Collection, model: TaggerModel | None, progress: Progress) -> str:
    """It is all or nothing, and only the tagger's own readings change. Give a summary."""
    analysis = replace(analysis_of(collection), tagger=kept_model(model), keeps_words=True)
    works = list(load_works(collection))
    store_works(collection, works, progress, (), analysis, lambda _: set_model(collection, "tagger", analysis.tagger))
    if not model:
        return "The tagger is removed, and so are its readings."

    tokens = [token for work in works for line in work.lines for token in line.tokens if not token.is_punctuation]
    if not (count := sum(any(each.origin == AUTOMATIC for each in token.readings) for token in tokens)):
        return "No lemma was set: the source has analysed every line, or the tagger knows no lemmas. It is kept."
    first = sum(token.origin == AUTOMATIC for token in tokens)
    return f"The tagger has given a lemma to {count:,} of {quantity(len(tokens), 'word')}. It leads in {first:,}."


def _is_model(path: Path) -> bool:
    return beginning_of(path).lstrip().startswith("{")


def tagger_job(job: Job, progress: Progress) -> Result:
    """One that `asks` only says how good the tagger is. Another job then applies it, or removes the collection's."""
    sent, collection = job.arguments, Collection.objects.get(slug=job.subject)
    if sent.get("removes"):
        return {"summary": use_tagger(collection, None, progress)}
    with (
        local_copies(sent["source"]) as sources,
        local_copies(sent.get("spelling", {})) as spelling,
        local_copies(sent.get("endings", {})) as endings,
        local_copies(sent.get("hyperlemmas", {})) as hyperlemmas,
    ):
        if sources and _is_model(sources[0]):
            model = model_files.load(sources[0], TaggerModel, "tagger learn")
            said = appraisal(model, collection) if sent.get("asks") else model.summary
        else:
            sentences = read_sentences(sources[0]) if sources else checked_words(collection)
            rules, table, united = (next(iter(paths), None) for paths in (spelling, endings, hyperlemmas))
            model = trained(sentences, sent["language"], rules, table, united, sent.get("ages", False), progress)
            said = model.summary
    if not sent.get("asks"):
        return {"summary": f"{use_tagger(collection, model, progress)} {said}"}

    kept = store_uploads([ContentFile(msgspec.json.encode(model), "tagger.model")])
    following = {"title": "Tagging", "button": "Tag the texts", "arguments": {"source": kept, "asks": False}}
    return {"summary": f"{said} The texts are not tagged yet.", "accepts": 0, **following}


def identifier_job(job: Job, progress: Progress) -> Result:
    with local_copies(job.arguments["source"]) as sources:
        if sources and _is_model(sources[0]):
            model = model_files.load(sources[0], identifying.IdentifierModel, "identify learn")
        else:
            named = collections_for(job.author, READER).filter(pk__in=job.arguments["collections"])
            examples = [each for path in sources for each in identifying.read_examples(path)]
            model = identifying.learn(examples + examples_in(named), progress)
    store_model(Collection.objects.get(slug=job.subject), "identifier", model)
    return {"summary": model.summary}


def proposals(works: Sequence[Work], collection: Collection, among: QuerySet[Collection]) -> list[str]:
    """Say what language each work seems to be in, by the identifier that knows most of its lines."""
    identifiers = list(map(identifier_in, among.exclude(identifier="").values_list("identifier", flat=True)))
    messages = []
    for work in (work for work in works if work.lines and identifiers):
        texts = [line.text for line in work.lines[:: len(work.lines) // LINES_TRIED + 1]]
        votes = max(
            (Counter(each.label for each in own.answers(texts) if each.is_known) for own in identifiers),
            key=Counter.total,
        )
        if 2 * votes.total() < len(texts):
            messages.append(f"{work.title} is in no language that an identifier knows.")
        else:
            [(label, count)] = votes.most_common(1)
            rules = _rules_for(label, collection, " ".join(texts))
            messages.append(f"{work.title} seems to be in {label}, by {count} of {len(texts)} lines.{rules}")
    return messages


def _rules_for(label: str, collection: Collection, passage: str) -> str:
    seeming = Collection(pk=collection.pk, language=label if TAG.fullmatch(label) else collection.language)
    scope = Scope({each.pk: each for each in linked_dictionaries(seeming, Dictionary.objects.filter(published=True))})
    if not (sets := sets_in(scope) or expanders_of(Dictionary(language=seeming.language))):
        return ""
    rules = {name: each.rules for name, each in sets.items()}
    name = chosen(rules, lambda name: moderniser_of(sets[name], scope), None, "", passage)
    return f' The spelling rules "{rules[name].title}" suit it.'
