"""TEI P5 with a `w` for each token. What its attributes cannot hold is in feature structures in `standOff`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count as counting

import msgspec

from corpus.records import BREAKS, Line, Mark, Place, Token, Work, with_ancestors
from corpus.words.analyses import FlatAnalysis, analyses_of
from corpus.words.tokens import all_tokens
from exporters.xml_text import DECLARATION, element, language_tag, quoted
from language.text.words import slug_of

_NAMESPACE = ' xmlns="http://www.tei-c.org/ns/1.0"'
_KEPT_DETAILS = ("n", "rend", "ana", "cert", "corresp", "facs")


def chunks(works: Iterable[Work], count: int, losses: Counter[str]) -> Iterator[str]:
    yield DECLARATION + (f"<teiCorpus{_NAMESPACE}>{_header('Texts', {})}\n" if count != 1 else "")
    taken: set[str] = set()
    for work in works:
        writer = _Writer(work, taken, losses)
        yield f'<TEI{_NAMESPACE} n="{work.code}">\n{_header(work.title, work.metadata)}\n'
        yield f'<text xml:lang="{language_tag(work.language) or "und"}"><body>\n'
        yield from writer.body()
        yield f"</body></text>\n{writer.stand_off()}</TEI>\n"
    if count != 1:
        yield "</teiCorpus>\n"


def _header(title: str, metadata: dict[str, str]) -> str:
    def said(tag: str, name: str) -> str:
        return element(tag, quoted(metadata[name])) if name in metadata else ""

    licence = element("availability", said("p", "licence")) if "licence" in metadata else ""
    described = [
        element("titleStmt", [element("title", quoted(title)), said("author", "author"), said("editor", "editor")]),
        element("publicationStmt", [said("publisher", "publisher") or element("publisher"), licence]),
        element("sourceDesc", said("p", "source") or element("p")),
    ]
    others = metadata.keys() - {"author", "editor", "publisher", "licence", "source"}
    terms = [element("term", quoted(text), n=name) for name, text in metadata.items() if name in others]
    profile = element("profileDesc", element("textClass", element("keywords", terms))) if terms else ""
    return element("teiHeader", [element("fileDesc", described), profile])


class _Writer:
    def __init__(self, work: Work, taken: set[str], losses: Counter[str]) -> None:
        self._work, self._taken, self._losses = work, taken, losses
        self._free = (name for number in counting(1) if (name := f"w.{work.code}.{number}") not in taken)
        self._structures: list[str] = []
        self._ids: dict[tuple[str, int], str] = {}
        self._images = iter([page.image.name for page in work.facsimile.pages] if work.facsimile else [])

    def body(self) -> Iterator[str]:
        work, opened, page = self._work, list[str](), 0
        for line in work.lines:
            paths = with_ancestors(line.division)
            while opened != paths[: len(opened)]:
                yield "</div>\n"
                opened.pop()
            for path in paths[len(opened) :]:
                kind = slug_of("".join(work.levels[len(opened) : len(opened) + 1])) or None
                yield element("div", "-", type=kind, n=path.rpartition("/")[2]).removesuffix("-</div>")
                yield (element("head", quoted(work.headings[path])) if work.headings.get(path) else "") + "\n"
                opened.append(path)
            if not any(mark.name == "pb" for mark in line.marks):
                yield from (self._empty(Mark(0, 0, "pb", label)) for label in work.pages[page : line.page])
            page = max(line.page + sum(mark.name == "pb" and mark.start > 0 for mark in line.marks), page)
            yield element("ab", self._line(line), type="cited", n=line.reference) + "\n"
            self._losses["trees"] += bool(line.tree)
            self._losses["translations of lines"] += bool(line.translation)
        yield "</div>\n" * len(opened)

    def _empty(self, mark: Mark, in_word: bool = False) -> str:
        image = next(self._images, None) if mark.name == "pb" else None
        goes_on = {"break": "no"} if in_word and mark.name in BREAKS else {}
        return element(mark.name, "", goes_on, n=mark.label or None, facs=image or None)

    def _line(self, line: Line) -> Iterator[str]:
        """Marks that hold whole tokens stand around their `w`, and the rest within, cut at the token's edges."""
        variants = {each.start: each for each in line.variants}
        waiting = sorted(line.marks, key=lambda mark: (mark.start, mark.start < mark.end, -mark.end))[::-1]
        near: list[Mark] = []
        opened: list[Mark] = []
        end = 0
        for token in all_tokens(line):
            while waiting and waiting[-1].start < token.end:
                near.append(waiting.pop())
            around = [
                mark for mark in near if mark.start <= token.start and token.end <= mark.end and mark.name != "ex"
            ]
            before = [mark for mark in near if mark.start == mark.end <= token.start]
            while opened and not all(any(mark is each for each in around) for mark in opened):
                yield f"</{opened.pop().name}>"
            yield line.text[end : token.start] + "".join(self._empty(mark, 0 < end == token.start) for mark in before)
            yield "".join(f"<{mark.name}>" for mark in around if all(mark is not each for each in opened))
            opened += [mark for mark in around if all(mark is not each for each in opened)]

            content = self._within(
                line.text, token.start, token.end, [mark for mark in near if mark not in around + before]
            )
            if variant := variants.get(token.start):
                lower = element(
                    "choice", [element("abbr", quoted(variant.facs)), element("expan", quoted(variant.dipl))]
                )
                lower = quoted(variant.dipl) if variant.facs == variant.dipl else lower
                content = element("choice", [element("orig", lower), element("reg", content)])
            yield self._word(line, token, content)
            near, end = [mark for mark in near if mark.end > token.end], token.end
        yield "".join([*(f"</{mark.name}>" for mark in reversed(opened)), *map(self._empty, reversed(waiting))])

    def _within(self, text: str, start: int, end: int, marks: list[Mark]) -> str:
        if not marks:
            return quoted(text[start:end])
        mark, rest = marks[0], marks[1:]
        first, last = min(max(mark.start, start), end), min(max(mark.end, start), end)
        inner = [each for each in rest if each.start < last]
        own = (
            element(mark.name, self._within(text, first, last, inner))
            if first < last
            else (self._empty(mark, True) if mark.start == mark.end else "")
        )
        return (
            quoted(text[start:first])
            + own
            + self._within(text, last, end, [each for each in rest if each.start >= last])
        )

    def _word(self, line: Line, token: Token, content: str) -> str:
        name = token.details.get("id", "")
        name = name if name.isidentifier() and name not in self._taken else next(self._free)
        self._taken.add(name)
        if line.complexes:
            self._ids |= {(line.reference, offset): name for offset in range(token.start, token.end)}

        rows, written = analyses_of(token.alternatives), line.written(token)
        first = rows[0] if rows else FlatAnalysis(written)
        is_plain = FlatAnalysis(written, first.lemma.replace("|", ""), first.upos, first.tag, first.features) == first
        if rows[1:] or not is_plain or (first.upos and " " in first.tag):
            self._structures += [_structure(row, name) for row in rows]
        said = {"lemma": first.lemma, "pos": first.upos or first.tag, "msd": first.features}
        said |= {"type": first.tag if first.upos and " " not in first.tag else ""}
        said |= {each: token.details[each] for each in _KEPT_DETAILS if each in token.details}
        self._losses["other attributes of words"] += len(token.details.keys() - {"id", *_KEPT_DETAILS})
        return element(
            "pc" if token.is_punctuation else "w",
            content,
            {"xml:id": name} | {each: text for each, text in said.items() if text},
        )

    def stand_off(self) -> str:
        complexes = {each.key: each for line in self._work.lines for each in line.complexes}
        spans = [
            element("span", quoted(each.note), n=each.kind, target=" ".join(self._targets(each.places)))
            for each in complexes.values()
        ]
        content = [*self._structures, *([element("spanGrp", spans, type="complexes")] if spans else [])]
        return element("standOff", "\n".join(content)) + "\n" if content else ""

    def _targets(self, places: list[Place]) -> list[str]:
        return [f"#{name}" for each in places if (name := self._ids.get((each.reference, each.start)))]


def _structure(row: FlatAnalysis, word: str) -> str:
    values = {
        name: str(value).lower() if value is True else str(value) for name, value in msgspec.to_builtins(row).items()
    }
    features = [element("f", element("string", quoted(value)), name=name) for name, value in values.items()]
    return element("fs", features, type="analysis", corresp=f"#{word}")
