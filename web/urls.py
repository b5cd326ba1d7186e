from django.contrib import admin
from django.urls import include, path

from web.site import views

urlpatterns = [
    path("", views.search_page, name="search"),
    path("entries/<str:key>/", views.entry_page, name="entry"),
    path("api/v1/", include("web.api.urls")),
    path("admin/", admin.site.urls),
]
