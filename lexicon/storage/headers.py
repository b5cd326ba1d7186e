"""An imported header, joined with what the dictionary has already."""

import msgspec
from msgspec.structs import replace

from lexicon.models import Dictionary, Source
from lexicon.models.dictionaries import HEADER_FIELDS
from lexicon.records import Header
from lexicon.versions.merging import merged

_NOTHING = Header()


def accumulated(dictionary: Dictionary, incoming: Header) -> Header:
    """Add what earlier imports gave and this one does not, since their entries may still need it."""
    earlier = msgspec.convert(dictionary.imported_header, Header)
    unstated = [name for name in HEADER_FIELDS if getattr(incoming, name) == getattr(_NOTHING, name)]
    header = replace(incoming, **{name: getattr(earlier, name) for name in unstated})
    header.files = earlier.files + [name for name in incoming.files if name not in earlier.files]
    header.abbreviations = earlier.abbreviations | incoming.abbreviations

    sources = {source.code: source for source in earlier.sources}
    described = {source.code: source for source in incoming.sources if source.title or source.date}
    header.sources = list(({source.code: source for source in incoming.sources} | sources | described).values())
    return header


def with_header(dictionary: Dictionary, imported: Header) -> list[Source]:
    """Set the dictionary's fields, unsaved, and give its sources. What a person has changed stays."""
    versions = [msgspec.convert(dictionary.imported_header, Header), dictionary.header(), imported]
    header = merged(*(replace(version, sources=[]) for version in versions))
    for name in HEADER_FIELDS:
        setattr(dictionary, name, msgspec.to_builtins(getattr(header, name)))
    dictionary.imported_header = msgspec.to_builtins(imported)

    base, ours, theirs = ({source.code: source for source in version.sources} for version in versions)
    sources = [
        merged(base[code], ours[code], source) if code in base and code in ours and code in theirs else source
        for code, source in (ours | theirs).items()
        if code in ours or code not in base
    ]
    return [Source(dictionary=dictionary, **msgspec.structs.asdict(source)) for source in sources]


def save_header(dictionary: Dictionary, imported: Header) -> None:
    """Call this within a transaction that has locked the dictionary."""
    sources = with_header(dictionary, imported)
    dictionary.save()
    dictionary.sources.all().delete()
    Source.objects.bulk_create(sources)
