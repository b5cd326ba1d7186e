"""Django's admin permissions, answered from the roles."""

from django.db.models import Model
from django.http import HttpRequest

from lexicon.access import CHIEF, READER, dictionaries_for
from lexicon.models import Dictionary


class ByRole:
    """A reader may look, and `changing_level` says who may change. The object is a dictionary, or belongs to one."""

    changing_level: int = CHIEF

    def allows(self, request: HttpRequest, level: int, obj: Model | None = None) -> bool:
        dictionaries = dictionaries_for(request.user, level)
        if obj is not None:
            dictionary = obj if isinstance(obj, Dictionary) else obj.dictionary  # type: ignore[attr-defined]  # see above
            dictionaries = dictionaries.filter(pk=dictionary.pk)
        return dictionaries.exists()

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.allows(request, READER)

    def has_view_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.allows(request, READER, obj)

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.allows(request, self.changing_level, obj)

    def has_add_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.allows(request, self.changing_level, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False
