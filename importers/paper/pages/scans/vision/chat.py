"""Asking for a page's transcript in OpenAI's chat-completions protocol."""

from base64 import b64encode

import msgspec

from importers.paper.pages.scans.vision.address import CHAT, MODELS
from importers.paper.pages.scans.vision.server import NoAnswer, Rejected, Server
from language.errors import InputError

# It says nothing of the book, so that no change of the other options costs new requests.
PROMPT = (
    "Transcribe this page of a printed dictionary. Write each printed line on a line of its own, column by column, "
    "with the running head and the page number. Copy every letter, accent and mark exactly as it is printed, in its "
    "own script. Do not correct, modernise, translate or complete anything, and leave a word that is broken at the "
    "end of a line broken, with its hyphen. Put bold type between <b> and </b>, and italics between <i> and </i>. "
    "Use no other markup. Answer with the transcript alone."
)
# The tokens are enough for a dense page in a script that takes one or two for each letter.
SETTINGS = {"temperature": 0, "max_tokens": 16_000}
MODELS_NAMED = 20


class Answer(msgspec.Struct):
    text: str
    is_cut_off: bool


class _Part(msgspec.Struct):
    type: str = "text"
    text: str | None = None
    refusal: str | None = None


class _Message(msgspec.Struct):
    content: str | list[_Part] | None = None
    refusal: str | None = None


class _Choice(msgspec.Struct):
    message: _Message
    finish_reason: str | None = None


class _Completion(msgspec.Struct):
    choices: list[_Choice]


class _Model(msgspec.Struct):
    id: str


class _Models(msgspec.Struct):
    data: list[_Model]


# Bytes that are no UTF-8 and endless nesting have errors of their own.
_UNREADABLE = (msgspec.DecodeError, UnicodeDecodeError, RecursionError)


class Chat:
    def __init__(self, server: Server, model: str) -> None:
        self._server = server
        self.model = model or _only_model(server)
        self._settings = SETTINGS

    def transcribe(self, jpeg: bytes) -> Answer:
        """Some models take no temperature, or no such limit. They are asked without, and from then on."""
        settings = self._settings
        try:
            return self._ask(jpeg, settings)
        except Rejected:
            if not settings:
                raise
        answer = self._ask(jpeg, {})
        self._settings = {}
        return answer

    def _ask(self, jpeg: bytes, settings: dict[str, int]) -> Answer:
        image = {"url": f"data:image/jpeg;base64,{b64encode(jpeg).decode()}", "detail": "high"}
        content = [{"type": "text", "text": PROMPT}, {"type": "image_url", "image_url": image}]
        request = {"model": self.model, "messages": [{"role": "user", "content": content}], "stream": False, **settings}
        body = self._server.request(CHAT, msgspec.json.encode(request))
        try:
            choice = msgspec.json.decode(body, type=_Completion).choices[0]
        except (*_UNREADABLE, IndexError):
            raise NoAnswer(f"the answer is no chat completion{self._server.complaint_in(body)}") from None
        return self._answer_in(choice)

    def _answer_in(self, choice: _Choice) -> Answer:
        content = choice.message.content
        parts = content if isinstance(content, list) else [_Part(text=content)]
        if refusal := choice.message.refusal or "".join(part.refusal or "" for part in parts):
            raise NoAnswer(f"it refused ({self._server.quoted(refusal)})")
        if choice.finish_reason == "content_filter":
            raise NoAnswer("the server's content filter held the answer back")
        text = "".join(part.text or "" for part in parts if part.type == "text")
        return Answer(text, is_cut_off=choice.finish_reason == "length")


def _only_model(server: Server) -> str:
    advice = "Name one with --vision-model, or for the admin with LEMMARY_VISION_MODEL."
    try:
        names = [model.id for model in msgspec.json.decode(server.request(MODELS), type=_Models).data]
    except NoAnswer as error:
        raise InputError(f"The models at {server.address} are not listed: {error}. {advice}") from None
    except _UNREADABLE:
        names = []
    if len(names) == 1:
        return names[0]
    if not names:
        raise InputError(f"The server at {server.address} lists no model. {advice}")
    listed = ", ".join(map(server.quoted, sorted(names)[:MODELS_NAMED])) + (", …" if names[MODELS_NAMED:] else "")
    raise InputError(f"The server at {server.address} has {len(names):,} models: {listed}. {advice}")
