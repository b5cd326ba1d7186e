"""The one assembler: labelled fields, in printed order, become a record.

Where a field belongs is decided by what stands before and after it, never by the dictionary's language.
"""

import unicodedata

import regex

from importers.paper.assembly.fields import Field, fields_of
from importers.paper.assembly.outline import Outline
from importers.profiles.grammar import GrammarTable
from importers.profiles.headwords import is_government, spellings_of, split_government
from importers.profiles.profile import Profile, any_of
from importers.profiles.sources_cited import attestation_of
from language.text.words import WORD
from lexicon.records import (
    Attestation,
    Citation,
    Entry,
    Flag,
    Form,
    Qualifier,
    RelatedForm,
    Span,
    SyntacticBehaviour,
    Text,
    WordForm,
    meanings,
    with_subentries,
)

_END = Field("", "")


class Assembler:
    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.grammar = GrammarTable(profile)
        self.qualifier_kinds = {label: kind for kind, labels in profile.qualifiers.items() for label in labels}
        self.reference_cue = regex.compile(rf"({any_of(profile.references)})[\s:]*")
        self.subentry_cue = regex.compile(rf"({any_of(profile.subentries)})[\s:]*")

    def assemble(self, text: str, spans: list[Span]) -> Entry:
        fields, flags = fields_of(text, spans)
        entry = _Assembly(self, fields).run()
        entry.flags += flags

        if not entry.lemma:
            word = WORD.search(text)
            entry.lemma = [Form(word[0] if word else text[:20])]
            entry.flags.insert(0, Flag("no-headword", "no headword was found, so the first word stands for it."))
        if not any(map(meanings, with_subentries(entry))):
            if entry.related:
                entry.kind = "reference"
            elif not entry.flags:
                entry.flags.append(Flag("no-meaning", "the entry has neither a definition nor a reference."))
        return entry


class _Assembly:
    """One pass over one entry's fields. There is a method for each label."""

    def __init__(self, assembler: Assembler, fields: list[Field]) -> None:
        self._tables = assembler
        self._profile = assembler.profile
        self._fields = fields
        self._place = 0
        self._outline = Outline()
        self._forms: list[Form] = []  # the spellings last printed
        self._inflection = ""  # the label that bare forms inherit: in `abod, pt. s., S; abood, W` both are past
        self._attested: list[list[Attestation]] = []  # where the next source belongs
        self._cue = ""
        self._subentry_kind = "subentry"

    def run(self) -> Entry:
        for place, (label, text) in enumerate(self._fields):
            self._place = place
            _HANDLERS[label](self, text)
        if self._cue:
            self._note(self._cue)
        return self._outline.root

    @property
    def _previous(self) -> str:
        return self._fields[self._place - 1].label if self._place else ""

    def _next(self, *skipping: str) -> Field:
        for place in range(self._place + 1, len(self._fields)):
            if self._fields[place].label not in skipping:
                return self._fields[place]
        return _END

    def _latest(self, *skipping: str) -> str:
        for place in reversed(range(self._place)):
            if self._fields[place].label not in skipping:
                return self._fields[place].label
        return ""

    def _new_forms(self, text: str) -> list[Form]:
        conventions = self._profile.headwords
        if conventions.repeat and self._outline.root.lemma:
            text = text.replace(conventions.repeat, self._outline.root.headword)
        text, government = split_government(text, conventions)
        if government:
            self._outline.entry.behaviours.append(SyntacticBehaviour(government))

        forms = [Form(spelling) for spelling in spellings_of(text, conventions)]
        listed_together = self._previous in ("headword", "variant") and not any(self._attested)
        self._attested = (self._attested if listed_together else []) + [form.sources for form in forms]
        self._forms = forms
        return forms

    def _headword(self, text: str) -> None:
        if self._outline.root.lemma:
            self._variant(text)
        else:
            self._outline.root.lemma = self._new_forms(text)

    def _variant(self, text: str) -> None:
        entry = self._outline.entry
        following = self._next("variant", "note")
        meaning = self._tables.grammar.meaning(following.text if following.label == "grammar" else "")
        in_head = not (entry.senses or entry.grammar or entry.word_forms)
        opens_subentry = bool(meaning.stated) or (entry.kind == self._subentry_kind and following.label == "definition")

        if in_head or (self._previous == "variant" and not self._inflection):
            entry.lemma += self._new_forms(text)
        elif opens_subentry and self._previous != "variant":
            self._open_subentry(text, entry.kind if entry.kind == self._subentry_kind else "derivative")
        elif meaning.is_inflection:
            self._inflection = following.text
            self._add_word_form(self._new_forms(text))
        elif self._inflection:
            entry.word_forms[-1].forms += self._new_forms(text)
        else:
            forms = self._new_forms(text)
            self._forms = [next((old for old in entry.lemma if old.text == form.text), form) for form in forms]
            entry.lemma += [form for form, kept in zip(forms, self._forms, strict=True) if form is kept]
            self._attested[-len(forms) :] = [form.sources for form in self._forms]

    def _add_word_form(self, forms: list[Form]) -> None:
        features = self._tables.grammar.meaning(self._inflection).as_features()
        self._outline.entry.word_forms.append(WordForm(forms, self._inflection, features))

    def _inflected(self, text: str) -> None:
        for form in self._forms:
            form.endings += [ending.strip() for ending in text.split(",") if ending.strip()]
        if not self._forms:
            self._note(text)

    def _homonym(self, text: str) -> None:
        number = unicodedata.normalize("NFKC", text).strip("(). ")
        related = self._outline.last_related
        if related and self._latest("grammar") == "reference":
            related.homonym = number
        elif not self._outline.root.homonym:
            self._outline.root.homonym = number
        elif number != self._outline.root.homonym:
            self._note(text)

    def _grammar(self, text: str) -> None:
        outline, meaning = self._outline, self._tables.grammar.meaning(text)
        after_form = self._latest("note", "homonym", "inflection", "pronunciation") in (
            "headword",
            "variant",
            "subentry",
        )
        if outline.last_related and self._latest("homonym") == "reference":
            outline.last_related.grammar = text
        elif is_government(text, self._profile.headwords):
            senses = [outline.sense_for_meaning().id] if outline.entry.senses else []
            outline.entry.behaviours.append(SyntacticBehaviour(text, senses))
        elif after_form and text == self._inflection:
            return
        elif not outline.entry.senses and not outline.entry.word_forms and (after_form or not meaning.is_inflection):
            outline.entry.grammar.append(text)
            outline.entry.features += meaning.as_features()
            self._add_parts_of_speech(text)
        elif meaning.is_inflection and self._forms and self._previous != "sense-number":
            # `ablent, pr. s., S; pl., S`: the same spelling is another form too.
            self._inflection = text
            self._forms = [Form(form.text) for form in self._forms]
            self._attested = [form.sources for form in self._forms]
            self._add_word_form(self._forms)
        else:
            sense = outline.sense_for_meaning()
            sense.grammar = f"{sense.grammar} {text}".strip()
            if meaning.stated:
                self._add_parts_of_speech(text)

    def _add_parts_of_speech(self, label: str) -> None:
        known = self._outline.entry.parts_of_speech
        known += [part for part in self._tables.grammar.meaning(label).parts_of_speech() if part not in known]

    def _sense_number(self, text: str) -> None:
        self._outline.number_sense(text.strip("(). "))

    def _usage(self, text: str) -> None:
        qualifier = Qualifier(text, self._tables.qualifier_kinds.get(text, "usage"))
        following = self._next("usage", "grammar").label
        if following in ("definition", "translation"):
            self._outline.sense_for_meaning().qualifiers.append(qualifier)
        else:
            (self._outline.sense or self._outline.entry).qualifiers.append(qualifier)

    def _definition(self, text: str) -> None:
        self._meaning_list(is_definition=True).append(Text(text))

    def _translation(self, text: str) -> None:
        sense = self._outline.sense
        if sense and sense.citations and self._latest("source") == "example":
            sense.citations[-1].translations.append(Text(text))
        else:
            self._meaning_list(is_definition=False).append(Text(text))

    def _meaning_list(self, is_definition: bool) -> list[Text]:
        outline = self._outline
        continues = outline.sense and self._latest("note") in ("definition", "translation")
        had_senses = bool(outline.entry.senses)
        sense = outline.sense if continues and outline.sense else outline.sense_for_meaning()
        if had_senses and self._latest("grammar", "usage", "note") == "variant":
            sense.forms += [form.text for form in self._forms]
        if any(self._attested):
            self._attested = [sense.sources]
        return sense.definitions if is_definition else sense.equivalents

    def _example(self, text: str) -> None:
        sense = self._outline.sense or self._outline.sense_for_meaning()
        is_for_variant = (
            self._latest("inflection") == "variant" and self._forms and (sense.definitions or sense.citations)
        )
        citation = Citation(text, form=self._forms[0].text if is_for_variant else "")
        sense.citations.append(citation)
        self._attested = [citation.sources, *(self._attested if is_for_variant else [])]

    def _source(self, text: str) -> None:
        for sources in self._attested:
            sources.append(attestation_of(text, self._profile))
        if not self._attested:
            self._note(text)

    def _reference(self, text: str) -> None:
        if cue := self._tables.reference_cue.match(text):
            self._cue, text = f"{self._cue} {cue[1]}".strip(), text[cue.end() :]
        if not text:
            return

        listed = self._outline.last_related if self._latest("homonym", "grammar", "note") == "reference" else None
        relation = self._profile.references.get(self._cue) or (listed.relation if listed and not self._cue else "see")
        self._outline.relate(RelatedForm([Form(text)], relation, cue=self._cue))
        self._cue = ""

    def _subentry(self, text: str) -> None:
        if cue := self._tables.subentry_cue.match(text):
            self._subentry_kind, text = self._profile.subentries[cue[1]], text[cue.end() :]
            self._cue = f"{self._cue} {cue[1]}".strip()
        if text:
            self._open_subentry(text, self._subentry_kind)

    def _open_subentry(self, text: str, kind: str) -> None:
        subentry = self._outline.open_subentry(kind)
        self._inflection, self._attested = "", []
        subentry.lemma = self._new_forms(text)
        if self._cue:
            subentry.qualifiers.append(Qualifier(self._cue, "cue"))
            self._cue = ""

    def _pronunciation(self, text: str) -> None:
        self._outline.entry.pronunciations.append(Text(text))

    def _etymology(self, text: str) -> None:
        if self._outline.entry.senses or self._outline.entry is self._outline.root:
            self._outline.close_subentry()
        self._outline.entry.etymologies.append(Text(text))

    def _note(self, text: str) -> None:
        within_sense = self._previous in ("definition", "translation", "example", "sense-number")
        ((within_sense and self._outline.sense) or self._outline.entry).notes.append(Text(text))


_HANDLERS = {
    "headword": _Assembly._headword,
    "homonym": _Assembly._homonym,
    "variant": _Assembly._variant,
    "pronunciation": _Assembly._pronunciation,
    "grammar": _Assembly._grammar,
    "inflection": _Assembly._inflected,
    "etymology": _Assembly._etymology,
    "sense-number": _Assembly._sense_number,
    "usage": _Assembly._usage,
    "definition": _Assembly._definition,
    "translation": _Assembly._translation,
    "example": _Assembly._example,
    "source": _Assembly._source,
    "reference": _Assembly._reference,
    "subentry": _Assembly._subentry,
    "note": _Assembly._note,
}
