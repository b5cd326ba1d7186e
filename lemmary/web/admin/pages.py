"""What the admin's own pages share: the check of the role, the frame, and how a refusal is shown."""

from collections.abc import Callable
from typing import Any  # A query is of any kind of owner.
from urllib.parse import urlencode

from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path, reverse

from corpus.access import collections_for, may_add_collections
from corpus.models import Collection
from language.errors import InputError
from lexicon.access import CHIEF, EDITOR, READER, dictionaries_for, may_add_dictionaries
from lexicon.cards.access import boxes_for
from lexicon.models import Box, Dictionary, Entry
from lexicon.storage.saving import StaleEntry

# In the session: the `text` of a form that could not be taken, by the form's address.
_UNSENT = "unsent"
LONGEST_UNSENT = 10_000
Owner = Dictionary | Collection | Box
View = Callable[..., HttpResponse]
_OWNERS: dict[type, Callable[[User, int], QuerySet[Any]]] = {
    Dictionary: dictionaries_for,
    Collection: collections_for,
    Box: boxes_for,
}


class Request(HttpRequest):
    """A request that has passed the admin's login."""

    user: User


def of_dictionary(route: str, view: View, level: int) -> URLPattern:
    return _of_owner(f"dictionaries/<slug:slug>/{route}", view, dictionaries_for, "overview", level, level)


def of_collection(route: str, view: View, level: int, to_change: int = READER, name: str = "") -> URLPattern:
    return _of_owner(
        f"collections/<slug:slug>/{route}", view, collections_for, "works", level, max(level, to_change), name
    )


def of_box(route: str, view: View, level: int, to_change: int = READER) -> URLPattern:
    return _of_owner(f"boxes/<slug:slug>/{route}", view, boxes_for, "box", level, max(level, to_change))


def _of_owner(
    route: str,
    view: View,
    owners: Callable[[User, int], QuerySet[Any]],
    home: str,
    level: int,
    to_change: int,
    name: str = "",
) -> URLPattern:
    def checked(request: Request, slug: str, **values: object) -> HttpResponse:
        owner = get_object_or_404(owners(request.user, READER), slug=slug)
        require(request, to_change if request.method == "POST" else level, owner)
        return _explaining(request, url(home, slug), lambda: view(request, owner, **values))

    return path(route, _logged_in(checked), name=name or view.__name__)


def of_entry(route: str, view: View, level: int, to_change: int = READER) -> URLPattern:
    def checked(request: Request, key: str) -> HttpResponse:
        entries = Entry.objects.filter(dictionary__in=dictionaries_for(request.user, READER))
        entry = get_object_or_404(entries.select_related("current", "dictionary"), key=key)
        require(request, max(level, to_change) if request.method == "POST" else level, entry.dictionary)
        return _explaining(request, url("edit", key), lambda: view(request, entry))

    return path(f"entries/<key:key>/{route}", _logged_in(checked), name=view.__name__)


def _logged_in(view: View) -> View:
    guarded = admin.site.admin_view(view)

    def keeping(request: HttpRequest, **values: object) -> HttpResponse:
        if request.method == "POST" and not request.user.is_authenticated:
            keep_unsent(request)
        return guarded(request, **values)

    return keeping


def keep_unsent(request: HttpRequest) -> None:
    request.session[_UNSENT] = {request.path: request.POST.get("text", "")[:LONGEST_UNSENT]}


def take_unsent(request: HttpRequest, address: str) -> str:
    """Give a comment that was sent after the login had expired, or was refused, once."""
    return str(request.session.pop(_UNSENT)[address]) if address in request.session.get(_UNSENT, ()) else ""


def _explaining(request: Request, back: str, answer: Callable[[], HttpResponse]) -> HttpResponse:
    """A page whose form holds a person's work catches these itself, and shows the form again."""
    try:
        response = answer()
    except (InputError, StaleEntry) as error:
        messages.error(request, str(error))
        return redirect(back)
    if response.status_code == 405 and request.path in request.session.get(_UNSENT, ()):
        # The login leads back to the address of a form that was sent too late.
        messages.warning(request, "Your login had expired, so nothing was done. Please send it again.")
        return redirect(back)
    return response


def _allows(request: Request, level: int, owner: Owner) -> bool:
    return bool(_OWNERS[type(owner)](request.user, level).filter(pk=owner.pk).exists())


def require(request: Request, level: int, owner: Owner) -> None:
    if not _allows(request, level, owner):
        raise PermissionDenied


def url(name: str, *parts: object, **query: object) -> str:
    return reverse(f"editing:{name}", args=parts) + (f"?{urlencode(query)}" if query else "")


def check_version(request: Request, entry: Entry, name: str = "version") -> None:
    if request.POST.get(name) != str(entry.current_id):
        raise StaleEntry(f'Someone has changed "{entry}" since you opened it, so nothing was done. Look at it again.')


def page(request: Request, template: str, title: str, owner: Owner | None = None, **context: object) -> HttpResponse:
    """A page that shows an `error` has the status 400."""
    frame = admin.site.each_context(request) | {"title": title, "is_fullwidth": "1"}
    if owner:
        frame[type(owner).__name__.lower()] = owner
        frame["is_editor"], frame["is_chief"] = (_allows(request, level, owner) for level in (EDITOR, CHIEF))
    return render(request, f"editing/{template}.html", frame | context, status=400 if context.get("error") else 200)


def navigation(request: Request) -> list[dict[str, object]]:
    """Give the sidebar, as Unfold takes it."""
    links = [
        ("Dictionaries", "shelves", "admin:index", True),
        ("Entries", "list", "admin:lexicon_entry_changelist", dictionaries_for(request.user, READER).exists()),
        ("Convert a book", "upload", "editing:convert", may_add_dictionaries(request.user)),
        ("Add texts", "menu_book", "editing:new_collection", may_add_collections(request.user)),
        (
            "Card files",
            "inventory_2",
            "editing:boxes",
            request.user.is_superuser or dictionaries_for(request.user, READER).exists(),
        ),
        ("Compare editions", "compare", "editing:series", dictionaries_for(request.user, CHIEF).exists()),
        ("Users", "group", "admin:auth_user_changelist", request.user.is_superuser),
    ]
    return [
        {
            "items": [
                {"title": title, "icon": icon, "link": reverse(name)} for title, icon, name, shown in links if shown
            ]
        }
    ]
