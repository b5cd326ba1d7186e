from django.contrib import admin
from django.urls import include, path

from lemmary.web.health import health
from lemmary.web.site import browsing, cards, dictionaries, discovery, editions, entries, media, reading_aid, searching
from lemmary.web.site.texts import edition, facsimiles, querying, words, works

admin.autodiscover()

urlpatterns = [
    path("", searching.search_page, name="search"),
    path("suggestions/", searching.suggestions, name="suggestions"),
    path("read/", reading_aid.reading_aid, name="reading-aid"),
    path("dictionaries/<slug:slug>/", dictionaries.dictionary_page, name="dictionary"),
    path("dictionaries/<slug:slug>/browse/", browsing.by_letter, name="by-letter"),
    path("dictionaries/<slug:slug>/media/", media.media_file, name="media"),
    path("dictionaries/<slug:slug>/printed/", browsing.in_printed_order, name="printed-order"),
    path("dictionaries/<slug:slug>/download/<slug:format>/", dictionaries.download, name="download"),
    path("dictionaries/<slug:slug>/releases/<int:number>/", dictionaries.release_page, name="release"),
    path(
        "dictionaries/<slug:slug>/releases/<int:number>/<slug:format>/", dictionaries.release_file, name="release-file"
    ),
    path("entries/<key:key>/", entries.entry_page, name="entry"),
    path("entries/<key:key>/scan/<int:number>.jpg", entries.scan, name="scan"),
    path("entries/<key:key>/scan/<int:number>/", entries.scanned_page, name="scanned-page"),
    path("entries/<key:key>/scan/<int:number>/<path:part>.jpg", entries.scanned_page),
    path("entries/<key:key>/report/", entries.report, name="report"),
    path("texts/<slug:slug>/", words.collection_page, name="collection"),
    path("texts/<slug:slug>/letters/", words.letter_page, name="text-letter"),
    path("texts/<slug:slug>/query/", querying.query_page, name="query"),
    path("texts/<slug:slug>/edition/<slug:code>/", edition.edition_page, name="edition"),
    path("texts/<slug:slug>/works/<slug:code>/", works.work_page, name="work"),
    path("texts/<slug:slug>/works/<slug:code>/<path:reference>/", works.line_page, name="line"),
    path("texts/<slug:slug>/pages/<slug:code>/", facsimiles.all_pages, name="pages"),
    path("texts/<slug:slug>/pages/<slug:code>/mets.xml", facsimiles.download, {"format": "mets"}),
    path("texts/<slug:slug>/pages/<slug:code>/manifest.json", facsimiles.download, {"format": "iiif"}),
    path("texts/<slug:slug>/pages/<slug:code>/<int:number>/", facsimiles.one_page, name="page"),
    path("texts/<slug:slug>/pages/<slug:code>/<int:number>/<path:part>.jpg", facsimiles.page_image),
    path("editions/<slug:slug>/", editions.series_page, name="series"),
    path("editions/<slug:slug>/subjects/<key:key>/", editions.subject_page, name="subject"),
    path("editions/<slug:slug>/people/<key:key>/", editions.person_page, name="person"),
    path("editions/<slug:slug>/map/", editions.map_page, name="domain-map"),
    path("editions/<slug:slug>/subjects.csv", editions.download, name="subjects-file"),
    path("editions/<slug:slug>/<slug:edition>.graphml", editions.download, name="graph-file"),
    path("cards/", cards.boxes_page, name="boxes"),
    path("cards/<slug:slug>/", cards.box_page, name="box"),
    path("cards/<slug:slug>/<int:number>/", cards.card_page, name="card"),
    path("cards/<slug:slug>/<int:number>/<slug:side>/<path:part>.jpg", cards.card_image),
    path("language/<slug:code>/", discovery.choose_language, name="language"),
    path("opensearch.xml", discovery.opensearch, name="opensearch"),
    path("health/", health),
    path("robots.txt", discovery.robots),
    path("sitemap.xml", discovery.sitemap_index, name="sitemap-index"),
    path("sitemap/<slug:slug>/<int:part>.xml", discovery.sitemap, name="sitemap"),
    path("sitemap/texts/<slug:slug>/all.xml", discovery.collection_sitemap, name="collection-sitemap"),
    path("api/v1/", include("lemmary.web.api.urls")),
    path("admin/", include("lemmary.web.admin.urls")),
    path("admin/", admin.site.urls),
]
