"""Requests to the server, with limits and retries. No redirect is followed, so key and pages go nowhere else."""

import os
import socket
import time
from concurrent.futures import CancelledError
from contextlib import closing, suppress
from email.utils import mktime_tz, parsedate_tz
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPResponse, HTTPSConnection, IncompleteRead
from threading import Event
from typing import NamedTuple

import msgspec

from importers.paper.pages.scans.vision.address import KEY_VARIABLE, Address, is_one_ascii_word
from language.errors import InputError
from language.text.words import normal

SECONDS_TO_CONNECT = 15
# A model on a laptop takes minutes over a page, and other pages may wait before it.
SECONDS_TO_ANSWER = 900
# The seconds before each new try. Together they outlast a limit that is counted by the minute.
PAUSES = (1, 4, 16, 45)
# A server that asks for a longer pause is not tried again for this page.
LONGEST_PAUSE = 120
# In bytes. It is some twenty times a dense page in JSON's escapes.
LARGEST_BODY = 2_000_000
LONGEST_COMPLAINT = 200

_CHECK_THE_KEY = f"Check the key in {KEY_VARIABLE}."
_CHECK_THE_ADDRESS = "Check the address, and the name of the model."
_CHECK_THE_ACCOUNT = "Check the account's credit."
# After one of these, no other page would fare better.
_ADVICE = {
    401: _CHECK_THE_KEY,
    402: _CHECK_THE_ACCOUNT,
    403: _CHECK_THE_KEY,
    404: _CHECK_THE_ADDRESS,
    405: _CHECK_THE_ADDRESS,
}


class NoAnswer(Exception):
    """The model gave nothing of use for one page. The message is a clause that says why."""


class Rejected(NoAnswer):
    """The server finds fault with the request itself."""


class Unavailable(NoAnswer):
    """The fault may pass. `pause` is the seconds that the server has asked for."""

    def __init__(self, cause: str, pause: float = 0) -> None:
        super().__init__(cause)
        self.pause = pause


class _Reply(NamedTuple):
    status: int
    retry_after: str
    body: bytes


class Server:
    """Several threads may use it. A fault that would be the same for every page is an `InputError`."""

    def __init__(self, address: Address) -> None:
        self.address = address
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not is_one_ascii_word(self._key):
            raise InputError(f"{KEY_VARIABLE} has a space or a character that no key has.")
        self._stopped = Event()
        self._sockets: set[socket.socket] = set()

    def request(self, route: str, body: bytes | None = None) -> bytes:
        for pause in PAUSES:
            try:
                return self._try(route, body)
            except Unavailable as fault:
                if fault.pause > LONGEST_PAUSE:
                    raise
                self._wait(max(pause, fault.pause))
        return self._try(route, body)

    def stop(self) -> None:
        """Break off what other threads wait for, so that a run that is stopped ends at once."""
        self._stopped.set()
        for waiting in self._sockets.copy():
            with suppress(OSError):
                waiting.shutdown(socket.SHUT_RDWR)

    def quoted(self, words: str) -> str:
        """Make the server's words fit for a message. Some servers repeat the key that they refuse."""
        words = words.replace(self._key, "…") if self._key else words
        return f'"{" ".join(normal(words).split())[:LONGEST_COMPLAINT]}"'

    def complaint_in(self, body: bytes) -> str:
        """The protocol has it in `error.message`, and some servers a level higher."""
        try:
            found = msgspec.json.decode(body)
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
            return ""
        for name in ("error", "message", "detail"):
            found = found.get(name, found) if isinstance(found, dict) else found
        return f" ({self.quoted(found)})" if isinstance(found, str) else ""

    def _wait(self, seconds: float) -> None:
        self._stopped.wait(seconds)

    def _go_on(self) -> None:
        if self._stopped.is_set():
            raise CancelledError

    def _try(self, route: str, body: bytes | None) -> bytes:
        self._go_on()
        try:
            reply = self._exchange(route, body)
        except TimeoutError:
            raise Unavailable("the server did not answer in time") from None
        except (OSError, HTTPException):
            self._go_on()
            raise Unavailable("the server broke off its answer") from None
        if reply.status != HTTPStatus.OK:
            raise self._fault(reply)
        if len(reply.body) > LARGEST_BODY:
            raise NoAnswer(f"the answer is over {LARGEST_BODY:,} bytes long")
        return reply.body

    def _exchange(self, route: str, body: bytes | None) -> _Reply:
        headers = {"Content-Type": "application/json", "Accept": "application/json", "User-Agent": "Lemmary"}
        if self._key:
            headers["Authorization"] = f"Bearer {self._key}"

        with closing(self._connect()) as connection:
            self._sockets.add(own := connection.sock)
            try:
                self._go_on()
                own.settimeout(SECONDS_TO_ANSWER)
                deadline = time.monotonic() + SECONDS_TO_ANSWER
                # A server may refuse and hang up before it has the whole image. Its answer says why.
                with suppress(ConnectionError):
                    connection.request("POST" if body else "GET", self.address.target(route), body, headers)
                with connection.getresponse() as response:
                    return _Reply(response.status, response.getheader("Retry-After", ""), _body(response, deadline))
            finally:
                self._sockets.discard(own)

    def _connect(self) -> HTTPConnection:
        kind = HTTPSConnection if self.address.scheme == "https" else HTTPConnection
        connection = kind(self.address.host, timeout=SECONDS_TO_CONNECT)
        try:
            connection.connect()
        except (OSError, UnicodeError) as error:
            connection.close()
            raise InputError(
                f"The vision model at {self.address} cannot be reached: {getattr(error, 'strerror', '') or error}. "
                "Check the address, and that the server runs."
            ) from None
        return connection

    def _fault(self, reply: _Reply) -> Exception:
        status = reply.status
        answered = f"answered {status}{self.complaint_in(reply.body)}"
        advice = _ADVICE.get(status)
        if HTTPStatus.MULTIPLE_CHOICES <= status < HTTPStatus.BAD_REQUEST:
            advice = "It is a redirect, and none is followed. Give the address that it leads to."
        # OpenAI gives an empty account the status of a passing limit.
        if status == HTTPStatus.TOO_MANY_REQUESTS and b"insufficient_quota" in reply.body:
            advice = _CHECK_THE_ACCOUNT

        if advice:
            return InputError(f"The vision model at {self.address} {answered}. {advice}")
        if status in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS) or status >= 500:
            return Unavailable(f"the server {answered}", _seconds_in(reply.retry_after))
        is_rejected = status in (HTTPStatus.BAD_REQUEST, HTTPStatus.UNPROCESSABLE_ENTITY)
        return (Rejected if is_rejected else NoAnswer)(f"the server {answered}")


def _body(response: HTTPResponse, deadline: float) -> bytes:
    """Read only a little past the limit. The deadline is for a server that sends a byte now and then."""
    body = bytearray()
    while len(body) <= LARGEST_BODY and (part := response.read1(1 << 16)):
        body += part
        if time.monotonic() > deadline:
            raise TimeoutError
    if response.length and len(body) <= LARGEST_BODY:
        raise IncompleteRead(bytes(body))
    return bytes(body)


def _seconds_in(retry_after: str) -> float:
    """It is a number of seconds or a date (RFC 9110, 10.2.3)."""
    with suppress(ValueError, OverflowError):
        date = parsedate_tz(retry_after)
        return mktime_tz(date) - time.time() if date else float(retry_after)
    return 0
