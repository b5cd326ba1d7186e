"""Whether this process can reach what it needs, for a load balancer or a monitor."""

from collections.abc import Callable

from django.conf import settings
from django.core.cache import cache
from django.core.files.storage import default_storage
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from corpus.storage.stored_files import named_files
from lexicon.models import Job


def _tried(probe: Callable[[], object]) -> str:
    try:
        probe()
    except Exception:
        return "failing"
    return "ok"


def _reach_storage() -> None:
    """A folder of its own is made with the first file. A shared one must be there."""
    if not settings.MEDIA_ROOT.is_relative_to(settings.DATA_FOLDER):
        default_storage.listdir("")
    # A share that is not mounted is an empty folder.
    if (names := list(named_files(3))) and not any(map(default_storage.exists, names)):
        raise FileNotFoundError(names[0])


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    waiting = Job.objects.filter(state=Job.State.WAITING)
    parts = {"database": _tried(waiting.exists), "storage": _tried(_reach_storage)}
    parts |= {"queue": _tried(lambda: cache.has_key("health"))} if settings.REDIS_URL else {}
    jobs = {"jobs_waiting": waiting.count()} if parts["database"] == "ok" else {}
    is_well = "failing" not in parts.values()
    return JsonResponse({"status": "ok" if is_well else "failing", **parts, **jobs}, status=200 if is_well else 503)
