"""The database of texts. A line holds its whole record, and the indexes are made from those."""

from corpus.models.changes import LineChange, Rejection, WorkChange
from corpus.models.facsimiles import Annotation, Facsimile, Page
from corpus.models.indexes import Equivalent, Segment, WordType
from corpus.models.texts import Collection, CollectionRole, Line, Occurrence, Term, WordList, Work, new_name

__all__ = [
    "Annotation",
    "Collection",
    "CollectionRole",
    "Equivalent",
    "Facsimile",
    "Line",
    "LineChange",
    "Occurrence",
    "Page",
    "Rejection",
    "Segment",
    "Term",
    "WordList",
    "WordType",
    "Work",
    "WorkChange",
    "new_name",
]
