"""The rates, coefficients and restart points in an archive."""

import math
from dataclasses import replace
from typing import Any

from modex.core.databanks.databank import Databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.frozen import FrozenDict
from modex.core.migrations import StoredFormat
from modex.core.model.coefficients import Coefficients
from modex.sessions.archive.checksums import add_checksum, read_checked
from modex.sessions.archive.database import Archive
from modex.sessions.archive.restart_points import place_from_json, place_to_json, upgrade_place_from_format_1
from modex.sessions.state import Basis, Workspace

WorkKey = tuple[str, int]  # rates count from a base year, so each databank and base year has its own


def upgrade_work_from_format_1(body: dict[str, Any]) -> dict[str, Any]:
    restarts = [upgrade_place_from_format_1(place) for place in body["restarts"]]
    return body | {"version": 2, "restarts": restarts}


# Each body has a version of its own, so that an old one is upgraded in memory and stays on disk until it changes.
_WORK_FORMAT = StoredFormat([upgrade_work_from_format_1])


def load_work(archive: Archive, basis: Basis) -> Workspace:
    key = _key_of(basis.databank)
    work = work_at(archive, key) if key in work_keys(archive) else Workspace()
    changes = load_changes(archive)
    known = basis.coefficients
    return replace(
        work,
        changes=FrozenDict((name, value) for name, value in changes.items() if name in known),
        unused_changes=FrozenDict((name, value) for name, value in changes.items() if name not in known),
    )


def save_work(archive: Archive, databank: Databank, work: Workspace) -> None:
    body = Assumptions(databank.base_year, work.rates, work.pins, work.tariffs).to_json() | {
        "version": _WORK_FORMAT.version,
        "restarts": [place_to_json(place) for place in work.restarts],
        "input_name": work.input_name,
        "horizon": work.horizon,
    }
    save_work_body(archive, _key_of(databank), body)
    save_changes(archive, work.changes | work.unused_changes)


def rates_elsewhere(archive: Archive, databank: Databank) -> list[WorkKey]:
    """The other databanks that the archive has rates for."""
    others = [key for key in sorted(work_keys(archive)) if key != _key_of(databank)]
    return [key for key in others if work_at(archive, key).rates]


def work_keys(archive: Archive) -> list[WorkKey]:
    """The one that was used last comes last, since a row that is replaced gets the highest number."""
    return archive.sql.execute("SELECT databank, base_year FROM work ORDER BY rowid").fetchall()


def last_used(archive: Archive) -> WorkKey | None:
    return next(reversed(work_keys(archive)), None)


def mark_as_last_used(archive: Archive, databank: Databank) -> None:
    key = _key_of(databank)
    if last_used(archive) != key:
        update = "UPDATE work SET rowid = (SELECT max(rowid) + 1 FROM work) WHERE databank = ? AND base_year = ?"
        archive.sql.execute(update, key)


def work_at(archive: Archive, key: WorkKey) -> Workspace:
    """Without the coefficients, which all databanks share."""
    with archive.decoding():
        body = work_body(archive, key)
        assumptions = Assumptions.from_json(body)
        return Workspace(
            rates=assumptions.rates,
            pins=assumptions.pins,
            tariffs=assumptions.tariffs,
            restarts=tuple(map(place_from_json, body["restarts"])),
            input_name=body["input_name"],
            horizon=body["horizon"],
        )


def work_body(archive: Archive, key: WorkKey) -> dict[str, Any]:
    """In today's format."""
    query = "SELECT body FROM work WHERE databank = ? AND base_year = ?"
    with archive.decoding():
        body = read_checked(archive.sql.execute(query, key).fetchone()[0])
        return _WORK_FORMAT.upgrade(body, body.get("version", 1), str(archive.path))


def save_work_body(archive: Archive, key: WorkKey, body: dict[str, Any]) -> None:
    archive.declare_format()
    archive.sql.execute("REPLACE INTO work VALUES (?, ?, ?)", (*key, add_checksum(body)))


def load_changes(archive: Archive) -> Coefficients:
    """Whatever their names, since another edition of the equations has other coefficients."""
    with archive.decoding():
        changes = FrozenDict(archive.sql.execute("SELECT name, value FROM coefficients ORDER BY rowid").fetchall())
        if not all(name.isprintable() and math.isfinite(value) for name, value in changes.items()):
            raise ValueError("not a coefficient")
        return changes


def save_changes(archive: Archive, changes: Coefficients) -> None:
    archive.sql.execute("DELETE FROM coefficients")
    archive.sql.executemany("INSERT INTO coefficients VALUES (?, ?)", changes.items())


def _key_of(databank: Databank) -> WorkKey:
    return databank.name, databank.base_year
