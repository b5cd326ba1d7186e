from django.apps import AppConfig
from django.urls import register_converter
from django.urls.converters import StringConverter


class KeyConverter(StringConverter):
    regex = r"[-.\w]+"


class WebConfig(AppConfig):
    name = "lemmary.web"

    def ready(self) -> None:
        register_converter(KeyConverter, "key")
