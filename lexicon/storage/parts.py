"""Filling the LMF tables from records. Saving, importing and rebuilding all come through here."""

from collections.abc import Collection, Iterable
from itertools import count

from django.db import connection

from language.words import WORD_OR_NUMBER, fold
from lexicon import models
from lexicon.models.parts import LONGEST_KEY, Part
from lexicon.records import Entry, Sense, with_subentries
from lexicon.storage.rows import insert

# More senses than the longest entry that is accepted can have.
SENSE_IDS_PER_REVISION = 1 << 24

_COLUMNS: dict[type[Part], tuple[str, ...]] = {
    models.Form: ("text", "role", "folded", "origin"),
    models.PartOfSpeech: ("tag", "upos", "origin", "confidence"),
    models.Sense: ("id", "parent_id", "number"),
    models.Definition: ("sense_id", "text", "words"),
    models.Citation: ("sense_id", "text", "source"),
    models.RelatedForm: ("text", "relation", "target"),
    models.Component: ("text", "target"),
    models.SyntacticBehaviour: ("text",),
}
_HEADWORD, _VARIANT, _SUBENTRY, _INFLECTED = models.Form.Role.values


def search_key(text: str) -> str:
    return fold(text.replace("(", "").replace(")", ""))[:LONGEST_KEY]


def folded_words(text: str) -> str:
    return f" {' '.join(map(fold, WORD_OR_NUMBER.findall(text)))} "


def write_parts(dictionary: models.Dictionary, revisions: Iterable[tuple[int, Entry]]) -> None:
    rows: dict[type[Part], list[tuple[object, ...]]] = {model: [] for model in _COLUMNS}
    for revision, record in revisions:
        for model, values in _Parts(dictionary, revision, record).rows:
            rows[model].append((revision, *values))
    for model, columns in _COLUMNS.items():
        insert(model, ("revision_id", *columns), rows[model])


def delete_parts(revisions: Collection[int]) -> None:
    places = ", ".join(["%s"] * len(revisions))
    with connection.cursor() as cursor:
        for model in reversed(_COLUMNS) if revisions else ():
            cursor.execute(f"DELETE FROM {model._meta.db_table} WHERE revision_id IN ({places})", list(revisions))


class _Parts:
    def __init__(self, dictionary: models.Dictionary, revision: int, record: Entry) -> None:
        self.rows: list[tuple[type[Part], tuple[object, ...]]] = []
        self._dictionary = dictionary
        self._sense_ids = count(revision * SENSE_IDS_PER_REVISION)
        for tag in record.parts_of_speech:
            how = (tag.inferred.origin, tag.inferred.confidence) if tag.inferred else ("", None)
            self._add(models.PartOfSpeech, tag.tag, tag.upos, *how)
        for entry in with_subentries(record):
            self._forms(entry, is_subentry=entry is not record)
            self._links(entry)
            self._senses(entry.senses, None)

    def _add(self, model: type[Part], *values: object) -> None:
        self.rows.append((model, values))

    def _forms(self, entry: Entry, is_subentry: bool) -> None:
        for place, form in enumerate(entry.lemma):
            role = _SUBENTRY if is_subentry else _VARIANT if place else _HEADWORD
            self._add(models.Form, form.text, role, search_key(form.text), "")
        for word_form in entry.word_forms:
            origin = word_form.inferred.origin if word_form.inferred else ""
            for form in word_form.forms:
                self._add(models.Form, form.text, _INFLECTED, search_key(form.text), origin)

    def _links(self, entry: Entry) -> None:
        for related in entry.related:
            for target in related.targets or [""]:
                self._add(models.RelatedForm, related.text, related.relation, self._key(target))
        for component in entry.components:
            self._add(models.Component, component.text, self._key(component.target))
        for behaviour in entry.behaviours:
            self._add(models.SyntacticBehaviour, behaviour.text)
            as_printed = f"{entry.headword} {behaviour.text}"
            self._add(models.Form, as_printed, _VARIANT, search_key(as_printed), "")

    def _key(self, anchor: str) -> str:
        return anchor and self._dictionary.key_of(anchor)[:LONGEST_KEY]

    def _senses(self, senses: list[Sense], parent: int | None) -> None:
        for sense in senses:
            sense_id = next(self._sense_ids)
            self._add(models.Sense, sense_id, parent, sense.number)
            for text in (*sense.definitions, *sense.equivalents):
                self._add(models.Definition, sense_id, text.text, folded_words(text.text))
            for citation in sense.citations:
                for source in [attestation.source for attestation in citation.sources] or [""]:
                    self._add(models.Citation, sense_id, citation.text, source)
            self._senses(sense.senses, sense_id)
