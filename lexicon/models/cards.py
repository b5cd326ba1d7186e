"""Boxes of cards, and the text that is put together from them."""

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse

from language.grammar.description import UNKNOWN
from language.text.words import fold
from lexicon.images import Image
from lexicon.models.dictionaries import IS_TAG, Dictionary
from lexicon.models.entries import Entry
from lexicon.models.fields import KeyField, OrderedJSONField
from lexicon.models.parts import LONGEST_KEY
from lexicon.reconstruction.locations import place_of
from lexicon.reconstruction.passages import Column

SIDES = ("front", "back")
TEXT_FIELDS = (
    "location", "form", "context", "lemma", "additional_lemma", "morphology", "other_sources", "translation",
    "translation_context", "note",
)  # fmt: skip
LONGEST_TEXT = 5000
# These change together.
LINK = ("entry_id", "standing")


class Box(models.Model):
    slug = models.SlugField(unique=True, help_text="The box's name in addresses and commands.")
    published = models.BooleanField(default=False, help_text="Whether the public can see it.")
    title = models.TextField(blank=True)
    description = models.TextField(blank=True)
    dictionary = models.ForeignKey(
        Dictionary,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="boxes",
        help_text="Its people work on the box, and its headwords and alphabet are used.",
    )
    language = models.CharField(max_length=255, default="und", validators=[IS_TAG])
    first = models.CharField("first word", max_length=LONGEST_KEY, blank=True)
    last = models.CharField("last word", max_length=LONGEST_KEY, blank=True)
    size = models.IntegerField(default=0, editable=False)

    class Meta:
        ordering = ["slug"]
        verbose_name_plural = "boxes"

    def __str__(self) -> str:
        return self.title or self.slug

    def get_absolute_url(self) -> str:
        return reverse("box", args=[self.slug])

    @property
    def subject(self) -> str:
        return f"box {self.slug}"

    @property
    def card_language(self) -> str:
        """A box that names no language has its dictionary's."""
        return self.dictionary.language if self.dictionary and self.language == UNKNOWN else self.language

    def card_file(self) -> models.QuerySet["Card"]:
        """Give the cards of this box and of its dictionary's other boxes."""
        return Card.objects.filter(box__dictionary=self.dictionary_id) if self.dictionary_id else self.cards.all()


class Card(models.Model):
    class State(models.IntegerChoices):
        UNTRANSCRIBED = 1
        TRANSCRIBED = 2
        UNPLACED = 3, "Unreadable location"

    class Standing(models.IntegerChoices):
        """A card is offered once its word has an entry, and sorted once that has cited it or a person has declined."""

        LOOSE = 1
        OFFERED = 2
        SORTED = 3

    box = models.ForeignKey(Box, models.CASCADE, related_name="cards", db_index=False)
    number = models.IntegerField()
    # By which a later import finds it.
    source_id = models.TextField(blank=True)
    images = OrderedJSONField(default=dict)

    location = models.TextField(blank=True)
    form = models.TextField("word form", blank=True)
    context = models.TextField(blank=True)
    lemma = models.TextField(blank=True)
    additional_lemma = models.TextField(blank=True)
    morphology = models.TextField(blank=True)
    other_sources = models.TextField(blank=True)
    translation = models.TextField(blank=True)
    translation_context = models.TextField("context of the translation", blank=True)
    note = models.TextField(blank=True)
    # What else its file says of it, by name.
    features = OrderedJSONField(default=dict)
    entry = models.ForeignKey(Entry, models.SET_NULL, null=True, blank=True, related_name="cards", db_index=False)
    standing = models.SmallIntegerField(choices=Standing.choices, default=Standing.LOOSE)

    # The headword as each program has read it, and the likeliest one, given the order of the box.
    readings = OrderedJSONField(default=dict)
    reading = models.TextField(blank=True)
    is_misfiled = models.BooleanField(default=False)

    edited = models.BooleanField(default=False, help_text="By a person, so that imports merge with its text.")
    # Once it is edited: its text fields as files last gave them, and those of a file that are in conflict.
    imported = models.JSONField(null=True)
    offered = models.JSONField(null=True)
    version = models.IntegerField(default=1)
    # `derive` makes these from the text.
    state = models.SmallIntegerField(choices=State.choices)
    place = KeyField(blank=True)
    folded = KeyField(blank=True)
    folded_form = KeyField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["box", "number"], name="one_card_of_a_number")]
        indexes = [
            models.Index(fields=["box", "state", "number"]),
            models.Index(fields=["box", "place"]),
            models.Index(fields=["box", "folded", "number"]),
            models.Index(fields=["box", "folded_form", "number"]),
            models.Index(fields=["box", "folded", "standing"], condition=models.Q(lemma__gt=""), name="words_of_a_box"),
            models.Index(fields=["box", "standing", "number"]),
            models.Index(fields=["box", "number"], condition=models.Q(is_misfiled=True), name="misfiled_cards"),
            models.Index(fields=["box", "number"], condition=models.Q(offered__isnull=False), name="cards_in_conflict"),
            models.Index(fields=["entry"], condition=models.Q(entry__isnull=False), name="cards_of_an_entry"),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.word}".strip()

    def get_absolute_url(self) -> str:
        return reverse("card", args=[self.box.slug, self.number])

    @property
    def key(self) -> str:
        return f"{self.box.slug}/{self.number}"

    @property
    def word(self) -> str:
        return self.lemma or self.reading or self.form

    def image(self, side: str) -> Image | None:
        return msgspec.convert(self.images[side], Image) if side in self.images else None

    def derive(self) -> None:
        self.place, self.folded = place_of(self.location), fold(self.word)[:LONGEST_KEY]
        self.folded_form = fold(self.form)[:LONGEST_KEY]
        self.state = self.State.TRANSCRIBED if self.form and self.context and self.place else self.State.UNTRANSCRIBED
        if self.location and not self.place:
            self.state = self.State.UNPLACED


class Passage(models.Model):
    """The text at one location. A person's `settled` text stands in for `text`, which the cards give."""

    box = models.ForeignKey(Box, models.CASCADE, related_name="passages", db_index=False)
    place = KeyField()
    location = models.TextField()
    text = models.TextField()
    content = models.TextField()
    problems = models.JSONField(default=list)
    # Whether it has problems that no person has seen.
    is_open = models.BooleanField(default=False)
    settled = models.TextField(blank=True)
    settled_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    version = models.IntegerField(default=1)

    class Meta:
        ordering = ["place"]
        constraints = [models.UniqueConstraint(fields=["box", "place"], name="one_passage_at_a_place")]
        indexes = [models.Index(fields=["box", "place"], condition=models.Q(is_open=True), name="open_passages")]

    def __str__(self) -> str:
        return self.location

    @property
    def columns(self) -> list[Column]:
        return msgspec.json.decode(self.content, type=list[Column])

    @property
    def final_text(self) -> str:
        return self.settled or self.text
