"""Who may see and change which dictionary. The site, the API and the admin all ask here."""

from collections.abc import Collection
from typing import NamedTuple

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet
from django.utils.crypto import get_random_string

from language.errors import InputError
from lexicon.models import Dictionary, Entry, Role

Visitor = User | AnonymousUser
READER, EDITOR, CHIEF = Role.Level


def has_everywhere(user: Visitor, level: int) -> bool:
    if not isinstance(user, User) or not user.is_active:
        return False
    return user.is_superuser or user.roles.filter(dictionary=None, level__gte=level).exists()


def dictionaries_for(user: Visitor, level: int) -> QuerySet[Dictionary]:
    """Give the dictionaries in which the user has this role or a higher one."""
    if not isinstance(user, User) or not user.is_active:
        return Dictionary.objects.none()
    if has_everywhere(user, level):
        return Dictionary.objects.all()
    return Dictionary.objects.filter(pk__in=user.roles.filter(level__gte=level).values("dictionary"))


def has_role(user: Visitor, level: int, dictionary: Dictionary) -> bool:
    return dictionaries_for(user, level).filter(pk=dictionary.pk).exists()


class Scope(NamedTuple):
    """The dictionaries that someone may see, by id, and those of them whose drafts they see too."""

    dictionaries: dict[int, Dictionary]
    with_drafts: frozenset[int] = frozenset()

    def only(self, slugs: Collection[str]) -> "Scope":
        return self._replace(dictionaries={pk: each for pk, each in self.dictionaries.items() if each.slug in slugs})

    def named(self, slug: str) -> Dictionary | None:
        return next((dictionary for dictionary in self.dictionaries.values() if dictionary.slug == slug), None)

    def visible_status(self) -> Q:
        return Q(status=Entry.Status.PUBLISHED) | Q(dictionary__in=self.with_drafts)

    def entries(self) -> QuerySet[Entry]:
        return Entry.objects.present().filter(self.visible_status(), dictionary__in=list(self.dictionaries))

    def entry(self, key: str) -> Entry | None:
        entry = Entry.objects.present().filter(self.visible_status(), key=key).select_related("current").first()
        if not entry or entry.dictionary_id not in self.dictionaries:
            return None
        entry.dictionary = self.dictionaries[entry.dictionary_id]
        return entry


def scope_of(user: Visitor) -> Scope:
    own = frozenset(dictionaries_for(user, READER).values_list("pk", flat=True))
    return Scope(_by_id(Dictionary.objects.filter(Q(published=True) | Q(pk__in=own))), own)


def whole_scope() -> Scope:
    dictionaries = _by_id(Dictionary.objects.all())
    return Scope(dictionaries, frozenset(dictionaries))


def _by_id(dictionaries: QuerySet[Dictionary]) -> dict[int, Dictionary]:
    return {
        each.pk: each for each in dictionaries.defer("profile", "imported_header", "set_aside", "features", "files")
    }


def add_user(name: str, level: int, dictionary: Dictionary | None) -> Role:
    """Give the role to the user of this name, who is made, with no password yet, if there is none."""
    try:
        User._meta.get_field("username").clean(name, None)
    except ValidationError:
        raise InputError(f'"{name}" cannot be a user name. Use up to 150 letters, digits and @.+-_ signs.') from None
    user, _ = User.objects.update_or_create(username=User.normalize_username(name), defaults={"is_staff": True})
    return Role.objects.update_or_create(user=user, dictionary=dictionary, defaults={"level": level})[0]


def new_password(user: User) -> str:
    password = get_random_string(16, "abcdefghjkmnpqrstuvwxyz23456789")
    user.set_password(password)
    user.save()
    return password
