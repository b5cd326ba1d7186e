"""The words that no label covers: cues, lead words, connectives, and text that nothing explains."""

import regex

from importers.paper.assembly.doubts import shortened
from importers.paper.assembly.draft import Draft, Tables
from importers.paper.assembly.referring import is_grammar
from importers.paper.labels.fields import FORMS, MEANINGS, Field, fields_of
from importers.profiles.conventions import Conventions
from lexicon.records import LEAD, Flag, Printed, Qualifier, Text

# A few words within a meaning, as in "*of* or *belonging to ships*".
_WITHIN_MEANING = regex.compile(r"[ ,]*(?:[^\s;:—()]+(?<!\w{3}\.) ){1,4}")
_PARTNERS = dict(zip(')]»”"', '([«“"', strict=True))
_OWN_MARK = regex.compile(r"""[?!]|[.,]?['’]?(?:[)\]»”"]| "(?!\S))""")
_OPENING_QUOTE = regex.compile(r'(?<![^\s(\[-])"[^"]*$')
_OMISSION = r"(?:\.(?: ?\.){2,}|…)"
_OMITTED_START = regex.compile(rf'(?:["“«] ?{_OMISSION}|(?<![\w.] ?){_OMISSION}) ?$')
_OMITTED_END = regex.compile(r"[.,;]? ?(?:\.(?: ?\.)+|…)")
_QUOD_VIDE = regex.compile(r"[(\[]?q\. ?v\b[.)\],;\s]*")


def joined_fields(labelled: Printed, tables: Tables) -> list[Field]:
    """Make one field of the parts of one statement, such as `adj.` `and` `adv.`, and settle where each text ends."""
    attached = {start for pair in labelled.attached for start in pair}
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
    for place, field in enumerate(fields[:-1]):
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
        if text.endswith(tuple('.;"”»')):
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
    while found := _OWN_MARK.match(after):
        mark = found[0][-1]
        if mark not in "?!" and not _lacks_partner(text, _PARTNERS[mark], mark):
            break
        if mark == '"' and before.endswith('"') and not _OPENING_QUOTE.search(text):
            break
        text, after = text + found[0], after[found.end() :]
    if before.endswith('"') and text.count('"') % 2:
        text, before = f'"{text}', before[:-1]
    return field._replace(text=text, gap=before), following._replace(gap=after)


def _lacks_partner(text: str, opener: str, closer: str) -> bool:
    return text.count(opener) % 2 == 1 if opener == closer else text.count(opener) > text.count(closer)


def _goes_on(earlier: Field, field: Field, conventions: Conventions) -> bool:
    is_connective = field.loose in (conventions.connectives or ())
    if field.label in ("grammar", "etymology"):
        return ";" not in field.gap and (is_connective or not field.loose)
    if field.label in MEANINGS and field.loose:
        return is_connective or (conventions.loose_text == "note" and bool(_WITHIN_MEANING.fullmatch(field.gap)))
    # Sentences in a row are one definition, and words in a list are several.
    return field.label == "definition" and earlier.text.endswith(".") and field.gap == " "


def take_gap(draft: Draft) -> None:
    """Place the words before the field."""
    field, outline = draft.field, draft.outline
    text = field.loose
    if draft.previous == "reference" and (pointer := _QUOD_VIDE.match(text)):
        text = text[pointer.end() :]
    if text and field.label == "reference" and (cue := draft.tables.closing_cue.search(text)):
        draft.cue, text = cue[1], Field("", "", gap=text[: cue.start()]).loose
    if not text:
        return

    is_lead = text.casefold() in (word.casefold() for word in draft.conventions.lead_words or ())
    lists_on = field.label in (*FORMS, "reference", "inflection", "source") and not draft.cue
    if is_lead and field.label in (*FORMS, "homonym", "reference"):
        if not outline.root.lemma:
            outline.root.qualifiers.append(Qualifier(text, LEAD))
    elif lists_on and text in (draft.conventions.connectives or ()):
        return
    elif outline.last_related and draft.latest("homonym") == "reference" and is_grammar(draft, text):
        outline.last_related.grammar = text
    elif draft.conventions.loose_text == "note" or draft.labelled.checked:
        (outline.sense or outline.entry).notes.append(Text(text))
    else:
        outline.root.flags.append(Flag("unparsed", f'no rule of the profile explains "{shortened(text)}".', text))
