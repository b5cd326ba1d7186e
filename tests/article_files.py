"""Writing the files of dictd and StarDict, and saying in short what was read."""

import string
import struct

DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"


def in_base_64(number):
    return (in_base_64(number // 64) if number > 63 else "") + DIGITS[number % 64]


def dictd(folder, articles, encoding="utf-8"):
    """`articles` are texts, by their index words parted with bars."""
    content, index = b"", []
    for words, text in articles.items():
        place = f"{in_base_64(len(content))}\t{in_base_64(len(text.encode(encoding)))}"
        index += [f"{word}\t{place}\n" for word in words.split("|")]
        content += text.encode(encoding)
    (folder / "d.dict").write_bytes(content)
    (folder / "d.index").write_text("".join(sorted(index)), encoding)
    return folder / "d.index"


def stardict(folder, articles, kinds="m", wide=False, synonyms=()):
    content, index = b"", b""
    for word, data in articles.items():
        data = data.encode() if isinstance(data, str) else data
        index += word.encode() + struct.pack(">xQI" if wide else ">xII", len(content), len(data))
        content += data
    about = ["StarDict's dict ifo file", "version=3.0.0", "bookname=Pets", f"wordcount={len(articles)}"]
    about += [f"sametypesequence={kinds}"] if kinds else []
    about += ["idxoffsetbits=64"] if wide else []
    if synonyms:
        about.append(f"synwordcount={len(synonyms)}")
        (folder / "d.syn").write_bytes(b"".join(word.encode() + struct.pack(">xI", at) for word, at in synonyms))
    (folder / "d.dict").write_bytes(content)
    (folder / "d.idx").write_bytes(index)
    (folder / "d.ifo").write_text("\n".join([*about, ""]))
    return folder / "d.ifo"


def texts(records):
    return [each.text for each in records]


def outline(senses):
    """Give each sense as its number, labels and meanings, followed by the list of those within it."""
    parts = []
    for sense in senses:
        labels = "".join(f"({label}) " for label in [sense.grammar, *texts(sense.qualifiers)] if label)
        parts.append(f"{sense.number} {labels}{' | '.join(texts(sense.definitions + sense.equivalents))}".strip())
        if sense.senses:
            parts.append(outline(sense.senses))
    return parts


def cited(sense):
    return [(each.text, *texts(each.translations), *(own.source for own in each.sources)) for each in sense.citations]


def links(entry):
    return [(link.relation, link.text) for link in entry.related]
