"""Links that a file gives by the id of an entry, a subentry or a sense."""

from collections.abc import Iterable, Iterator

from lexicon.carried import TARGET_ID
from lexicon.records import Entry, Feature, Form, all_senses, with_subentries


def targets_by_id(entries: Iterable[Entry], wanted: set[str]) -> dict[str, tuple[str, str, bool]]:
    """Give for each id its entry's anchor, the word that it stands for, and whether it is the entry's own."""
    found: dict[str, tuple[str, str, bool]] = {}
    for entry in entries:
        for part in with_subentries(entry):
            for id in wanted.intersection([part.id, *(sense.id for sense in all_senses(part.senses))]):
                if id not in found or (id == entry.id and not found[id][2]):
                    found[id] = entry.anchor, part.headword, id == entry.id
    return found


def with_ids_resolved(entries: Iterable[Entry], wanted: set[str], keeps_unknown: bool) -> Iterator[Entry]:
    """An id that the files lack is kept as a target, or else leaves a link to be found by its text."""
    targets = targets_by_id(entries, wanted)
    for entry in entries:
        for part in with_subentries(entry):
            for link in part.related:
                ids, known = link.targets, [targets[id] for id in link.targets if id in targets]
                if keeps_unknown and len(known) < len(ids):
                    continue
                link.targets = [anchor for anchor, _, _ in known]
                link.forms = link.forms or [Form(word) for _, word, _ in known] or [Form(id) for id in ids]
                if ids and not (known and known[0][2]):
                    link.features.append(Feature(TARGET_ID, ids[0]))
            for component in part.components:
                anchor, word, _ = targets.get(component.target, (component.target * keeps_unknown, "", False))
                component.target, component.text = anchor, component.text or word
        yield entry
