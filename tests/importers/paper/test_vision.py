"""A vision model's part is played by a server on loopback, which answers as each test tells it."""

import base64
import io
import json
import shutil
import socket
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from typing import NamedTuple

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from importers.options import ReadingOptions
from importers.paper.pages.page import PageImage
from importers.paper.pages.scans import ocr
from importers.paper.pages.scans.vision import server as client
from importers.paper.pages.scans.vision.address import CHAT, address_of
from importers.paper.pages.scans.vision.second_reading import SecondReading
from importers.report import Report
from lexicon.models import Job
from tests import printing

needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
KEY = "sk-only-for-this-test"
PRINTED = [
    "barge, a small boat with one sail.",
    "fence, the outer wall of a garden.",
    "peck, a measure of grain for horses.",
    "toll, the tax that was paid in autumn.",
]
LOCAL = "".join(f"{line}\n" for line in PRINTED)
# No letter with an accent is in Tesseract's English, so these come from the model or from nowhere.
TRANSCRIPT = LOCAL.replace("barge", "<b>bãrge</b>").replace("toll", "<b>tõll</b>").replace("grain", "<i>grain</i>")


class Reply(NamedTuple):
    status: int = 200
    body: object = b""
    headers: tuple = ()


# The server says nothing until the test is over.
SILENCE = Reply(0)


def completion(content=TRANSCRIPT, finish_reason="stop", **message):
    choice = {"index": 0, "message": {"role": "assistant", "content": content, **message}}
    return Reply(body={"object": "chat.completion", "choices": [choice | {"finish_reason": finish_reason}]})


def error(status, message="No.", *headers, **more):
    return Reply(status, {"error": {"message": message, **more}}, headers)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.listings += 1
        self.send(Reply(body={"object": "list", "data": [{"id": name} for name in self.server.models]}))

    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.requests.append(body | {"path": self.path, "key": self.headers["Authorization"]})
        replies = self.server.replies
        self.send(replies.pop(0) if replies[1:] else replies[0])

    def send(self, reply):
        if reply is SILENCE:
            self.server.over.wait()
            return
        body = reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode()
        self.send_response(reply.status)
        for name, value in ({"Content-Length": len(body)} | dict(reply.headers)).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    """It gives its `replies` in turn, and the last for ever."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as own:
        own.replies, own.models, own.requests, own.listings, own.over = [completion()], ["seer"], [], 0, Event()
        own.url = f"http://127.0.0.1:{own.server_port}/v1"
        own.handle_error = lambda *_: None
        Thread(target=own.serve_forever, args=[0.01]).start()
        yield own
        own.over.set()
        own.shutdown()


@pytest.fixture(scope="module")
def shared_home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(autouse=True)
def home(shared_home, monkeypatch):
    """The tests share the local readings, and no answer."""
    shutil.rmtree(shared_home / "cache/vision", ignore_errors=True)
    monkeypatch.setenv("LEMMARY_HOME", str(shared_home))
    monkeypatch.setenv("LEMMARY_VISION_KEY", KEY)
    # With one thread, pages are sent in their order.
    monkeypatch.setattr("importers.paper.pages.paged_files.MOST_THREADS", 1)
    return shared_home


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    seconds = []
    monkeypatch.setattr(client.Server, "_wait", lambda _, pause: seconds.append(pause))
    return seconds


@pytest.fixture(scope="module")
def image():
    return printing.as_images(printing.set_pages(PRINTED, columns=1, bold=False))[0].crop((150, 270, 1050, 570))


@pytest.fixture
def scan(file, image):
    def save(name="a.png", own=image):
        own.save(content := io.BytesIO(), "PNG")
        return file(content.getvalue(), name)

    return save


@pytest.fixture
def scans(scan, image):
    """Give pages of one text, whose images differ."""
    return lambda count: [scan(f"{n}.png", image.crop((n, 0, *image.size))) for n in range(1, count + 1)]


@pytest.fixture
def read(lemmary, scan, server):
    def run(*files, url=server.url, model="seer"):
        options = [*(["--vision", url] if url else []), *(["--vision-model", model] if url and model else [])]
        return lemmary("convert", *(files or [scan()]), "--to", "transcript", "--language", "en", *options)

    return run


def picture_in(request):
    kind, data = request["messages"][0]["content"][1]["image_url"]["url"].split(",")
    assert kind == "data:image/jpeg;base64"
    return Image.open(io.BytesIO(base64.b64decode(data)))


def likeness(picture, image):
    return np.corrcoef(*(np.ravel(each.resize((90, 30))) for each in (picture, image)))[0, 1]


@needs_tesseract
class TestProtocol:
    def test_nothing_is_sent_unless_the_command_says_so(self, read, server, monkeypatch):
        monkeypatch.setenv("LEMMARY_VISION_URL", server.url)
        assert read(url="") == (0, LOCAL, "")
        assert (server.requests, server.listings) == ([], 0)

    def test_a_page_is_sent_as_an_image_and_gets_the_models_letters_and_type(self, read, server, image):
        assert read() == (0, TRANSCRIPT, "")
        (request,) = server.requests
        assert (request["path"], request["key"], request["model"]) == ("/v1/chat/completions", f"Bearer {KEY}", "seer")
        assert [part["type"] for part in request["messages"][0]["content"]] == ["text", "image_url"]
        assert likeness(picture_in(request), image) > 0.95

    @pytest.mark.parametrize("degrees", [90, 180])
    def test_a_turned_page_is_sent_upright(self, read, server, scan, image, degrees):
        assert read(scan(own=image.rotate(degrees, expand=True))).out == TRANSCRIPT
        assert likeness(picture_in(server.requests[0]), image) > 0.95

    def test_the_pages_of_a_spread_are_sent_apart(self, server, scan, image):
        both = Image.new("L", (2 * image.width, image.height))
        for left in (0, image.width):
            both.paste(image, (left, 0))
        server.replies, report = [completion(), completion("")], Report()
        options = ReadingOptions(language="en", vision=server.url)
        source = PageImage(scan(own=both), 1)
        page = ocr.Ocr(options, report).read(source, SecondReading(options, report).of(source))

        left, right = ({word.text for line in leaf.lines for word in line} for leaf in (page, page.facing))
        assert "bãrge" in left and "barge," in right
        assert all(picture.width < 4 * picture.height for picture in map(picture_in, server.requests))
        assert [warning[:28] for warning in report.warnings] == ["a.png, page 1: on the right,"]

    def test_a_large_page_is_scaled_down(self, read, server, monkeypatch, image):
        monkeypatch.setattr("importers.paper.pages.scans.vision.pictures.LONGEST_SIDE", 300)
        read()
        assert picture_in(server.requests[0]).size == (300, 100)
        assert likeness(picture_in(server.requests[0]), image) > 0.95

    def test_with_no_key_and_no_model_named_the_only_model_is_asked(self, read, server, monkeypatch):
        monkeypatch.delenv("LEMMARY_VISION_KEY")
        assert read(url=f"127.0.0.1:{server.server_port}", model="").out == TRANSCRIPT
        assert (server.requests[0]["model"], server.requests[0]["key"]) == ("seer", None)

    @pytest.mark.parametrize(("models", "said"), [(["b", "a"], 'has 2 models: "a", "b".'), ([], "lists no model.")])
    def test_no_model_is_guessed(self, read, server, models, said):
        server.models = models
        status, _, err = read(model="")
        assert (status, server.requests) == (1, []) and f"{said} Name one with --vision-model" in err

    def test_settings_that_a_model_rejects_are_dropped_for_good(self, read, server, scans):
        server.replies = [error(400, "Unsupported parameter: 'max_tokens'"), completion()]
        assert read(*scans(2)).err == ""
        assert ["max_tokens" in request for request in server.requests] == [True, False, False]

    @pytest.mark.parametrize(
        "content",
        [
            f"Sure!\n```html\n{TRANSCRIPT}```\nIs there anything else?",
            f"Here is the transcript:\n\n{TRANSCRIPT}",
            f"<think>\nfour lines\n</think>\n{TRANSCRIPT}".replace("b>", "strong>"),
            LOCAL.replace("barge", "**bãrge**").replace("toll", "**tõll**").replace("grain", "*grain*"),
            [{"type": "text", "text": TRANSCRIPT[:30]}, {"type": "text", "text": TRANSCRIPT[30:]}],
            "\r\n".join(reversed(TRANSCRIPT.splitlines())),
            TRANSCRIPT.replace("\n", " "),
        ],
        ids=["fence", "preamble", "thoughts", "markdown", "parts", "order", "paragraph"],
    )
    def test_the_habits_of_models_are_tolerated(self, read, server, content):
        server.replies = [completion(content)]
        assert read() == (0, TRANSCRIPT, "")

    def test_an_invented_line_is_left_out_and_named(self, read, server):
        server.replies = [completion(TRANSCRIPT.replace("peck", "<b>unicorn</b>, which nobody has seen.\npeck"))]
        _, out, err = read()
        assert out == TRANSCRIPT
        assert "a.png, page 1: only the vision model has" in err and '"unicorn, which nobody has seen."' in err

    def test_the_transcript_of_another_page_changes_nothing(self, read, server):
        server.replies = [completion("Quixotic vizier\nJumbo quiz\nWhizz by\nKvetch up my zoo")]
        _, out, err = read()
        assert out == LOCAL and "a.png, page 1: no line of the vision model's answer is like" in err

    def test_a_cut_off_answer_is_used_as_far_as_it_is_whole(self, read, server):
        server.replies = [completion(TRANSCRIPT[: TRANSCRIPT.index("paid") + 2], "length")]
        _, out, err = read()
        assert out == TRANSCRIPT.replace("<b>tõll</b>", "toll")
        assert "a.png, page 1: the vision model's answer was cut off" in err and err.count("\n") == 1


@needs_tesseract
class TestFaults:
    @pytest.mark.parametrize(
        ("reply", "said"),
        [
            (error(401, f"Incorrect key: {KEY}"), '401 ("Incorrect key: …"). Check the key in LEMMARY_VISION_KEY'),
            (error(403), "403"),
            (Reply(404, b"<html>"), "404. Check the address"),
            (error(429, code="insufficient_quota"), "credit"),
            (Reply(302, headers=[("Location", "/v1/models")]), "redirect"),
            (Reply(307, headers=[("Location", "/elsewhere")]), "redirect"),
        ],
    )
    def test_a_fault_that_every_page_would_have_stops_the_run(self, read, server, reply, said):
        server.replies = [reply]
        status, out, err = read()
        assert (status, out, err.count("\n"), len(server.requests), server.listings) == (1, "", 1, 1, 0)
        assert server.url in err and said in err and KEY not in err

    def test_a_stopped_run_does_not_wait_for_the_next_pages_answer(self, read, server, scans):
        server.replies = [error(401), SILENCE]
        status, _, err = read(*scans(2))
        assert (status, err.count("\n")) == (1, 1)

    def test_a_server_that_cannot_be_reached_stops_the_run(self, read, pauses):
        with socket.socket() as deaf:
            deaf.bind(("127.0.0.1", 0))
            status, _, err = read(url=f"127.0.0.1:{deaf.getsockname()[1]}")
        assert (status, err.count("\n"), pauses) == (1, 1, []) and "cannot be reached" in err

    def test_a_key_that_cannot_be_sent_is_not_shown(self, read, monkeypatch):
        monkeypatch.setenv("LEMMARY_VISION_KEY", f"{KEY}\nmore")
        status, _, err = read()
        assert status == 1 and "LEMMARY_VISION_KEY" in err and KEY not in err

    def test_a_passing_fault_is_tried_again_after_the_pause_that_is_asked_for(self, read, server, pauses, monkeypatch):
        monkeypatch.setattr(client.time, "time", lambda: 1_000_000)
        date = ("Retry-After", formatdate(1_000_090, usegmt=True))
        broken_off = Reply(body=b"{", headers=[("Content-Length", 100)])
        server.replies = [error(429, "", ("Retry-After", 7)), broken_off, error(503, "", date), completion()]
        assert read() == (0, TRANSCRIPT, "")
        assert pauses == [7, 4, 90]

    @pytest.mark.parametrize(
        ("reply", "tries", "said"),
        [
            (error(500, "Out of memory"), 5, '500 ("Out of memory")'),
            (error(429, "Tomorrow", ("Retry-After", 86400)), 1, "429"),
            (error(400, "No images"), 2, '400 ("No images")'),
            (error(413), 1, "413"),
            (error(200, "No provider"), 1, "No provider"),
            (Reply(body=b"<html>\xff"), 1, "no chat completion"),
            (Reply(body={"choices": []}), 1, "no chat completion"),
            (completion(None), 1, "is empty"),
            (completion("<think>Hm", "length"), 1, "cut off before its first line"),
            (completion(None, refusal="I cannot."), 1, 'refused ("I cannot.")'),
            (completion("I'm sorry, I can't help you."), 1, "I'm sorry"),
            (completion(finish_reason="content_filter"), 1, "content filter"),
            (completion(TRANSCRIPT + "and so on, " * 500, "length"), 1, "repeats itself"),
            (completion("x" * 3_000_000), 1, "over 2,000,000 bytes"),
        ],
    )
    def test_a_page_that_fails_keeps_its_local_reading_and_is_asked_for_again(self, read, server, reply, tries, said):
        server.replies = [reply]
        status, out, err = read()
        assert (status, out, len(server.requests)) == (0, LOCAL, tries)
        assert err.startswith("Warning: a.png, page 1: ") and said in err

        server.replies = [completion()]
        assert read() == (0, TRANSCRIPT, "")

    def test_a_silent_server_is_given_up(self, read, server, monkeypatch, pauses):
        monkeypatch.setattr(client, "SECONDS_TO_ANSWER", 0.01)
        server.replies = [SILENCE]
        _, out, err = read()
        assert (out, pauses) == (LOCAL, [1, 4, 16, 45]) and "did not answer in time" in err

    def test_a_server_that_stays_down_stops_the_run(self, read, server, scans):
        server.replies = [error(503)]
        status, _, err = read(*scans(5))
        assert status == 1 and "has failed on 5 pages in a row" in err


@needs_tesseract
class TestCache:
    def test_a_stopped_run_asks_only_for_the_missing_pages(self, read, server, scans, home):
        server.replies = [completion(), error(401), completion()]
        assert read(*scans(2)).status == 1
        assert read(*scans(2)).out == f"{TRANSCRIPT}\f{TRANSCRIPT}"
        assert len(server.requests) == 3 and server.requests[1] == server.requests[2]
        assert not any(KEY in path.read_text() for path in home.rglob("*.json"))

    def test_a_new_local_reading_costs_no_request_and_has_nothing_of_the_models(self, read, server, monkeypatch):
        read()
        monkeypatch.setattr(ocr, "CACHE_VERSION", -1)
        assert (read().out, read(url="").out, len(server.requests)) == (TRANSCRIPT, LOCAL, 1)

    def test_another_model_address_or_prompt_is_asked_anew(self, read, server, monkeypatch):
        read()
        read(url=server.url + CHAT)
        assert len(server.requests) == 1
        read(model="other")
        read(url=server.url.replace("v1", "v2"))
        monkeypatch.setattr("importers.paper.pages.scans.vision.reading.PROMPT", "Read.")
        read()
        assert len(server.requests) == 4


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("localhost:8080", "http://localhost:8080/v1/chat/completions"),
        ("models.example", "https://models.example/v1/chat/completions"),
        ("http://[::1]:8/api/v1/", "http://[::1]:8/api/v1/chat/completions"),
        ("https://models.example/chat/completions?version=1", "https://models.example/chat/completions?version=1"),
    ],
)
def test_an_address_is_a_host_a_base_or_the_whole_route(typed, meant):
    address = address_of(typed)
    assert f"{address.scheme}://{address.host}{address.target(CHAT)}" == meant


@pytest.mark.parametrize("url", ["", "file:///a", "http://a:b", "http://[", "http://a/b c", "http://ada:secret@a"])
def test_a_wrong_address_is_wrong_usage(lemmary, file, url):
    status, _, err = lemmary("convert", file("a"), "--vision", url)
    assert status == 2 and "the vision model's address" in err and "secret" not in err


def test_options_that_have_no_effect_are_named(lemmary, read, file, server):
    pdf = file(printing.as_pdf(printing.set_pages(PRINTED)), "a.pdf")
    assert "none was sent to the vision model" in read(pdf).err and not server.requests
    assert "--vision-model needs --vision" in lemmary("convert", pdf, "--vision-model", "seer").err


@needs_tesseract
class TestAdmin:
    @pytest.fixture
    def offered(self, settings, server):
        settings.VISION_URL = settings.VISION_SERVER = server.url

    @pytest.fixture
    def send(self, client, user, scan):
        client.force_login(user("chief"))

        def post(**fields):
            book = SimpleUploadedFile("a.png", scan().read_bytes())
            form = {"title": "Old", "book": book, "profile": "general", "language": "en"}
            assert client.post("/admin/convert/", form | fields).status_code == 302

        return post

    def test_with_no_model_set_up_there_is_no_box_to_tick(self, client, send, work, server):
        assert "vision" not in client.get("/admin/convert/").text
        send(use_vision="on", vision=server.url)
        assert (work().state, server.requests) == ("done", [])

    def test_the_box_names_the_server_and_is_off(self, client, send, work, server, offered):
        form = client.get("/admin/convert/").context["form"]
        assert server.url in form["use_vision"].help_text and "checked" not in str(form["use_vision"])
        send()
        assert (work().state, server.requests) == ("done", [])

    def test_a_ticked_box_sends_pages_to_the_installations_server_only(self, send, work, server, offered):
        send(use_vision="on", vision=f"{server.url}/mine", vision_model="mine")
        job = work()
        assert [(request["path"], request["model"]) for request in server.requests] == [(f"/v1{CHAT}", "seer")]
        assert "bãrge" in str(job.result) and "127.0.0.1" not in str(job.arguments)

    def test_an_address_in_a_stored_job_does_not_count(self, send, work, server):
        send()
        job = Job.objects.get()
        job.arguments["upload"]["vision"] = server.url
        job.save()
        assert (work().state, server.requests) == ("done", [])

    def test_a_worker_without_the_model_says_so(self, send, work, offered, settings):
        send(use_vision="on")
        settings.VISION_URL = ""
        assert "LEMMARY_VISION_URL" in str(work().result)

    def test_warnings_come_back_from_other_workers(self, send, work, server, offered, monkeypatch):
        for module in ("importers.runs.uploads", "lexicon.jobs.sharing"):
            monkeypatch.setattr(f"{module}.is_sharing", lambda: True)
        server.replies = [completion("")]
        send(use_vision="on")
        assert work().result["warnings"][0].startswith("a.png, page 1: the vision model gave no transcript")
