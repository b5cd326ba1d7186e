import json
import resource
import subprocess
from collections import Counter

import pytest

from tests.lemmary.running.conftest import fetch, until

pytestmark = pytest.mark.slow
START_RELEASE = """
    from exporters.published import release_job
    from lexicon.access import staff_user
    from lexicon.jobs import start
    from lexicon.models import Dictionary
    start(release_job, Dictionary.objects.get(), staff_user("ada"), 3, "Release", note="")
"""


def killed_after(module, function, calls=1):
    return f"""
        import signal, {module} as module
        own, calls = module.{function}, []
        def dying(*arguments):
            calls.append(own(*arguments))
            return calls[-1] if len(calls) < {calls} else os.kill(os.getpid(), signal.SIGKILL)
        module.{function} = dying
    """


def meanings(installation):
    return Counter(each for (each,) in installation.sql("SELECT gloss FROM lexicon_entry WHERE NOT removed"))


def test_a_killed_import_leaves_the_old_dictionary_or_the_new(install, words):
    home = install()
    home.run("import", words(700, "old"), "--dictionary", "d")
    importing = ("import", words(1200, "new"), "--dictionary", "d")
    for function, calls in (("stage", 2), ("switch_in", 1)):
        home.run(*importing, before=killed_after("lexicon.storage.importing", function, calls), status=-9)
        assert meanings(home) == {"old": 700}
    assert home.run("search", "new") == ""

    # The first call clears what the last import has left, and the second this one's own rows.
    home.run(*importing, before=killed_after("lexicon.storage.staging", "delete_parts", 4), status=-9)
    assert meanings(home) == {"new": 1200}
    home.run(*importing)
    assert home.sql("SELECT count(*) FROM lexicon_definition") == [(1200,)]


@pytest.mark.parametrize("queue", ["database", "redis"])
def test_a_killed_workers_job_is_taken_up_again_and_has_its_effect_once(request, install, words, queue):
    home = install() if queue == "database" else request.getfixturevalue("cluster")
    home.run("import", words(5, "old"), "--dictionary", "d")
    home.python(START_RELEASE)
    home.run("worker", before=killed_after("exporters.published", "once"), status=-9)
    assert home.sql("SELECT state FROM lexicon_job") == [("running",)]

    home.start("worker")
    until(lambda: home.sql("SELECT state, attempt FROM lexicon_job") == [("done", 2)])
    assert home.sql("SELECT number FROM lexicon_release") == [(1,)]


@pytest.fixture
def small_disk(tmp_path):
    (folder := tmp_path / "disk").mkdir()
    if subprocess.run(
        ["mount", "-t", "tmpfs", "-o", "size=5m", "tmpfs", folder], capture_output=True, check=False
    ).returncode:
        pytest.skip("a small disk cannot be mounted here")
    yield folder
    subprocess.run(["umount", "--lazy", folder], check=True)


def test_a_full_disk_gives_a_message_and_no_damage(small_disk, install, words):
    home = install("disk/home", DATABASE_URL="")
    home.run("import", words(20, "old"), "--dictionary", "d", "--publish")
    token = home.run("user", "add", "ada", "--role", "editor", "--token").strip()
    assert "The disk is full" in home.run("import", words(20_000, "new"), "--dictionary", "d", status=1)
    assert (meanings(home), home.sql("PRAGMA integrity_check")) == ({"old": 20}, [("ok",)])

    address = f"{home.serve('--workers', '0')}/api/v1/entries/d.lex.1/"
    _, headers, body = fetch(address)
    with pytest.raises(OSError, match="No space"):
        (small_disk / "filler").write_bytes(bytes(5_000_000))
    saving = {
        "data": json.loads(body) | {"notes": [{"text": "long " * 100_000}]},
        "Authorization": f"Token {token}",
        "If_Match": headers["ETag"],
    }
    assert (fetch(address, "PUT", **saving)[0], fetch(address)[2]) == (507, body)
    assert "cannot be written: No space" in home.run("backup", small_disk / "backup.zip", status=1)
    assert sorted(each.name for each in small_disk.iterdir()) == ["filler", "home"]

    subprocess.run(["mount", "-o", "remount,size=50m", small_disk], check=True)
    assert fetch(address, "PUT", **saving)[0] == 200


def test_a_file_that_cannot_be_written_whole_is_not_in_the_storage(install, file):
    home, scan = install(DATABASE_URL=""), file(bytes(3_000_000), "scan.pdf")
    storing = (
        f"from lexicon.images.storing import store_file\nfrom pathlib import Path\nstore_file(Path({str(scan)!r}))"
    )
    capped = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2_000_000,) * 2)}
    assert "File too large" in home.run(before=storing, status=1, **capped)
    assert list((home.home / "files/scans").iterdir()) == []


def test_readers_are_served_and_editors_save_during_a_large_import(install, words):
    home = install()
    home.run("import", words(20, "old"), "--dictionary", "d", "--publish")
    token = home.run("user", "add", "ada", "--role", "editor", "--token").strip()
    site = home.serve("--workers", "0")
    # However fast the import is, it does not end before its input does.
    held = """
        import lexicon.storage.importing as module
        own = module.stage
        module.stage = lambda run, dictionary, changes: (own(run, dictionary, changes), changes[1:] or sys.stdin.read())
    """
    importing = home.start("import", words(10_001, "new"), "--dictionary", "d", before=held, stdin=subprocess.PIPE)
    saved = 0

    until(lambda: home.sql("SELECT count(*) FROM lexicon_run WHERE finished IS NULL") == [(1,)])
    while importing.poll() is None:
        _, headers, body = fetch(address := f"{site}/api/v1/entries/d.lex.1/")
        record = json.loads(body) | {"notes": [{"text": str(saved)}]}
        status = fetch(address, "PUT", record, Authorization=f"Token {token}", If_Match=headers["ETag"])[0]
        # The import ends by merging its change into this entry too, which outdates what was read just before.
        assert status == 200 or (status == 412 and saved >= 5)
        assert b"d.lex.2" in fetch(f"{site}/?q=wb")[2]
        if (saved := saved + (status == 200)) == 5:
            importing.stdin.close()
    assert (importing.returncode, saved >= 5, meanings(home)) == (0, True, {"new": 10_001})
    assert json.loads(fetch(address)[2])["notes"] == [{"text": str(saved - 1)}]
