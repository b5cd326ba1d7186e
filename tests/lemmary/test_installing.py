"""The wheel, unpacked as pip would, beside other people's modules."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

from lemmary.shadowing import PACKAGES


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder]
    subprocess.run(build, cwd=Path(__file__).parents[2], check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "installed")
    return folder / "installed"


@pytest.fixture
def environment(installed, tmp_path):
    return os.environ | {"PYTHONPATH": str(installed), "LEMMARY_HOME": str(tmp_path / "home"), "DATABASE_URL": ""}


@pytest.fixture
def python(environment, tmp_path):
    return lambda *arguments: subprocess.run(
        [sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True, text=True
    )


def test_the_wheel_has_only_the_packages_that_are_watched_for_shadows_and_each_is_typed(installed):
    packages = [each for each in installed.iterdir() if each.suffix != ".dist-info"]
    assert {each.name for each in packages} == {"lemmary", *PACKAGES}
    assert all((each / "py.typed").is_file() for each in packages)


def test_the_wheel_serves_the_demo_beside_other_modules_named_fixtures_templates_and_web(environment, tmp_path):
    for name in ("fixtures", "templates", "web"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('not ours')")
    command = [sys.executable, "-m", "lemmary", "demo", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True) as demo:
        try:
            address = demo.stdout.readline().split()[-1]
            fetch = build_opener(ProxyHandler({})).open
            assert "ciemność" in fetch(f"{address}?q=paciepi").read().decode()
            assert fetch(f"{address}static/lemmary/site.css").status == fetch(f"{address}admin/").status == 200
        finally:
            demo.terminate()


@pytest.mark.parametrize("name", PACKAGES)
def test_a_script_that_hides_a_package_is_named(python, tmp_path, name):
    (script := tmp_path / f"{name}.py").write_text("import lemmary\nlemmary.read('a.txt')")
    message = f'{script} hides Lemmary\'s own package "{name}"'

    assert f"ImportError: {message}" in python(script).stderr
    command = python("-m", "lemmary", "formats")
    assert (command.returncode, command.stderr.startswith(f"lemmary: {message}")) == (1, True)


def test_a_package_that_hides_one_is_named_and_a_folder_of_texts_hides_nothing(python, tmp_path):
    (tmp_path / "corpus").mkdir()
    assert python("-m", "lemmary", "formats").returncode == 0

    (tmp_path / "corpus" / "__init__.py").touch()
    assert f"{tmp_path / 'corpus'} hides" in python("-m", "lemmary", "formats").stderr
