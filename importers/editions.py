"""The files of a comparison: articles as JSON Lines, and categories as a table."""

import re
from pathlib import Path

import msgspec

from importers.files.json_lines import objects_of
from language.errors import InputError
from language.files.cells import rows_of
from language.text.words import normal
from lexicon.editions.articles import Article, text_of
from lexicon.formats.json_records import from_json

_TITLES, _CATEGORIES = {"title", "article", "key", "headword"}, {"category", "categories", "domain", "domains"}


class _ArticleJson(msgspec.Struct):
    id: str | int
    title: str
    text: str | None = None


def read_articles(path: Path) -> list[Article]:
    """A line has `id`, `title` and `text`, or is a record as `convert --to jsonl` writes it."""
    articles: dict[str, Article] = {}
    for place, data in objects_of(path):
        try:
            if "headword" in data:
                record = from_json(data)
                given = _ArticleJson(record.id or record.anchor, record.headword, text_of(record))
            else:
                given = msgspec.convert({name.lower(): value for name, value in data.items()}, _ArticleJson)
        except (msgspec.ValidationError, InputError, RecursionError) as error:
            raise InputError(f'{place}: expected "id", "title" and "text": {str(error).replace("$.", "")}.') from None
        if str(given.id) in articles:
            raise InputError(f'{place}: the id "{given.id}" comes again.')
        articles[str(given.id)] = Article(str(given.id), normal(given.title).strip(), normal(given.text or ""))
    if not articles:
        raise InputError(f"{path.name}: there are no articles in the file.")
    return list(articles.values())


def read_categories(path: Path, encoding: str = "") -> dict[str, list[str]]:
    """A row has an article's title or key, and then its categories. Under a heading, other columns are not read."""
    categories: dict[str, list[str]] = {}
    title, others = 0, set[int]()
    for number, cells in rows_of(path, [], encoding):
        names = [cell.lower() for cell in cells]
        if not categories and set(names) & _TITLES and set(names) & _CATEGORIES:
            title = next(place for place, name in enumerate(names) if name in _TITLES)
            others = {place for place, name in enumerate(names) if name and not name.startswith(tuple(_CATEGORIES))}
            continue
        listed = ",".join(name for place, name in enumerate(names) if place not in {title, *others})
        own = list(filter(None, map(str.strip, re.split("[,;|]", listed))))
        if own and "".join(cells[title : title + 1]):
            categories.setdefault(cells[title], []).extend(own)
        elif own or (any(cells) and categories):
            raise InputError(f"{path.name}, line {number}: expected a title and then its categories.")
    if not categories:
        raise InputError(f"{path.name}: there is no row with a title and a category.")
    return categories
