"""The product's settings, on a data folder and a database that are the tests' own."""

import atexit
import os
import shutil
import tempfile

from lemmary.cli import tune_python

os.environ["LEMMARY_HOME"] = tempfile.mkdtemp()
os.environ["DATABASE_URL"] = os.environ.get("LEMMARY_TEST_DATABASE_URL", "")
for name in ("REDIS_URL", "LEMMARY_STORAGE", "LEMMARY_URL", "LEMMARY_VISION_URL", "LEMMARY_VISION_KEY"):
    os.environ.pop(name, None)
# As the command does, before NumPy is loaded.
tune_python()
atexit.register(shutil.rmtree, os.environ["LEMMARY_HOME"], ignore_errors=True)

from lemmary.settings import *  # noqa: F403
from lemmary.settings import DATA_FOLDER, DATABASES

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_FOLDER / "test.sqlite3")}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
REQUESTS_A_MINUTE = 10**9
