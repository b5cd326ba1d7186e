"""Lemmary's own words for what is in records and hits, as readers see them."""

from django.utils.translation import gettext_lazy as _

TERMS = {
    # Parts of speech
    "ADJ": _("adjective"),
    "ADP": _("preposition"),
    "ADV": _("adverb"),
    "AUX": _("auxiliary"),
    "CCONJ": _("conjunction"),
    "SCONJ": _("subordinating conjunction"),
    "DET": _("determiner"),
    "INTJ": _("interjection"),
    "NOUN": _("noun"),
    "NUM": _("numeral"),
    "PART": _("particle"),
    "PRON": _("pronoun"),
    "PROPN": _("proper noun"),
    "VERB": _("verb"),
    "X": _("other"),
    # Features
    "masculine": _("masculine"),
    "feminine": _("feminine"),
    "neuter": _("neuter"),
    "genitive": _("genitive"),
    "singular": _("singular"),
    "plural": _("plural"),
    "first": _("first person"),
    # Links
    "see": _("see"),
    "compare": _("compare"),
    "form of": _("form of"),
    "base form": _("base form"),
    "variant of": _("variant of"),
    "reflexive": _("reflexive"),
    "non-reflexive": _("non-reflexive"),
    # Why an entry was found
    "headword": _("headword"),
    "variant": _("variant"),
    "subentry": _("within the entry"),
    "inflected": _("inflected form"),
    "folded": _("without case and diacritics"),
    "script": _("in another script"),
    "prefix": _("begins so"),
    "ending": _("ends so"),
    "pattern": _("fits the pattern"),
    "equivalent": _("modern equivalent"),
    "near": _("near spelling"),
    "definition": _("in the definition"),
    "citation": _("in a citation"),
    "filter": _("fits the filters"),
}
