from django.contrib import admin
from django.urls import include, path, register_converter
from django.urls.converters import StringConverter

from web.site import browsing, dictionaries, discovery, entries, searching


class KeyConverter(StringConverter):
    regex = r"[-.\w]+"


register_converter(KeyConverter, "key")

urlpatterns = [
    path("", searching.search_page, name="search"),
    path("suggestions/", searching.suggestions, name="suggestions"),
    path("dictionaries/<slug:slug>/", dictionaries.dictionary_page, name="dictionary"),
    path("dictionaries/<slug:slug>/browse/", browsing.by_letter, name="by-letter"),
    path("dictionaries/<slug:slug>/printed/", browsing.in_printed_order, name="printed-order"),
    path("dictionaries/<slug:slug>/download/<slug:format>/", dictionaries.download, name="download"),
    path("entries/<key:key>/", entries.entry_page, name="entry"),
    path("entries/<key:key>/scan/<int:number>.jpg", entries.scan, name="scan"),
    path("entries/<key:key>/report/", entries.report, name="report"),
    path("language/<slug:code>/", discovery.choose_language, name="language"),
    path("opensearch.xml", discovery.opensearch, name="opensearch"),
    path("robots.txt", discovery.robots),
    path("sitemap.xml", discovery.sitemap_index, name="sitemap-index"),
    path("sitemap/<slug:slug>/<int:part>.xml", discovery.sitemap, name="sitemap"),
    path("api/v1/", include("web.api.urls")),
    path("admin/", admin.site.urls),
]
