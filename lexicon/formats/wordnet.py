"""What the reader and the writer of WN-LMF both need to know."""

PREFIX = "wn-lmf:"
DC = "https://globalwordnet.github.io/schemas/dc/"
CLASSES = {
    "n": "NOUN",
    "v": "VERB",
    "a": "ADJ",
    "r": "ADV",
    "s": "ADJ",
    "t": "",
    "c": "CCONJ",
    "p": "ADP",
    "x": "X",
    "u": "",
}
