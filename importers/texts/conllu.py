"""CoNLL-U. A sentence is a line, and its words and lemmas are kept as they are given."""

import re
from pathlib import Path

from corpus.records import SOURCE, Lemma, Line, Word, Work
from corpus.tokens import placed_in_order, tokens_of
from importers.texts.options import TextOptions
from importers.texts.references import set_divisions
from language.conllu import Sentence, sentences_in


def read(path: Path, options: TextOptions) -> Work:
    sentences = sentences_in(options.lines_of(path), path.name)
    work = Work("", "", lines=[_line(each, str(number)) for number, each in enumerate(sentences, 1)])
    set_divisions(work.lines)
    return work


def _line(sentence: Sentence, number: str) -> Line:
    comments, text, words = sentence.values, sentence.spelt, []
    for row in sentence.words:
        if row.upos != "PUNCT":
            form = found[1] if (found := re.search(r"Unsandhied=([^|_]+)", row.other)) else row.form
            tags = (tag * (tag != "_") for tag in (row.upos, row.tag, row.features))
            lemma = (
                Lemma(row.lemma, next(tags), False, *tags) if row.lemma != "_" else Lemma(form.lower(), is_guess=True)
            )
            words.append(Word(form, 0, 0, [lemma], "Compound=Yes" in row.features or "Case=Cpd" in row.features))

    line = Line(comments.get("sent_id", number), comments.get("text", text.strip()))
    line.translation = next(
        (value for name, value in comments.items() if re.match(r"text[_\[]e|translation", name)), ""
    )
    line.tokens = tokens_of(line.text, placed_in_order(words, line.text), SOURCE)
    return line
