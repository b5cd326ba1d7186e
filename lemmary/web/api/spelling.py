"""Old spellings: the modern forms of a word, in JSON and in the XML of Pretkalniņa and others, and of a text."""

from typing import Any  # A serializer's values are of many types.

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema, inline_serializer
from lxml import etree
from rest_framework import serializers
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from language.errors import InputError
from language.spelling.engine import LONGEST_WORD
from language.spelling.moderniser import ModernForm, Moderniser
from language.text.words import normal
from lemmary.web.api.resources import Resource
from lemmary.web.api.searching import HitSerializer
from lexicon.access import Scope
from lexicon.search.reading_aid import LONGEST_TEXT, choose, entries_of, offered, readings

# The attributes of the six groups, in their order.
_GROUPS = [
    {"opt_rules": optional, "guess": guess, "dict": "yes"} for optional in ("no", "yes") for guess in ("no", "yes")
]
_GROUPS += [{"opt_rules": optional, "dict": "no"} for optional in ("no", "yes")]


class RulesAsked(serializers.Serializer):
    dictionary = serializers.SlugField(default="", allow_blank=True)
    rules = serializers.SlugField(default="", allow_blank=True, help_text="A set's name. By default one is chosen.")
    year = serializers.IntegerField(min_value=-9999, max_value=9999, default=None, allow_null=True)
    typeface = serializers.CharField(max_length=40, default="", allow_blank=True)


class WordAsked(RulesAsked):
    word = serializers.CharField(max_length=LONGEST_WORD)
    passage = serializers.CharField(max_length=1000, default="", allow_blank=True, help_text="To choose the rules by.")
    optional = serializers.BooleanField(default=True, help_text="Whether optional rules apply.")


class TextAsked(RulesAsked):
    text = serializers.CharField(max_length=LONGEST_TEXT, trim_whitespace=False)


class SpellingLemma(serializers.Serializer):
    form = serializers.CharField(source="text")
    is_guess = serializers.BooleanField()
    lists = serializers.ListField(child=serializers.CharField(), help_text="The dictionaries and lists that have it.")


class SpellingVariant(serializers.Serializer):
    form = serializers.CharField(source="form.text")
    group = serializers.IntegerField(source="form.group", help_text="Its credibility, from 1, the best, to 6.")
    rules = serializers.ListField(source="form.variant.changes", child=serializers.CharField())
    lemmas = SpellingLemma(source="form.lemmas", many=True)
    entries = HitSerializer(many=True)


class WordRead(serializers.Serializer):
    word = serializers.CharField()
    rules = serializers.CharField()
    entries = HitSerializer(many=True, help_text="Those of the word as it is written.")
    variants = SpellingVariant(many=True)


class RuleSetSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField(source="rules.title")
    origin = serializers.CharField(source="rules.origin")
    language = serializers.CharField(source="rules.language")
    since = serializers.IntegerField(source="rules.since", allow_null=True)
    until = serializers.IntegerField(source="rules.until", allow_null=True)
    typeface = serializers.CharField(source="rules.typeface")


class _Spelling(Resource):
    pagination_class = None

    def read(self, asked: RulesAsked) -> tuple[dict[str, Any], Scope, Moderniser]:
        asked.is_valid(raise_exception=True)
        values: dict[str, Any] = {
            name: normal(value) if isinstance(value, str) else value for name, value in asked.validated_data.items()
        }
        scope = self.within(values["dictionary"])
        passage = values.get("text") or values.get("passage") or values.get("word", "")
        try:
            name, moderniser = choose(scope, values["rules"], values["year"], values["typeface"], passage)
        except InputError as error:
            raise serializers.ValidationError({"rules": str(error)}) from None
        return values | {"rules": name}, scope, moderniser


class RuleSets(_Spelling):
    @extend_schema(responses=inline_serializer("RuleSets", {"results": RuleSetSerializer(many=True)}))
    def get(self, request: Request) -> Response:
        """The sets of spelling rules."""
        sets = [{"name": name, "rules": each.rules} for name, each in offered(self.scope).items()]
        return Response({"results": RuleSetSerializer(sets, many=True).data})


class Word(_Spelling):
    @extend_schema(parameters=[WordAsked], responses=WordRead)
    def get(self, request: Request) -> Response:
        """The modern forms of an old word, best first. The first three have their entries."""
        values, scope, moderniser = self.read(WordAsked(data=request.query_params.dict()))
        found = readings(values["word"], moderniser, scope, values["optional"])
        values |= {"variants": found, "entries": entries_of([values["word"]], scope)}
        return Response(WordRead(values, context={"request": request}).data)


class WordAsXml(_Spelling):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> tuple[JSONRenderer, str]:
        """A refusal is in JSON, whatever the client accepts."""
        return JSONRenderer(), JSONRenderer.media_type

    @extend_schema(parameters=[WordAsked], responses={(200, "application/xml"): str})
    def get(self, request: Request) -> HttpResponse:
        """The modern forms of an old word, in six groups of credibility."""
        values, _, moderniser = self.read(WordAsked(data=request.query_params.dict()))
        content = _xml(values["word"], moderniser.forms(values["word"], values["optional"]))
        return HttpResponse(content, content_type="application/xml; charset=utf-8")


class Text(_Spelling):
    @extend_schema(
        request=TextAsked,
        responses=inline_serializer("TextRead", {"rules": serializers.CharField(), "text": serializers.CharField()}),
    )
    def post(self, request: Request) -> Response:
        """A text in modern spelling."""
        values, _, moderniser = self.read(TextAsked(data=request.data))
        return Response({"rules": values["rules"], "text": moderniser.text(values["text"])})


def _xml(word: str, forms: list[ModernForm]) -> bytes:
    root = etree.Element("translit", input=word)
    groups = [etree.SubElement(root, "group", attributes) for attributes in _GROUPS]
    for form in forms:
        variant = etree.SubElement(groups[form.group - 1], "variant", wordform=normal(form.text))
        for lemma in form.lemmas:
            element = etree.SubElement(variant, "lemma", form=normal(lemma.text))
            element.extend(etree.Element("dict", id=normal(name)) for name in lemma.lists)
    return etree.tostring(root, encoding="utf-8", xml_declaration=True, pretty_print=True)
