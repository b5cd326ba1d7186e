"""What the API's resources share."""

from functools import cached_property

from rest_framework.exceptions import NotFound
from rest_framework.generics import GenericAPIView
from rest_framework.pagination import Cursor, CursorPagination
from rest_framework.request import Request

from lexicon.access import Scope, scope_of
from lexicon.models import Dictionary


class Pages(CursorPagination):
    ordering: tuple[str, ...] = ("pk",)
    page_size = 100
    page_size_query_param = "limit"
    max_page_size = 1000

    def decode_cursor(self, request: Request) -> Cursor | None:
        """A cursor comes from the client, and DRF passes its position to the database unchecked."""
        cursor = super().decode_cursor(request)
        position = str(cursor.position or 0) if cursor else "0"
        if not (position.isascii() and position.isdecimal() and len(position) < 10):
            raise NotFound(self.invalid_cursor_message)
        return cursor


class Resource(GenericAPIView):
    pagination_class: type[Pages] | None = Pages

    @cached_property
    def scope(self) -> Scope:
        return scope_of(self.request.user)

    def dictionary(self, slug: str) -> Dictionary:
        if dictionary := self.scope.named(slug):
            return dictionary
        raise NotFound("There is no such dictionary.")

    def within(self, slug: str | None) -> Scope:
        return self.scope.only([self.dictionary(slug).slug]) if slug else self.scope
