"""The web server, with a job worker beside it."""

import multiprocessing
import os
import signal
import socket
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from language.errors import InputError
from lemmary.home import start_django

HOST = "127.0.0.1"


@contextmanager
def listening(port: int) -> Iterator[socket.socket]:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        raise InputError(f"Port {port} cannot be used: {error.strerror}. Choose another with --port.") from None
    with listener:
        yield listener


def serve(listener: socket.socket, *notes: str) -> None:
    """Print the addresses and the notes, and serve until stopped."""
    from django.conf import settings
    from waitress import create_server

    from lemmary.wsgi import application

    scheme = settings.PUBLIC_ADDRESS.partition("://")[0] or "http"
    proxy = {"trusted_proxy": HOST, "trusted_proxy_headers": {"x-forwarded-for"}} if settings.PUBLIC_ADDRESS else {}
    server = create_server(application, sockets=[listener], url_scheme=scheme, **proxy)
    multiprocessing.get_context("spawn").Process(target=_work, daemon=True).start()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))

    address = f"http://{HOST}:{listener.getsockname()[1]}"
    lines = [f"Site:   {address}/", f"API:    {address}/api/v1/", f"Admin:  {address}/admin/", *notes]
    print("\n".join([*lines, "Press Ctrl+C to stop."]), flush=True)
    server.run()


def _work() -> None:
    from django.core.management import call_command

    threading.Thread(target=_end_with_parent, daemon=True).start()
    start_django()
    call_command("db_worker", reload=False, verbosity=0)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
