"""The web server, in one process or several, with job workers beside it."""

import gc
import multiprocessing
import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.process import BaseProcess

from language.errors import InputError
from lemmary.home import start_django

LOOPBACK = "127.0.0.1"
Child = tuple[Callable[..., None], tuple[object, ...]]


@contextmanager
def listening(port: int, host: str = LOOPBACK) -> Iterator[socket.socket]:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise InputError(
            f"Port {port} of {host} cannot be used: {error.strerror}. Choose another with --port."
        ) from None
    with listener:
        yield listener


def serve(listener: socket.socket, *notes: str, processes: int = 1, workers: int = 1) -> None:
    """Print the addresses and the notes, and serve until stopped."""
    run = _server(listener)
    children: list[Child] = [(_work, ())] * workers + [(_serve, (listener,))] * (processes - 1)
    threading.Thread(target=_supervise, args=[children], daemon=True).start()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))

    address = f"http://{LOOPBACK}:{listener.getsockname()[1]}"
    lines = [f"Site:   {address}/", f"API:    {address}/api/v1/", f"Admin:  {address}/admin/", *notes]
    print("\n".join([*lines, "Press Ctrl+C to stop."]), flush=True)
    run()


def _server(listener: socket.socket) -> Callable[[], None]:
    from django.conf import settings
    from django.urls import get_resolver
    from waitress import create_server

    from lemmary.wsgi import application

    get_resolver().url_patterns  # noqa: B018 - loads every page's code, which the first visitor would else wait for
    gc.freeze()
    proxy = (
        {"trusted_proxy": settings.PROXY, "trusted_proxy_headers": {"x-forwarded-for"}}
        if settings.PUBLIC_ADDRESS
        else {}
    )
    run: Callable[[], None] = create_server(
        application, sockets=[listener], max_request_body_size=settings.LARGEST_UPLOAD, **proxy
    ).run
    return run


def _supervise(children: list[Child]) -> None:
    """Start each, and again whenever it has died."""
    running: dict[int, BaseProcess] = {}
    while threading.main_thread().is_alive():
        for place, child in enumerate(children):
            if place not in running or not running[place].is_alive():
                running[place] = multiprocessing.get_context("spawn").Process(target=_child, args=child, daemon=True)
                running[place].start()
        time.sleep(2)


def _child(run: Callable[..., None], arguments: tuple[object, ...]) -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    start_django()
    run(*arguments)


def _serve(listener: socket.socket) -> None:
    _server(listener)()


def _work() -> None:
    from lemmary.running.worker import work

    work()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
