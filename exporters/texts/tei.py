"""TEI P5 with a `w` for each token. What its attributes cannot hold is in feature structures in `standOff`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count as counting

import msgspec
from django.conf import settings
from django.urls import NoReverseMatch, reverse

from corpus.records import BREAKS, Line, Mark, Note, Place, Token, Work, with_ancestors
from corpus.words.analyses import FlatAnalysis, analyses_of
from corpus.words.tokens import all_tokens
from exporters.texts.conllu import BEYOND_WORDS, has_more_than_words
from exporters.texts.tei_notes import Carried, new_header
from exporters.xml_text import DECLARATION, element, language_tag, quoted
from language.text.words import slug_of

_NAMESPACE = ' xmlns="http://www.tei-c.org/ns/1.0"'
_NOTE = "note"
_KEPT_DETAILS = ("n", "rend", "ana", "cert", "corresp", "facs", "lemmaRef")


def chunks(works: Iterable[Work], count: int, losses: Counter[str]) -> Iterator[str]:
    yield DECLARATION + (f"<teiCorpus{_NAMESPACE}>{new_header('', {})}\n" if count != 1 else "")
    taken: set[str] = set()
    for work in works:
        writer = _Writer(work, taken, losses)
        yield f'<TEI{_NAMESPACE} n="{work.code}">\n{writer.carried.header(work)}\n'
        yield f'<text xml:lang="{language_tag(work.language) or "und"}">{writer.carried.matter(work, "front")}<body>\n'
        yield from writer.body()
        yield f"</body>{writer.carried.matter(work, 'back')}</text>\n{writer.stand_off()}</TEI>\n"
    if count != 1:
        yield "</teiCorpus>\n"


class _Writer:
    def __init__(self, work: Work, taken: set[str], losses: Counter[str]) -> None:
        self._work, self._taken, self._losses = work, taken, losses
        self._free = (name for number in counting(1) if (name := f"w.{work.code}.{number}") not in taken)
        self.carried = Carried(taken)
        self._structures: list[str] = []
        self._links: list[str] = []
        # The tags of the marks that stand for a line's notes, by the marks' labels.
        self._tags: dict[str, tuple[str, str]] = {}
        self._ids: dict[tuple[str, int], str] = {}
        self._images = iter([page.image.name for page in work.facsimile.pages] if work.facsimile else [])

    def body(self) -> Iterator[str]:
        work, opened, page = self._work, list[str](), 0
        has_breaks = any(mark.name == "pb" for line in work.lines for mark in line.marks)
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
            # What stands before the first page break is counted to that page.
            if not any(mark.name == "pb" for mark in line.marks) and (page or not has_breaks):
                yield from (self._empty(Mark(0, 0, "pb", label)) for label in work.pages[page : line.page])
            page = max(line.page + sum(mark.name == "pb" and mark.start > 0 for mark in line.marks), page)
            yield element("ab", self._line(line), type="cited", n=line.reference) + "\n"
            self._losses["trees"] += bool(line.tree)
            self._losses["translations of lines"] += bool(line.translation)
            self._losses[BEYOND_WORDS] += has_more_than_words(line)
        yield "</div>\n" * len(opened)
        yield from (self.carried.note(each) for each in work.notes if each.name not in ("teiHeader", "front", "back"))

    def _notes_as_marks(self, line: Line, tokens: list[Token]) -> list[Mark]:
        """An apparatus entry holds its words where it can. Else it follows them, and points to their beginning."""
        marks: list[Mark] = []
        self._tags.clear()

        def add(start: int, end: int, opening: str, closing: str = "") -> None:
            marks.append(Mark(start, end, _NOTE, str(len(marks))))
            self._tags[marks[-1].label] = (opening, closing)

        for note in line.notes:
            if _can_hold(note, line, tokens, [*line.marks, *marks]):
                add(note.start, note.end, *self.carried.around(note))
            elif note.name == "app" and (note.start < note.end or (note.base and note.base.text)):
                self._taken.add(name := next(self._free))
                add(note.start, note.start, element("anchor", "", {"xml:id": name}))
                add(note.end, note.end, self.carried.note(note, name))
            else:
                add(note.end, note.end, self.carried.note(note))
        return marks

    def _tag(self, mark: Mark, closes: bool = False) -> str:
        return self._tags[mark.label][closes] if mark.name == _NOTE else f"<{'/' if closes else ''}{mark.name}>"

    def _empty(self, mark: Mark, in_word: bool = False) -> str:
        if mark.name == _NOTE:
            return self._tag(mark)
        image = next(self._images, None) if mark.name == "pb" else None
        goes_on = {"break": "no"} if in_word and mark.name in BREAKS else {}
        return element(mark.name, "", goes_on, n=mark.label or None, facs=image or None)

    def _line(self, line: Line) -> Iterator[str]:
        """Marks that hold whole tokens stand around their `w`, and the rest within, cut at the token's edges."""
        variants = {each.start: each for each in line.variants}
        tokens = all_tokens(line)
        marks = [*line.marks, *self._notes_as_marks(line, tokens)]
        waiting = sorted(marks, key=lambda mark: (mark.start, mark.start < mark.end, -mark.end))[::-1]
        near: list[Mark] = []
        opened: list[Mark] = []
        end = 0
        for token in tokens:
            while waiting and waiting[-1].start < token.end:
                near.append(waiting.pop())
            around = [
                mark for mark in near if mark.start <= token.start and token.end <= mark.end and mark.name != "ex"
            ]
            before = [mark for mark in near if mark.start == mark.end <= token.start]
            while opened and not all(any(mark is each for each in around) for mark in opened):
                yield self._tag(opened.pop(), closes=True)
            following = [mark for mark in before if mark.name == _NOTE and mark.start <= end]
            yield "".join(map(self._empty, following)) + line.text[end : token.start]
            yield "".join(self._empty(mark, 0 < end == token.start) for mark in before if mark not in following)
            yield "".join(self._tag(mark) for mark in around if all(mark is not each for each in opened))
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
        yield "".join(
            [*(self._tag(mark, closes=True) for mark in reversed(opened)), *map(self._empty, reversed(waiting))]
        )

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
        said |= self._linked(token, name)
        self._losses["other attributes of words"] += len(token.details.keys() - {"id", *_KEPT_DETAILS})
        return element(
            "pc" if token.is_punctuation else "w",
            content,
            {"xml:id": name} | {each: text for each, text in said.items() if text},
        )

    def _linked(self, token: Token, name: str) -> dict[str, str]:
        """`lemmaRef` holds the one entry of a word. Several are in a `link`, and so are those that cite it."""
        is_plain = len(token.words) == len(token.words[0].entries) == 1 if token.words else False
        for place, word in enumerate(token.words, 1):
            for kind, pointers in (("entry", [] if is_plain else word.entries), ("citation", word.cited_in)):
                if pointers:
                    target = " ".join([f"#{name}", *map(_address, pointers)])
                    self._links.append(
                        element("link", type=kind, n=str(place) if token.words[1:] else None, target=target)
                    )
        return {"lemmaRef": _address(token.words[0].entries[0])} if is_plain else {}

    def stand_off(self) -> str:
        complexes = {each.key: each for line in self._work.lines for each in line.complexes}
        spans = [
            element("span", quoted(each.note), n=each.kind, target=" ".join(self._targets(each.places)))
            for each in complexes.values()
        ]
        content = [*self._structures, *([element("spanGrp", spans, type="complexes")] if spans else [])]
        content += [element("linkGrp", "\n".join(self._links), type="dictionaries")] if self._links else []
        return element("standOff", "\n".join(content)) + "\n" if content else ""

    def _targets(self, places: list[Place]) -> list[str]:
        return [f"#{name}" for each in places if (name := self._ids.get((each.reference, each.start)))]


def _can_hold(note: Note, line: Line, tokens: list[Token], marks: list[Mark]) -> bool:
    """An apparatus entry can, if its base reading is whole words of the line, and no mark lies across its edge."""
    start, end = note.start, note.end
    if not note.base or start == end or note.base.text.split() != line.text[start:end].split():
        return False
    return (
        any(token.start == start for token in tokens)
        and any(token.end == end for token in tokens)
        and not any(mark.start < start < mark.end < end or start < mark.start < end < mark.end for mark in marks)
    )


@lru_cache(maxsize=50_000)
def _address(pointer: str) -> str:
    """A key becomes the address of its entry, which lacks the site's own unless that is set."""
    if any(sign in pointer for sign in "/#:"):
        return pointer
    try:
        return str(settings.PUBLIC_ADDRESS) + reverse("entry", args=[pointer])
    except NoReverseMatch:
        return pointer


def _structure(row: FlatAnalysis, word: str) -> str:
    values = {
        name: str(value).lower() if value is True else str(value) for name, value in msgspec.to_builtins(row).items()
    }
    features = [element("f", element("string", quoted(value)), name=name) for name, value in values.items()]
    return element("fs", features, type="analysis", corresp=f"#{word}")
