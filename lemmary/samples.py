"""Loading the samples that the demo shows."""

import tempfile
from pathlib import Path

from corpus.models import Collection
from corpus.records.facsimiles import Annotation, Link
from corpus.storage.storing import store_works
from corpus.updating.from_cards import store_text
from importers.cards.runs import CardOptions, import_cards
from importers.options import ReadingOptions, TextOptions
from importers.profiles.loading import load_profile
from importers.report import Report
from importers.runs.reading import read_book
from importers.runs.storing import store_book
from importers.runs.summary import summarise
from importers.texts.formats import read_works
from importers.texts.runs import import_texts
from language.shipped import SAMPLES
from lemmary.terminal import reporting, tell
from lemmary.web.logins import DEMO_USER
from lexicon.access import CHIEF, add_user, new_password
from lexicon.cards.passages import reconstruct
from lexicon.editions.comparing import compare, set_editions
from lexicon.images.drawing import draw_text
from lexicon.models import Box, Series
from lexicon.records import Book
from lexicon.storage.importing import ImportOptions
from lexicon.storage.loading import dictionary_named

SLUG = "old-polish-sample"
GLOSSARY, COLLECTION = "plants-sample", "ayurveda-sample"
BOX, DIARY = "cards-sample", "diary-sample"
ROMANCE = "romance-sample"
SERIES, EDITIONS = "encyclopedia-sample", {"encyclopedia-1771": "1771", "encyclopedia-1810": "1810"}


def load_samples() -> str:
    """Give the password of the sample's editor, which is new each time."""

    profile = load_profile(SAMPLES / "old-polish.toml")
    with reporting() as report:
        book = _load_dictionary("old-polish.txt", ReadingOptions(profile=profile), SLUG, report)
        _load_texts()
        _load_images()
        _load_editions()
    tell(f"{summarise(book, profile)}\n")
    for slug in (SLUG, GLOSSARY, *EDITIONS):
        user = add_user(DEMO_USER, CHIEF, dictionary_named(slug)).user
    for collection in Collection.objects.filter(slug__in=[COLLECTION, DIARY, ROMANCE]):
        collection.roles.update_or_create(user=user, defaults={"level": CHIEF})
    return new_password(user)


def _load_dictionary(file: str, options: ReadingOptions, slug: str, report: Report, **settings: str) -> Book:
    conversion = read_book([SAMPLES / file], options, report)
    store_book(conversion, slug, ImportOptions({"published": True, **settings}, replace=True), report)
    return conversion.book


def _load_texts() -> None:
    _load_dictionary("plants.tsv", ReadingOptions(profile=load_profile(SAMPLES / "plants.toml")), GLOSSARY, Report())
    description = (
        "A model typed these verses from memory and translated them. No edition was checked, so do not quote them."
    )
    settings = {"title": "Āyurvedic verses (sample)", "description": description, "published": True}
    Collection.objects.get_or_create(slug=COLLECTION, defaults=settings)
    works = [SAMPLES / "astangahrdaya.tsv", SAMPLES / "bhavaprakasa.tsv"]
    import_texts(works, COLLECTION, TextOptions("sa"), SAMPLES / "sanskrit-words.tsv")

    about = {
        "title": "A romance (sample)",
        "description": "A model wrote and annotated these lines.",
        "published": True,
    }
    Collection.objects.get_or_create(
        slug=ROMANCE, defaults=about | {"complex_types": {"noun phrase": "", "formula": ""}}
    )
    import_texts([SAMPLES / "queste.xml"], ROMANCE, TextOptions())


def _load_editions() -> None:
    description = "A model wrote these articles in the manner of their time. They are from no real edition."
    options = ReadingOptions(profile=load_profile("encyclopedia"), language="en")
    for slug, year in EDITIONS.items():
        title = f"An encyclopedia of {year} (sample)"
        _load_dictionary(f"{slug}.txt", options, slug, Report(), title=title, description=description)
    series = Series.objects.filter(slug=SERIES).first() or Series(slug=SERIES, title="An encyclopedia (sample)")
    set_editions(series, [(dictionary_named(slug), year) for slug, year in EDITIONS.items()], None)
    compare(series)


def _load_images() -> None:
    """Draw a box of cards, the last of which waits to be transcribed, and the page that they were copied from."""

    dictionary = dictionary_named(SLUG)
    about = {"description": "A model wrote this text, and Lemmary drew the images.", "published": True}
    box = Box.objects.get_or_create(slug=BOX, defaults=about | {"title": "Acz–Gospodarz", "dictionary": dictionary})[0]
    diary = Collection.objects.get_or_create(
        slug=DIARY, defaults=about | {"title": "A diary (sample)", "language": dictionary.language}
    )[0]
    with tempfile.TemporaryDirectory() as name:
        rows = (SAMPLES / "cards.tsv").read_text("utf-8").splitlines()
        Path(name, "cards.tsv").write_text("\n".join(rows[:-1]), "utf-8")
        for lemma, _, location, context, image in (row.split("\t") for row in rows[2:]):
            draw_text(Path(name, image), (1000, 600), [lemma.upper(), "", context, "", location])
        import_cards([Path(name)], BOX, CardOptions(), Report())
        draw_text(
            page := Path(name, "Pamiętnik.png"), (1300, 1000), (SAMPLES / "diary.txt").read_text("utf-8").splitlines()
        )
        [work] = read_works([page], TextOptions())

    assert work.facsimile
    links = [Link("entry", dictionary.entries.filter(headword="adziamski")[0].key), Link("card", f"{BOX}/2")]
    work.facsimile.pages[0].annotations = [
        Annotation("word", "ellipse", [(0.345, 0.212), (0.56, 0.29)], "words", text="“Persian”", links=links),
        Annotation(
            "remark", "text", [(0.055, 0.75), (0.6, 0.83)], "remarks", "#1565c0", "A text box, in another layer"
        ),
    ]
    store_works(diary, [work])
    reconstruct(box)
    store_text(box, diary)
