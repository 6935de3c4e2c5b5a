"""The rates, coefficients and restart points in an archive."""

import json
from dataclasses import asdict

from modex.core.databanks.databank import Databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.frozen import Frozen
from modex.sessions.archive.database import Archive
from modex.sessions.state import Place, Work


def load_work(archive: Archive, databank: Databank) -> Work:
    """Rates count from a base year, so each databank and base year has its own."""
    changes = Frozen(archive.sql.execute("SELECT name, value FROM coefficients ORDER BY rowid").fetchall())
    query = "SELECT body FROM work WHERE databank = ? AND base_year = ?"
    row = archive.sql.execute(query, (databank.name, databank.base_year)).fetchone()
    if not row:
        return Work(changes=changes)
    with archive.decoding():
        stored = json.loads(row[0])
        restarts = tuple(map(_place, stored["restarts"]))
        return Work(Assumptions.from_json(stored).rates, changes, restarts, stored["input_name"], stored["horizon"])


def save_work(archive: Archive, databank: Databank, work: Work) -> None:
    body = Assumptions(databank.base_year, work.rates).to_json() | {
        "restarts": [asdict(place) for place in work.restarts],
        "input_name": work.input_name,
        "horizon": work.horizon,
    }
    archive.sql.execute("REPLACE INTO work VALUES (?, ?, ?)", (databank.name, databank.base_year, json.dumps(body)))
    archive.sql.execute("DELETE FROM coefficients")
    archive.sql.executemany("INSERT INTO coefficients VALUES (?, ?)", work.changes.items())


def rates_elsewhere(archive: Archive, databank: Databank) -> list[tuple[str, int]]:
    """The name and base year of each other databank that the archive has rates for."""
    query = "SELECT databank, base_year, body FROM work WHERE NOT (databank = ? AND base_year = ?)"
    rows = archive.sql.execute(query, (databank.name, databank.base_year)).fetchall()
    with archive.decoding():
        return [(name, base_year) for name, base_year, body in rows if json.loads(body)["rates"]]


def _place(stored: dict[str, object]) -> Place:
    fields = {name: tuple(value) if isinstance(value, list) else value for name, value in stored.items()}
    return Place(**fields)  # type: ignore[arg-type]
