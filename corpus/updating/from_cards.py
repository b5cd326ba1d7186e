"""Making a work of the text that a box's cards give."""

import re
from collections import Counter

import msgspec

from corpus.models import Collection
from corpus.records import Line, Work
from corpus.storage.analysing import analysis_of
from corpus.updating.running import WorksRun, update_works
from language.grammar.description import UNKNOWN
from lexicon.cards.passages import cards_of_words, reconstruct
from lexicon.jobs import Progress, Result
from lexicon.models import Box, Job
from lexicon.plans import Plan


def store_text(box: Box, collection: Collection, progress: Progress = lambda *_: None, job: Job | None = None) -> Plan:
    """It takes the place of the work that was made of the box before."""
    analysis = analysis_of(collection)
    if analysis.language == UNKNOWN:
        analysis.language = box.card_language
    work = Work(f"cards-{box.slug}", str(box), analysis.language, file=box.subject)
    seen: Counter[str] = Counter()
    for passage in box.passages.iterator():
        reference = re.sub(r"\s*/\s*", "-", " ".join(passage.location.split()))
        seen[reference] += 1
        line = Line(reference + (f"~{seen[reference]}" if seen[reference] > 1 else ""), passage.final_text)
        line.cards = cards_of_words(passage)
        if line.text:
            work.lines.append(line)
    run = WorksRun(f"Stored the text of “{box}”", None, analysis, progress=progress)
    if job:
        run.author, run.accepted = job.author, job.arguments.get("accepted")
    return update_works(collection, [work], run)


def text_job(job: Job, progress: Progress) -> Result:
    """With a `collection`, it stores the text there. Without one, it puts the text together."""
    box = Box.objects.get(slug=job.arguments["box"])
    if slug := job.arguments.get("collection"):
        plan = store_text(box, collection := Collection.with_pending.get(slug=slug), progress, job)
        shown = msgspec.to_builtins(plan) if plan.stored else None
        return {"summary": f"The text is in the collection “{collection}”.", "plan": shown}
    progress("joining the contexts", 0)
    reconstruct(box, job.arguments["with_other_boxes"])
    return {
        "summary": f"Passages: {box.passages.count():,}, with {box.passages.filter(is_open=True).count():,} to settle."
    }
