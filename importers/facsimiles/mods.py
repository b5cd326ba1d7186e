"""What a MODS record says of a work."""

from corpus.records import Work
from importers.files.xml_files import Element
from lexicon.formats.carried import text_of

_FIELDS = {
    "subtitle": "titleInfo/subTitle",
    "edition": "originInfo/edition",
    "place": "originInfo/place/placeTerm",
    "publisher": "originInfo/publisher",
    "date": "originInfo/dateIssued originInfo/dateCreated",
    "language": "language/languageTerm",
    "genre": "genre",
    "extent": "physicalDescription/extent",
    "shelf mark": "location/physicalLocation location/shelfLocator",
    "identifier": "identifier",
    "description": "abstract",
    "licence": "accessCondition",
}


def describe(work: Work, mods: Element | None) -> None:
    if mods is None:
        return
    titles = sorted(mods.iterchildren("{*}titleInfo"), key=lambda each: bool(each.get("type")))
    work.title = next((text_of(each.find("{*}title")) for each in titles), "") or work.title
    names = [
        text_of(each.find("{*}displayForm")) or ", ".join(map(text_of, each.iterchildren("{*}namePart")))
        for each in mods.iterchildren("{*}name")
        if text_of(each.find("{*}role/{*}roleTerm")).lower() in ("", "aut", "author", "cre", "creator")
    ]
    values = {"author": names} | {
        name: [
            text_of(found)
            for path in paths.split()
            for found in mods.iterfind("{*}" + path.replace("/", "/{*}"))
            if not any(each.get("eventType") == "digitization" for each in found.iterancestors())
        ]
        for name, paths in _FIELDS.items()
    }
    values |= {each.get("displayLabel", ""): [text_of(each)] for each in mods.iterfind("{*}note[@displayLabel]")}
    work.metadata = {
        name: "; ".join(dict.fromkeys(filter(None, texts))) for name, texts in values.items() if any(texts)
    }
