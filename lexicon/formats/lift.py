"""What the LIFT reader and writer both need to know."""

PREFIX = "lift:"
# The element that a spelling or a recording came in, where several could hold it.
HOLDER = "lift:in"
# The transcription that a recording came with.
BESIDE = "lift:with"
# The whole `form` of a text that has markup. It is written back while the text is the same.
MARKUP = "lift:markup"
# FieldWorks takes a `variant` for an allomorph, so inflected forms stand in a custom field of this name.
INFLECTED = "Inflected forms"
# The types by which FieldWorks knows the plain note of an entry and of a sense.
PLAIN_NOTES = {"entry": "comment", "sense": "general", "subsense": "general", "example": "general"}
# A writing system whose tag ends so has the names of sound files in place of text.
AUDIO = "-Zxxx-x-audio"
