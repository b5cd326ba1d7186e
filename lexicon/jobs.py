"""Running a function in the background, with progress, cancelling and retrying."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps

from django.contrib.auth.models import User
from django.db import DatabaseError, connection
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string
from django_tasks import task
from django_tasks.base import Task

from language.errors import InputError
from lexicon.models import Dictionary, Job

SECONDS_BETWEEN_REPORTS = 0.5
SECONDS_BETWEEN_HEARTBEATS = 10

# It is called with the name of a stage and how many entries or pages that has done, and raises if the job is to stop.
Progress = Callable[[str, int], None]
Result = dict[str, object]


class Cancelled(Exception):
    pass


def background(work: Callable[[Job, Progress], Result]) -> Task:
    """Make a task of a function. Running it again after a failure must do no harm."""

    @wraps(work)
    def run(job_id: int, attempt: int) -> None:
        ours = Job.objects.filter(pk=job_id, attempt=attempt)
        if not ours.filter(state=Job.State.WAITING).update(state=Job.State.RUNNING, heartbeat=timezone.now()):
            return
        running = ours.filter(state=Job.State.RUNNING)
        try:
            with _heartbeat(running):
                result = work(ours.get(), _progress(running))
        except Cancelled:
            return
        except (InputError, OSError) as error:
            running.update(state=Job.State.FAILED, result={"error": str(error)})
        except Exception as error:
            logging.getLogger(__name__).exception("Job %d failed.", job_id)
            message = f"Lemmary has met a fault of its own ({type(error).__name__}). The server's log has the details."
            running.update(state=Job.State.FAILED, result={"error": message})
        else:
            # A job that was cancelled too late is done all the same.
            ours.update(state=Job.State.DONE, result=result)

    return task(run)


def start(work: Task, subject: Dictionary | str, author: User, level: int, title: str, **arguments: object) -> Job:
    about = {"subject" if isinstance(subject, str) else "dictionary": subject}
    job = Job.objects.create(
        author=author, level=level, title=title, task=work.module_path, arguments=arguments, **about
    )
    work.enqueue(job.pk, job.attempt)
    return job


def cancel(job: Job) -> None:
    Job.objects.filter(pk=job.pk, state__in=[Job.State.WAITING, Job.State.RUNNING]).update(state=Job.State.CANCELLED)


def retry(job: Job) -> None:
    ours = Job.objects.filter(pk=job.pk, attempt=job.attempt)
    if job.can_be_retried and ours.update(state=Job.State.WAITING, attempt=F("attempt") + 1, stage="", result={}):
        import_string(job.task).enqueue(job.pk, job.attempt + 1)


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
def _heartbeat(running: QuerySet[Job]) -> Iterator[None]:
    ended = threading.Event()

    def beat() -> None:
        while not ended.wait(SECONDS_BETWEEN_HEARTBEATS):
            with suppress(DatabaseError):
                running.update(heartbeat=timezone.now())
        connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        ended.set()
