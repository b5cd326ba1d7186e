"""The jobs that learn or discover a dictionary's spelling rules from uploaded files."""

from importers.files.uploads import local_copies
from language.spelling.discovery import Limits
from language.spelling.making import discovered_in, learned_from, summary_of
from lexicon.jobs import Progress, Result, once
from lexicon.models import Job
from lexicon.spelling import add_rules


def spelling_job(job: Job, progress: Progress) -> Result:
    given, language = job.arguments, job.arguments["language"]
    with (
        local_copies(given["files"]) as files,
        local_copies(given["edition"]) as edition,
        local_copies(given["words"]) as words,
    ):
        if given["way"] == "discover":
            rules = discovered_in(files, language, words, Limits(*given["limits"]), progress)
        else:
            rules = learned_from(files[0], edition[0] if edition else None, language, words, progress)
    progress("storing", 0)
    return {"summary": summary_of(rules), "rules": once(job, lambda: add_rules(job.own_dictionary, rules).pk)}
