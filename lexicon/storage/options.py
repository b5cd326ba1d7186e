"""What an import is told besides its book."""

from collections.abc import Callable, Collection, Container, Iterable, Mapping
from dataclasses import dataclass, field

from django.contrib.auth.models import User

from lexicon import records
from lexicon.models import Dictionary, Entry, Run
from lexicon.storage.staging import Change
from lexicon.versions.cells import View
from lexicon.volumes import Volume

# It gives a record's open links their targets, perhaps only among some anchors. It is told if a person has edited it.
Relink = Callable[[records.Entry, Container[str] | None, bool], None]


@dataclass
class Reparse:
    """What a new reading of the stored text has done, besides changing the entries that no person has edited."""

    # The versions of edited entries, whose people's work is in the new records.
    merged: set[int] = field(default_factory=set)
    # The anchor of each entry that has become part of another, and the other's.
    joined: dict[str, str] = field(default_factory=dict)
    # The anchor of each entry that has been cut off another, and the other's status.
    split: dict[str, int] = field(default_factory=dict)


@dataclass
class ImportOptions:
    """`settings` are set on the dictionary. Stored entries that the book lacks stay, unless it is to `replace` them."""

    settings: Mapping[str, object] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    volume: Volume = field(default_factory=Volume)
    replace: bool = False
    view: View | None = None
    # The name in the storage of each file's scan.
    scans: Mapping[str, str] = field(default_factory=dict)
    # The name in the storage of each sound and picture, by the name that the entries have for it.
    media: Mapping[str, str] = field(default_factory=dict)
    # Where only some pages are read: whether this is one.
    has_page: Callable[[int], bool] | None = None
    # The ids and GUIDs that the files mark as deleted.
    deleted: Collection[str] = ()
    # It is given the entries of all volumes.
    linker: Callable[[Iterable[records.Entry]], Relink] | None = None
    # The book is the stored one, read anew, and has its anchors.
    reparse: Reparse | None = None
    # It is called in the transaction that switches the entries in, to change the dictionary with them.
    also: Callable[[Dictionary, Run], None] | None = None
    # See `Plan.confirm`.
    accepted: int | None = None
    progress: Callable[[Iterable[Change]], Iterable[Change]] = iter
    status: int = Entry.Status.PUBLISHED
    author: User | None = None
    reason: str = "Imported"
