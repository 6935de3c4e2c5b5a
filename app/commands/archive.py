"""`modex archive`."""

from contextlib import ExitStack

import click

from modex.app.output import Destination, output_options, remark
from modex.core.errors import StorageError
from modex.core.tables.listing import Cell, Row
from modex.core.tables.printed import Printout
from modex.core.tables.provenance import list_changes
from modex.core.tables.report import Report
from modex.core.text import Text, verbatim
from modex.sessions.archive import datasets
from modex.sessions.archive.catalogue import catalogue
from modex.sessions.archive.database import Archive, archived_initials
from modex.sessions.archive.runs import existing_archive, parse_run
from modex.sessions.wording.archive import REPLACED
from modex.sessions.wording.troll import DELETED

_COLUMNS = ("initials", "name", "kind", "created", "databank", "base_year", "horizon", "source", "changes", "number")
_HEADING = Text("Arkiv {initials}", "Archive {initials}")
_EMPTY = Text("Ingen datasett.", "No data sets.")
_NO_ARCHIVES = Text("Det finnes ingen arkiver ennå.", "There are no archives yet.")
_RESTORED = Text("{run} er hentet tilbake.", "Restored {run}.")


@click.group("archive")
def command() -> None:
    """List, delete and restore stored data sets."""


@command.command("list")
@click.argument("initials", required=False)
@click.option("--removed", is_flag=True, help="List the deleted and replaced data sets instead.")
@output_options
def list_(initials: str | None, removed: bool, destination: Destination) -> None:
    """List the data sets of one archive, or of all."""
    archives = [existing_archive(initials)] if initials else [Archive(one) for one in archived_initials()]
    text: list[Text | Printout] = [] if archives else [_NO_ARCHIVES]
    rows: list[Row] = []
    faults = []
    for archive in archives:
        try:
            with archive.reading():
                entries = datasets.list_entries(archive, removed)
        except StorageError as error:  # one damaged archive must not hide the others
            faults.append(str(error))
            continue
        listed = catalogue(entries, numbered=removed) if entries else _EMPTY
        text += [_HEADING.format(initials=archive.initials), listed, verbatim("")]
        rows += [_row(archive, entry) for entry in entries]
    destination.write(Report(text, _COLUMNS, rows))
    if faults:
        raise StorageError("\n".join(faults))


@command.command()
@click.argument("runs", nargs=-1, required=True, metavar="RUN...")
def delete(runs: tuple[str, ...]) -> None:
    """Delete data sets: all of them, or none if one is unknown. RUN is INITIALS/NAME."""
    named = dict.fromkeys(map(parse_run, runs))
    with ExitStack() as transactions:
        for initials in sorted({run.initials for run in named}):  # one order, so that two commands cannot deadlock
            archive = transactions.enter_context(existing_archive(initials).writing())
            datasets.delete(archive, [run.name for run in named if run.initials == initials])
    remark(*(DELETED.format(names=run, run=run) for run in named))


@command.command()
@click.argument("run")
@click.option("--number", type=int, metavar="N", help="Which one, as numbered by `list --removed`. Default: the last.")
def restore(run: str, number: int | None) -> None:
    """Bring back a deleted or replaced data set."""
    named = parse_run(run)
    with existing_archive(named.initials).writing() as archive:
        replaced = datasets.restore(archive, named.name, number)
    remark(_RESTORED.format(run=named))
    if replaced:
        remark(REPLACED.format(name=named.name, initials=named.initials))


def _row(archive: Archive, entry: datasets.Entry) -> Row:
    fields: dict[str, Cell] = {
        **entry._asdict(),
        "initials": archive.initials,
        "changes": list_changes(entry.changes),
        "number": entry.id,
    }
    return tuple(fields[column] for column in _COLUMNS)
