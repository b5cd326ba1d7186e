"""Training a collection's tagger or identifier in the background, and following the job."""

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from corpus.access import collections_for
from importers.files.uploads import store_uploads
from importers.texts.training import identifier_job, tagger_job
from lemmary.web.api.resources import Resource
from lexicon.access import CHIEF
from lexicon.jobs import JobFunction, start
from lexicon.models import Job
from lexicon.models.dictionaries import IS_TAG


class JobSerializer(serializers.ModelSerializer):
    summary = serializers.CharField(source="result.summary", default="")
    error = serializers.CharField(source="result.error", default="")

    class Meta:
        model = Job
        fields = ["id", "state", "stage", "summary", "error"]


class TaggerTraining(serializers.Serializer):
    conllu = serializers.CharField(default="", help_text="With none, it learns from the collection's checked words.")
    language = serializers.CharField(default="und", validators=[IS_TAG], help_text="The modern one.")


class IdentifierTraining(serializers.Serializer):
    lines = serializers.CharField(help_text="A label, a tab and a text on each line.")


class _Training(Resource):
    pagination_class = None
    permission_classes = [IsAuthenticated]

    def chiefs(self, slug: str) -> str:
        return get_object_or_404(collections_for(self.request.user, CHIEF), slug=slug).slug

    def started(self, work: JobFunction, slug: str, title: str, content: str, **arguments: object) -> Response:
        assert isinstance(self.request.user, User)
        source = store_uploads([ContentFile(content.encode(), "text")] if content else [])
        job = start(work, slug, self.request.user, CHIEF, title, source=source, **arguments)
        return Response(JobSerializer(job).data, 202)


class TrainTagger(_Training):
    @extend_schema(request=TaggerTraining, responses={202: JobSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Train a tagger in place of the collection's, and tag its texts."""
        slug, asked = self.chiefs(slug), TaggerTraining(data=request.data)
        asked.is_valid(raise_exception=True)
        return self.started(
            tagger_job, slug, "Tagging", asked.validated_data["conllu"], language=asked.validated_data["language"]
        )


class TrainIdentifier(_Training):
    @extend_schema(request=IdentifierTraining, responses={202: JobSerializer})
    def post(self, request: Request, slug: str) -> Response:
        """Train an identifier in place of the collection's."""
        slug, asked = self.chiefs(slug), IdentifierTraining(data=request.data)
        asked.is_valid(raise_exception=True)
        return self.started(
            identifier_job, slug, "Learning the languages", asked.validated_data["lines"], collections=[]
        )


class JobDetail(_Training):
    serializer_class = JobSerializer

    def get(self, request: Request, slug: str, number: int) -> Response:
        """How far a job of the collection is."""
        return Response(JobSerializer(get_object_or_404(Job, subject=self.chiefs(slug), pk=number)).data)
