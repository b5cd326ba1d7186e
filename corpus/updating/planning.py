"""Which stored work an incoming one is, and what would become of its lines and pages."""

from collections.abc import Sequence
from functools import partial
from itertools import count

from django.db.models import Q

from corpus import records
from corpus.annotating.translating import name_of
from corpus.facsimiles.matching import matched_pages, picture_of, shares_pages
from corpus.facsimiles.storing import check_annotated, load_facsimile
from corpus.models import Collection, Work
from corpus.records import SOURCE
from corpus.records.facsimiles import Facsimile
from corpus.storage.storing import load_work
from corpus.updating.following import strays_outside
from corpus.versions.aligning import Alignment
from corpus.versions.carrying import Stray, strays_of
from lexicon.plans import Outcome, Plan
from lexicon.versions.differences import Difference, changed

# Two texts that share less of the shorter one are two works.
LEAST_SHARE = 0.5


def whole_record(work: Work) -> records.Work:
    record = load_work(work)
    if facsimile := work.collection.facsimiles.filter(code=work.code).first():
        record.facsimile = load_facsimile(facsimile)
    return record


def alignment_of(old: records.Work, new: records.Work) -> Alignment:
    return Alignment(*([(line.reference, line.text) for line in each.lines] for each in (old, new)))


def _agreement(old: records.Work, new: records.Work) -> float:
    """A text for images that have none takes nothing away."""
    if old.facsimile and new.facsimile:
        has_own_title = old.title == new.title and new.title.casefold() not in ("mets", "manifest")
        if shares_pages(old.facsimile, new.facsimile, has_own_title):
            return 1
    elif not old.lines:
        return 1
    return alignment_of(old, new).share


def name_works(works: Sequence[records.Work], collection: Collection, replaces: bool) -> list[str]:
    """Give each work the code of the stored one that it is a version of, or a free one. Give warnings.

    The name of the file proposes. Unless the work `replaces` that one whatever it holds, the content must agree.
    """
    stored = list(collection.whole_works().defer("headings", "pages", "notes")) if collection.pk else []
    codes, warnings = {each.code for each in stored}, []
    for work in works:
        named = [each for each in stored if each.file == work.file]
        shares = {each.code: _agreement(whole_record(each), work) for each in named}
        best = max(shares, key=shares.__getitem__, default="")
        if best and (replaces or shares[best] >= LEAST_SHARE):
            work.code = best
            continue
        free = (f"{work.code[:70]}-{number}" if number > 1 else work.code for number in count(1))
        codes.add(code := next(code for code in free if code not in codes))
        work.code = code
        if best:
            warnings.append(
                f'The work "{best}" came from a file of the same name, but has other content. It stays, and this one '
                f'is "{code}". With --replace, the file takes its place.'
            )
    return warnings


def named_as_private(works: Sequence[records.Work], collection: Collection) -> list[str]:
    """A work that is kept beside a private one of its file's name may well be a version of that."""
    files = (
        set(collection.whole_works().filter(is_private=True).values_list("file", flat=True)) if collection.pk else ()
    )
    stored = set(collection.whole_works().values_list("code", flat=True)) if files else ()
    return [work.code for work in works if work.file in files and work.code not in stored]


def plan_works(works: Sequence[records.Work], collection: Collection, plan: Plan) -> Plan:
    for new in works:
        stored = collection.whole_works().filter(code=new.code).first() if collection.pk else None
        old = whole_record(stored) if stored else records.Work(new.code, new.title)
        plan.stored += len(old.lines) + len(old.facsimile.pages if old.facsimile else ())
        alignment = alignment_of(old, new)
        _plan_lines(old, new, alignment, plan)
        if new.facsimile:
            _plan_pages(new.code, old.facsimile or Facsimile([]), new.facsimile, plan)
        if stored:
            for stray in strays(stored, old, alignment):
                plan.add("stranded", f"{new.code} {stray.reference}", partial(_lines, stray.what, stray.text, ""))
            about = [(each.title, each.metadata, each.levels, each.notes) for each in (old, new)]
            properties = [each.facsimile.properties if each.facsimile else {} for each in (old, new)]
            if about[0] != about[1] or (new.facsimile and properties[0] != properties[1]):
                plan.add("changed", new.code, partial(_lines, "title and metadata", *map(_described, (old, new))))
            _plan_parallels(stored, alignment, plan)
    return plan


def strays(stored: Work, record: records.Work, alignment: Alignment) -> list[Stray]:
    corrected = set(stored.lines.filter(version__gt=0).values_list("reference", flat=True))
    lines = (line for line in record.lines if line.reference in corrected)
    return [*strays_of(lines, alignment, name_of(stored)), *strays_outside(stored, alignment)]


def _described(work: records.Work) -> str:
    return "; ".join([work.title, *(f"{name}: {value}" for name, value in work.metadata.items()), *work.levels])


def _lines(place: str, old: str, new: str) -> list[Difference]:
    return [changed(place, old, new)]


def _as_given(line: records.Line) -> tuple[object, ...]:
    given = [reading for token in line.tokens for reading in token.readings if reading.origin == SOURCE]
    return line.split, line.translation, line.variants, line.marks, line.tree, given, line.notes, line.conllu


def _plan_lines(old: records.Work, new: records.Work, alignment: Alignment, plan: Plan) -> None:
    lines = {line.reference: line for line in new.lines}
    for line in old.lines:
        name = f"{new.code} {line.reference}"
        if not (now := lines.get(alignment.lines.get(line.reference, ""))):
            plan.add("removed", name, partial(_lines, "", line.text, ""))
        elif now.text != line.text:
            place = "text" if now.reference == line.reference else f"text, now {now.reference}"
            plan.add("changed", name, partial(_lines, place, line.text, now.text))
        elif _as_given(now) != _as_given(line):
            plan.add(
                "changed",
                name,
                partial(_lines, "translation, notes, markup or analysis", line.translation, now.translation),
            )
        else:
            outcome: Outcome = "unchanged" if now.reference == line.reference else "moved"
            plan.add(outcome, name, partial(_lines, "", line.reference, now.reference))
    for line in (line for line in new.lines if line.reference not in alignment.reached):
        plan.add("added", f"{new.code} {line.reference}", partial(_lines, "", "", line.text))


def _plan_pages(code: str, old: Facsimile, new: Facsimile, plan: Plan) -> None:
    pairs = matched_pages(old.pages, new.pages)
    gone = sorted(set(range(len(old.pages))).difference(pairs.values()))
    check_annotated(code, {place: old.pages[place] for place in gone})
    for place in gone:
        plan.add("removed", f"{code}, page {place + 1}")
    for place, page in enumerate(new.pages):
        name = f"{code}, page {pairs.get(place, place) + 1}"
        if not (before := old.pages[pairs[place]] if place in pairs else None):
            plan.add("added", name)
        elif picture_of(page) and picture_of(page) != picture_of(before):
            plan.add("changed", name, partial(_lines, "another image", before.image.name, page.image.name))
            for each in before.annotations:
                what = "annotation, which stays in its place on the other image"
                plan.add("stranded", name, partial(_lines, what, each.text or each.shape, ""))
        elif (page.label, page.properties) != (before.label, before.properties) or any(
            each not in before.annotations for each in page.annotations
        ):
            plan.add("changed", name, partial(_lines, "label or annotations", before.label, page.label))
        else:
            outcome: Outcome = "unchanged" if pairs[place] == place else "moved"
            plan.add(outcome, name, partial(_lines, "", str(pairs[place] + 1), str(place + 1)))


def _plan_parallels(stored: Work, alignment: Alignment, plan: Plan) -> None:
    if all(old == new for old, new in alignment.lines.items()):
        return
    slug, _, code = stored.parallel.partition("/")
    others = Work.objects.filter(Q(parallel=name_of(stored)) | Q(collection__slug=slug, code=code), is_whole=True)
    for other in others.only("code"):
        what = f"its pairing with {other.code}, which goes by references. Renumber that work alike"
        plan.add("stranded", stored.code, partial(_lines, what, "", ""))
