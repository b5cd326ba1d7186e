"""The site, the admin and the API, for any WSGI server."""

import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from lemmary.shadowing import shadowing

if _message := shadowing():
    raise ImportError(_message)

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lemmary.settings")
_django = get_wsgi_application()


def application(environment: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """The proxy in front speaks HTTPS if the public address does, whatever it speaks to us."""
    if settings.PUBLIC_ADDRESS.startswith("https:"):
        environment["wsgi.url_scheme"] = "https"
    return _django(environment, start_response)
