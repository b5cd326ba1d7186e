"""The networks see a line from the left, whichever way its words are read."""

import regex

from language.text.words import RIGHT_TO_LEFT

# From a word of one direction to the last one, with all that is neutral between them.
_MARKED = r"[\p{M}&&[\p{scx=Arabic}\p{scx=Hebrew}\p{scx=Syriac}\p{scx=Thaana}]&&\P{scx=Latin}]"
_LEFTWARD_RUN = regex.compile(
    rf"[{RIGHT_TO_LEFT.pattern}{_MARKED}](?:\P{{Bidi_Class=L}}*[{RIGHT_TO_LEFT.pattern}{_MARKED}])?", regex.VERSION1
)
_RIGHTWARD_RUN = regex.compile(
    rf"\p{{Bidi_Class=L}}(?:[^{RIGHT_TO_LEFT.pattern}]*\p{{Bidi_Class=L}})?\p{{Mn}}*+|\d+", regex.V1
)
_NUMBER = regex.compile(r"\d+")
MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")


def reordered(letters: list[str], from_the_right: bool) -> list[tuple[int, str]]:
    """Go from the order of reading to the order on the page, or back. Give each letter's old place, and the letter."""
    text = "".join(letter[0] for letter in letters)
    places = list(range(len(letters)))
    is_turned = [from_the_right] * len(letters)

    def turn(start: int, end: int) -> None:
        for place in range(start, end):
            is_turned[place] = not is_turned[place]
        places[start:end] = places[start:end][::-1]

    for run in (_RIGHTWARD_RUN if from_the_right else _LEFTWARD_RUN).finditer(text):
        for number in () if from_the_right else _NUMBER.finditer(text, *run.span()):
            turn(*number.span())
        turn(*run.span())
    return [
        (place, letters[place].translate(MIRRORED) if is_turned[place] else letters[place])
        for place in (places[::-1] if from_the_right else places)
    ]
