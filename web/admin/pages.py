"""What the admin's own pages share: the check of the role, the frame, and how a refusal is shown."""

from collections.abc import Callable
from urllib.parse import urlencode

from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path, reverse

from language.errors import InputError
from lexicon.access import CHIEF, EDITOR, READER, dictionaries_for, has_role, may_add_dictionaries
from lexicon.models import Dictionary, Entry
from lexicon.storage.saving import StaleEntry

View = Callable[..., HttpResponse]


class Request(HttpRequest):
    """A request that has passed the admin's login."""

    user: User


def of_dictionary(route: str, view: View, level: int) -> URLPattern:
    def checked(request: Request, slug: str, **values: object) -> HttpResponse:
        dictionary = get_object_or_404(dictionaries_for(request.user, READER), slug=slug)
        require(request, level, dictionary)
        return _explaining(request, url("overview", slug), lambda: view(request, dictionary, **values))

    return path(f"dictionaries/<slug:slug>/{route}", admin.site.admin_view(checked), name=view.__name__)


def of_entry(route: str, view: View, level: int, to_change: int = READER) -> URLPattern:
    def checked(request: Request, key: str) -> HttpResponse:
        entries = Entry.objects.filter(dictionary__in=dictionaries_for(request.user, READER))
        entry = get_object_or_404(entries.select_related("current", "dictionary"), key=key)
        require(request, max(level, to_change) if request.method == "POST" else level, entry.dictionary)
        return _explaining(request, url("edit", key), lambda: view(request, entry))

    return path(f"entries/<key:key>/{route}", admin.site.admin_view(checked), name=view.__name__)


def _explaining(request: Request, back: str, answer: Callable[[], HttpResponse]) -> HttpResponse:
    """A page whose form holds a person's work catches these itself, and shows the form again."""
    try:
        return answer()
    except (InputError, StaleEntry) as error:
        messages.error(request, str(error))
        return redirect(back)


def require(request: Request, level: int, dictionary: Dictionary) -> None:
    if not has_role(request.user, level, dictionary):
        raise PermissionDenied


def url(name: str, *parts: object, **query: object) -> str:
    return reverse(f"editing:{name}", args=parts) + f"?{urlencode(query)}" * bool(query)


def check_version(request: Request, entry: Entry, name: str = "version") -> None:
    if request.POST.get(name) != str(entry.current_id):
        raise StaleEntry(f'Someone has changed "{entry}" since you opened it, so nothing was done. Look at it again.')


def page(
    request: Request, template: str, title: str, dictionary: Dictionary | None = None, **context: object
) -> HttpResponse:
    """A page that shows an `error` has the status 400."""
    frame = admin.site.each_context(request) | {"title": title, "dictionary": dictionary, "is_fullwidth": "1"}
    if dictionary:
        frame["is_editor"], frame["is_chief"] = (has_role(request.user, level, dictionary) for level in (EDITOR, CHIEF))
    return render(request, f"editing/{template}.html", frame | context, status=400 if context.get("error") else 200)


def navigation(request: Request) -> list[dict[str, object]]:
    """Give the sidebar, as Unfold takes it."""
    links = [
        ("Dictionaries", "shelves", "admin:index", True),
        ("Entries", "list", "admin:lexicon_entry_changelist", dictionaries_for(request.user, READER).exists()),
        ("Convert a book", "upload", "editing:convert", may_add_dictionaries(request.user)),
        ("Users", "group", "admin:auth_user_changelist", request.user.is_superuser),
    ]
    return [
        {
            "items": [
                {"title": title, "icon": icon, "link": reverse(name)} for title, icon, name, shown in links if shown
            ]
        }
    ]
