"""The XML of ACT (Ribarov 2004). It has one document, in which several works follow each other."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count as counting

from corpus.records import Lemma, Line, Token, Word, Work
from corpus.words.tokens import all_tokens
from exporters.texts.conllu import BEYOND_WORDS, has_more_than_words
from exporters.xml_text import DECLARATION, element, quoted


def chunks(works: Iterable[Work], count: int, losses: Counter[str]) -> Iterator[str]:
    listed, pages, forms, groups = list(works), list[str](), list[str](), dict[str, str]()
    keywords = counting(1)
    for work in listed:
        before, rows = len(pages), Counter[int]()
        images = [page.image.name for page in work.facsimile.pages] if work.facsimile else []
        for number, label in enumerate(work.pages or ["1"], 1):
            image = images[number - 1] if images else None
            pages.append(element("page", page=str(before + number), user_page=label, page_image=image))
        losses["front and back matter"] += sum(bool(each.text) for each in work.notes)
        for line in work.lines:
            rows[page := before + max(line.page, 1)] += 1
            reference = (f"{work.code}." if count > 1 else "") + line.reference
            for place, token in enumerate(all_tokens(line), 1):
                where = {
                    "page": str(page),
                    "row": str(rows[page]),
                    "positioninrow": str(place),
                    "external_id": f"{reference}#{place}",
                }
                content = [element("text", quoted(line.written(token))), *_rendered(token, line, work.code, keywords)]
                forms.append(element("originalform", content, where))
            for each in line.complexes:
                about = {"complex_type_refid": each.kind, "refid": f"{work.code}.{each.key}", "note": each.note or None}
                groups[f"{work.code}.{each.key}"] = element("complex_group", "", about)
            _count_losses(line, losses)

    facts = listed[0].metadata if count == 1 else {}
    about = dict.fromkeys(["idsorting", "dateofcreationlower", "dateofcreationupper"], "") | {
        "name": "; ".join(work.title for work in listed),
        "documentAbbreviation": " ".join(work.code for work in listed),
        "date": facts.get("date", ""),
        "idredaction": facts.get("recension", ""),
        "exportType": "full",
        "place": facts.get("place"),
        "typization": facts.get("genre"),
        "notes": facts.get("notes"),
    }
    content = ["", element("pages", pages), *forms, element("complex_groups", groups.values()), ""]
    yield DECLARATION + element("document", "\n".join(content), about) + "\n"


def _count_losses(line: Line, losses: Counter[str]) -> None:
    losses["trees"] += bool(line.tree)
    losses["facsimile and diplomatic forms"] += len(line.variants)
    losses["editorial marks"] += sum(mark.name != "pb" for mark in line.marks)
    losses["notes and variant readings"] += len(line.notes)
    losses["links to entries"] += sum(bool(word.entries or word.cited_in) for word in line.words)
    losses[BEYOND_WORDS] += has_more_than_words(line)
    losses["hyperlemmas"] += sum(bool(lemma.hyperlemma) for word in line.words for lemma in word.lemmas)


def _rendered(token: Token, line: Line, work: str, keywords: Iterator[int]) -> Iterator[str]:
    members = [
        element("complex", complex_group_refid=f"{work}.{each.key}", position=str(position))
        for each in line.complexes
        for position, place in enumerate(each.places, 1)
        if place.reference == line.reference and token.start <= place.start < token.end
    ]
    readings = [reading.words for reading in token.alternatives] or [[Word(line.written(token), 0, 0)]]
    for variant, words in enumerate(readings, 1):
        for word in words:
            said = [_said(lemma, f"k{next(keywords)}") for lemma in word.lemmas]
            content = [
                element("text", quoted(word.form)),
                *(each for each, _ in said),
                *members,
                *(each for _, each in said),
            ]
            yield element("renderedform", content, renderedForm=word.form, variantnumber=str(variant))
            members = []


def _said(lemma: Lemma, name: str) -> tuple[str, str]:
    """Give the morphology, which is the tag and then the features, and the keyword."""
    text = "" if lemma.is_guess else lemma.text
    tag = f"{lemma.tag or '_'} {lemma.features}".strip() if lemma.features else lemma.tag.strip()
    about = {"lemma": text or None, "partOfSpeech": lemma.upos or None, "refid": name, "idredaction": lemma.recension}
    return (
        element("morphology", element("text", quoted(tag)), keyword_refid=name) if tag else "",
        element("bindkeyword", element("keyword", quoted(text), about)) if text or tag or lemma.upos else "",
    )
