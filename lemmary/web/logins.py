"""Who may log in."""

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import AnonymousUser, User

DEMO_USER = "demo-editor"


class Logins(ModelBackend):
    def user_can_authenticate(self, user: User | AnonymousUser | None) -> bool:
        """The demo's login, and any session of it, works only in `lemmary demo`."""
        is_demo_user = user is not None and user.get_username() == DEMO_USER
        return super().user_can_authenticate(user) and (settings.IS_DEMO or not is_demo_user)
