import io
import json
import re
import shutil
from http.cookiejar import CookieJar
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from tests import printing
from tests.lemmary.running.conftest import fetch, until
from tests.lemmary.running.test_backups import STORED

# Each worker notes the kinds of subtasks that it takes. It is slow to take one, so that the other gets its turn.
NOTING = """
    import time, lexicon.jobs.sharing as sharing
    from django.conf import settings
    own = sharing._worker_for
    def noting(share):
        (settings.DATA_FOLDER / sharing.SharedWork.objects.get(pk=share).work).touch()
        time.sleep(0.4)
        return own(share)
    sharing._worker_for = noting
"""
IMPORT = """
    import msgspec
    from django.core.files import File
    from importers.runs.jobs import import_job
    from importers.runs.uploads import Upload
    from importers.files.uploads import store_uploads
    from lexicon.access import add_dictionary, staff_user
    from lexicon.jobs import start
    files = store_uploads([File(open({path!r}, "rb"))])
    upload = Upload(files=files, language="en", definition_language="en", enrich=True)
    ada = staff_user("ada")
    start(import_job, add_dictionary({slug!r}, ada), ada, 3, "", upload=msgspec.to_builtins(upload))
"""
TAG = """
    from pathlib import Path
    from django.core.files import File
    from corpus.models import Collection
    from corpus.storage.trained import store_model
    from importers.texts.runs import import_job
    from importers.files.uploads import store_uploads
    from language.learning import model_files
    from language.tagging.model import TaggerModel
    from lexicon.access import staff_user
    from lexicon.jobs import start
    store_model(Collection.objects.create(slug="c"), "tagger", model_files.load(Path({model!r}), TaggerModel, ""))
    sent = dict(words={{}}, metadata={{}}, private=False, levels=[], language="", encoding="")
    start(import_job, "c", staff_user("ada"), 3, "", files=store_uploads([File(open({path!r}, "rb"))]), **sent)
"""


def finish(cluster):
    until(lambda: {state for (state,) in cluster.sql("SELECT state FROM lexicon_job")} <= {"done", "failed"})
    assert cluster.sql("SELECT result FROM lexicon_job WHERE state = 'failed'") == []


def start_workers(cluster, *setups):
    machines = [cluster.on_another_machine(f"worker{number}") for number in range(len(setups))]
    for process in [machine.start("worker", before=setup) for machine, setup in zip(machines, setups, strict=True)]:
        assert "Waiting" in process.stderr.readline()
    return machines


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
def test_two_workers_share_ocr_enrichment_and_tagging_and_get_what_one_gets(cluster, file, words):
    first, *others = printing.as_images(printing.set_pages()) * 2
    first.save(content := io.BytesIO(), "TIFF", save_all=True, append_images=others)
    books = {"scans": file(content.getvalue(), "book.tiff"), "table": words(1300, "to run")}
    machines = start_workers(cluster, NOTING, NOTING)
    for slug, path in books.items():
        cluster.python(IMPORT.format(path=str(path), slug=slug))
        finish(cluster)
        alone = cluster.run(
            "convert", path, "--language", "en", "--definition-language", "en", "--enrich", "--to", "csv"
        )
        assert cluster.run("export", slug, "--to", "csv") == alone
    cluster.python(TAG.format(model=str(STORED / "tagger-1.model"), path=str(file("hrad volala pod mostem.\n" * 1000))))
    finish(cluster)

    assert cluster.run("text", "query", '[lemma="most" & pos="NOUN"]', "--collection", "c", "--count") == "1000\n"
    for machine in machines:
        assert {each.name for each in machine.home.iterdir()} >= {"read-pages", "vote", "find-forms", "analyse-lines"}
    assert cluster.sql("SELECT count(*) FROM lexicon_subtask") == [(0,)]


def test_a_subtask_whose_worker_is_killed_is_done_by_another(cluster, words):
    dying_as_helper = f"""{NOTING}
    import signal
    from lexicon.jobs import CURRENT
    sharing._worker_for = lambda share: noting(share) if CURRENT.get() else os.kill(os.getpid(), signal.SIGKILL)
    """
    start_workers(cluster, dying_as_helper, dying_as_helper)
    cluster.python(IMPORT.format(path=str(words(1300, "to run")), slug="d"))
    finish(cluster)
    assert [each.poll() for each in cluster._processes].count(-9) == 1
    assert cluster.sql("SELECT count(*) FROM lexicon_partofspeech WHERE upos = 'VERB'") == [(1300,)]


# A worker waits, with its rows staged, for as long as the file `hold` is there.
HOLDING = """
    import time, pathlib, lexicon.storage.importing as module
    own = module.stage
    def stage(*arguments):
        own(*arguments)
        while pathlib.Path({hold!r}).exists():
            time.sleep(0.05)
    module.stage = stage
"""
PRESSING = """
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.test import Client
    from lexicon.access import add_user
    from lexicon.models import Job
    (client := Client(HTTP_HOST="127.0.0.1")).force_login(add_user("ada", 3, None).user)
    job = Job.objects.first()
    def press(action):
        assert client.post(f"/admin/dictionaries/d/jobs/{{job.pk}}/", dict(action=action)).status_code == 302
    def send(path):
        sent = dict(book=SimpleUploadedFile("words.csv", open(path, "rb").read()), profile="general", title="d")
        assert client.post("/admin/dictionaries/d/import/" if job else "/admin/convert/", sent).status_code == 302
    {}
"""


def test_an_import_is_cancelled_retried_and_made_again_through_the_queue(cluster, words, tmp_path):
    def do(code):
        cluster.python(PRESSING.format(code))

    def glosses():
        return dict(cluster.sql("SELECT gloss, count(*) FROM lexicon_entry WHERE NOT removed GROUP BY gloss"))

    hold = tmp_path / "hold"
    start_workers(cluster, *[HOLDING.format(hold=str(hold))] * 2)
    for meaning, before in (("old", {}), ("new", {"old": 1200})):
        do(f"send({str(words(1200, meaning))!r})")
        until(lambda: cluster.sql("SELECT state FROM lexicon_job ORDER BY id DESC LIMIT 1") == [("done",)])
        hold.touch()
        do("press('import'); press('import')")
        until(lambda: cluster.sql("SELECT count(*) FROM lexicon_stagedentry") == [(500,)])
        do("press('cancel')")
        hold.unlink()
        until(lambda: cluster.sql("SELECT count(*) FROM lexicon_run WHERE finished IS NULL") == [(0,)])
        assert (glosses(), cluster.sql("SELECT count(*) FROM lexicon_job WHERE state = 'cancelled'")) == (
            before,
            [(1,)],
        )
        do("press('retry')")
        finish(cluster)
        assert glosses() == {meaning: 1200}
    assert cluster.sql("SELECT count(*) FROM lexicon_job") == [(4,)]
    assert cluster.sql("SELECT count(*) FROM lexicon_revision") == [(2400,)]


def test_the_site_and_the_jobs_outlast_redis(cluster, redis, words):
    start_workers(cluster, "")
    site = cluster.serve("--workers", "0")
    assert json.loads(fetch(f"{site}/health/")[2]) == {
        "status": "ok",
        "database": "ok",
        "storage": "ok",
        "queue": "ok",
        "jobs_waiting": 0,
    }
    redis.kill()
    cluster.python(IMPORT.format(path=str(words(3, "a")), slug="d"))
    assert (fetch(f"{site}/health/")[0], fetch(f"{site}/")[0]) == (503, 200)
    redis.start()
    finish(cluster)


def logs_in(site, name, password, opener=None):
    opener = opener or build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
    token = re.search(r'csrfmiddlewaretoken" value="(\w+)', opener.open(f"{site}/admin/login/").read().decode())[1]
    sent = urlencode({"username": name, "password": password, "csrfmiddlewaretoken": token})
    return "login" not in opener.open(f"{site}/admin/login/", sent.encode()).url


def test_web_servers_on_two_machines_share_logins_and_the_limit_of_requests(cluster):
    password = cluster.python("from lexicon.access import *\nprint(new_password(staff_user('ada')))").strip()
    first, second = (
        cluster.on_another_machine(name, LEMMARY_RATE="100").serve("--workers", "0", "--processes", "2")
        for name in "ab"
    )
    assert logs_in(first, "ada", password, opener := build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar())))
    assert "login" not in opener.open(f"{second}/admin/").url
    assert 429 in [fetch(f"{site}/read/")[0] for _ in range(11) for site in (first, second)]


def test_the_demos_login_works_only_in_the_demo(install):
    home = install()
    demo = home.start("demo", "--port", "0")
    lines = dict(demo.stdout.readline().split() for _ in range(5))
    assert logs_in(lines["Site:"].rstrip("/"), lines["Login:"], lines["Password:"])
    assert not logs_in(home.serve("--workers", "0"), lines["Login:"], lines["Password:"])
