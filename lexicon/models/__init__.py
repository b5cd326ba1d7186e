"""The database. A revision holds an entry's whole record, and the LMF tables hold its parts for querying.

Entries are written only through `lexicon.storage`, which keeps the two in step.
"""

from lexicon.models.dictionaries import Dictionary, Role, Source
from lexicon.models.entries import Entry, ImportRun, Revision, StagedEntry
from lexicon.models.parts import (
    Citation,
    Component,
    Definition,
    Form,
    PartOfSpeech,
    RelatedForm,
    Sense,
    SyntacticBehaviour,
)

__all__ = [
    "Citation",
    "Component",
    "Definition",
    "Dictionary",
    "Entry",
    "Form",
    "ImportRun",
    "PartOfSpeech",
    "RelatedForm",
    "Revision",
    "Role",
    "Sense",
    "Source",
    "StagedEntry",
    "SyntacticBehaviour",
]
