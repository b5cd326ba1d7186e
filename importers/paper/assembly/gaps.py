"""The words that no label covers: cues, lead words, connectives, and text that nothing explains."""

import regex

from importers.paper.assembly.doubts import shortened
from importers.paper.assembly.draft import Draft
from importers.paper.labels.fields import FORMS, MEANINGS, Field, fields_of
from importers.profiles.conventions import Conventions
from lexicon.records import LEAD, Flag, Printed, Qualifier, Text

# A few words within a meaning, as in "*of* or *belonging to ships*".
_WITHIN_MEANING = regex.compile(r"[ ,]*(?:[^\s;:—()]+(?<!\w{3}\.) ){1,4}")
_PARTNERS = dict(zip(')]»”"', '([«“"', strict=True))
_OWN_MARK = regex.compile(r'[?!]|[.,]?[)\]»”"]')
_OPENING_QUOTE = regex.compile(r'(?<![^\s(\[-])"[^"]*$')


def joined_fields(labelled: Printed, conventions: Conventions) -> list[Field]:
    """Make one field of the parts of one statement, such as `adj.` `and` `adv.`."""
    attached = {start for pair in labelled.attached for start in pair}
    fields: list[Field] = []
    for field in fields_of(labelled):
        if (
            fields
            and fields[-1].label == field.label
            and field.start not in attached
            and _goes_on(fields[-1], field, conventions)
        ):
            fields[-1] = fields[-1]._replace(text=f"{fields[-1].text}{field.gap}{field.text}")
        else:
            fields.append(field)
    for place, field in enumerate(fields[:-1]):
        if field.label in (*MEANINGS, "example", "etymology", "note"):
            fields[place], fields[place + 1] = _closed(field, fields[place + 1])
    return fields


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
    elif outline.last_related and draft.latest("homonym") == "reference" and _is_grammar(draft, text):
        outline.last_related.grammar = text
    elif draft.conventions.loose_text == "note" or draft.labelled.checked:
        (outline.sense or outline.entry).notes.append(Text(text))
    else:
        outline.root.flags.append(Flag("unparsed", f'no rule of the profile explains "{shortened(text)}".', text))


def _is_grammar(draft: Draft, text: str) -> bool:
    return text.endswith(".") and text.count(" ") < 2 and any(draft.tables.grammar.meaning(text)[:3])
