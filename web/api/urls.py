from rest_framework.routers import DefaultRouter

from web.api.views import DictionaryViewSet, EntryViewSet, SearchViewSet

app_name = "api"

router = DefaultRouter()
router.include_format_suffixes = False
router.register("dictionaries", DictionaryViewSet, basename="dictionary")
router.register("entries", EntryViewSet, basename="entry")
router.register("search", SearchViewSet, basename="search")
urlpatterns = router.urls
