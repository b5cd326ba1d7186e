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
_OPENERS = {opener: closer for closer, opener in _PARTNERS.items()} | {"‘": "’"}
# The hyphen of a stem, and the stress mark after a last syllable.
_STEM_HYPHEN = regex.compile(r"-(?![\w-])")
_STRESS = regex.compile(r"""["`´ˈʹ′](?!\w)""")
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
    for place in range(len(fields) - 1):
        field, fields[place + 1] = _with_last_sign(fields[place], fields[place + 1])
        fields[place] = field
        if field.label in (*MEANINGS, "example", "etymology", "note"):
            field, following = _without_cue(field, fields[place + 1], tables)
            if field.label == "example":
                field, following = _with_omissions(field, following)
            fields[place], fields[place + 1] = _closed(field, following)
    return fields


def _with_last_sign(field: Field, following: Field) -> tuple[Field, Field]:
    found = _STEM_HYPHEN.match(following.gap) if field.label in (*FORMS, "etymology", "reference", "note") else None
    if field.label in FORMS and not field.gap.endswith(('"', "`")):
        found = found or _STRESS.match(following.gap)
    if not (found and field.text[-1:].isalpha()):
        return field, following
    return field._replace(text=field.text + found[0]), following._replace(gap=following.gap[1:])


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
