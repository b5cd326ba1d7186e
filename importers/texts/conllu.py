"""CoNLL-U. A sentence is a line, with its words, lemmas and heads as they are given. It is carried along whole too."""

import re
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import unquote

from corpus.records import SOURCE, Lemma, Line, Node, Reading, Token, Variant, Word, Work
from corpus.words.tokens import fitted, is_punctuation, placed_in_order, tokens_of
from importers.options import TextOptions
from importers.texts.references import set_divisions
from language.files.conllu import EMPTY, Sentence, WordLine, sentences_in


def read(path: Path, options: TextOptions) -> Work:
    sentences = _with_loose_comments(sentences_in(options.lines_of(path), path.name))
    work = Work("", "", lines=[_line(each, str(number)) for number, each in enumerate(sentences, 1)])
    set_divisions(work.lines)
    return work


def _with_loose_comments(sentences: Iterable[Sentence]) -> list[Sentence]:
    """Comments that an empty line sets apart go to the next sentence, or at the end to the last."""
    whole, waiting = list[Sentence](), list[str]()
    for sentence in sentences:
        waiting += sentence.comments
        if sentence.rows:
            whole.append(Sentence(sentence.rows, waiting))
            waiting = []
    for last in whole[-1:]:
        last.comments += [each for each in waiting if not re.match(r"#\s*(?:sent_id|text)\s*=", each)]
    return whole


def _pointers(cell: str) -> list[str]:
    return [unquote(each) for each in cell.split(",") if each]


def _word(row: WordLine) -> Word:
    is_guess = row.lemma == EMPTY != row.form
    upos, tag, features = _given(row.upos), _given(row.tag), _given(row.features)
    lemma, form = Lemma(row.lemma, upos, is_guess, tag, features), row.form
    if misc := row.misc:
        form = misc.get("Rendered") or misc.get("Unsandhied", "").strip(EMPTY) or form
        lemma.features = features or misc.get("Msd", "")
        lemma.hyperlemma, lemma.recension = misc.get("Hyperlemma", ""), misc.get("Recension", "")
    lemma.text = form.lower() if is_guess else row.lemma
    word = Word(form, 0, 0, [lemma], "Compound=Yes" in features or "Case=Cpd" in features)
    if misc:
        word.entries, word.cited_in = _pointers(misc.get("Entry", "")), _pointers(misc.get("CitedIn", ""))
    return word


def _given(cell: str) -> str:
    return "" if cell == EMPTY else cell


def _line(sentence: Sentence, number: str) -> Line:
    comments, rows = sentence.values, sentence.words
    line = Line(comments.get("sent_id", number), comments.get("text") or sentence.spelt.strip())
    line.conllu = str(sentence)
    line.translation = next((text for name, text in comments.items() if re.match(r"text[_\[]e|translation", name)), "")
    if tokens := _tokens(sentence, line.text):
        line.tokens, line.is_tokenised = tokens, True
        for token in (each for each in tokens if each.details and re.search(r"\b(?:Facs|Dipl)=", each.details["misc"])):
            said = WordLine("", "", other=token.details["misc"]).misc
            line.variants.append(Variant(token.start, token.end, said.get("Facs", ""), said.get("Dipl", "")))
    else:
        rows = [row for row in rows if row.upos != "PUNCT"]
        line.tokens = tokens_of(line.text, placed_in_order(list(map(_word, rows)), line.text), SOURCE)

    if any(row.head != EMPTY for row in rows):
        places = {row.id: place for place, row in enumerate(rows)}
        words = (word for token in line.tokens for word in token.words)
        line.tree = [
            Node(word.start, word.end, places.get(row.head, -1), _given(row.relation))
            for row, word in zip(rows, words, strict=False)
        ]
    if all(row.lemma == row.upos == row.tag == row.features == EMPTY for row in rows):
        for token in (each for each in line.tokens if len(each.words) == 1):
            token.readings = []
    return line


def _tokens(sentence: Sentence, text: str) -> list[Token]:
    """Give none where the text is not just the forms, as with sandhi."""
    tokens, place = [], 0
    for row, rows in sentence.tokens:
        start = text.find(row.form, place)
        if start < 0 or text[place:start].strip() or not rows:
            return []
        token = Token(start, place := start + len(row.form))
        token.is_punctuation = rows[0].upos == "PUNCT" or is_punctuation(row.form)
        token.readings = [Reading(fitted(list(map(_word, rows)), token, text), SOURCE)]
        if row.other not in (EMPTY, "SpaceAfter=No"):
            token.details["misc"] = row.other
        tokens.append(token)
    return tokens
