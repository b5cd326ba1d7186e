"""Cutting a text into cards, as an excerptor would."""

import random


def cards_of(lines: list[str], runs_on: bool = True, errors: float = 0, step: int = 1) -> list[tuple[str, str, str]]:
    """Give shuffled rows of form, location and context, one for every `step` words of the numbered lines."""
    chooser = random.Random(0)
    words = [word for line in lines for word in line.split()]
    cards, start = [], 0
    for number, line in enumerate(lines):
        end = start + len(line.split())
        low, high = (0, len(words)) if runs_on else (start, end)
        for place in range(start, end, step):
            size = chooser.randint(5, 12)
            first = max(min(place - (chooser.randrange(size) if step == 1 else size // 2), high - size), low)
            context = words[first : min(first + size, high)]
            if chooser.random() < errors:
                context = _miscopied(context, chooser)
            cards.append((words[place], f"{number // 20 + 1}r{number % 20 + 1}", " ".join(context)))
        start = end
    chooser.shuffle(cards)
    return cards


def _miscopied(words: list[str], chooser: random.Random) -> list[str]:
    """Change a letter, or leave out, repeat, replace or swap a word."""
    place = chooser.randrange(len(words))
    word, rest = words[place], words[place + 1 :]
    letter = chooser.randrange(len(word))
    changes = [
        [f"{word[:letter]}x{word[letter + 1 :]}", *rest],
        rest,
        [word, word, *rest],
        ["item", *rest],
        [*rest[:1], word, *rest[1:]],
    ]
    return words[:place] + chooser.choice(changes) or words
