"""How large and how many requests may be, and what a visitor is told when the server has no room."""

import logging
import time
from collections.abc import Callable

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, JsonResponse

from language.errors import FULL_DISK, is_full_disk

# A request that may compute for seconds counts as so many.
COSTLY, COST = ("/query/", "/read/", "/tag/", "/spelling/text/", "/map/", ".csv", ".graphml"), 10


class Limits:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        is_upload = request.content_type == "multipart/form-data" and request.path.startswith("/admin/")
        largest, size = (
            settings.LARGEST_UPLOAD if is_upload else settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
            request.headers.get("Content-Length", ""),
        )
        if size.isascii() and size.isdecimal() and (len(size) > 15 or int(size) > largest):
            return _refusal(request, 413, f"A request like this may have {largest // 1_000_000:,} MB.")
        if _count(request) > settings.REQUESTS_A_MINUTE:
            response = _refusal(request, 429, "There have been too many requests from your address. Wait a minute.")
            response["Retry-After"] = 60 - int(time.time()) % 60
            return response
        return self._get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, RecursionError):
            return _refusal(request, 400, "The request is nested too deeply.")
        return _refusal(request, 507, FULL_DISK) if is_full_disk(error) else None


def _count(request: HttpRequest) -> int:
    """Give how many the address has made in this minute. With Redis away, nobody is refused."""
    key, cost = (
        f"requests-{request.META.get('REMOTE_ADDR')}-{int(time.time()) // 60}",
        COST if request.path.endswith(COSTLY) else 1,
    )
    try:
        return cost if cache.add(key, cost, 120) else cache.incr(key, cost)
    except Exception as error:
        logging.getLogger(__name__).warning("Requests cannot be counted: %s", error)
        return 0


def _refusal(request: HttpRequest, status: int, message: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message}, status=status)
    return HttpResponse(message, "text/plain; charset=utf-8", status)
