"""The reading aid: a pasted text whose words show their modern forms and entries."""

from django import forms
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from language.errors import InputError
from language.text.words import WORD, normal, unbroken
from lemmary.web.site.pages import page
from lexicon.access import scope_of
from lexicon.search.reading_aid import LONGEST_TEXT, choose, offered


class ReadingForm(forms.Form):
    text = forms.CharField(required=False, max_length=LONGEST_TEXT)
    rules = forms.SlugField(required=False)
    year = forms.IntegerField(required=False, min_value=-9999, max_value=9999)
    typeface = forms.CharField(required=False, max_length=40)
    view = forms.CharField(required=False)


# It changes nothing, and takes POST only because a text is too long for an address.
@csrf_exempt
def reading_aid(request: HttpRequest) -> HttpResponseBase:
    scope, sent = scope_of(request.user), request.POST or request.GET
    form = ReadingForm(sent.dict() | {"text": sent.get("text", "").replace("\r\n", "\n")})
    context: dict[str, object] = {"sent": sent, "sets": offered(scope), "origin": request.build_absolute_uri("/")[:-1]}
    if not form.is_valid():
        name = next(iter(form.errors))
        error = _("The text may have 20,000 characters.") if name == "text" else f"{name}: {form.errors[name][0]}"
        return page(request, scope, "reading_aid", None, 400, error=error, **context)
    if text := unbroken(normal(form.cleaned_data["text"])):
        try:
            name, moderniser = choose(
                scope, form.cleaned_data["rules"], form.cleaned_data["year"], form.cleaned_data["typeface"], text
            )
        except InputError:
            return page(request, scope, "reading_aid", None, 400, error=_("No rules fit that choice."), **context)
        words, gaps = WORD.findall(text), WORD.split(text)
        modern = [forms[0] for forms in moderniser.sentence(words)]
        context |= {
            "name": name,
            "rules": moderniser.rules,
            "words": zip(gaps, words, modern, strict=False),
            "end": gaps[-1],
        }
    return page(request, scope, "reading_aid", None, 200, **context)
