"""`modex archive`."""

from contextlib import ExitStack
from pathlib import Path

import click

from modex.app.options import FILE
from modex.app.output import Destination, output_options, remark
from modex.core.errors import InputError, StorageError
from modex.core.forecast.coefficient_notes import list_changes
from modex.core.names import data_folder
from modex.core.reports.parts import Datum, Paragraph, Part, Record, Records, Report
from modex.core.text import Bilingual, _, joined, printable, verbatim
from modex.sessions.archive import datasets
from modex.sessions.archive.catalogue import catalogue
from modex.sessions.archive.database import Archive, archived_initials
from modex.sessions.archive.faults import DamageError
from modex.sessions.archive.runs import existing_archive, parse_run

_COLUMNS = (
    "initials",
    "name",
    "kind",
    "created",
    "databank",
    "base_year",
    "horizon",
    "source",
    "changes",
    "number",
)


@click.group("archive")
def command() -> None:
    """List, delete, restore, check and move stored data sets."""


@command.command("list")
@click.argument("initials", required=False)
@click.option("--removed", is_flag=True, help="List the deleted and replaced data sets instead.")
@click.option("--notes", is_flag=True, help="Give CSV and JSON a last column with the notes.")
@output_options
def list_(initials: str | None, removed: bool, notes: bool, destination: Destination) -> None:
    """List the data sets of one archive, or of all."""
    archives = _one_or_all(initials)
    parts: list[Part] = [] if archives else [Paragraph(_("There are no archives yet."))]
    records: list[Record] = []
    faults = []
    for archive in archives:
        try:
            with archive.reading():
                entries = datasets.list_entries(archive, removed)
        except StorageError as error:  # one damaged archive must not hide the others
            faults.append(error.text)
            continue
        if entries:
            parts.append(catalogue(entries, _("Archive {initials}", initials=archive.initials), numbered=removed))
        elif removed:
            parts.append(Paragraph(_("The archive {initials} has no removed data sets.", initials=archive.initials)))
        else:
            parts.append(Paragraph(_("The archive {initials} has no data sets yet.", initials=archive.initials)))
        for entry in entries:
            record = _record(archive, entry)
            records.append((*record, entry.note) if notes else record)
    columns = (*_COLUMNS, "note") if notes else _COLUMNS
    title = _("Deleted and replaced data sets") if removed else _("Stored data sets")
    destination.write(Report(title, [*parts, Records(columns, records)]))
    if faults:
        raise StorageError(joined(faults, "\n"))


@command.command()
@click.argument("runs", nargs=-1, required=True, metavar="RUN...")
def delete(runs: tuple[str, ...]) -> None:
    """Delete data sets: all of them, or none if one is unknown. RUN is INITIALS/NAME."""
    named = dict.fromkeys(map(parse_run, runs))
    with ExitStack() as transactions:
        for initials in sorted({run.initials for run in named}):  # one order, so that two commands cannot deadlock
            archive = transactions.enter_context(existing_archive(initials).writing())
            datasets.delete(archive, [run.name for run in named if run.initials == initials])
    remark(*(datasets.deletion_notice(str(run), first_run=str(run)) for run in named))


@command.command()
@click.argument("run")
@click.option("--number", type=int, metavar="N", help="Which one, as numbered by `list --removed`. Default: the last.")
def restore(run: str, number: int | None) -> None:
    """Bring back a deleted or replaced data set."""
    named = parse_run(run)
    with existing_archive(named.initials).writing() as archive:
        replaced = datasets.restore(archive, named.name, number)
    remark(_("Restored {run}.", run=named))
    if replaced:
        remark(datasets.replacement_notice(named.initials, named.name))


@command.command()
@click.argument("initials", required=False)
def check(initials: str | None) -> None:
    """Read everything in one archive, or in all. The exit status is 1 if anything is damaged."""
    archives = _one_or_all(initials)
    if not archives:
        click.echo(_("There are no archives yet.").en)
    verdicts = []
    for archive in archives:
        is_sound, lines = _check_archive(archive)
        verdicts.append(is_sound)
        click.echo(printable(joined(lines, "\n").en))
    if not all(verdicts):
        raise StorageError(
            _(
                "Archives with faults: {count} of {all}. Nothing was changed.",
                count=verdicts.count(False),
                all=len(verdicts),
            )
        )


@command.command()
@click.argument("initials")
@click.argument("file", type=FILE)
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def export(initials: str, file: Path, force: bool) -> None:
    """Write a whole archive, with its databanks, to one JSON file."""
    from modex.sessions.archive.transfer import export_archive

    archive = existing_archive(initials)
    if file.is_file():
        data_folders = [archive.path.parent.resolve(), (data_folder() / "databanks").resolve()]
        if file.resolve().parent in data_folders:
            raise InputError(_("{path} is one of MODEX's own files. Choose another name.", path=file))
        if not force:
            raise InputError(_("{path} exists. Choose another name, or replace it with --force.", path=file))
    remarks, left_out = export_archive(archive, file)
    remark(*remarks)
    if left_out:
        raise StorageError(_("This is damaged, and is left out: {parts}.", parts=joined(left_out)))


@command.command("import")
@click.argument("file", type=FILE)
@click.option("--as", "initials", metavar="INITIALS", help="Give the archive other initials.")
def import_(file: Path, initials: str | None) -> None:
    """Read an exported archive. Nothing that is here is overwritten."""
    from modex.sessions.archive.transfer import import_archive

    remark(*import_archive(file, initials))


def _one_or_all(initials: str | None) -> list[Archive]:
    if initials:
        return [existing_archive(initials)]
    return list(map(Archive, archived_initials()))


def _check_archive(archive: Archive) -> tuple[bool, list[Bilingual]]:
    from modex.sessions.archive.inspection import inspect

    fields = {"initials": archive.initials, "path": archive.path}
    try:
        with archive.reading():
            found = inspect(archive)
    except DamageError:
        return False, [
            _(
                "{initials}: {path} cannot be read as an archive, and is left as it is. "
                "Put a backup in its place, or move it away.",
                **fields,
            )
        ]
    except StorageError as error:
        return False, [joined([verbatim(archive.initials), error.text], ": ")]
    if not found.damaged:
        return True, [_("{initials}: sound. Data sets read: {count}.", count=len(found.entries), **fields)]
    faults = [_("{initials}: damage in {part}.", part=part, **fields) for part in found.damaged]
    return False, [
        *faults,
        _(
            "Save the rest with: modex archive export {initials} {initials}.json. "
            "Then move {path} away, and import that file.",
            **fields,
        ),
    ]


def _record(archive: Archive, entry: datasets.StoredDataset) -> Record:
    fields: dict[str, Datum] = {
        **entry._asdict(),
        "initials": archive.initials,
        "changes": list_changes(entry.changes),
        "number": entry.id,
    }
    return tuple(fields[column] for column in _COLUMNS)
