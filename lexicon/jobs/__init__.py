"""Running a function in the background, with progress, cancelling, and taking it up again after a fault."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any  # A job's function and a shared work's class are listed in one table.

import msgspec
from django.conf import settings
from django.contrib.auth.models import User
from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks import task
from django_tasks.base import Task

from language.errors import FULL_DISK, InputError, is_full_disk
from lexicon.models import Dictionary, Job, Subtask
from lexicon.models.jobs import silent_since
from lexicon.plans import Plan, Unconfirmed

SECONDS_BETWEEN_REPORTS = 0.5
HEARTBEATS_IN_SILENCE = 6
# A job that has been with so many workers as they died is probably what kills them.
MOST_INTERRUPTIONS = 3

# It is called with the name of a stage and how many entries or pages that has done, and raises if the job is to stop.
Progress = Callable[[str, int], None]
Result = dict[str, object]
# What a job does. Running it again after a failure must do no harm.
JobFunction = Callable[[Job, Progress], Result]
# The id of the job that this thread is doing.
CURRENT: ContextVar[int | None] = ContextVar("job", default=None)


class Cancelled(Exception):
    pass


def name_of(work: Callable[..., object]) -> str:
    """Give the name under which the settings' `JOBS` list the function."""
    names = {path: name for name, path in settings.JOBS.items()}
    return str(names[f"{work.__module__}.{work.__name__}"])


def work_named(name: str) -> Any:
    return import_string(settings.JOBS[name])


# The queue holds this function's path, so it stays here.
@task
def run_job(job_id: int, attempt: int) -> None:
    ours = Job.objects.filter(pk=job_id, attempt=attempt)
    if not ours.filter(state=Job.State.WAITING).update(state=Job.State.RUNNING, heartbeat=timezone.now()):
        return
    running = ours.filter(state=Job.State.RUNNING)
    current = CURRENT.set(job_id)
    try:
        with heartbeat(running):
            job = ours.get()
            result = work_named(job.task)(job, _progress(running))
    except Cancelled:
        return
    except Unconfirmed as question:
        running.update(
            state=Job.State.DONE, result=foreseen(question.plan, "Nothing has been changed yet. It would be")
        )
    except Exception as error:
        # A job that has lost the database stays as it is, and is taken up again when that is back.
        running.update(state=Job.State.FAILED, result={"error": _explained(error, job_id)})
    else:
        # A job that was cancelled too late is done all the same.
        ours.update(state=Job.State.DONE, result=result)
    finally:
        CURRENT.reset(current)


def foreseen(plan: Plan, heading: str) -> Result:
    """Give the result of a job that only shows what it would do. A person who then goes on has `accepted` that."""
    return {"summary": f"{heading}: {plan.in_words()}", "plan": msgspec.to_builtins(plan), "accepts": plan.touched}


def _explained(error: Exception, job_id: int) -> str:
    if is_full_disk(error):
        return FULL_DISK
    if isinstance(error, InputError | OSError):
        return str(error)
    logging.getLogger(__name__).exception("Job %d failed.", job_id)
    return f"Lemmary has met a fault of its own ({type(error).__name__}). The server's log has the details."


@transaction.atomic
def once(job: Job, make: Callable[[], int]) -> int:
    """Make a row at most once, however often the job is run. Give the number that `make` gave."""
    stored = Job.objects.select_for_update().get(pk=job.pk)
    if "made" not in stored.arguments:
        stored.arguments["made"] = make()
        stored.save(update_fields=["arguments"])
    return int(stored.arguments["made"])


def enqueue(work: Task, *arguments: int) -> None:
    """The database knows what is to be done, so a queue that is down only delays it."""
    try:
        work.enqueue(*arguments)
    except DatabaseError:
        raise
    except Exception:
        logging.getLogger(__name__).exception("The queue cannot be reached.")


def revive() -> None:
    """Queue again the jobs whose workers have died, and those that the queue may have lost."""
    silent = Job.objects.filter(state__in=[Job.State.WAITING, Job.State.RUNNING], heartbeat__lt=silent_since())
    for job in silent.defer("arguments", "result"):
        ours, is_dead = silent.filter(pk=job.pk, attempt=job.attempt, state=job.state), job.state == Job.State.RUNNING
        if is_dead and job.interruptions + 1 >= MOST_INTERRUPTIONS:
            message = f"Its worker was stopped {MOST_INTERRUPTIONS} times. Does the job need more memory than there is?"
            ours.update(state=Job.State.FAILED, result={"error": message})
            continue
        counts = {"attempt": job.attempt + is_dead, "interruptions": job.interruptions + is_dead}
        if ours.update(state=Job.State.WAITING, heartbeat=timezone.now(), **counts):
            job.shares.all().delete()
            enqueue(run_job, job.pk, counts["attempt"])


def start(
    work: JobFunction, subject: Dictionary | str, author: User, level: int, title: str, **arguments: object
) -> Job:
    about = {"subject" if isinstance(subject, str) else "dictionary": subject}
    job = Job.objects.create(author=author, level=level, title=title, task=name_of(work), arguments=arguments, **about)
    enqueue(run_job, job.pk, job.attempt)
    return job


def go_on(job: Job, work: JobFunction, author: User, title: str, **more: object) -> Job:
    """Start what a job has shown. While that is under way, pressing the button again starts no second one."""
    with transaction.atomic():
        job = Job.objects.select_for_update().get(pk=job.pk)
        followers = job.arguments.setdefault("followers", {})
        if (earlier := Job.objects.filter(pk=followers.get(title)).first()) and earlier.is_active:
            return earlier
        arguments = {name: value for name, value in job.arguments.items() if name not in ("followers", "dry_run")}
        arguments |= {"accepted": job.result.get("accepts", 0)} | more
        about = {"dictionary": job.dictionary, "subject": job.subject, "level": job.level, "title": title}
        new = Job.objects.create(author=author, task=name_of(work), arguments=arguments, **about)
        followers[title] = new.pk
        job.save(update_fields=["arguments"])
    enqueue(run_job, new.pk, new.attempt)
    return new


def cancel(job: Job) -> None:
    Job.objects.filter(pk=job.pk, state__in=[Job.State.WAITING, Job.State.RUNNING]).update(state=Job.State.CANCELLED)


def retry(job: Job) -> None:
    ours = Job.objects.filter(pk=job.pk, attempt=job.attempt)
    fresh = {"state": Job.State.WAITING, "interruptions": 0, "heartbeat": timezone.now(), "stage": "", "result": {}}
    if job.can_be_retried and ours.update(attempt=F("attempt") + 1, **fresh):
        enqueue(run_job, job.pk, job.attempt + 1)


def _progress(running: QuerySet[Job]) -> Progress:
    reported = ("", 0.0)

    def report(stage: str, done: int) -> None:
        nonlocal reported
        if stage != reported[0] or time.monotonic() - reported[1] > SECONDS_BETWEEN_REPORTS:
            reported = stage, time.monotonic()
            if not running.update(stage=stage, done=done):
                raise Cancelled

    return report


@contextmanager
def heartbeat(running: QuerySet[Job] | QuerySet[Subtask]) -> Iterator[None]:
    ended = threading.Event()

    def beat() -> None:
        while not ended.wait(settings.JOB_SILENCE / HEARTBEATS_IN_SILENCE):
            with suppress(DatabaseError):
                running.update(heartbeat=timezone.now())
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
