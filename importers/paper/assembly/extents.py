"""Where each field begins and ends: parts that are one statement, and the marks and cues at its edges."""

import regex

from importers.paper.assembly.draft import Tables
from importers.paper.labels.fields import MEANINGS, Field, fields_of
from importers.paper.labels.spans import PARTNERS
from importers.profiles.conventions import Conventions
from lexicon.records import Printed

# A few words within a meaning, as in "*of* or *belonging to ships*".
_WITHIN_MEANING = regex.compile(r"[ ,]*(?:[^\s;:—()]+(?<!\w{3}\.) ){1,4}")
_PARTNERS = PARTNERS | {'"': '"'}
_OPENERS = {opener: closer for closer, opener in _PARTNERS.items()} | {"‘": "’"}
_OWN_MARK = regex.compile(r"""[?!]|[.,]?['’]?(?:[)\]»”"]| "(?!\S))""")
_OPENING_QUOTE = regex.compile(r'(?<![^\s(\[-])"[^"]*$')
_OPEN_SINGLE_QUOTE = regex.compile(r"(?<!\w)[`‘](?:[^`‘'’]|['’](?=\w))+$")
_OMISSION = r"(?:\.(?: ?\.){2,}|…)"
_OMITTED_START = regex.compile(rf'(?:["“«] ?{_OMISSION}|(?<![\w.] ?){_OMISSION}) ?$')
_OMITTED_END = regex.compile(r"[.,;]? ?(?:\.(?: ?\.)+|…)")


def joined_fields(labelled: Printed, tables: Tables) -> list[Field]:
    """Make one field of the parts of one statement, such as `adj.` `and` `adv.`, and settle where each text ends."""
    attached = {start for pair in labelled.attached for start in pair} | {cell.start for cell in labelled.cells}
    fields: list[Field] = []
    for field in fields_of(labelled):
        if (
            fields
            and fields[-1].label == field.label
            and field.start not in attached
            and _goes_on(fields[-1], field, tables.conventions)
        ):
            fields[-1] = fields[-1]._replace(text=f"{fields[-1].text}{field.gap}{field.text}")
        else:
            fields.append(field)
    for place in range(len(fields) - 1):
        field = fields[place]
        if field.label in (*MEANINGS, "example", "etymology", "note"):
            field, following = _without_cue(field, fields[place + 1], tables)
            if field.label == "example":
                field, following = _with_omissions(field, following)
            fields[place], fields[place + 1] = _closed(field, following)
    return fields


def _without_cue(field: Field, following: Field, tables: Tables) -> tuple[Field, Field]:
    """Hand a closing "See" on to the reference that it leads to."""
    if following.label == "reference" and following.gap == " " and (cue := tables.closing_cue.search(field.text)):
        text = field.text[: cue.start()].rstrip(" ([")
        if text.endswith(tuple('.;"”»')) or (text and field.text[: cue.start()].endswith(tuple("(["))):
            return field._replace(text=text), following._replace(gap=f"{field.text[len(text) :]} ")
    return field, following


def _with_omissions(field: Field, following: Field) -> tuple[Field, Field]:
    """The dots that say that a quotation is cut short are its own."""
    if found := _OMITTED_START.search(field.gap):
        field = field._replace(text=found[0] + field.text, gap=field.gap[: found.start()])
    if found := _OMITTED_END.match(following.gap):
        return field._replace(text=field.text + found[0]), following._replace(gap=following.gap[found.end() :])
    return field, following


def _closed(field: Field, following: Field) -> tuple[Field, Field]:
    """Take in the marks beside a text that are its own: a closing question mark, and the partners of those within."""
    text, before, after = field.text, field.gap, following.gap
    if (found := regex.match(r"[.,]?['’]", after)) and _OPEN_SINGLE_QUOTE.search(text):
        text, after = text + found[0], after[found.end() :]
    while found := _OWN_MARK.match(after):
        mark = found[0][-1]
        if mark not in "?!" and not _lacks_partner(text, _PARTNERS[mark], mark):
            break
        if mark == '"' and before.endswith('"') and not _OPENING_QUOTE.search(text):
            break
        text, after = text + found[0], after[found.end() :]
    opener = before[-1:]
    if opener in _OPENERS and _lacks_partner(text, _OPENERS[opener], opener) and _is_closed_within(text, opener):
        text, before = opener + text, before[:-1]
    return field._replace(text=text, gap=before), following._replace(gap=after)


def _lacks_partner(text: str, opener: str, closer: str) -> bool:
    return text.count(opener) % 2 == 1 if opener == closer else text.count(opener) > text.count(closer)


def _is_closed_within(text: str, opener: str) -> bool:
    """An apostrophe closes nothing."""
    return opener != "‘" or bool(regex.match(r"[^‘]*’(?!\w)", text))


def _goes_on(earlier: Field, field: Field, conventions: Conventions) -> bool:
    is_connective = field.loose in (conventions.connectives or ())
    if field.label in ("grammar", "etymology"):
        return ";" not in field.gap and (is_connective or not field.loose)
    if field.label in MEANINGS and field.loose:
        return is_connective or (conventions.loose_text == "note" and bool(_WITHIN_MEANING.fullmatch(field.gap)))
    # Sentences in a row are one definition, and words in a list are several.
    return field.label == "definition" and earlier.text.endswith(".") and field.gap == " "
