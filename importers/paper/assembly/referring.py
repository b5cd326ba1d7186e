"""References to other entries, and the cue words before them."""

import regex

from importers.paper.assembly.draft import Draft
from lexicon.records import SYNONYM, Form, RelatedForm

# The relation of a cue that the profile does not list.
_RELATIONS = {
    SYNONYM: regex.compile(r"(?i)s[iy]n|син|=|i\. ?q"),
    "antonym": regex.compile(r"(?i)ant|opp|contr|gegens|ант"),
    "compare": regex.compile(r"(?i)c[fp]|co[mn][fp]|vgl|jfr|por|ср|.* (?:also|aussi|auch)$"),
}


def reference(draft: Draft, text: str) -> None:
    cue = draft.tables.reference_cue.match(text)
    # Beside a cue of its own, a word that could be a cue is the word referred to.
    if cue and not (draft.cue and cue.end() == len(text) and draft.next().label != "reference"):
        draft.cue, text = f"{draft.cue} {cue[1]}".strip(), text[cue.end() :]
    if not text:
        return

    outline = draft.outline
    listed = outline.last_related if draft.latest("homonym", "grammar", "note") == "reference" else None
    # In `V. Apert, adj.` the label tells two entries apart.
    label = text + draft.next().gap[:1].strip(" ,;")
    if listed and not draft.cue and label.islower() and is_grammar(draft, label) and not listed.forms[0].text.islower():
        listed.grammar = label
        return
    relation = listed.relation if listed and not draft.cue else _relation_of(draft)
    sense_goes_on = draft.next("reference", "homonym", "grammar", "note").label in ("source", "example", "sense-number")
    outline.relate(RelatedForm([Form(text.rstrip(",;:") or text)], relation, cue=draft.cue), sense_goes_on)
    draft.cue = ""


def _relation_of(draft: Draft) -> str:
    guessed = (relation for relation, pattern in _RELATIONS.items() if pattern.match(draft.cue))
    return draft.tables.profile.references.get(draft.cue) or next(guessed, "see")


def is_grammar(draft: Draft, text: str) -> bool:
    return text.endswith(".") and text.count(" ") < 2 and any(draft.tables.grammar.meaning(text)[:3])
