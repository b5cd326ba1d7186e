"""GCIDE as TEI, to StarDict and into the database, beside PyGlossary: `exchange gcide.index PYTHON`.

PYTHON is the interpreter of an environment that has pyglossary and lxml.
"""

import re
import sys
import tempfile
from pathlib import Path

import lemmary
from benchmarks.measuring import run_once, run_program
from exporters.xml_text import element, quoted
from lexicon.records import meanings

_PEER = """
import sys
from pyglossary.glossary_v2 import ConvertArgs, Glossary
Glossary.init()
Glossary().convert(ConvertArgs(sys.argv[1], "FreeDict", outputFilename=sys.argv[2], writeOptions={"dictzip": False}))
"""
_HEADER = "<fileDesc><titleStmt><title>GCIDE</title></titleStmt><extent>0 headwords</extent></fileDesc>"
_CITATION = re.compile(r"([^\d\\].*?) --([A-Z][^\[]*).*")
_CLASS = re.compile(r", (n|a|v\. [it]|adv|prep)\. ")


def as_freedict(index: Path, path: Path) -> None:
    """Write the TEI of FreeDict, which is the one that PyGlossary reads."""
    with path.open("w", encoding="utf-8") as file:
        file.write(f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>{_HEADER}</teiHeader><text><body>\n')
        for entry in lemmary.read(index).entries:
            parts = [element("form", (element("orth", quoted(form.text)) for form in entry.lemma))]
            parts += [
                element("gramGrp", element("pos", tag)) for tag in _CLASS.findall("".join(meanings(entry)[:1]))[:1]
            ]
            senses: list[list[str]] = []
            for text in meanings(entry):
                if senses and (cited := _CITATION.fullmatch(text)):
                    inner = [element("quote", quoted(cited[1])), element("bibl", quoted(cited[2]))]
                    senses[-1].append(element("cit", inner, type="example"))
                else:
                    senses.append([element("def", quoted(text))])
            parts += [element("sense", inner, n=str(place)) for place, inner in enumerate(senses, 1)]
            file.write(element("entry", parts) + "\n")
        file.write("</body></text></TEI>\n")


def main(index: Path, python: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        as_freedict(index, source := Path(folder, "gcide.tei"))
        print(f"{source.stat().st_size / 1e6:.0f} MB of TEI")
        peer = run_program([python, "-c", _PEER, str(source), f"{folder}/peer.ifo"], folder)
        for name, cost in {
            "PyGlossary to StarDict": peer,
            "Lemmary to StarDict": run_once("convert", source, "-o", f"{folder}/own.ifo"),
            "Lemmary into SQLite": run_once("import", source, "--dictionary", "gcide"),
        }.items():
            print(f"{name:24} {cost}, {cost.cpu:5.1f} s of CPU, {peer.cpu / cost.cpu:.1f} times as fast")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
