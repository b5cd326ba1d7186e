"""Sharing a job's work among the workers, in subtasks.

The job's own worker takes subtasks too, so it never waits for a worker that does not exist. The subtasks and their
results are rows in the database, and the queue only says that there is one to take.
"""

import logging
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar, get_type_hints  # The types are read from the work's own annotations.

import msgspec
from django.conf import settings
from django.db.models import Q
from django.utils import timezone
from django_tasks import task

from lexicon.jobs import CURRENT, Cancelled, enqueue, heartbeat, name_of, work_named
from lexicon.models import SharedWork, Subtask
from lexicon.models.jobs import silent_since

# Pieces that wait at one time, and so the most workers that one job can use.
AHEAD = 32
SECONDS_BETWEEN_LOOKS = 0.05

Common = TypeVar("Common")
Input = TypeVar("Input")
Output = TypeVar("Output")


def is_sharing() -> bool:
    return bool(settings.REDIS_URL and CURRENT.get())


def shared(
    work: Callable[[Common], Callable[[Input], Output]], common: Common, inputs: Iterable[Input]
) -> Generator[Output]:
    """Give the outputs in order. `work` is a class with no side effects, and its annotations decode its values."""
    if not is_sharing():
        yield from map(work(common), inputs)
        return

    share = SharedWork.objects.create(
        job_id=CURRENT.get() or 0, work=name_of(work), common=msgspec.msgpack.encode(common)
    )
    waiting, inputs = deque[int](), iter(inputs)
    try:
        while True:
            for each in islice(inputs, AHEAD - len(waiting)):
                waiting.append(share.subtasks.create(input=msgspec.msgpack.encode(each)).pk)
                enqueue(help_task, share.pk)
            if not waiting:
                return
            yield msgspec.msgpack.decode(_output_of(waiting.popleft(), share), type=_hints(work.__call__)[1])  # type: ignore[operator]  # of its instances
    finally:
        SharedWork.objects.filter(pk=share.pk).delete()


def _hints(method: object) -> list[Any]:
    return list(get_type_hints(method).values())


def _output_of(subtask: int, share: SharedWork) -> bytes:
    own = Subtask.objects.filter(pk=subtask)
    while (outputs := list(own.values_list("output", flat=True))) == [None]:
        if not _do_one(share.pk):
            time.sleep(SECONDS_BETWEEN_LOOKS)
    if not outputs:
        raise Cancelled
    own.delete()
    return bytes(outputs[0] or b"")


@lru_cache(2)
def _worker_for(share: int) -> Callable[[bytes], bytes]:
    stored = SharedWork.objects.get(pk=share)
    work = work_named(stored.work)
    prepared = work(msgspec.msgpack.decode(stored.common, type=_hints(work.__init__)[0]))
    return lambda given: msgspec.msgpack.encode(prepared(msgspec.msgpack.decode(given, type=_hints(work.__call__)[0])))


def _do_one(share: int) -> bool:
    """Tell whether there was a free subtask. One that fails is free again, until the job's own worker fails at it."""
    free = Subtask.objects.filter(Q(heartbeat=None) | Q(heartbeat__lt=silent_since()), share=share, output=None)
    for pk in free.order_by("pk").values_list("pk", flat=True):
        if free.filter(pk=pk).update(heartbeat=timezone.now()):
            own = Subtask.objects.filter(pk=pk)
            try:
                with heartbeat(own):
                    own.update(output=_worker_for(share)(bytes(own.get().input)))
            except Exception:
                own.update(heartbeat=None)
                raise
            return True
    return False


@task
def help_task(share: int) -> None:
    try:
        _do_one(share)
    except Exception as error:
        logging.getLogger(__name__).error("A subtask is left to its job's own worker: %s", error)
