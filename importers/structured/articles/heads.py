"""What opens a line before its meaning: the headword, a pronunciation, a number, labels and inflected forms."""

from collections.abc import Iterator

import regex

from importers.structured.articles.fields import Field, has_words, loose
from importers.structured.articles.labels import is_term, meaning_of
from importers.structured.articles.markup import Article, Kind, Line, Mark
from importers.structured.articles.numbers import NUMBER, Numbering, number_at
from lexicon.records import Header

LONGEST_HEADWORD = 300
# No line opens with more, and each is cut off by copying the rest.
MOST_FIELDS = 200
BULLET = regex.compile(r"[•◦·*♦◊◆■□▪●▶►–—-](?:\s+|$)|[•♦◊◆■▪●▶►]")
ABBREVIATIONS = r"(?:[\p{L}][\p{L}\p{M}-]{0,11}\.(?:,? ?& |,? )?){1,4}"
GROUP = regex.compile(r"\[(?:[^\[\]]++|\[[^\[\]]*+\])*+\]|\((?:[^()]++|\([^()]*+\))*+\)")

_PAIRS = {"[": "]", "(": ")", "/": "/", "<": ">", "|": "|"}
_BETWEEN = regex.compile(r"(?:[\s,;:]|\.(?!\S))*")
_AFTER_HEADWORD = regex.compile(r"\s*[,:;/\[\\<({]|\s+(?=\p{Ll}{1,6}\.|1[.)]|[-–—]+\s)|$")
_SOUNDS = regex.compile(r"/([^/\s][^/]{0,300})/(?![\p{L}\p{N}])|\\([^\\]{1,300})\\(?: \(([^()]*[\"*`\[][^()]*)\))?")
_PHONETIC = regex.compile(r"[\u0250-\u02ff\u1d00-\u1dbfæðθŋ]")
_ANGLED = regex.compile(r"<([^<>@/]{1,60})>")
_ABBREVIATED = regex.compile(ABBREVIATIONS)
_LABELS = regex.compile(r"[\p{L}\p{M}.,& -]{1,40}")
_ENDING = regex.compile(r"[-‑][\p{L}\p{M}]+(?=[\s,]|$)")
_CLASS = regex.compile(r"(?:n|v|vt|vi|a|adj|adv|prep|conj|pron|interj|num)\.(?!\p{L}\.)|(?:n|v|adj|adv)(?= \d\d?: )")
_FORM = regex.compile(
    rf"(?P<label>{ABBREVIATIONS}|\p{{L}}+: )?(?P<text>[^/<>]+?)"
    r"(?: /(?P<sound>[^/]+)/| \((?P<respelt>[^()]*[\"*`\[][^()]*)\))?(?: <(?P<after>[^<>]+)>)?"
)
Taken = tuple[list[Field], int] | None


class Heads:
    """It follows the article, since much is told by whether a meaning has come yet."""

    def __init__(self, article: Article, lines: list[Line], header: Header) -> None:
        self.numbering, self.has_meaning = Numbering(lines), False
        self._header, self._is_loose, self._lines_left = header, article.is_loose, len(lines)
        self._unmet = set(map(loose, article.words))
        # What has been taken from the article, and from this line.
        self._met: set[str] = set()
        self._before: list[str] = []
        self._follows_comma = False

    def split(self, line: Line) -> tuple[list[Field], Line]:
        fields: list[Field] = []
        self._before, self._lines_left = [], self._lines_left - 1
        if bullet := BULLET.match(line.text):
            fields, line = [Field("opening")], line.cut(bullet.end())
        while line.text and len(fields) < MOST_FIELDS and (taken := self._first(line)):
            fields += taken[0]
            self._before += [each.name for each in taken[0]]
            self._met.update(self._before)
            between = _BETWEEN.match(line.text, taken[1])
            self._follows_comma = line.text.startswith(",", taken[1]) and "grammar" not in self._before
            line = line.cut(between.end() if between else taken[1])
        if "headword" in self._before and (dash := BULLET.match(line.text)):
            line = line.cut(dash.end())
        return fields, line

    def _first(self, line: Line) -> Taken:
        for take in (
            self._marked,
            self._headword,
            self._beside_headword,
            self._number,
            self._sounds,
            self._group,
            self._label,
        ):
            if taken := take(line):
                return taken
        return None

    @property
    def _is_in_head(self) -> bool:
        return not self.has_meaning and "number" not in self._met

    def _marked(self, line: Line) -> Taken:
        if not (found := _opening(line, "headword", "homonym", "pronunciation", "grammar", "label")):
            return None
        mark, end = found
        if any(each.kind in ("example", "etymology", "note") and not each.start for each in line.marks):
            return None
        if mark.kind == "grammar":
            return self._grammar(line.cut(mark.start, mark.end)), end
        text = line.of(mark)
        if mark.kind == "label":
            is_cue = _opening(line.cut(end), "link") and not meaning_of(text, self._header).upos
            heads_next_line = self.has_meaning and end == len(line.text) and self._lines_left and not self._before
            opening = [Field("opening")] if heads_next_line else []
            return None if is_cue or not has_words(text) else (opening + self.labels(text), end)
        if mark.kind == "pronunciation":
            return [Field("pronunciation", text.strip("[]/ "))], end
        if mark.kind == "headword":
            self._unmet.discard(loose(text))
        return [Field("headword" if mark.kind == "headword" else "homonym", text)], end

    def _grammar(self, line: Line) -> list[Field]:
        sounds = line.marked("pronunciation")
        rest = " ".join(part.text for part in line.outside(sounds) if has_words(part.text))
        fields = [Field("pronunciation", line.of(mark).strip("[]/ ")) for mark in sounds]
        return fields + ([Field("grammar", rest, detail=meaning_of(rest, self._header).upos)] if rest else [])

    def labels(self, text: str, is_grammar: bool = False) -> list[Field]:
        """An unknown label is one of usage, unless `is_grammar`."""
        fields = []
        for label in filter(None, map(str.strip, text.split(","))):
            meaning = meaning_of(label, self._header)
            is_of_grammar = meaning.is_grammar if meaning.is_known else is_grammar
            fields.append(Field("grammar" if is_of_grammar else "usage", label, detail=meaning.upos))
        return fields

    def _headword(self, line: Line) -> Taken:
        """A translation may be spelt like its headword, so the word must stand out, and something must follow it."""
        if not (self._is_in_head and self._unmet) or any(each.kind == "translation" for each in line.marks):
            return None
        bold = next((mark.end for mark in line.marks if mark.kind == "bold" and not mark.start), 0)
        ends = [bold] if bold else []
        if self._is_loose and (not self._met or "headword" in self._before):
            ends += [found.start() for found in _AFTER_HEADWORD.finditer(line.text, 1, LONGEST_HEADWORD)]
        elif self._is_loose or not self._met:
            ends += [len(line.text), *(found.start() for found in regex.finditer(r" [/\[<]", line.text[:100]))]
        for end in sorted(ends, reverse=True):
            is_followed = self._lines_left or end < len(line.text) or self._is_loose
            word = line.text[:end].strip(",;: ")
            if is_followed and (key := loose(word)) in self._unmet and word.count("(") == word.count(")"):
                self._unmet.remove(key)
                return [Field("headword", word)], end
        return None

    def _beside_headword(self, line: Line) -> Taken:
        """Read a word such as "to" before it, and a variant, an ending or a source after it."""
        if "headword" not in self._before:
            word = next((mark for mark in line.marks if mark.kind == "bold"), None) if not self._met else None
            if word and line.text[: word.start].strip().isalpha() and loose(line.of(word)) in self._unmet:
                return ([Field("lead", line.text[: word.start].strip())], word.start) if word.start < 5 else None
            return None
        if self._before[-1] != "pronunciation" and self._follows_comma and (bold := _opening(line, "bold")):
            return [Field("headword", line.of(bold[0]))], bold[1]
        if found := _ENDING.match(line.text):
            return [Field("ending", found[0])], found.end()
        source = _opening(line, "source")
        return ([Field("source", line.of(source[0]))], source[1]) if source else None

    def _number(self, line: Line) -> Taken:
        if not (number := number_at(line)) or any(each.kind == "example" and not each.start for each in line.marks):
            return None
        depth, bold = self.numbering.depth_of(number), _opening(line, "bold")
        # Lingvo may have a card for each homonym, which opens with its number in bold.
        if depth is None and bold and bold[1] == number.end and number.style == "roman" and not self._met:
            return [Field("homonym", number.printed)], number.end
        return None if depth is None else ([Field("number", number.printed, depth=depth)], number.end)

    def _sounds(self, line: Line) -> Taken:
        found = _SOUNDS.match(line.text)
        is_alone = found and found.end() == len(line.text) and self._lines_left
        if found and (_PHONETIC.search(found[0]) or "headword" in self._before or (self._is_in_head and is_alone)):
            return [Field("pronunciation", text) for text in found.groups() if text], found.end()
        return None

    def _label(self, line: Line) -> Taken:
        """Read a label that no mark calls one: `<n>`, `{f}`, one in italics, or a bare abbreviation of grammar."""
        follows_headword = "headword" in self._before
        if found := _ANGLED.match(line.text):
            return self.labels(found[1], follows_headword or "pronunciation" in self._before), found.end()
        for mark in line.marks:
            if mark.start or mark.kind not in ("italic", "mention", "link"):
                continue
            text, is_italic = line.of(mark), mark.kind == "italic"
            if is_italic and _opening(line.cut(mark.end), "link"):
                return None
            if is_italic and (self.is_label(text) or (follows_headword and text[0].isalpha() and len(text) < 80)):
                return self.labels(text), mark.end
            if self._is_loose and self._is_in_head and len(text) < 5 and meaning_of(text, self._header).is_grammar:
                return self.labels(text), mark.end
        return self._bare_grammar(line, follows_headword or "pronunciation" in self._before)

    def _bare_grammar(self, line: Line, is_expected: bool) -> Taken:
        if is_expected and (found := _ABBREVIATED.match(line.text)):
            ends = [place + 1 for place, letter in enumerate(found[0]) if letter == "."]
            for end in reversed(ends):
                if found[0][:end].islower() and meaning_of(found[0][:end].partition(" &")[0], self._header).is_grammar:
                    return self.labels(found[0][:end], is_grammar=True), end
        if (found := _CLASS.match(line.text)) and not _opening(line.cut(found.end()), "link"):
            return self.labels(found[0]), found.end()
        return None

    def is_label(self, text: str) -> bool:
        parts = map(str.strip, text.split(",")) if _LABELS.fullmatch(text) else [""]
        return all(_ABBREVIATED.fullmatch(part) or is_term(part, self._header) for part in parts)

    def _is_usage(self, text: str) -> bool:
        first = text.partition(" ")[0]
        meaning = meaning_of(first, self._header)
        return len(first) > 3 and meaning.is_known and not meaning.is_grammar

    def _group(self, line: Line) -> Taken:
        """Read what stands in brackets."""
        if not (found := GROUP.match(line.text)) or not has_words(found[0]):
            return None
        inner, is_square, end = line.cut(1, found.end() - 1), found[0][0] == "[", found.end()
        may_be_etymology = is_square and "headword" in self._before and " " in inner.text
        if self.is_label(inner.text) and not (may_be_etymology and not self._is_usage(inner.text)):
            return self.labels(inner.text), end
        if is_square and _PHONETIC.search(inner.text) and " " not in inner.text and "grammar" not in self._before:
            return [Field("pronunciation", inner.text)], end
        if not self._is_in_head:
            return None

        rest, in_head_line = line.cut(end), "headword" in self._before
        if in_head_line and (forms := list(self._forms(inner))):
            return forms, end
        is_first = not self._met & {"grammar", "usage"}
        is_set_off = in_head_line or (not rest.text and self._lines_left > 0)
        if is_first and (is_set_off if is_square else self._bare_grammar(rest.cut(rest.text[:1] == ","), True)):
            return [Field("pronunciation", inner.text)], end
        if in_head_line and is_square:
            return [Field("etymology", inner.text)], end
        is_last = not rest.text or any(each.match(rest.text) for each in (NUMBER, _ANGLED))
        is_last |= bool(GROUP.fullmatch(rest.text))
        return ([Field("note", inner.text)], end) if self._met and is_last and self._lines_left else None

    def _forms(self, line: Line) -> Iterator[Field]:
        """Read `imp. {Sang}; p. p. {Sung}`, `pl: mice` or `amare /aˈmare/, amavi /aˈmavi/`. Else give nothing."""
        forms, label = [], ""
        for part in regex.split(r";\s*|(?<!\.),\s*(?![^<]*>)", line.text.rstrip(".")):
            if indexed := self._indexed_form(part):
                label = part[: -len(indexed)].strip(": ") or label
                forms.append(Field("form", indexed, label))
                continue
            if not (found := _FORM.fullmatch(part)):
                return
            label = (found["label"] or "").strip(": ") or label
            is_grammar = label.islower() and meaning_of(label.partition(" &")[0], self._header).is_grammar
            if not (is_grammar or found["sound"]) or found["text"].count(" ") > 2 or "." in found["text"]:
                return
            grammar = " ".join(filter(None, [label, found["after"]]))
            forms.append(Field("form", found["text"].strip(), grammar, found["sound"] or found["respelt"] or ""))
        yield from forms

    def _indexed_form(self, text: str) -> str:
        """Give the end of the text that the index has, if no more than a label stands before it."""
        words = text.split(" ") if len(text) < LONGEST_HEADWORD and not self._is_loose else []
        endings = (" ".join(words[start:]) for start in range(min(len(words), 5)))
        return next((each for each in endings if loose(each) in self._unmet), "")


def _opening(line: Line, *kinds: Kind) -> tuple[Mark, int] | None:
    """Find a mark with which the line opens, perhaps in brackets, and where that ends."""
    for mark in line.marks:
        if mark.start > 1:
            break
        if mark.kind in kinds and not mark.start:
            return mark, mark.end
        if mark.kind in kinds and line.text[mark.end : mark.end + 1] == _PAIRS.get(line.text[0]):
            return mark, mark.end + 1
    return None
