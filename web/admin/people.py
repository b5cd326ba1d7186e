"""Users and their roles, which a superuser manages. Django's groups are not used."""

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin as DjangoUserAdmin
from django.contrib.auth.models import Group, User
from unfold.admin import ModelAdmin, TabularInline
from unfold.forms import AdminPasswordChangeForm, UserChangeForm, UserCreationForm

from lexicon.models import Role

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
