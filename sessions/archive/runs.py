"""Data sets named as on the command line: `INITIALS/NAME`."""

from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.forecast.result import Result
from modex.core.names import checked_initials, checked_name
from modex.core.text import _, quoted
from modex.sessions.archive.database import Archive, archived_initials
from modex.sessions.archive.datasets import StoredDataset, load_result, store_result


class Run(NamedTuple):
    initials: str
    name: str

    def __str__(self) -> str:
        return f"{self.initials}/{self.name}"


def parse_run(word: str) -> Run:
    initials, slash, name = word.partition("/")
    if not slash:
        raise InputError(_("{word} does not name a run. Write INITIALS/NAME, as in MR/JAN10.", word=quoted(word)))
    return Run(checked_initials(initials), checked_name(name))


def existing_archive(initials: str) -> Archive:
    archive = Archive(checked_initials(initials))
    if not archive.exists():
        others = ", ".join(archived_initials()) or _("none yet")
        raise InputError(
            _(
                "There is no archive for the initials {initials}. There are: {others}.",
                initials=archive.initials,
                others=others,
            )
        )
    return archive


def load_run(run: Run) -> tuple[StoredDataset, Result]:
    with existing_archive(run.initials).reading() as archive:
        return load_result(archive, run.name)


def save_run(run: Run, result: Result, source: str) -> bool:
    """True if it takes the place of another."""
    with Archive(run.initials).writing() as archive:
        return store_result(archive, run.name, result, source)
