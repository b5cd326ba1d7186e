"""The fonts of a PDF, and the letters that none of them has."""

from collections import Counter
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import icu
import msgspec
import regex

from language.errors import InputError
from lexicon.records import Header

if TYPE_CHECKING:
    import typst

_PACKAGES = ("noto_serif", "noto_sans_devanagari", "frank_ruhl_libre", "amiri")
_FAMILIES = ("Noto Serif", "Noto Sans Devanagari", "Frank Ruhl Libre", "Amiri")
# It has Chinese and Korean too, but draws the letters that they share in Japan's way.
_CJK_PACKAGE, _CJK_FAMILY = "noto_cjk_sans_jp_regular", "Noto Sans CJK JP"
_REGIONS = {"Hans": "SC", "Hant": "TC", "Jpan": "JP", "Kore": "KR"}
_PRIVATE = regex.compile(r"\p{Co}")
_UNSEEN = regex.compile(r"[\p{Z}\p{Cc}\p{Default_Ignorable_Code_Point}]")


def compiler_of(template: Path) -> "typst.Compiler":
    if not find_spec("typst"):
        raise InputError('PDF needs an extra. Install it in the checkout with: pip install ".[print]"')
    import typst

    fonts = [str(files(f"fontpkg_{name}") / "files") for name in _PACKAGES]
    if find_spec(_CJK_PACKAGE):
        fonts.append(str(files(_CJK_PACKAGE)))
    return typst.Compiler(str(template), font_paths=typst.Fonts(include_system_fonts=True, font_paths=fonts))


def families_for(header: Header) -> list[str]:
    """A font of this computer's for the dictionary's own region goes first. Typst tries all others after these."""
    locales = (
        icu.Locale(tag.replace("-", "_")).addLikelySubtags() for tag in (header.language, header.definition_language)
    )
    regions = [_REGIONS[script] for locale in locales if (script := locale.getScript()) in _REGIONS]
    regional = [f"Noto {face} CJK {region}" for region in regions for face in ("Serif", "Sans")]
    return [*_FAMILIES, *regional, _CJK_FAMILY]


class Coverage:
    """Typst sets an empty box for a letter that no font has, so it is asked beforehand which those are."""

    def __init__(self, families: list[str]) -> None:
        self._compiler, self._families = compiler_of(Path(__file__).with_name("coverage.typ")), families
        self._tried: set[str] = set()
        self._missing: set[str] = set()

    def stand_ins(self, text: str, losses: Counter[str]) -> dict[int, str]:
        """Give a code such as `[U+10A00]` for each such letter in the text, and count them by their scripts."""
        letters = Counter(text)
        if new := [each for each in letters if not (each.isascii() or each in self._tried) and not _UNSEEN.match(each)]:
            asked = msgspec.json.encode({"fonts": self._families, "letters": new}).decode()
            self._missing.update(self._ask(asked))
            self._tried.update(new)
        for letter in self._missing & letters.keys():
            script = icu.Script.getScript(ord(letter)).getName().replace("_", " ")
            kind = {"Unknown": "private-use letters", "Common": "signs", "Inherited": "accents"}.get(
                script, f"{script} letters"
            )
            losses[f"{kind}, for which this computer has no font, so that their codes are printed"] += letters[letter]
        private = sum(count for each, count in letters.items() if _PRIVATE.match(each) and each not in self._missing)
        losses["private-use letters, which a font of this computer's may draw as others"] += private
        return {ord(letter): f"[U+{ord(letter):04X}]" for letter in self._missing & letters.keys()}

    def _ask(self, asked: str) -> list[str]:
        self._compiler.compile(sys_inputs={"asked": asked}, format="pdf")
        return msgspec.json.decode(self._compiler.query("<missing>", field="value", one=True), type=list[str])
