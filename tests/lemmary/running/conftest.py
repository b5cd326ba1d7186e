"""Whole installations, whose commands, servers and workers are processes of their own."""

import json
import os
import shutil
import socket
import sqlite3
import subprocess
import sys
import textwrap
import time
import uuid
from contextlib import closing
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import psycopg
import pytest

SERVER = os.environ.get("LEMMARY_TEST_DATABASE_URL")
CHECKOUT = Path(__file__).parents[3]


def until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "It did not happen."
        time.sleep(0.05)
    return result


def fetch(url, method="GET", data=None, **headers):
    """Give the status, the headers and the body."""
    headers = {name.replace("_", "-"): value for name, value in headers.items()} | {"Content-Type": "application/json"}
    request = Request(url, data and json.dumps(data).encode(), headers, method=method)
    try:
        response = build_opener(ProxyHandler({})).open(request, timeout=60)
    except HTTPError as refusal:
        response = refusal
    with response:
        return response.status, response.headers, response.read()


class Installation:
    def __init__(self, home, processes, **environment):
        self.home, self._processes = home, processes
        self.environment = os.environ | {"LEMMARY_HOME": str(home), "LEMMARY_JOB_SILENCE": "3"} | environment
        self.environment.pop("DJANGO_SETTINGS_MODULE", None)

    def on_another_machine(self, name, **environment):
        return Installation(
            self.home.with_name(name),
            self._processes,
            **self.environment | {"LEMMARY_HOME": str(self.home.with_name(name))} | environment,
        )

    def start(self, *arguments, before="", **options):
        """`before` is Python that runs first, with Django started."""
        setup = f"from lemmary.home import start_django\nstart_django()\n{textwrap.dedent(before)}\n" if before else ""
        code = f"import os, sys\nfrom lemmary.cli import main, tune_python\ntune_python()\n{setup}sys.exit(main())"
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "cwd": CHECKOUT} | options
        self._processes.append(
            subprocess.Popen([sys.executable, "-c", code, *map(str, arguments)], env=self.environment, **options)
        )
        return self._processes[-1]

    def run(self, *arguments, status=0, **options):
        """Give what it printed: its output, or if it is to fail its message."""
        process = self.start(*arguments, **options)
        out, err = process.communicate(timeout=200)
        assert process.returncode == status, err
        return err if status else out

    def python(self, code):
        return self.run(
            before=f"from lemmary.running.database import migrate\nmigrate()\n{textwrap.dedent(code)}\nsys.exit()"
        )

    def serve(self, *options, command="serve"):
        return self.start(command, "--port", "0", *options, stderr=None).stdout.readline().split()[-1].rstrip("/")

    def sql(self, statement):
        url = self.environment["DATABASE_URL"]
        with closing(
            psycopg.connect(url) if url else sqlite3.connect(self.home / "lemmary.sqlite3", timeout=30)
        ) as database:
            return [tuple(row) for row in database.execute(statement).fetchall()]


@pytest.fixture
def new_database():
    """Give the address of an empty PostgreSQL database."""
    names = []

    def make():
        if not SERVER:
            pytest.skip("LEMMARY_TEST_DATABASE_URL names no PostgreSQL")
        names.append(f"lemmary_{uuid.uuid4().hex}")
        with psycopg.connect(SERVER, autocommit=True) as server:
            server.execute(f"CREATE DATABASE {names[-1]}")
        return f"{SERVER.rpartition('/')[0]}/{names[-1]}"

    yield make
    for name in names:
        with psycopg.connect(SERVER, autocommit=True) as server:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    """A SQLite database with no data, to copy. Migrating takes seconds."""
    (home := Installation(tmp_path_factory.mktemp("migrated"), [], DATABASE_URL="")).python("")
    return home.home / "lemmary.sqlite3"


@pytest.fixture
def install(request, tmp_path, new_database):
    """Make an installation, by default on the kind of database that the suite runs on. A `new` one has no folder."""
    processes = []

    def make(name="home", new=False, **environment):
        if "DATABASE_URL" not in environment:
            environment["DATABASE_URL"] = new_database() if SERVER else ""
        if not (new or environment["DATABASE_URL"]):
            (tmp_path / name).mkdir()
            shutil.copy(request.getfixturevalue("migrated"), tmp_path / name)
        return Installation(tmp_path / name, processes, **environment)

    yield make
    for process in processes:
        with process:
            process.kill()


class Redis:
    def __init__(self, folder):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self._port, self._folder = probe.getsockname()[1], folder
        self.url = f"redis://127.0.0.1:{self._port}/0"

    def start(self):
        self._process = subprocess.Popen(
            ["redis-server", "--bind", "127.0.0.1", "--port", str(self._port), "--save", ""],
            cwd=self._folder,
            stdout=subprocess.PIPE,
            text=True,
        )
        next(line for line in self._process.stdout if "Ready to accept" in line)

    def kill(self):
        with self._process:
            self._process.kill()


@pytest.fixture
def redis(tmp_path):
    if not shutil.which("redis-server"):
        pytest.skip("Redis is not installed")
    (server := Redis(tmp_path)).start()
    yield server
    server.kill()


@pytest.fixture
def cluster(redis, install, new_database, tmp_path):
    """The first machine of an institute."""
    return install(DATABASE_URL=new_database(), REDIS_URL=redis.url, LEMMARY_STORAGE=str(tmp_path / "storage"))


@pytest.fixture
def words(file):
    """Write a dictionary of so many entries, which all have one definition."""

    def write(count, meaning):
        rows = (
            f"{number},w{''.join(chr(97 + int(digit)) for digit in str(number))},{meaning}\n" for number in range(count)
        )
        return file("id,headword,definition\n" + "".join(rows), f"{meaning}.csv")

    return write
