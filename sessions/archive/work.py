"""The rates, coefficients and restart points in an archive."""

import math
from dataclasses import asdict, replace
from typing import Any

from modex.core.databanks.databank import Databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import SYMBOLS, Coefficients
from modex.sessions.archive.checksums import sealed, unsealed
from modex.sessions.archive.database import Archive
from modex.sessions.state import Place, Workspace

WorkKey = tuple[str, int]  # rates count from a base year, so each databank and base year has its own


def load_work(archive: Archive, databank: Databank) -> Workspace:
    key = databank.name, databank.base_year
    stored = work_at(archive, key) if key in work_keys(archive) else Workspace()
    return replace(stored, changes=load_changes(archive))


def save_work(archive: Archive, databank: Databank, work: Workspace) -> None:
    body = Assumptions(databank.base_year, work.rates, work.pins).to_json() | {
        "restarts": [asdict(place) for place in work.restarts],
        "input_name": work.input_name,
        "horizon": work.horizon,
    }
    save_work_body(archive, (databank.name, databank.base_year), body)
    save_changes(archive, work.changes)


def rates_elsewhere(archive: Archive, databank: Databank) -> list[WorkKey]:
    """The other databanks that the archive has rates for."""
    others = (key for key in work_keys(archive) if key != (databank.name, databank.base_year))
    return [key for key in others if work_at(archive, key).rates]


def work_keys(archive: Archive) -> list[WorkKey]:
    return archive.sql.execute("SELECT databank, base_year FROM work ORDER BY databank, base_year").fetchall()


def work_at(archive: Archive, key: WorkKey) -> Workspace:
    """Without the coefficients, which all databanks share."""
    with archive.decoding():
        stored = work_body(archive, key)
        assumed, restarts = Assumptions.from_json(stored), tuple(map(_place, stored["restarts"]))
        return Workspace(assumed.rates, FrozenDict(), restarts, stored["input_name"], stored["horizon"], assumed.pins)


def work_body(archive: Archive, key: WorkKey) -> dict[str, Any]:
    query = "SELECT body FROM work WHERE databank = ? AND base_year = ?"
    with archive.decoding():
        return unsealed(archive.sql.execute(query, key).fetchone()[0])


def save_work_body(archive: Archive, key: WorkKey, body: dict[str, Any]) -> None:
    archive.sql.execute("REPLACE INTO work VALUES (?, ?, ?)", (*key, sealed(body)))


def load_changes(archive: Archive) -> Coefficients:
    with archive.decoding():
        rows = archive.sql.execute("SELECT name, value FROM coefficients ORDER BY rowid")
        changes = FrozenDict(rows.fetchall())
        if not all(name in SYMBOLS and math.isfinite(value) for name, value in changes.items()):
            raise ValueError("not a coefficient")
        return changes


def save_changes(archive: Archive, changes: Coefficients) -> None:
    archive.sql.execute("DELETE FROM coefficients")
    archive.sql.executemany("INSERT INTO coefficients VALUES (?, ?)", changes.items())


def _place(stored: dict[str, object]) -> Place:
    fields = {name: tuple(value) if isinstance(value, list) else value for name, value in stored.items()}
    return Place(**fields)  # type: ignore[arg-type]
