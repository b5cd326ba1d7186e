"""Storing works as a run, which keeps the versions that they replace, and undoing that."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from corpus import records
from corpus.annotating.translating import name_of
from corpus.facsimiles.matching import matched_pages
from corpus.models import Annotation, Collection, WordList, Work, WorkChange
from corpus.storage.analysing import Analysis, analysis_of
from corpus.storage.storing import Switched, load_works, remove_work, store_works
from corpus.updating.following import LostLink, cited_passages, follow, take_back
from corpus.updating.planning import alignment_of, plan_works, strays, whole_record
from corpus.versions.carrying import Stray, has_work, keep_only_strays
from lexicon.editing.undoing import finish_undoing, report_of, start_undoing
from lexicon.jobs import Progress, Result
from lexicon.models import Job, Run
from lexicon.plans import Plan
from lexicon.versions.differences import changed


@dataclass
class WorksRun:
    """With another `analysis` than it has, the collection's other works are analysed anew too."""

    reason: str
    author: User | None = None
    analysis: Analysis | None = None
    private: Sequence[str] = ()
    # See `Plan.confirm`.
    accepted: int | None = None
    files: list[str] = field(default_factory=list)
    progress: Progress = lambda *_: None


def runs_of(collection: Collection) -> QuerySet[Run]:
    return Run.objects.filter(subject=collection.subject, undoes=None).order_by("-pk")


def update_works(collection: Collection, works: Sequence[records.Work], options: WorksRun) -> Plan:
    """It is all or nothing. A new collection is unseen until it has its works."""
    plan = plan_works(works, collection, Plan())
    plan.confirm(options.accepted)
    if is_new := not collection.pk:
        collection.is_pending = True
        collection.save()
    before = analysis_of(collection)
    analysis = options.analysis or before
    codes = {work.code for work in works}
    others = [work for work in load_works(collection) if work.code not in codes] if analysis != before else []

    def note(switched: list[Switched]) -> None:
        _set_analysis(collection, analysis, before)
        if plan.counts.keys() == {"unchanged"} and analysis == before:
            return
        about = {
            "subject": collection.subject,
            "reason": options.reason,
            "author": options.author,
            "files": options.files,
        }
        settings = msgspec.to_builtins(before) if analysis != before else {}
        run = Run.objects.create(is_import=True, finished=timezone.now(), settings_before=settings, **about)
        for each in (each for each in switched if each.new.code in codes):
            change = WorkChange(run=run, collection=collection, code=each.new.code)
            if each.old:
                change.before = zlib.compress(msgspec.json.encode(whole_record(each.old)), 1)
                change.passages = [] if each.alignment.moves_nothing else sorted(cited_passages(each.new))
                change.links = msgspec.to_builtins(follow(each.new, each.alignment))
            change.save()

    collection.language = analysis.language
    try:
        store_works(collection, [*others, *works], options.progress, options.private, analysis, note)
    except BaseException:
        if is_new and not collection.works.exists():
            Collection.with_pending.filter(pk=collection.pk, is_pending=True).delete()
        raise
    return plan


def _set_analysis(collection: Collection, analysis: Analysis, before: Analysis) -> None:
    collection.language, collection.is_pending = analysis.language, False
    collection.save(update_fields=["language", "is_pending"])
    if analysis.words != before.words:
        WordList.objects.update_or_create(collection=collection, defaults={"words": analysis.words})
    if analysis.dictionaries != before.dictionaries:
        collection.dictionaries.set(analysis.existing_dictionaries())


def undo_job(job: Job, progress: Progress) -> Result:
    collection = Collection.objects.get(slug=job.subject)
    return report_of(undo_works(Run.objects.get(pk=job.arguments["run"]), collection, job.author, progress), "Works")


def undo_works(run: Run, collection: Collection, author: User | None, progress: Progress = lambda *_: None) -> Plan:
    """A work stays as it is if people's later work could not follow it back."""
    start_undoing(run, author)
    plan, left = Plan(), []
    for change in run.works.all():
        if stopping := _undo(change, collection, progress):
            lines = [changed(f"{each.reference}, {each.what}".strip(", "), "", each.text) for each in stopping]
            plan.add("left", change.code, partial(list, lines))
            left.append(change.code)
        else:
            plan.add("restored", change.code)

    if run.settings_before and not left and collection.whole_works().exists():
        now = analysis_of(collection)
        analysis = msgspec.structs.replace(msgspec.convert(run.settings_before, Analysis), tagger=now.tagger)
        collection.language = analysis.language
        works = list(load_works(collection))
        store_works(collection, works, progress, (), analysis, lambda _: _set_analysis(collection, analysis, now))
    finish_undoing(run, left)
    return plan


def _undo(change: WorkChange, collection: Collection, progress: Progress) -> list[Stray]:
    """Give what stops it. Doing it again does no harm."""
    stored = collection.whole_works().filter(code=change.code).first()
    if change.is_undone or not stored:
        return [] if change.is_undone or change.before is None else [Stray("", "it has been removed since", "")]
    now = whole_record(stored)
    before = records.Work(now.code, now.title)
    if change.before is not None:
        before = msgspec.json.decode(zlib.decompress(change.before), type=records.Work)
    if stopping := strays(stored, now, alignment_of(now, before)) + _annotations_lost(stored, now, before):
        return stopping

    if change.before is None:
        with transaction.atomic():
            WorkChange.objects.filter(pk=change.pk).update(is_undone=True)
            remove_work(stored)
        return []

    forwards = alignment_of(before, now)
    corrected = set(stored.lines.filter(version__gt=0).values_list("reference", flat=True))
    own = [line for line in before.lines if forwards.lines.get(line.reference) in corrected]
    keep_only_strays(own, forwards, name_of(stored))
    analysis = msgspec.structs.replace(analysis_of(collection), keeps_words=True)
    store_works(collection, [before], progress, (), analysis, lambda switched: _note_undone(change, before, *switched))
    return []


def _annotations_lost(stored: Work, now: records.Work, before: records.Work) -> list[Stray]:
    pages = [each.facsimile.pages if each.facsimile else [] for each in (now, before)]
    kept = {place + 1 for place in matched_pages(*pages).values()}
    edited = _annotations_of(stored).filter(edited=True).select_related("page")
    return [Stray(f"page {each.page}", "annotation", str(each)) for each in edited if each.page.number not in kept]


def _annotations_of(work: Work) -> QuerySet[Annotation]:
    return Annotation.objects.filter(page__facsimile__collection=work.collection, page__facsimile__code=work.code)


def _note_undone(change: WorkChange, before: records.Work, switched: Switched) -> None:
    work, alignment = switched.new, switched.alignment
    follow(work, alignment)
    take_back(work, msgspec.convert(change.links, list[LostLink]), set(change.passages))
    work.lines.filter(reference__in=[line.reference for line in before.lines if has_work(line)], version=0).update(
        version=1
    )

    # The annotations that files brought are stored anew, except those that a person has deleted since.
    present = set(_annotations_of(work).values_list("key", flat=True))
    earlier = {each.key for page in before.facsimile.pages for each in page.annotations} if before.facsimile else set()
    _annotations_of(work).filter(edited=False, key__in=present - earlier).delete()
    for page in before.facsimile.pages if before.facsimile else ():
        page.annotations = [each for each in page.annotations if each.key in present]
    if not before.facsimile:
        work.collection.facsimiles.filter(code=work.code).delete()
    WorkChange.objects.filter(pk=change.pk).update(is_undone=True)
