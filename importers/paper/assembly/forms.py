"""The fields that give a word's forms and their grammar."""

import unicodedata

from importers.paper.assembly.draft import Draft
from importers.paper.entries.rows import CATCHWORD
from importers.paper.labels.fields import FORMS
from importers.profiles.headwords import is_government, spellings_of, split_government
from lexicon.records import Form, Qualifier, SyntacticBehaviour, Text, WordForm


def headword(draft: Draft, text: str) -> None:
    if draft.outline.root.lemma:
        variant(draft, text)
    else:
        draft.outline.root.lemma = _new_forms(draft, text)


def variant(draft: Draft, text: str) -> None:
    entry, kind = draft.outline.entry, draft.subentry_kind
    following = draft.next("variant", "note")
    meaning = draft.tables.grammar.meaning(following.text if following.label == "grammar" else "")
    in_head = not (entry.senses or entry.grammar or entry.word_forms)
    opens_subentry = bool(meaning.stated) or (entry.kind == kind and following.label == "definition")

    if in_head or (draft.previous == "variant" and not draft.inflection):
        entry.lemma += _new_forms(draft, text)
    elif opens_subentry and draft.previous != "variant":
        _open_subentry(draft, text, kind if entry.kind == kind else "derivative")
    elif meaning.is_inflection or (meaning.unknown and draft.previous != "variant"):
        draft.inflection = following.text
        _add_word_form(draft, _new_forms(draft, text))
    elif draft.inflection and entry.word_forms:
        entry.word_forms[-1].forms += _new_forms(draft, text)
    else:
        forms = _new_forms(draft, text)
        draft.forms = [next((old for old in entry.lemma if old.text == form.text), form) for form in forms]
        entry.lemma += [form for form, kept in zip(forms, draft.forms, strict=True) if form is kept]
        draft.attested[-len(forms) :] = draft.sources[draft.field.start] = [form.sources for form in draft.forms]


def _new_forms(draft: Draft, text: str) -> list[Form]:
    conventions = draft.tables.profile.headwords
    if conventions.repeat and draft.outline.root.lemma:
        text = text.replace(conventions.repeat, draft.outline.root.headword)
    text, government = split_government(text, conventions)
    if government:
        draft.outline.entry.behaviours.append(SyntacticBehaviour(government))

    draft.forms = [Form(spelling) for spelling in spellings_of(text, conventions)]
    listed_together = draft.previous in ("headword", "variant") and not any(draft.attested)
    own = draft.sources[draft.field.start] = [form.sources for form in draft.forms]
    draft.attested = (draft.attested if listed_together else []) + own
    return draft.forms


def _add_word_form(draft: Draft, forms: list[Form]) -> None:
    features = draft.tables.grammar.meaning(draft.inflection).as_features()
    draft.outline.entry.word_forms.append(WordForm(forms, draft.inflection, features))


def inflection(draft: Draft, text: str) -> None:
    for form in draft.forms:
        form.endings += [ending.strip() for ending in text.split(",") if ending.strip()]
    if not draft.forms:
        draft.note(text)


def homonym(draft: Draft, text: str) -> None:
    number = unicodedata.normalize("NFKC", text).strip("(). ")
    root, related = draft.outline.root, draft.outline.last_related
    if related and draft.latest("grammar") == "reference":
        related.homonym = number
    elif not root.homonym:
        root.homonym = number
    elif number != root.homonym:
        draft.note(text)


def pronunciation(draft: Draft, text: str) -> None:
    draft.outline.entry.pronunciations.append(Text(text))


def grammar(draft: Draft, text: str) -> None:
    outline, meaning = draft.outline, draft.tables.grammar.meaning(text)
    entry = outline.entry
    after_form = draft.latest("note", "homonym", "inflection", "pronunciation") in FORMS
    is_of_row = bool(draft.cell and draft.cell.kind in ("", "grammar", CATCHWORD))
    if outline.last_related and draft.latest("homonym") == "reference":
        outline.last_related.grammar = text
    elif is_government(text, draft.tables.profile.headwords):
        entry.behaviours.append(SyntacticBehaviour(text, [outline.sense_for_meaning().id] if entry.senses else []))
    elif after_form and text == draft.inflection:
        return
    elif is_of_row or (not entry.senses and not entry.word_forms and (after_form or not meaning.is_inflection)):
        entry.grammar.append(text)
        entry.features += meaning.as_features()
        _add_parts_of_speech(draft, text)
    elif meaning.is_inflection and draft.forms and draft.previous != "sense-number" and _lists_forms(draft):
        # `ablent, pr. s., S; pl., S`: the same spelling is another form too.
        draft.inflection = text
        draft.forms = [Form(form.text) for form in draft.forms]
        draft.attested = [form.sources for form in draft.forms]
        _add_word_form(draft, draft.forms)
    else:
        sense = outline.sense_for_meaning()
        sense.grammar = f"{sense.grammar} {text}".strip()
        if meaning.stated and not (sense.forms or draft.next().label == "subentry"):
            _add_parts_of_speech(draft, text)


def _lists_forms(draft: Draft) -> bool:
    """Elsewhere a label such as `pl.` among the senses says in which form the word has the next one."""
    return draft.conventions.lone_source == "form" or not draft.outline.entry.senses or draft.previous == "variant"


def _add_parts_of_speech(draft: Draft, label: str) -> None:
    known = draft.outline.entry.parts_of_speech
    known += [part for part in draft.tables.grammar.meaning(label).parts_of_speech() if part not in known]


def subentry(draft: Draft, text: str) -> None:
    if cue := draft.tables.subentry_cue.match(text):
        draft.subentry_kind, text = draft.tables.profile.subentries[cue[1]], text[cue.end() :]
        draft.cue = f"{draft.cue} {cue[1]}".strip()
    if text:
        _open_subentry(draft, text, draft.subentry_kind)


def _open_subentry(draft: Draft, text: str, kind: str) -> None:
    outline = draft.outline
    within_senses = draft.conventions.subentries == "within senses" and bool(outline.root.senses)
    if within_senses and draft.previous == "subentry" and outline.entry is not outline.root:
        outline.entry.lemma += _new_forms(draft, text)
    else:
        opened = outline.open_subentry(kind, within_senses)
        draft.inflection, draft.attested = "", []
        opened.lemma = _new_forms(draft, text)
    if within_senses and outline.sense:
        outline.sense.forms += [form.text for form in draft.forms]
    if draft.cue:
        outline.entry.qualifiers.append(Qualifier(draft.cue, "cue"))
        draft.cue = ""
