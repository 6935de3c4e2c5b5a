"""How data sets are listed and introduced."""

from datetime import datetime

from modex.core.forecast.notes import provenance
from modex.core.forecast.result import Result
from modex.core.tables.printed import Printout, aligned
from modex.core.text import Bilingual, _
from modex.sessions.archive.datasets import KINDS, StoredDataset

COLUMNS = (_("No."), _("Name"), _("Kind"), _("Made"), _("Databank"), _("Horizon"), _("From"))


def catalogue(entries: list[StoredDataset], numbered: bool = False) -> Printout:
    rows = [
        (entry.id, entry.name, kind_of(entry), local_time(entry.created), entry.databank, entry.horizon, entry.source)
        for entry in entries
    ]
    first = 0 if numbered else 1
    return aligned(COLUMNS[first:], [row[first:] for row in rows])


def result_heading(entry: StoredDataset, result: Result) -> list[Bilingual]:
    return [_("Result {name}, from the input {source}.", name=entry.name, source=entry.source), *provenance(result)]


def kind_of(entry: StoredDataset) -> Bilingual:
    return KINDS[entry.kind]


def local_time(stored: str) -> str:
    return datetime.fromisoformat(stored).astimezone().strftime("%Y-%m-%d %H:%M")
