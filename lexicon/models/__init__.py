"""The database. A revision holds an entry's whole record, and the LMF tables hold its parts for querying.

Entries are written only through `lexicon.storage`, which keeps the two in step.
"""

from lexicon.models.dictionaries import Dictionary, Role, Scan, Source
from lexicon.models.entries import Entry, ImportRun, Revision, StagedEntry
from lexicon.models.parts import (
    Attestation,
    Citation,
    Component,
    Definition,
    Form,
    PartOfSpeech,
    Qualifier,
    RelatedForm,
    Sense,
    SyntacticBehaviour,
)
from lexicon.models.reports import ReaderReport

__all__ = [
    "Attestation",
    "Citation",
    "Component",
    "Definition",
    "Dictionary",
    "Entry",
    "Form",
    "ImportRun",
    "PartOfSpeech",
    "Qualifier",
    "ReaderReport",
    "RelatedForm",
    "Revision",
    "Role",
    "Scan",
    "Sense",
    "Source",
    "StagedEntry",
    "SyntacticBehaviour",
]
