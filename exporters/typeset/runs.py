"""An entry as it is set for reading: runs of text, each in a style."""

from collections.abc import Iterator
from html import escape
from typing import Literal

from exporters.losses import Capacity
from lexicon.attestations import own_year, printed_apart, work_and_place, year_in_words
from lexicon.formats.carried import TARGET_ID, is_carried, value_of
from lexicon.records import LEAD, Attestation, Citation, Entry, Form, RelatedForm, Sense, WordForm

CAPACITY = Capacity(
    "",
    {
        Entry: "lemma homonym grammar parts_of_speech qualifiers pronunciations word_forms behaviours senses related "
        "subentries "
        "etymologies notes features",
        Sense: "number grammar qualifiers definitions equivalents citations sources notes senses",
        Form: "endings",
        WordForm: "grammar",
        Citation: "sources translations",
        Attestation: "place printed year",
        RelatedForm: "relation cue",
    },
)

# A `break` parts the senses where there is room for that. The text of a `link` is a headword.
Style = Literal["", "bold", "italic", "raised", "small", "link", "break"]
Run = tuple[Style, str]
_BREAK: Run = ("break", " ")
_TAGS = {"bold": "b", "italic": "i", "raised": "sup", "small": "small"}


def runs_of(entry: Entry) -> list[Run]:
    """Most entries have few of the fields, so each is looked at only if it is there."""
    runs: list[Run] = []
    for form in entry.lemma if len(entry.lemma) < 2 else {form.text: form for form in entry.lemma}.values():
        runs += (("", ", "), ("bold", form.text)) if runs else (("bold", form.text), ("raised", entry.homonym))
        for ending in form.endings:
            runs.append(("", f", {ending}"))
    if entry.qualifiers:
        runs[:0] = [("", f"{each.text} ") for each in entry.qualifiers if each.kind == LEAD]
    for text in entry.pronunciations:
        runs.append(("", f" [{text.text}]"))
    labels = entry.grammar or [part.tag for part in entry.parts_of_speech]
    if entry.qualifiers or entry.behaviours or entry.features:
        labels = [*labels, *(each.value for each in entry.features if each.name == "gender")]
        labels += [each.text for each in entry.qualifiers if each.kind != LEAD]
        labels += [each.text for each in entry.behaviours]
    if labels:
        runs.append(("italic", f" {', '.join(labels)}"))
    if entry.word_forms:
        forms = (f"{each.grammar} {', '.join(form.text for form in each.forms)}".strip() for each in entry.word_forms)
        runs.append(("", f" ({'; '.join(forms)})"))
    _add_senses(runs, entry.senses, entry)
    if entry.subentries or entry.related or entry.etymologies or entry.notes or entry.features:
        runs += _ending_of(entry)
    return runs


def _ending_of(entry: Entry) -> Iterator[Run]:
    for subentry in entry.subentries:
        yield from (_BREAK, ("", "◊ "), *runs_of(subentry))
    for link in entry.related:
        cue = link.cue or ("→" if link.relation in ("", "see") or link.relation[0] == "_" else link.relation)
        if link.targets or link.text != value_of(link, TARGET_ID):
            yield from (("italic", f" {cue} "), ("link", link.text), ("raised", link.homonym))
    yield from (("", f" [{each.text}]") for each in entry.etymologies)
    yield from (("small", f" {each.text}") for each in entry.notes)
    yield from (
        ("small", f" {each.name}: {each.value}.")
        for each in entry.features
        if not is_carried(each) and each.name != "gender"
    )


def _add_senses(runs: list[Run], senses: list[Sense], entry: Entry) -> None:
    for place, sense in enumerate(senses, 1):
        runs.append(_BREAK)
        if sense.number or len(senses) > 1:
            runs.append(("bold", f"{sense.number.rstrip('.') or place}.\xa0"))
        if sense.qualifiers or sense.grammar:
            is_known = [part.tag for part in entry.parts_of_speech] == [sense.grammar]
            labels = ["" if is_known else sense.grammar, *(each.text for each in sense.qualifiers)]
            runs.append(("italic", "".join(f"{label} " for label in labels if label)))
        texts = sense.definitions + sense.equivalents
        runs.append(("", texts[0].text if len(texts) == 1 else "; ".join(dict.fromkeys(each.text for each in texts))))
        if sense.sources:
            _add_sources(runs, sense.sources)
        between = ": " if texts else ""
        for citation in sense.citations:
            runs += (("", between), ("italic", citation.text))
            for text in citation.translations:
                runs.append(("", f" ‘{text.text}’"))
            _add_sources(runs, citation.sources)
            between = "; "
        for text in sense.notes:
            runs.append(("small", f" {text.text}"))
        if sense.senses:
            _add_senses(runs, sense.senses, entry)


def _add_sources(runs: list[Run], sources: list[Attestation]) -> None:
    for each in sources:
        text = work_and_place(each)
        if (year := own_year(each)) is not None:
            text += f" ({year_in_words(year)})"
        if printed := printed_apart(each):
            text += f" [{printed}]"
        runs.append(("small", f" {text}"))


def html_of(runs: list[Run], link: str) -> str:
    """`link` is what stands before a headword in its address."""
    pieces = []
    for style, text in runs:
        if "&" in text or "<" in text or ">" in text:
            text = escape(text, quote=False)
        if not (style and text):
            pieces.append(text)
        elif tag := _TAGS.get(style):
            pieces.append(f"<{tag}>{text}</{tag}>")
        else:
            pieces.append(
                "<br>" if style == "break" else f'<a href="{link}{text.replace(chr(34), "&quot;")}">{text}</a>'
            )
    return "".join(pieces)
