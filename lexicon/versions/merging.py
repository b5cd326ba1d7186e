"""Merging a machine's change into something that others have changed too."""

from typing import Any, TypeVar  # The values are taken apart into dicts and lists.

import msgspec

from lexicon.records import Record

Kind = TypeVar("Kind", bound=Record)


def merged(base: Kind, ours: Kind, theirs: Kind) -> Kind:
    """Apply to `ours` what has changed from `base` to `theirs`. Where both have changed one value, ours stays."""
    return msgspec.convert(_merge(*map(_plain, (base, ours, theirs))), type(ours))


def _plain(value: Any) -> Any:
    """`msgspec.to_builtins` would leave out some defaults and keep others that are equal to them."""
    if isinstance(value, Record):
        return {name: _plain(getattr(value, name)) for name in value.__struct_fields__}
    return list(map(_plain, value)) if isinstance(value, list) else value


def _merge(base: Any, ours: Any, theirs: Any) -> Any:
    if theirs in (base, ours):
        return ours
    if base == ours:
        return theirs
    if all(isinstance(value, dict) for value in (base, ours, theirs)):
        values = {key: _merge(base.get(key), ours.get(key), theirs.get(key)) for key in ours | theirs}
        return {key: value for key, value in values.items() if value is not None}
    if all(isinstance(value, list) for value in (base, ours, theirs)):
        return _merge_lists(base, ours, theirs)
    return ours


def _merge_lists(base: list[Any], ours: list[Any], theirs: list[Any]) -> list[Any]:
    if all(_have_ids(items) for items in (base, ours, theirs)):
        return _merge_by_id(*({item["id"]: item for item in items} for items in (base, ours, theirs)))
    if len(base) == len(theirs) <= len(ours):
        return [*map(_merge, base, ours, theirs), *ours[len(base) :]]
    kept = [item for item in theirs if item in ours or item not in base]
    return kept + [item for item in ours if item not in base and item not in theirs]


def _have_ids(items: list[Any]) -> bool:
    return len({item["id"] for item in items if isinstance(item, dict) and item.get("id")}) == len(items)


def _merge_by_id(base: dict[str, Any], ours: dict[str, Any], theirs: dict[str, Any]) -> list[Any]:
    """Senses are known wherever they have been moved. The order is of the side that has changed it."""
    order = theirs | ours if list(ours) == list(base) else ours | theirs
    items = [_merge(base.get(key), ours.get(key), theirs.get(key)) if key in base else ours.get(key) for key in order]
    added = [item for key, item in theirs.items() if key not in base and item != ours.get(key)]
    places = {item["id"]: place for place, item in enumerate(order.values())}
    return sorted([*filter(None, items), *added], key=lambda item: places[item["id"]])
