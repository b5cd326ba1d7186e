"""Who may see and change which dictionary. The site, the API and the admin all ask here."""

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.crypto import get_random_string

from language.errors import InputError
from lexicon.models import Dictionary, Role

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


def visible_dictionaries(user: Visitor) -> QuerySet[Dictionary]:
    return Dictionary.objects.filter(published=True) | dictionaries_for(user, READER)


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
