"""Giving a collection a tagger or an identifier, and what the identifiers propose for a new text."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from django.db.models import QuerySet

from corpus.access import collections_for
from corpus.models import Collection
from corpus.records import Work
from corpus.storage.storing import linked_dictionaries, load_works, store_works
from corpus.storage.trained import identifier_in, store_model
from corpus.words.tagging import checked_sentences
from importers.files.uploads import local_copies
from language import identifying
from language.errors import InputError
from language.files.conllu import Sentence
from language.files.decoding import beginning_of
from language.grammar.description import TAG, UNKNOWN
from language.learning import model_files
from language.spelling.choosing import chosen
from language.tagging.files import read_sentences, trained
from language.tagging.model import TaggerModel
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


def use_tagger(collection: Collection, model: TaggerModel | None, progress: Progress) -> None:
    store_model(collection, "tagger", model)
    store_works(collection, list(load_works(collection)), progress)


def _is_model(path: Path) -> bool:
    return beginning_of(path).lstrip().startswith("{")


def tagger_job(job: Job, progress: Progress) -> Result:
    sent, collection = job.arguments, Collection.objects.get(slug=job.subject)
    with (
        local_copies(sent["source"]) as sources,
        local_copies(sent.get("spelling", {})) as spelling,
        local_copies(sent.get("endings", {})) as endings,
        local_copies(sent.get("hyperlemmas", {})) as hyperlemmas,
    ):
        if sources and _is_model(sources[0]):
            model = model_files.load(sources[0], TaggerModel, "tagger learn")
        else:
            sentences = read_sentences(sources[0]) if sources else checked_words(collection)
            rules, table, united = (next(iter(paths), None) for paths in (spelling, endings, hyperlemmas))
            model = trained(sentences, sent["language"], rules, table, united, sent.get("ages", False), progress)
    use_tagger(collection, model, progress)
    return {"summary": f"The texts are tagged. {model.summary}"}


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
