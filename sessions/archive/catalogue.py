"""How data sets are listed and printed."""

from collections.abc import Sequence
from datetime import datetime

from modex.core.forecast.notes import result_notes
from modex.core.forecast.result import Result
from modex.core.model.printed_tables import index_tables
from modex.core.reports.parts import Report, Table, plain_table
from modex.core.text import Bilingual, _
from modex.sessions.archive.datasets import KINDS, StoredDataset

COLUMNS = (_("No."), _("Name"), _("Kind"), _("Made"), _("Databank"), _("Horizon"), _("From"))


def catalogue(entries: list[StoredDataset], caption: Bilingual | None = None, numbered: bool = False) -> Table:
    has_notes = any(entry.note for entry in entries)
    first = 0 if numbered else 1
    end = None if has_notes else -1
    rows = []
    for entry in entries:
        made = local_time(entry.created)
        row = (entry.id, entry.name, kind_of(entry), made, entry.databank, entry.horizon, entry.source)
        rows.append((*row, entry.note)[first:end])
    return plain_table(caption, (*COLUMNS, _("Note"))[first:end], rows)


def describe_result(entry: StoredDataset) -> Bilingual:
    if entry.source:
        return _("Result {name}, from the input {source}.", name=entry.name, source=entry.source)
    return _("Result {name}, from the rates as they stood when it was kept.", name=entry.name)


def printout(entry: StoredDataset, result: Result, countries: Sequence[str]) -> Report:
    """A stored result as SIMULER prints it."""
    tables = index_tables(result.figures, countries, entry.base_year, result.good)
    return Report(describe_result(entry), [tables, *result_notes(result)])


def kind_of(entry: StoredDataset) -> Bilingual:
    return KINDS[entry.kind]


def local_time(stored: str) -> str:
    return datetime.fromisoformat(stored).astimezone().strftime("%Y-%m-%d %H:%M")
