import io
import json
import shutil
import socket
import sqlite3
import sys
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from PIL import Image

from tests.lemmary.running.conftest import fetch

pytestmark = pytest.mark.slow
STORED = Path(__file__).parents[2] / "stored"
BACKUP = STORED / "backup-1.zip"
# It prints all that the backup has, as its users would get it.
EXPORTS = """
    import hashlib
    from django.core.files.storage import default_storage
    from corpus.models import Collection, Page
    from lexicon.images.tiles import part_of
    from lemmary.cli import main
    for command in (
        "export old-polish-sample --to jsonl", "export old-polish-sample --to lmf", "search ciemność",
        "text export romance-sample --to tei", "text query [lemma='le'] --collection romance-sample",
        "editions export encyclopedia-sample", "cards reconstruct cards-sample",
    ):
        assert main(command.split()) == 0
    print(hashlib.sha256(part_of(Page.objects.get().image, "small")).hexdigest())
    print(default_storage.size(Collection.objects.exclude(tagger="").get().tagger))
"""


def test_the_stored_backup_opens_whole_and_a_new_one_gives_identical_exports(install, tmp_path):
    first, second = install("first", new=True), install("second", new=True)
    first.run("restore", BACKUP)
    exports = first.python(EXPORTS)
    assert all(each in exports for each in ("A person's note", "paciep", "noun phrase", "LAVOISIER", "rois"))

    site = first.serve("--workers", "0")
    assert b"koloko" in fetch(f"{site}/api/v1/spelling/word/?dictionary=old-polish-sample&word=xoloxo")[2]
    first.run("backup", tmp_path / "again.zip")
    second.run("restore", tmp_path / "again.zip")
    assert (tmp_path / "again.zip").stat().st_mode & 0o077 == first.home.stat().st_mode & 0o077 == 0
    assert second.python(EXPORTS) == exports
    assert "new.1" in second.python("""
        from lexicon import models, records
        from lexicon.storage.saving import Edit, save_entry
        edit = Edit(records.Entry(lemma=[records.Form("a")]), None)
        print(save_entry(models.Dictionary.objects.first(), edit, None).key)
    """)


def test_a_restore_overwrites_nothing_unasked_and_a_damaged_backup_changes_nothing(install, words, file):
    home = install()
    home.run("import", words(3, "mine"), "--dictionary", "mine")
    assert "--overwrite" in home.run("restore", BACKUP, status=1)
    with zipfile.ZipFile(BACKUP) as whole, zipfile.ZipFile(damaged := file(b"", "damaged.zip"), "w") as copy:
        for name in whole.namelist():
            copy.writestr(name, whole.read(name)[: -20 if "lexicon_revision" in name else None])
    assert "damaged" in home.run("restore", damaged, "--overwrite", status=1)
    assert home.sql("SELECT slug FROM lexicon_dictionary") == [("mine",)]

    home.run("restore", BACKUP, "--overwrite")
    assert ("mine",) not in home.sql("SELECT slug FROM lexicon_dictionary")
    home.run("restore", min((home.home / "backups").iterdir()), "--overwrite")
    assert home.sql("SELECT slug FROM lexicon_dictionary") == [("mine",)]


KILLED_AT = """
    import signal, {0} as module
    module.{1} = lambda *_, **__: os.kill(os.getpid(), signal.SIGKILL)
"""


def test_a_restore_removes_and_replaces_no_file_of_a_live_storage_unasked(install, tmp_path):
    storage = tmp_path / "storage"
    with zipfile.ZipFile(BACKUP) as archive:
        archive.extractall(tmp_path, [name for name in archive.namelist() if name.startswith("files/")])
    (tmp_path / "files").rename(storage)
    home = install(LEMMARY_STORAGE=str(storage))

    def files():
        return {path: (path.stat().st_ino, path.read_bytes()) for path in storage.glob("*/**/*") if path.is_file()}

    before, [release] = files(), (storage / "releases").iterdir()
    home.run("restore", BACKUP, before=KILLED_AT.format("lemmary.running.tables", "load"), status=-9)
    assert files() == before
    release.write_text("another")
    assert release.name in home.run("restore", BACKUP, status=1) and release.read_text() == "another"
    home.run("restore", BACKUP, "--overwrite")
    assert release.read_bytes() == before[release][1]
    assert next(storage.glob("replaced/*/releases/*")).read_text() == "another"


def test_a_damaged_scan_is_named_by_a_backup_and_mended_by_a_restore(install, file, tmp_path):
    home, content = install(LEMMARY_STORAGE=str(tmp_path / "storage")), io.BytesIO()
    Image.new("L", (20, 20)).save(content, "PNG")
    home.run("text", "import", file(content.getvalue(), "page.png"), "--collection", "c")
    home.run("backup", tmp_path / "sound.zip")
    [scan] = (tmp_path / "storage/scans").iterdir()
    scan.write_bytes(b"cut")
    assert f"1 damaged scan of the storage, such as scans/{scan.name}" in home.run(
        "backup", tmp_path / "b.zip", status=1
    )
    for backup in ("sound.zip", "b.zip"):
        home.run("restore", tmp_path / backup, "--overwrite")
        assert scan.read_bytes() == content.getvalue()


def test_a_killed_backup_leaves_no_file_and_a_killed_import_no_collection(install, tmp_path, file):
    home, importing = install(), ("text", "import", file("a cat sat"), "--collection", "c")
    home.run(*importing, before=KILLED_AT.format("corpus.storage.storing", "add_counts"), status=-9)
    assert "There are: none yet" in home.run("text", "find", "cat", "--collection", "c", status=1)
    home.run(*importing)
    assert home.sql("SELECT count(*) FROM corpus_work") == [(1,)]

    (folder := tmp_path / "backups").mkdir()
    (folder / ".a.zip.123.part").touch()
    home.run("backup", folder / "a.zip", before=KILLED_AT.format("lemmary.running.tables", "lines_of"), status=-9)
    assert [path.name for path in folder.iterdir() if sys.platform == "linux" or "123" in path.name] == []


def test_a_backup_is_of_one_moment_while_others_write(install, words, tmp_path):
    home, copy = install(), install("copy", new=True)
    home.run("import", words(3, "old"), "--dictionary", "d")
    importing = ["-m", "lemmary", "import", str(words(9, "new")), "--dictionary", "d"]
    between_tables = f"""
        import subprocess, lemmary.running.tables as tables
        own = tables.lines_of
        def lines_of(model):
            if model._meta.db_table == "lexicon_entry":
                subprocess.run([sys.executable, *{importing}], check=True)
            return own(model)
        tables.lines_of = lines_of
    """
    home.run("backup", tmp_path / "backup.zip", before=between_tables)
    copy.run("restore", tmp_path / "backup.zip")
    assert [each.sql("SELECT gloss, count(*) FROM lexicon_entry GROUP BY gloss") for each in (home, copy)] == [
        [("new", 9)],
        [("old", 3)],
    ]


def test_an_upgrade_backs_up_before_it_migrates(install, words):
    home, copy = install(), install("copy", new=True)
    home.run("import", words(3, "old"), "--dictionary", "d")
    home.python(
        "from django.core.management import call_command\ncall_command('migrate', 'authtoken', '0001', verbosity=0)"
    )
    home.run("search", "wa")
    [backup] = (home.home / "backups").iterdir()
    assert ["authtoken", "0002_auto_20160226_1747"] not in json.loads(zipfile.ZipFile(backup).read("manifest.json"))[
        "migrations"
    ]
    copy.run("restore", backup)
    assert len(copy.run("export", "d", "--to", "jsonl").splitlines()) == 3


def test_a_database_of_a_later_version_is_left_alone(install):
    home = install(DATABASE_URL="")
    home.run("search", "a")
    with closing(sqlite3.connect(home.home / "lemmary.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('lexicon', '9999_later', '2099-01-01')"
        )
    assert "A later version" in home.run("search", "a", status=1)


def test_sqlite_is_moved_to_postgresql(install, new_database, tmp_path):
    url, home = new_database(), install(DATABASE_URL="")
    home.run("restore", BACKUP)
    exports = home.python(EXPORTS)
    home.run("move", url, "--storage", tmp_path / "storage")
    assert "has data already" in home.run("move", url, status=1)
    shutil.rmtree(home.home)
    assert install("moved", DATABASE_URL=url, LEMMARY_STORAGE=str(tmp_path / "storage")).python(EXPORTS) == exports


@pytest.mark.parametrize(
    ("command", "text", "expected"),
    [
        (
            "convert {} --to csv --model fields-1.model",
            "bala, n. a round thing.\n\nbemo, v. to go.",
            "bemo,,,v.,VERB,,,to go",
        ),
        ("spelling modernise {} --model spelling-1.model", "xolo", "kolo"),
        ("tagger tag {} --model tagger-1.model", "hrad volala pod mostem.", "mostem\tmost\tNOUN"),
        ("identify run {} --model identifier-1.model", "nicht durch der mensch", "de\t"),
    ],
)
def test_a_stored_model_of_each_kind_still_works(lemmary, file, monkeypatch, command, text, expected):
    monkeypatch.chdir(STORED)
    assert expected in lemmary(*command.format(file(text)).split()).out


def test_redis_changes_nothing_in_the_database_or_its_backup(install, redis, words, tmp_path):
    home, copy = install(), install("copy", new=True, REDIS_URL=redis.url)
    home.run("import", words(3, "old"), "--dictionary", "d")
    home.environment["REDIS_URL"] = redis.url
    home.run("backup", tmp_path / "backup.zip")
    copy.run("restore", tmp_path / "backup.zip")
    assert copy.sql("SELECT count(*) FROM lexicon_entry") == [(3,)]
    assert not (home.home / "backups").exists()


def test_a_storage_that_is_not_mounted_fails_the_backup_and_the_health_check(install, file, tmp_path):
    home, content = install(LEMMARY_STORAGE=str(tmp_path / "storage")), io.BytesIO()
    Image.new("L", (20, 20)).save(content, "PNG")
    home.run("text", "import", file(content.getvalue(), "page.png"), "--collection", "c")
    site = home.serve("--workers", "0")
    assert fetch(f"{site}/health/")[0] == 200
    (tmp_path / "storage").rename(tmp_path / "elsewhere")
    assert "1 file that the database names, such as scans/" in home.run("backup", tmp_path / "backup.zip", status=1)
    assert zipfile.is_zipfile(tmp_path / "backup.zip")
    assert json.loads(fetch(f"{site}/health/")[2])["storage"] == "failing"


def test_a_bucket_that_cannot_be_reached_gets_a_message(install, tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        home = install(
            LEMMARY_STORAGE="s3://bucket/lemmary",
            AWS_ENDPOINT_URL=f"http://127.0.0.1:{deaf.getsockname()[1]}",
            AWS_EC2_METADATA_DISABLED="true",
            AWS_MAX_ATTEMPTS="1",
            NO_PROXY="127.0.0.1",
            **dict.fromkeys(["LEMMARY_SECRET_KEY", "AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY"], "test"),
        )
        message = home.run("backup", tmp_path / "backup.zip", status=1)
    assert message.startswith("lemmary: LEMMARY_STORAGE is s3://bucket/lemmary, which cannot be used")
