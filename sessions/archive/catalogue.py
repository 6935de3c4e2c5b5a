"""How data sets are listed and introduced."""

from datetime import datetime

from modex.core.forecast.notes import provenance
from modex.core.forecast.result import Result
from modex.core.tables.printed import Printout, aligned
from modex.core.text import Bilingual, _
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.wording import archive as say


def catalogue(entries: list[StoredDataset], numbered: bool = False) -> Printout:
    rows = [
        (entry.id, entry.name, kind_of(entry), local_time(entry.created), entry.databank, entry.horizon, entry.source)
        for entry in entries
    ]
    first = 0 if numbered else 1
    return aligned(say.COLUMNS[first:], [row[first:] for row in rows])


def result_heading(entry: StoredDataset, result: Result) -> list[Bilingual]:
    return [_("Result {name}, from the input {source}.", name=entry.name, source=entry.source), *provenance(result)]


def kind_of(entry: StoredDataset) -> Bilingual:
    kind = say.KINDS[entry.kind]
    return Bilingual(kind.no, kind.en)


def local_time(stored: str) -> str:
    return datetime.fromisoformat(stored).astimezone().strftime("%Y-%m-%d %H:%M")
