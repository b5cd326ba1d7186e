"""The headers that guard an answer, or open it to other sites, and the language that it is in."""

from collections.abc import Callable, Iterable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.middleware.locale import LocaleMiddleware
from django.urls import reverse
from django.utils import translation

Handler = Callable[[HttpRequest], HttpResponse]

_POLICY = (
    "default-src 'self'; img-src 'self' data: blob:{0}; connect-src 'self'{0}; frame-ancestors 'none'; "
    "base-uri 'none'; form-action 'self'; object-src 'none'; style-src 'self' 'unsafe-inline'"
)
# The admin's theme evaluates the expressions in its attributes. No page runs an inline script.
_ADMIN_SCRIPTS = "; script-src 'self' 'unsafe-eval'"
CORS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, HEAD, OPTIONS",
    "Access-Control-Allow-Headers": "Accept, Authorization, Content-Type, If-None-Match",
    "Access-Control-Expose-Headers": "ETag, Retry-After",
}


def site_policy(image_hosts: Iterable[str] = ()) -> str:
    return _POLICY.format("".join(f" {host}" for host in image_hosts))


def headers(get_response: Handler) -> Handler:
    """Any other site may read the API, without the visitor's cookies. It may not write."""

    def handle(request: HttpRequest) -> HttpResponse:
        is_api = request.path.startswith("/api/")
        asked = request.headers.get("Access-Control-Request-Method") if is_api and request.method == "OPTIONS" else None
        response = HttpResponse(status=204) if asked else get_response(request)
        if not (settings.DEBUG and response.status_code == 500):
            policy = site_policy() + (_ADMIN_SCRIPTS if request.path.startswith("/admin/") else "")
            response.headers.setdefault("Content-Security-Policy", policy)
        if not is_api:
            return response

        if (asked or request.method) in ("GET", "HEAD", "OPTIONS") or request.path in (
            reverse("api:lookup"),
            reverse("api:modernise"),
            reverse("api:sru"),
        ):
            for name, value in CORS.items():
                response[name] = value
        return response

    return handle


class SiteLanguage(LocaleMiddleware):
    """The admin's own words are English, so Django's are too."""

    def process_request(self, request: HttpRequest) -> None:
        super().process_request(request)
        if request.path.startswith("/admin/"):
            translation.activate("en")
            request.LANGUAGE_CODE = "en"
