"""People and their roles. A chief manages those of a dictionary, and a superuser all. Django's groups are not used."""

from django.contrib import admin, messages
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.contrib.auth.models import Group, User
from django.http import HttpResponse
from django.shortcuts import redirect
from unfold.admin import ModelAdmin, TabularInline
from unfold.forms import AdminPasswordChangeForm, UserChangeForm, UserCreationForm

from corpus.models import Collection
from language.errors import InputError
from lemmary.web.admin.pages import Request, page
from lemmary.web.site.pages import number_in
from lexicon.access import new_password, staff_user
from lexicon.models import Dictionary, Role

admin.site.unregister([User, Group])


class RoleInline(TabularInline):
    model = Role
    extra = 0


@admin.register(User)
class UserAdmin(DjangoUserAdmin, ModelAdmin):
    form = UserChangeForm
    add_form = UserCreationForm
    change_password_form = AdminPasswordChangeForm
    fieldsets = [(None, {"fields": ["username", "password", "email", "is_active", "is_staff", "is_superuser"]})]
    list_filter = ["is_active"]
    inlines = [RoleInline]


def roles(request: Request, owner: Dictionary | Collection) -> HttpResponse:
    context: dict[str, object] = {}
    name, level = request.POST.get("name", "").strip(), number_in(request.POST, "level", 0)
    try:
        if name.casefold() == request.user.username.casefold():
            raise InputError("Another chief must change your own role.")
        if name and level in Role.Level.values:
            person = staff_user(name)
            owner.roles.update_or_create(user=person, defaults={"level": level})
            if not person.password:
                context |= {"newcomer": person, "password": new_password(person)}
        elif name:
            owner.roles.filter(user__username=name.replace("\0", "")).delete()
            messages.success(request, f"{name} has no role here any more.")
            return redirect(request.path)
    except InputError as error:
        context["error"] = str(error)
    listed = owner.roles.select_related("user").order_by("-level", "user__username")
    return page(request, "people", "People", owner, roles=listed, levels=Role.Level.choices, **context)
