"""CoNLL-U. A word has the first lemma of its first reading."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from corpus.records import Lemma, Line, Token, Word, Work
from corpus.words.tokens import all_tokens
from language.files.conllu import EMPTY, Sentence, WordLine

_FEATURES = re.compile(r"[^=|\s]+=[^=|\s]+(?:\|[^=|\s]+=[^=|\s]+)*")


def chunks(works: Iterable[Work], count: int, losses: Counter[str]) -> Iterator[str]:
    for work in works:
        yield f"# newdoc id = {work.code}\n"
        for line in work.lines:
            comments = {
                "sent_id": (f"{work.code}." if count > 1 else "") + line.reference,
                "text": line.text,
                "translation": line.translation,
            }
            listed = [f"# {name} = {' '.join(text.split())}" for name, text in comments.items() if text]
            yield f"{Sentence(list(_rows(line, losses)), listed)}\n"
            losses["complexes"] += sum(each.places[0].reference == line.reference for each in line.complexes)
            losses["phrases of trees"] += sum(node.features is not None for node in line.tree)
            losses["editorial marks"] += len(line.marks)


def _cell(text: str) -> str:
    return " ".join(text.split()) or EMPTY


def _rows(line: Line, losses: Counter[str]) -> Iterator[WordLine]:
    tokens = [(token, token.words or [Word(line.written(token), token.start, token.end)]) for token in all_tokens(line)]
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
    more |= {"Hyperlemma": lemma.hyperlemma, "Recension": lemma.recension}
    cells = (written, "" if lemma.is_guess else lemma.text, lemma.upos, lemma.tag, features)
    return WordLine("", *map(_cell, cells), other=_listed(misc | {name: text for name, text in more.items() if text}))  # type: ignore[misc]  # five cells


def _listed(values: dict[str, str]) -> str:
    return _cell("|".join(f"{name}={value.replace('|', '¦')}" for name, value in values.items() if value))
