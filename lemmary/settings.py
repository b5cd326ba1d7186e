"""Django's settings. docs/deploying.md lists the environment variables that change them."""

import os
from datetime import timedelta
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

import dj_database_url

from importers.paper.pages.scans.vision.address import address_of
from language.errors import InputError
from language.shipped import DATA
from lemmary import jobs
from lemmary.home import data_folder, secret_key


def _need(module: str, what: str, extra: str) -> None:
    if not find_spec(module):
        raise InputError(f'{what} needs an extra. Install it in the checkout with: pip install ".[{extra}]"')


def _number(name: str, default: int) -> int:
    if not (text := os.environ.get(name) or str(default)).isdecimal() or not int(text):
        raise InputError(f'{name} must be a whole number above 0, and is "{text}".')
    return int(text)


DATA_FOLDER = data_folder()
# A folder, or s3://bucket/prefix, for scans, models and exports. Nothing in it has an address of its own.
_storage = os.environ.get("LEMMARY_STORAGE", "")
MEDIA_ROOT = Path(_storage).expanduser().resolve() if _storage and "://" not in _storage else DATA_FOLDER / "files"
REDIS_URL = os.environ.get("REDIS_URL", "")
if "://" in _storage and not os.environ.get("LEMMARY_SECRET_KEY"):
    raise InputError("With a storage on S3, set LEMMARY_SECRET_KEY to one long random text on all machines.")
SECRET_KEY = os.environ.get("LEMMARY_SECRET_KEY") or secret_key(MEDIA_ROOT if _storage else DATA_FOLDER)
IS_DEMO = False
DEBUG = os.environ.get("LEMMARY_DEBUG") == "1"

# The address at which a proxy in front of `lemmary serve` offers the site, such as https://dictionary.example.org.
PUBLIC_ADDRESS = os.environ.get("LEMMARY_URL", "").rstrip("/")
PUBLISHER = os.environ.get("LEMMARY_PUBLISHER", "")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
if PUBLIC_ADDRESS:
    ALLOWED_HOSTS.append(PUBLIC_ADDRESS.partition("://")[2].partition(":")[0])
    CSRF_TRUSTED_ORIGINS = [PUBLIC_ADDRESS]
    if not PUBLIC_ADDRESS.startswith(("http://", "https://")):
        raise InputError("LEMMARY_URL must begin with https:// or http://, as https://dictionary.example.org does.")
PROXY = os.environ.get("LEMMARY_PROXY") or "127.0.0.1"
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = PUBLIC_ADDRESS.startswith("https:")
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = SECURE_SSL_REDIRECT
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if SECURE_SSL_REDIRECT else 0

try:
    _database = dj_database_url.parse(os.environ["DATABASE_URL"]) if os.environ.get("DATABASE_URL") else {}
except ValueError:
    raise InputError("DATABASE_URL cannot be read. It looks like postgresql://user:password@host/name.") from None
_database = _database or {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_FOLDER / "lemmary.sqlite3")}
if _database["ENGINE"].endswith("sqlite3"):
    # A transaction takes the write lock at its start, and waits for it, instead of failing when it comes to write.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL; PRAGMA cache_size=-32000; "
        "PRAGMA wal_autocheckpoint=10000",
    }
else:
    _need("psycopg", "PostgreSQL", "postgresql")
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "lemmary.web",
    "lexicon",
    "corpus",
    "unfold",
    # `lemmary.web.urls` finds the admin's pages, so that a command does not wait for their code.
    "django.contrib.admin.apps.SimpleAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_tasks_db",
    "django_filters",
    "rest_framework",
    "rest_framework.authtoken",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "lemmary.web.middleware.headers",
    "lemmary.web.limits.Limits",
    "django.middleware.http.ConditionalGetMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "lemmary.web.middleware.SiteLanguage",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "lemmary.web.urls"
WSGI_APPLICATION = "lemmary.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [DATA / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

# Static files are served from where they are installed, so there is no step to collect them.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
STATICFILES_DIRS = [
    ("fonts/serif", str(files("fontpkg_noto_serif") / "files")),
    ("fonts/devanagari", str(files("fontpkg_noto_sans_devanagari") / "files")),
    ("fonts/hebrew", str(files("fontpkg_frank_ruhl_libre") / "files")),
    ("fonts/arabic", str(files("fontpkg_amiri") / "files")),
]
STORAGES: dict[str, dict[str, object]] = {
    "default": {"BACKEND": "lemmary.running.storage.WholeFiles"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if "://" in _storage:
    _need("storages", "S3", "cluster")
    if not _storage.startswith("s3://"):
        raise InputError("LEMMARY_STORAGE is a folder, or looks like s3://bucket/prefix.")
    _bucket, _, _prefix = _storage.removeprefix("s3://").partition("/")
    _options = {"bucket_name": _bucket, "location": _prefix.strip("/"), "file_overwrite": False}
    STORAGES["default"] = {
        "BACKEND": "storages.backends.s3.S3Storage",
        "OPTIONS": _options | {"max_memory_size": 1 << 24},
    }

# The vision model that the admin offers. Its key is no setting, so that no debug page can show it.
VISION_URL = os.environ.get("LEMMARY_VISION_URL", "")
VISION_MODEL = os.environ.get("LEMMARY_VISION_MODEL", "")
try:
    VISION_SERVER = str(address_of(VISION_URL)) if VISION_URL else ""
except InputError as error:
    raise InputError(f"LEMMARY_VISION_URL: {error}") from None

# What the addresses in OntoLex begin with, before a dictionary's slug.
RDF_BASE = os.environ.get("LEMMARY_RDF_BASE", "")

REQUESTS_A_MINUTE = _number("LEMMARY_RATE", 6000)
LARGEST_UPLOAD = _number("LEMMARY_UPLOAD_MB", 2000) * 1_000_000
# The editor sends a field for each text of an entry, beside the whole record.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 50_000
DATA_UPLOAD_MAX_MEMORY_SIZE = 20_000_000
DATA_UPLOAD_MAX_NUMBER_FILES = 900

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("pl", "Polski")]
LOCALE_PATHS = [Path(__file__).parent / "web" / "locale"]
TIME_ZONE = "UTC"
LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "lemmary.web.logins.Logins"]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
# By both together, so that nobody can lock another person out from elsewhere.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = AXES_VERBOSE = False
AXES_LOCKOUT_TEMPLATE = "editing/locked.html"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}"}
    for name in ("MinimumLengthValidator", "CommonPasswordValidator")
]
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"errors": {"class": "logging.StreamHandler", "level": "ERROR"}},
    "root": {"handlers": ["errors"]},
}

JOBS = jobs.JOBS
# Seconds without a sign of life, after which another worker takes a job up.
JOB_SILENCE = _number("LEMMARY_JOB_SILENCE", 60)
TASKS = {"default": {"BACKEND": "django_tasks_rq.RQBackend" if REDIS_URL else "django_tasks_db.DatabaseBackend"}}
if REDIS_URL:
    _need("django_tasks_rq", "Redis", "cluster")
    if not REDIS_URL.startswith(("redis://", "rediss://", "unix://")):
        raise InputError("REDIS_URL cannot be read. It looks like redis://host:6379/0.")
    INSTALLED_APPS.append("django_rq")
    # It has no table, and the database must be the same with Redis and without.
    MIGRATION_MODULES = {"django_rq": None}
    RQ_SHOW_ADMIN_LINK = False
    RQ_QUEUES = {"default": {"URL": REDIS_URL, "DEFAULT_TIMEOUT": -1, "SERIALIZER": "rq.serializers.JSONSerializer"}}
    # It holds only the counts of requests.
    _timeouts = {"socket_timeout": 1, "socket_connect_timeout": 1}
    CACHES = {
        "default": {
            "BACKEND": "django.core.cache.backends.redis.RedisCache",
            "LOCATION": REDIS_URL,
            "OPTIONS": _timeouts,
        }
    }
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "rest_framework.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.JSONParser"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Lemmary",
    "DESCRIPTION": "Historical dictionaries. Reading needs no login, and writing needs a token.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "POSTPROCESSING_HOOKS": ["lemmary.web.api.records.add_record_parts"],
}
UNFOLD = {
    "SITE_TITLE": "Lemmary",
    "SITE_HEADER": "Lemmary",
    "SITE_SYMBOL": "dictionary",
    "SITE_FAVICONS": [{"rel": "icon", "href": f"{STATIC_URL}lemmary/icon.svg"}],
    "SHOW_HISTORY": False,
    "SIDEBAR": {"navigation": "lemmary.web.admin.pages.navigation"},
    # The shades of the site's red.
    "COLORS": {
        "primary": {
            str(weight): f"oklch({lightness}% {chroma} 30)"
            for weight, lightness, chroma in [
                (50, 97, 0.01), (100, 94, 0.03), (200, 89, 0.05), (300, 82, 0.09), (400, 76, 0.11), (500, 68, 0.14),
                (600, 44, 0.14), (700, 39, 0.13), (800, 34, 0.11), (900, 29, 0.09), (950, 22, 0.07),
            ]
        }
    },
}  # fmt: skip
