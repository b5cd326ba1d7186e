"""Making a line of a concordance a citation."""

import msgspec
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from corpus.access import visible_collections
from corpus.annotating import citing
from corpus.results.tables import HitLocation
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.pages import Request
from lexicon.models import Entry


@require_POST
def cite(request: Request, entry: Entry) -> HttpResponse:
    try:
        version, sense, slug, spot = msgspec.json.decode(
            request.POST.get("cite", ""), type=tuple[int, int, str, HitLocation]
        )
    except msgspec.DecodeError:
        raise InputError("The line of the concordance cannot be read. Run the query again.") from None
    collection = get_object_or_404(visible_collections(request.user), slug=normal(slug))
    work = get_object_or_404(collection.whole_works(), code=normal(spot.work))
    citing.cite(entry, version or -1, sense, work, spot._replace(reference=normal(spot.reference)), request.user)
    back = request.POST.get("next", "")
    return redirect(back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else entry)
