"""CoNLL-U. A word has the first lemma of its first reading. A sentence that came as CoNLL-U keeps all that it had."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from corpus.records import PERSON, SOURCE, Lemma, Line, Token, Word, Work
from corpus.words.tokens import all_tokens
from language.files.conllu import EMPTY, Sentence, WordLine, sentences_in

BEYOND_WORDS = "comments, DEPS or empty nodes of sentences"
_CUT_ANEW = "DEPS and empty nodes of sentences whose words are now cut otherwise"
# What MISC says of a word's analysis, and no longer holds once a person has changed that.
_OF_AN_ANALYSIS = ("Rendered", "Msd", "Hyperlemma", "Recension")
_SEPARATOR = re.compile(r"[|,%\s]")
_FEATURES = re.compile(r"[^=|\s]+=[^=|\s]+(?:\|[^=|\s]+=[^=|\s]+)*")


def chunks(works: Iterable[Work], count: int, losses: Counter[str]) -> Iterator[str]:
    for work in works:
        first = "".join(line.conllu for line in work.lines[:1])
        if not first or (count > 1 and not re.search(r"(?m)^#\s*newdoc\b", first)):
            yield f"# newdoc id = {work.code}\n"
        losses["front and back matter"] += sum(bool(each.text) for each in work.notes)
        for line in work.lines:
            given = _given(line)
            comments = _comments(line, (f"{work.code}." if count > 1 else "") + line.reference, given)
            if not (is_kept := bool(given.rows) and _bring_up_to_date(given, line, losses)):
                losses[_CUT_ANEW] += _has_graph(given)
            yield f"{Sentence(given.rows if is_kept else list(_rows(line, losses)), comments)}\n"
            losses["complexes"] += sum(each.places[0].reference == line.reference for each in line.complexes)
            losses["phrases of trees"] += sum(node.features is not None for node in line.tree)
            losses["editorial marks"] += len(line.marks)
            losses["notes and variant readings"] += len(line.notes)


def _given(line: Line) -> Sentence:
    return next(sentences_in(line.conllu.split("\n"), line.reference), Sentence([]))


def _has_graph(sentence: Sentence) -> bool:
    return any(row.graph != EMPTY or "." in row.id for row in sentence.rows)


def has_more_than_words(line: Line) -> bool:
    """Tell whether it comes from CoNLL-U with something that only that format holds."""
    given = _given(line)
    return _has_graph(given) or any(
        not re.match(r"#\s*(?:sent_id|text|newdoc id)\s*=", each) for each in given.comments
    )


def _comments(line: Line, name: str, given: Sentence) -> list[str]:
    """The source's stay as they are. Those that every sentence must have are added."""
    stated, own = (
        given.values,
        {"sent_id": name, "text": line.text, "translation": "" if given.rows else line.translation},
    )
    kept = [
        f"# sent_id = {name}" if stated.get("sent_id") != name and re.match(r"#\s*sent_id\s*=", each) else each
        for each in given.comments
    ]
    return kept + [f"# {key} = {' '.join(text.split())}" for key, text in own.items() if text and key not in stated]


def _words_of(token: Token, line: Line) -> list[Word]:
    return token.words or [Word(line.written(token), token.start, token.end)]


def _bring_up_to_date(given: Sentence, line: Line, losses: Counter[str]) -> bool:
    """Write into the source's rows what others have said since. Tell whether the words are still cut as there."""
    if line.is_tokenised:
        words = [(token, word) for token in line.tokens for word in _words_of(token, line)]
        rows, sizes = given.words, [len(own) for _, own in given.tokens]
        is_cut_alike = sizes == [len(_words_of(token, line)) for token in line.tokens]
    else:
        words = [(token, word) for token in line.tokens for word in token.words]
        rows = [row for row in given.words if row.upos != "PUNCT"]
        is_cut_alike = len(rows) == len(words)
    if not is_cut_alike:
        return False

    for row, (token, word) in zip(rows, words, strict=True):
        said = _links(word)
        if token.origin not in (SOURCE, ""):
            new = _row(word, token, {}, row.form)
            row.lemma, row.upos, row.tag, row.features = new.lemma, new.upos, new.tag, new.features
            stale = (*_OF_AN_ANALYSIS, "Entry") if token.origin == PERSON else ()
            said = dict.fromkeys(stale, "") | new.misc
            losses["further lemmas"] += len(word.lemmas[1:])
        if changed := {name: text for name, text in said.items() if row.misc.get(name, "") != text}:
            others = [each for each in row.other.split("|") if each.partition("=")[0] not in (*changed, EMPTY)]
            row.other = "|".join([*others, *(f"{name}={text}" for name, text in changed.items() if text)]) or EMPTY
    losses["alternative readings"] += sum(len(token.alternatives[1:]) for token in line.tokens)
    return True


def _links(word: Word) -> dict[str, str]:
    pointers = {"Entry": word.entries, "CitedIn": word.cited_in}
    return {
        name: ",".join(_SEPARATOR.sub(lambda sign: quote(sign[0]), each) for each in own)
        for name, own in pointers.items()
        if own
    }


def _cell(text: str) -> str:
    return " ".join(text.split()) or EMPTY


def _rows(line: Line, losses: Counter[str]) -> Iterator[WordLine]:
    tokens = [(token, _words_of(token, line)) for token in all_tokens(line)]
    numbers = {
        (word.start, word.end): number for number, word in enumerate((word for _, own in tokens for word in own), 1)
    }
    nodes = (
        {(node.start, node.end): node for node in line.tree} if all(node.features is None for node in line.tree) else {}
    )
    levels = {each.start: {"Facs": each.facs, "Dipl": each.dipl} for each in line.variants}
    number = 0
    for token, words in tokens:
        losses["alternative readings"] += len(token.alternatives[1:])
        misc = _misc(token, line, levels.get(token.start, {}))
        if words[1:]:
            yield WordLine(f"{number + 1}-{number + len(words)}", _cell(line.written(token)), other=_listed(misc))
        for word in words:
            number += 1
            losses["further lemmas"] += len(word.lemmas[1:])
            row = _row(word, token, {} if words[1:] else misc, word.form if words[1:] else line.written(token))
            row.id = str(number)
            if node := nodes.get((word.start, word.end)):
                parent = line.tree[node.parent]
                head = numbers.get((parent.start, parent.end), EMPTY) if node.parent >= 0 else 0
                row.head, row.relation = str(head), _cell(node.label)
            yield row


def _misc(token: Token, line: Line, levels: dict[str, str]) -> dict[str, str]:
    given = dict(each.partition("=")[::2] for each in token.details.get("misc", "").split("|") if each)
    return given | levels | {"SpaceAfter": "No" if line.text[token.end : token.end + 1].strip() else ""}


def _row(word: Word, token: Token, misc: dict[str, str], written: str) -> WordLine:
    lemma = word.lemmas[0] if word.lemmas else Lemma("", "PUNCT" if token.is_punctuation else "")
    features = lemma.features if _FEATURES.fullmatch(lemma.features) else ""
    more = {
        "Rendered": word.form if word.form not in (written, misc.get("Unsandhied")) else "",
        "Msd": "" if features else lemma.features,
    }
    more |= {"Hyperlemma": lemma.hyperlemma, "Recension": lemma.recension} | _links(word)
    cells = (written, "" if lemma.is_guess else lemma.text, lemma.upos, lemma.tag, features)
    return WordLine("", *map(_cell, cells), other=_listed(misc | {name: text for name, text in more.items() if text}))  # type: ignore[misc]  # five cells


def _listed(values: dict[str, str]) -> str:
    return _cell("|".join(f"{name}={value.replace('|', '¦')}" for name, value in values.items() if value))
