from django.urls import path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from web.api import cards, dictionaries, entries, facsimiles, querying, searching, spelling, tagging, texts, training
from web.api.federation import elexis, sru

app_name = "api"
_ANNOTATIONS = "collections/<slug:slug>/pages/<slug:code>/<int:number>/annotations/"

urlpatterns = [
    path("", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="explorer"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("dictionaries/", dictionaries.DictionaryList.as_view()),
    path("dictionaries/<slug:slug>/", dictionaries.DictionaryDetail.as_view()),
    path("entries/", entries.EntryList.as_view()),
    path("entries/<key:key>/", entries.EntryDetail.as_view(), name="entry-detail"),
    path("entries/<key:key>/attestations/", texts.Attestations.as_view()),
    path("collections/", texts.CollectionList.as_view()),
    path("collections/<slug:slug>/", texts.CollectionDetail.as_view()),
    path("collections/<slug:slug>/lines/", texts.LineList.as_view()),
    path("collections/<slug:slug>/words/", texts.WordList.as_view()),
    path("collections/<slug:slug>/search/", texts.Find.as_view()),
    path("collections/<slug:slug>/query/", querying.Query.as_view()),
    path("collections/<slug:slug>/tag/", tagging.Tag.as_view()),
    path("collections/<slug:slug>/identify/", tagging.Identify.as_view()),
    path("collections/<slug:slug>/tagger/", training.TrainTagger.as_view()),
    path("collections/<slug:slug>/identifier/", training.TrainIdentifier.as_view()),
    path("collections/<slug:slug>/jobs/<int:number>/", training.JobDetail.as_view()),
    path(_ANNOTATIONS, facsimiles.AnnotationList.as_view(), name="annotations"),
    path(f"{_ANNOTATIONS}<slug:key>/", facsimiles.AnnotationDetail.as_view()),
    path("boxes/", cards.BoxList.as_view()),
    path("boxes/<slug:slug>/", cards.BoxDetail.as_view()),
    path("boxes/<slug:slug>/cards/", cards.CardList.as_view()),
    path("boxes/<slug:slug>/cards/<int:number>/", cards.CardDetail.as_view()),
    path("changes/", entries.ChangeList.as_view()),
    path("search/", searching.Search.as_view()),
    path("lookup/", searching.Lookup.as_view(), name="lookup"),
    path("spelling/rules/", spelling.RuleSets.as_view()),
    path("spelling/word/", spelling.Word.as_view()),
    path("spelling/word.xml", spelling.WordAsXml.as_view()),
    path("spelling/text/", spelling.Text.as_view(), name="modernise"),
    path("elexis/dictionaries", elexis.Dictionaries.as_view()),
    path("elexis/about/<slug:slug>", elexis.About.as_view()),
    path("elexis/list/<slug:slug>", elexis.Lemmas.as_view()),
    path("elexis/lemma/<slug:slug>/<path:headword>", elexis.Lemmas.as_view()),
    path("elexis/json/<slug:slug>/<key:anchor>", elexis.EntryAsJson.as_view()),
    re_path(r"^sru/?$", sru.Endpoint.as_view(), name="sru"),
]
