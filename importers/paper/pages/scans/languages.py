"""Which of Tesseract's languages read a book: those that are named, or else the nearest to the book's own."""

from collections.abc import Collection, Sequence

import icu

from language.errors import InputError

# Tesseract's names, where they are not those of ISO 639-3. They go by language and script, or by language alone.
_NAMES = {
    "zho Hans": "chi_sim",
    "zho Hant": "chi_tra",
    "yue Hans": "chi_sim",
    "yue Hant": "chi_tra",
    "lzh Hans": "chi_tra",
    "srp Latn": "srp_latn",
    "aze Cyrl": "aze_cyrl",
    "uzb Cyrl": "uzb_cyrl",
    "deu Latf": "frk",
    "kur Latn": "kmr",
    "nob Latn": "nor",
    "nno Latn": "nor",
    "osp Latn": "spa_old",
    "fro Latn": "frm",
    "oge Geor": "kat_old",
}
_SCRIPTS = {
    "Arab": "Arabic", "Armn": "Armenian", "Beng": "Bengali", "Cans": "Canadian_Aboriginal", "Cher": "Cherokee",
    "Cyrl": "Cyrillic", "Deva": "Devanagari", "Ethi": "Ethiopic", "Geor": "Georgian", "Grek": "Greek",
    "Gujr": "Gujarati", "Guru": "Gurmukhi", "Hang": "Hangul", "Hans": "HanS", "Hant": "HanT", "Hebr": "Hebrew",
    "Jpan": "Japanese", "Khmr": "Khmer", "Knda": "Kannada", "Laoo": "Lao", "Latf": "Fraktur", "Latn": "Latin",
    "Mlym": "Malayalam", "Mymr": "Myanmar", "Orya": "Oriya", "Sinh": "Sinhala", "Syrc": "Syriac", "Taml": "Tamil",
    "Telu": "Telugu", "Thaa": "Thaana", "Thai": "Thai", "Tibt": "Tibetan",
}  # fmt: skip
# ISO 15924 has codes for a script's styles and mixtures too.
_KINDRED = {
    "Aran": "Arab", "Cyrs": "Cyrl", "Hani": "Hans", "Hira": "Jpan", "Kana": "Jpan", "Kore": "Hang", "Latg": "Latn",
    "Syre": "Syrc", "Syrj": "Syrc", "Syrn": "Syrc",
}  # fmt: skip
# The languages that Tesseract has data for, by the script that the data is in, the commonest first.
_LANGUAGES = {
    "Arab": "ara fas urd pus snd uig",
    "Beng": "ben asm",
    "Cyrl": "rus bel bul kaz kir mkd mon srp tat tgk ukr aze_cyrl uzb_cyrl",
    "Deva": "hin san mar nep",
    "Ethi": "amh tir",
    "Geor": "kat kat_old",
    "Grek": "ell grc",
    "Hebr": "heb yid",
    "Latf": "frk deu_latf",
    "Latn": "eng fra deu spa ita por lat pol ces afr aze bos bre cat ceb cos cym dan enm epo est eus fao fil fin frm "
    "fry gla gle glg hat hrv hun ind isl ita_old jav kmr lav lit ltz mlt mri msa nld nor oci que ron slk slv spa_old "
    "sqi srp_latn sun swa swe ton tur uzb vie yor",
    "Tibt": "bod dzo",
    "Armn": "hye", "Cans": "iku", "Cher": "chr", "Gujr": "guj", "Guru": "pan", "Hang": "kor", "Hans": "chi_sim",
    "Hant": "chi_tra", "Jpan": "jpn", "Khmr": "khm", "Knda": "kan", "Laoo": "lao", "Mlym": "mal", "Mymr": "mya",
    "Orya": "ori", "Sinh": "sin", "Syrc": "syr", "Taml": "tam", "Telu": "tel", "Thaa": "div", "Thai": "tha",
}  # fmt: skip


def named(names: str, installed: Collection[str]) -> list[str]:
    """Check names such as `fra+lat`."""
    wanted = list(dict.fromkeys(filter(None, names.replace(",", "+").replace(" ", "+").split("+"))))
    found = {name: _installed_as(name, installed) for name in wanted}
    if missing := [name for name in wanted if not found[name]]:
        raise InputError(_lacking(missing, installed))
    return list(found.values())


def chosen(tags: Sequence[str], installed: Collection[str]) -> tuple[list[str], str]:
    """Give the languages for a book with these tags, and what there is to say if they are not the book's own."""
    used, missing, notes = [], [], []
    for tag in tags or ["en"]:
        own, *others = _candidates(tag)
        usable = next(filter(None, (_installed_as(name, installed) for name in (own, *others))), "")
        used += [usable] if usable else []
        if not usable:
            missing.append(own)
        elif usable != _installed_as(own, installed):
            notes.append(f'"{tag}" is read better with the package {package_of(own)}.')
        elif own in _SCRIPTS.values():
            notes.append(f'Tesseract has no data for "{tag}", so that of its script is used.')

    if not used:
        raise InputError(_lacking(missing, installed))
    notes += [
        f"Words in the script of {name} will be wrong: install the package {package_of(name)}." for name in missing
    ]
    # A script's data has been taught all its languages, and reads better alone than beside one of them.
    scripts = [script for script, name in _SCRIPTS.items() if _installed_as(name, used)]
    covered = {name for script in scripts for name in _LANGUAGES.get(script, "").split()}
    used = [name for name in dict.fromkeys(used) if name not in covered]
    if notes or not tags:
        return used, " ".join([f"the scans are read as {'+'.join(used)}.", *notes, "Choose with --ocr-language."])
    return used, ""


def for_script(script: str, installed: Collection[str]) -> list[str]:
    """Give the script's own data and that of its commonest language, as far as they are installed."""
    script = _KINDRED.get(script, script)
    languages = [name for name in _LANGUAGES.get(script, "").split() if name in installed]
    return list(filter(None, [_installed_as(_SCRIPTS.get(script, ""), installed), *languages[:1]]))


def package_for_script(script: str) -> str:
    name = _SCRIPTS.get(_KINDRED.get(script, script))
    return package_of(name) if name else ""


def package_of(name: str) -> str:
    """Give Debian's and Ubuntu's name."""
    script = next((code for code, own in _SCRIPTS.items() if own == name.removeprefix("script/")), "")
    ending = f"script-{'frak' if script == 'Latf' else script.lower()}" if script else name.replace("_", "-")
    return f"tesseract-ocr-{ending}"


def _candidates(tag: str) -> list[str]:
    """Give the best first: the language's own data if there is any in this script, the script's, and its languages'."""
    locale = icu.Locale.forLanguageTag(tag)
    locale.addLikelySubtags()
    script = _KINDRED.get(locale.getScript(), locale.getScript() or "Latn")
    code = locale.getISO3Language() or locale.getLanguage()
    own = _NAMES.get(f"{code} {script}", code)
    languages = _LANGUAGES.get(script, "").split()
    return [*([own] if own in languages else []), _SCRIPTS.get(script, own), *languages]


def _installed_as(name: str, installed: Collection[str]) -> str:
    """Some systems keep the data of scripts in a folder of their own."""
    bare = name.removeprefix("script/").casefold()
    return (
        name
        if name in installed
        else next((each for each in installed if each.removeprefix("script/").casefold() == bare), "")
    )


def _lacking(names: list[str], installed: Collection[str]) -> str:
    known = {*_SCRIPTS.values(), *" ".join(_LANGUAGES.values()).split()}
    packages = " and ".join(package_of(name) for name in names if name.removeprefix("script/") in known)
    listed = " or ".join(f'"{name}"' for name in names)
    return (
        f"Tesseract has no language {listed}. Install {f'the package {packages}' if packages else 'its data'}, "
        f"or choose with --ocr-language among: {', '.join(sorted(installed)) or 'none installed'}."
    )
