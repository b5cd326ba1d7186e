"""What follows a line's head: meanings, examples, sources, notes and links."""

from collections.abc import Callable, Iterator

import regex

from importers.structured.articles.fields import Field, Name, has_words
from importers.structured.articles.heads import GROUP, Heads
from importers.structured.articles.links import links_in
from importers.structured.articles.markup import Line, Mark
from lexicon.records import Header

MOST_TAILS = 50
_HEADING = regex.compile(
    r"(?i)(?:(?P<etymology>[eé]tymolog(?:y|ie|ia)|etym\.|origin|herkunft|этимология)|(?P<note>notes?|usage|syn)"
    r"|(?P<example>examples?|exemples?|beispiele?|примеры?))(?::\s*|$)"
)
_DASH = regex.compile(r"\s[—–-]\s")
_LEADING_DASH = regex.compile(r"[—–-]\s")
_AUTHOR = regex.compile(r"(?:^|(?<=[\s.\"]))--(?=[\p{Lu}\d])((?:(?!--).){1,80})$")
_QUOTED = regex.compile(r'[;:]?\s*"([^"]+)"(?:\s*-+ ?([^";]+))?')
_QUOTATIONS = regex.compile(rf'(?:^|[;:]\s*)(?=")(?:{_QUOTED.pattern})++[;.]?$')
_LAST_GROUP = regex.compile(r"(?r)(?<!\S)\[[^\[\]]{1,60}\]$")
_RENDERING = regex.compile(r"\s*‘(.+?)’(?!\p{L})")
_LATIN = regex.compile(r"\p{Latin}")
_OTHER = regex.compile(r"[^\P{L}\p{Latin}]")


class Bodies:
    def __init__(self, heads: Heads, header: Header) -> None:
        self._heads = heads
        languages = {header.language.partition("-")[0], header.definition_language.partition("-")[0]}
        self._is_monolingual = len(languages) == 1 and "und" not in languages
        self._is_bilingual = len(languages) == 2 and "und" not in languages
        # A heading on a line of its own is that of the next line.
        self._heading: tuple[Name, str] | None = None

    def split(self, line: Line, is_numbered: bool) -> list[Field]:
        links = [field for row in links_in(line) for field in row.fields] if line.marks else []
        return self._fields(line, is_numbered) + links

    def end(self) -> list[Field]:
        """A heading with nothing under it is a meaning after all."""
        heading, self._heading = self._heading, None
        return [Field("definition", heading[1])] if heading else []

    def _fields(self, line: Line, is_numbered: bool) -> list[Field]:
        if self._heading:
            (name, cue), self._heading = self._heading, None
            return [Field(name, line.text, cue)]
        if (found := _HEADING.match(line.text)) and (":" in found[0] or self._is_title(line, is_numbered)):
            name = "etymology" if found["etymology"] else "note" if found["note"] else "example"
            rest = line.cut(found.end())
            if not rest.text:
                self._heading = name, found[0].strip(": ")
                return []
            if not self._is_only_links(line):
                return [Field(name, rest.text, found[0].strip(": "))]

        if self._is_title(line, is_numbered) and len(line.text) > 5:
            return [Field("title", line.text)]

        line = _with_italic_examples(line)
        zones = line.marked("example", "etymology", "note", "source")
        first, *others = line.outside(zones) if zones else [line]
        fields = self._plain(first, is_numbered and not zones)
        for zone, after in zip(zones, others, strict=True):
            if zone.kind == "example":
                fields += self._example(line.cut(zone.start, zone.end), zone.value)
                after = _add_renderings(fields, after)
            else:
                name = "etymology" if zone.kind == "etymology" else "note" if zone.kind == "note" else "source"
                fields.append(Field(name, _unbracketed(line.of(zone))))
            fields += self._plain(after.cut(len(after.text) - len(after.text.lstrip(",;:. "))), False)
        return fields

    def _is_title(self, line: Line, is_numbered: bool) -> bool:
        is_bold = any(mark[:3] == (0, len(line.text), "bold") for mark in line.marks)
        return is_bold and line.text.isupper() and self._heads.has_meaning and not is_numbered

    def _is_only_links(self, line: Line) -> bool:
        rows = [Mark(row.start, row.end, "link") for row in links_in(line) if row.is_plain_list]
        return bool(rows) and not any(has_words(part.text) for part in line.outside(rows))

    def _plain(self, line: Line, is_numbered: bool) -> list[Field]:
        """A numbered sense that only refers to another entry keeps its words."""
        if not has_words(line.text):
            return []
        if self._is_only_links(line):
            return [Field("definition", line.text)] if is_numbered else []
        if self._heads.has_meaning and not is_numbered and GROUP.fullmatch(line.text.rstrip(".")):
            inner = line.text.rstrip(".")[1:-1]
            return self._heads.labels(inner) if self._heads.is_label(inner) else [Field("note", line.text)]

        tails: list[Field] = []
        takers: list[Callable[[Line], tuple[list[Field], int] | None]] = [_last_links, _author, self._last_label]
        for _ in range(MOST_TAILS):
            taken = next(filter(None, (take(line) for take in takers)), None)
            if not taken or not (has_words(line.text[: taken[1]]) or self._heads.has_meaning):
                break
            tails, line = taken[0] + tails, line.cut(0, taken[1])
        quotations = _QUOTATIONS.search(line.text) if '"' in line.text else None
        if quotations and (quotations.start() or (self._heads.has_meaning and not is_numbered)):
            tails, line = [*self._quotations(quotations[0]), *tails], line.cut(0, quotations.start())
        return self._meanings(line) + tails

    def _last_label(self, line: Line) -> tuple[list[Field], int] | None:
        found = _LAST_GROUP.search(line.text) if line.text.endswith("]") else None
        if found and self._heads.is_label(found[0][1:-1]):
            return [Field("usage", found[0][1:-1])], found.start()
        return None

    def _quotations(self, text: str) -> Iterator[Field]:
        for found in _QUOTED.finditer(text):
            yield Field("example", found[1].strip())
            if found[2]:
                is_rendering = self._is_bilingual or (found[0].count(" - ") and not self._is_monolingual)
                yield Field("rendering" if is_rendering else "source", found[2].strip())

    def _meanings(self, line: Line) -> list[Field]:
        """Where words stand between the translations, the whole text is a definition."""
        if not has_words(line.text):
            return []
        zones = line.marked("translation", "comment")
        if not zones or any(has_words(part.text) for part in line.outside(zones)):
            return [Field("definition", line.text.rstrip(";:, "))]

        name: Name = "definition" if self._is_monolingual else "equivalent"
        translated = [place for place, zone in enumerate(zones) if zone.kind == "translation"]
        if not translated:
            is_aside = self._heads.has_meaning or not self._is_monolingual
            return [Field("note" if is_aside else "definition", line.text)]
        if len(translated) > 1 and len(zones) > len(translated):
            return [Field(name, line.text.rstrip(";:, "))]
        texts = [(zone.kind, line.of(zone).rstrip(";:, ")) for zone in zones]
        return [Field("note" if kind == "comment" else name, text) for kind, text in texts if has_words(text)]

    def _example(self, line: Line, source: str) -> list[Field]:
        if self._is_only_links(line):
            return []
        sources = [Field("source", source)] if source else []
        if author := _author(line):
            sources, line = sources + author[0], line.cut(0, author[1])
        inner = [mark for mark in line.marks if (mark.start, mark.end) != (0, len(line.text)) and mark.start]
        if translations := line._replace(marks=inner).marked("translation"):
            own = " ".join(part.text for part in line.outside(translations) if has_words(part.text))
            renderings = [Field("rendering", line.of(mark)) for mark in translations]
            return [Field("example", own.rstrip("—–- ")), *renderings, *sources]
        if dash := self._dash_in(line):
            own, rendering = line.text[: dash[0]], line.text[dash[1] :]
            return [Field("example", own), Field("rendering", rendering), *sources]
        return [Field("example", line.text), *sources] if line.text else sources

    def _dash_in(self, line: Line) -> tuple[int, int] | None:
        """Find the dash before a translation, by the mark of the original, by the scripts, or as the only one."""
        dashes = [found.span() for found in _DASH.finditer(line.text, 0, 2000)]
        ends = {mark.end for mark in line.marks if mark.kind == "original"}
        for start, end in dashes:
            before, after = line.text[:start], line.text[end:]
            has_other_script = bool(_OTHER.search(before)) != bool(_OTHER.match(after.lstrip("(«\"'")))
            if start in ends or (has_other_script and _LATIN.search(line.text)):
                return start, end
        return dashes[0] if len(dashes) == 1 and self._is_bilingual else None


def _with_italic_examples(line: Line) -> Line:
    """As in print: italics after a colon are an example, and so are further ones. Small type names their sources."""
    if not line.marks:
        return line
    found: list[Mark] = []
    for mark in line.marked("italic", "small"):
        before = line.text[max(0, mark.start - 2) : mark.start]
        follows = bool(found) and not has_words(_RENDERING.sub("", line.text[found[-1].end : mark.start]))
        ends_clause = line.text[mark.end : mark.end + 2].strip()[:1] in ("", ";", ".", "‘", "[") or any(
            each.kind in ("small", "italic", "note") and each.start == mark.end + 1 for each in line.marks
        )
        if mark.kind == "italic" and ends_clause and (before == ": " or (follows and before == "; ")):
            found.append(mark._replace(kind="example"))
        elif mark.kind == "small" and follows and not any(each[:3] == (*mark[:2], "note") for each in line.marks):
            found.append(mark._replace(kind="source"))
    return line._replace(marks=sorted(line.marks + found, key=lambda mark: (mark.start, -mark.end))) if found else line


def _add_renderings(fields: list[Field], after: Line) -> Line:
    """Take the translations that stand after an example's mark, and give what is left."""
    if dash := _LEADING_DASH.match(after.text):
        fields.append(Field("rendering", after.text[dash.end() :].rstrip(";, ")))
        return after.cut(len(after.text))
    while found := _RENDERING.match(after.text):
        fields.append(Field("rendering", found[1]))
        after = after.cut(found.end())
    return after


def _last_links(line: Line) -> tuple[list[Field], int] | None:
    """Links that end a line as a clause of their own are no part of its meaning."""
    *_, row = [None, *links_in(line)] if line.marks else [None]
    if not row or not row.is_plain_list or line.text[row.end :].strip(" .;)]"):
        return None
    before, after = line.text[: row.start].rstrip(), line.text[row.end :]
    if before[-1:] in ("(", "["):
        return ([], len(before) - 1) if row.fields[0].cue and after.strip(" .;") else None
    is_set_off = any(mark.kind in ("italic", "label") and mark.start == row.start for mark in line.marks)
    is_clause = before[-1:] in (".", ";", ",", "]") or is_set_off
    is_stated = row.fields[0].cue or row.fields[0].detail != "see"
    ends = [mark.end for mark in line.marked("translation")]
    follows_translation = ends and ends[-1] <= row.start and not has_words(before[ends[-1] :])
    return ([], row.start) if (follows_translation or (is_stated and is_clause)) and not after.strip(" .;") else None


def _author(line: Line) -> tuple[list[Field], int] | None:
    found = _AUTHOR.search(line.text, max(0, len(line.text) - 90)) if "--" in line.text else None
    return ([Field("source", found[1].strip())], found.start()) if found else None


def _unbracketed(text: str) -> str:
    return text[1:-1] if text[0] == "[" and GROUP.fullmatch(text) else text
