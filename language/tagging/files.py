"""The tagger's files: what it learns from, what it tags, and what it writes."""

from collections.abc import Callable, Sequence
from pathlib import Path
from urllib.parse import quote

from language.errors import InputError
from language.files.conllu import EMPTY, Sentence, WordLine, sentences_in
from language.files.decoding import lines_of
from language.spelling.choosing import shipped_for
from language.spelling.rule_files import load_rules
from language.tagging.accuracy import held_out
from language.tagging.boundaries import TOKEN
from language.tagging.bridging import read_endings, read_hyperlemmas
from language.tagging.learning import learn
from language.tagging.model import Bridge, Tag, TaggerModel
from language.tagging.tagger import Tagger
from language.text.words import normal, sentences_of, unbroken


def read_sentences(path: Path, encoding: str = "") -> list[Sentence]:
    return list(sentences_in(map(normal, lines_of(path, encoding)), path.name))


def trained(
    sentences: Sequence[Sentence],
    language: str,
    spelling: str | Path | None = None,
    endings: Path | None = None,
    hyperlemmas: Path | None = None,
    ages: bool = False,
    progress: Callable[[str, int], None] = lambda *_: None,
) -> TaggerModel:
    """With no `spelling` named, the rules that ship for the language are taken."""
    rules = load_rules(spelling) if spelling else next(iter(shipped_for(language).values()), None)
    if ages and not rules:
        raise InputError("Aging needs spelling rules, and none ship for the language. Name some with --spelling.")
    bridge = Bridge(
        rules, read_endings(endings) if endings else [], read_hyperlemmas(hyperlemmas) if hyperlemmas else {}
    )
    model = learn(sentences, language, bridge, ages, progress)
    model.held_out = held_out(
        sentences, lambda some: learn(some, language, bridge, ages, lambda *_: progress("testing", 0))
    )
    return model


def tokenised(text: str, tagger: Tagger, retokenises: bool) -> list[Sentence]:
    lines, sentences = [" ".join(line.split()) for line in sentences_of(unbroken(text))], []
    spans = (
        tagger.retokeniser.spans(lines)
        if retokenises
        else [[each.span() for each in TOKEN.finditer(line)] for line in lines]
    )
    for line, own in zip(lines, spans, strict=True):
        rows = [
            WordLine(str(number), line[start:end], other="SpaceAfter=No" if line[end : end + 1].strip() else EMPTY)
            for number, (start, end) in enumerate(own, 1)
        ]
        sentences.append(Sentence(rows, [f"# text = {line}"]))
    return sentences


def fill_in(
    sentences: Sequence[Sentence], tagger: Tagger, top: int = 1, keys_of: Callable[[str], Sequence[str]] = lambda _: ()
) -> None:
    """Only empty columns are filled. `keys_of` gives the entries of a lemma."""
    words = [each.words for each in sentences]
    fixed = [[tagger.class_of(Tag(row.upos, row.tag)) for row in own] for own in words]
    for own, found in zip(
        words, tagger.tag([[row.form.replace(" ", "") for row in own] for own in words], top, fixed), strict=True
    ):
        for row, (best, *others) in zip(own, found, strict=True):
            is_open = EMPTY in (row.lemma, Tag(row.upos, row.tag).word_class)
            for name, value in zip(("lemma", "upos", "tag", "features"), (best.lemma, *best.tag), strict=True):
                if getattr(row, name) == EMPTY:
                    setattr(row, name, value)
            alternatives = ",".join(
                f"{_safe(each.lemma)}:{_safe(each.tag.word_class)}:{each.confidence}" for each in others
            )
            notes = {
                "Confidence": str(best.confidence) if is_open else "",
                "Alternatives": alternatives if is_open else "",
                "Hyperlemma": _safe(tagger.hyperlemma(row.lemma)),
                "Entry": ",".join(keys_of(row.lemma)),
            }
            new = [f"{name}={value}" for name, value in notes.items() if value and f"{name}=" not in row.other]
            row.other = "|".join(new if row.other == EMPTY else [row.other, *new]) or EMPTY


def _safe(text: str) -> str:
    return "".join(quote(letter) if letter in "|,:=%" else letter for letter in text)
