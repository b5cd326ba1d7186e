"""A worker, which takes jobs from the database's queue or from Redis, and revives those of workers that have died."""

import logging
import threading
import time
from contextlib import suppress
from typing import Any  # RQ passes its own objects through.

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, close_old_connections, connection

SECONDS_BETWEEN_TRIES = 3


def work() -> None:
    """It outlasts a database or a Redis that is away for a while."""
    threading.Thread(target=_revive, daemon=True).start()
    while True:
        try:
            return _from_redis() if settings.REDIS_URL else _from_database()
        except (DatabaseError, ConnectionError) as error:
            logging.getLogger(__name__).error("The queue cannot be reached: %s", error)
            connection.close()
            time.sleep(SECONDS_BETWEEN_TRIES)


def _from_database() -> None:
    call_command("db_worker", reload=False, verbosity=0)


def _from_redis() -> None:
    """It does not fork for each job, since the analysers and models that one has loaded serve the next."""
    import django_rq
    import redis
    from django_tasks_rq import Job
    from rq import SimpleWorker

    class Worker(SimpleWorker):
        def perform_job(self, *arguments: Any, **options: Any) -> bool:
            close_old_connections()
            return super().perform_job(*arguments, **options)

    queue = django_rq.get_queue(job_class=Job)
    try:
        worker = Worker([queue], connection=queue.connection, job_class=Job, serializer=queue.serializer)
        worker.work(logging_level="ERROR")
    except redis.RedisError as error:
        raise ConnectionError(str(error)) from None
    if not worker._stop_requested and worker._shutdown_requested_date is None:
        raise ConnectionError("Redis has gone away.")


def _revive() -> None:
    from lexicon.jobs import HEARTBEATS_IN_SILENCE, revive

    while True:
        with suppress(DatabaseError):
            revive()
        connection.close()
        time.sleep(settings.JOB_SILENCE / HEARTBEATS_IN_SILENCE)
