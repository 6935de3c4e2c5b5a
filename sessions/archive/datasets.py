"""The input and output data sets in an archive. One that is deleted or replaced is only marked as removed."""

import json
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.result import Result
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.text import Bilingual, _, printable
from modex.sessions.archive.checksums import add_checksum, digest, read_checked
from modex.sessions.archive.database import Archive, DatasetChange, Listing

Kind = Literal["input", "result"]
KINDS = {"input": _("input"), "result": _("result")}


class StoredDataset(NamedTuple):
    id: int
    name: str
    kind: Kind
    created: str  # ISO 8601, in UTC
    databank: str
    base_year: int
    horizon: int
    changes: Coefficients  # those of a result's coefficients that are not its databank's
    source: str  # a result's input data set or file. Empty if it was solved from the current work
    removed: str | None
    note: str = ""

    @property
    def listing(self) -> Listing:
        return Listing(self.name, self.removed, self.note)


_COLUMN_TYPES = (int, str, str, str, str, int, int, str, str, str | None, str)
_LONGEST_NOTE = 500


def list_entries(archive: Archive, removed: bool = False) -> list[StoredDataset]:
    return _entries(archive, "removed IS NOT NULL" if removed else "removed IS NULL")


def list_names(archive: Archive, *kinds: str) -> list[tuple[str, Kind]]:
    """The oldest first. Far quicker than `list_entries`, for what is asked after every answer."""
    condition = f"removed IS NULL AND kind IN ({', '.join('?' * len(kinds))}) AND typeof(name) = 'text'"
    return archive.sql.execute(f"SELECT name, kind FROM datasets WHERE {condition} ORDER BY id", kinds).fetchall()


def newest_results(archive: Archive, count: int) -> list[StoredDataset]:
    """The newest first."""
    numbers = "SELECT id FROM datasets WHERE removed IS NULL AND kind = 'result' ORDER BY id DESC LIMIT ?"
    return _entries(archive, f"id IN ({numbers})", count)[::-1]


def has_any(archive: Archive, kind: Kind) -> bool:
    return bool(archive.sql.execute("SELECT 1 FROM datasets WHERE removed IS NULL AND kind = ?", (kind,)).fetchone())


def find_entry(archive: Archive, name: str) -> StoredDataset | None:
    return next(iter(_entries(archive, "name = ? AND removed IS NULL", name)), None)


def store_input(archive: Archive, name: str, assumptions: Assumptions, databank: Databank, horizon: int) -> bool:
    """True if it takes the place of another."""
    return _store(archive, *_input(archive, name, assumptions, databank, horizon))


def store_removed_input(
    archive: Archive, name: str, assumptions: Assumptions, databank: Databank, horizon: int
) -> None:
    """Keep assumptions where `restore` finds them, without their showing in the lists."""
    _insert(archive, *_input(archive, name, assumptions, databank, horizon))


def store_result(archive: Archive, name: str, result: Result, source: str) -> bool:
    """True if it takes the place of another."""
    databank = result.databank
    changes = result.changed_coefficients
    entry = StoredDataset(
        0, name, "result", _now(), databank.name, databank.base_year, result.horizon, changes, source, None
    )
    body = result.to_json() | {
        "databank": keep_document(archive, json.dumps(databank.to_json())),
        "model": keep_document(archive, result.model_text),
    }
    return _store(archive, entry, body)


def load_input(archive: Archive, name: str) -> Assumptions:
    return assumptions_of(archive, _require(archive, name, "input"))


def load_result(archive: Archive, name: str) -> tuple[StoredDataset, Result]:
    entry = _require(archive, name, "result")
    return entry, result_of(archive, entry)


def assumptions_of(archive: Archive, entry: StoredDataset) -> Assumptions:
    """Of an input or of a result."""
    with archive.decoding():
        return Assumptions.from_json(body_of(archive, entry)["assumptions"])


def result_of(archive: Archive, entry: StoredDataset) -> Result:
    with archive.decoding():
        body = body_of(archive, entry)
        databank = Databank.from_json(json.loads(load_document(archive, body["databank"])))
        return Result.from_json(body, databank, load_document(archive, body["model"]), entry.horizon)


def delete(archive: Archive, names: list[str]) -> None:
    """All of them, or none if one is unknown."""
    for entry in [_require(archive, name) for name in names]:
        _remove(archive, entry)


def restore(archive: Archive, name: str, number: int | None = None) -> bool:
    """Bring back the data set last removed under this name, or a numbered one. True if it takes another's place."""
    removed = _entries(archive, "name = ? AND removed IS NOT NULL", name)
    candidates = [entry for entry in removed if number in (None, entry.id)]
    if not candidates:
        raise InputError(
            _(
                "The archive {initials} has no such deleted or replaced data set {name}. "
                "See them with: modex archive list {initials} --removed",
                initials=archive.initials,
                name=name,
            )
        )
    entry = max(candidates, key=lambda candidate: (candidate.removed, candidate.id))
    replaced = _make_room(archive, entry)
    _change(archive, entry, entry._replace(removed=None))
    return replaced


def rename(archive: Archive, old: str, new: str) -> None:
    entry = _require(archive, old)
    if new != old and find_entry(archive, new):
        raise InputError(_("The name {name} is in use. Choose another.", name=new))
    _change(archive, entry, entry._replace(name=new))


def set_note(archive: Archive, name: str, text: str) -> None:
    """A note is one line. An empty one takes the note away."""
    note = printable(" ".join(text.split()))
    if len(note) > _LONGEST_NOTE:
        raise InputError(
            _("A note can have at most {most} characters, and this has {count}.", most=_LONGEST_NOTE, count=len(note))
        )
    entry = _require(archive, name)
    if note != entry.note:
        _change(archive, entry, entry._replace(note=note))


def repeat_changes(archive: Archive, changes: Sequence[DatasetChange]) -> None:
    """Refused if another program has changed one of the data sets or taken one of the names since."""
    for change in changes:
        entry = numbered_entry(archive, change.number)
        name = change.after.name
        holder = None if change.after.removed else find_entry(archive, name)
        if entry.listing != change.before or holder not in (None, entry):
            raise InputError(_("Another program has changed {name} in the meantime, so this step stands.", name=name))
        _apply(archive, change)


def replacement_notice(initials: str, name: str) -> Bilingual:
    return _(
        "{name} existed, and is replaced. The old one comes back with: modex archive restore {initials}/{name}",
        name=name,
        initials=initials,
    )


def deletion_notice(names: str, first_run: str) -> Bilingual:
    return _("Deleted: {names}. If you regret it, use: modex archive restore {run}", names=names, run=first_run)


def add_entry(archive: Archive, entry: StoredDataset, body: dict[str, Any]) -> int:
    """Store a data set exactly as it is given, and give its new number."""
    archive.declare_format()
    row = entry._asdict() | {"id": None, "changes": json.dumps(dict(entry.changes), allow_nan=False)}
    del row["note"]
    number = archive.sql.execute(f"INSERT INTO datasets VALUES (:{', :'.join(row)})", row).lastrowid or 0
    archive.sql.execute("INSERT INTO contents VALUES (?, ?)", (number, add_checksum(body)))
    if entry.note:
        archive.write_note(number, entry.note)
    return number


def body_of(archive: Archive, entry: StoredDataset) -> dict[str, Any]:
    with archive.decoding():
        return read_checked(archive.sql.execute("SELECT body FROM contents WHERE id = ?", (entry.id,)).fetchone()[0])


def keep_document(archive: Archive, document: str) -> str:
    """Store a databank or a model once, however many data sets rest on it."""
    key = digest(document)
    archive.sql.execute("INSERT OR IGNORE INTO documents VALUES (?, ?)", (key, document))
    load_document(archive, key)  # nothing new must rest on a damaged copy
    return key


def document_keys(archive: Archive) -> list[str]:
    return [key for (key,) in archive.sql.execute("SELECT digest FROM documents ORDER BY digest")]


def load_document(archive: Archive, key: str) -> str:
    with archive.decoding():
        document: str = archive.sql.execute("SELECT body FROM documents WHERE digest = ?", (key,)).fetchone()[0]
        if digest(document) != key:
            raise ValueError("wrong checksum")
        return document


def entry_numbers(archive: Archive) -> list[int]:
    return [number for (number,) in archive.sql.execute("SELECT id FROM datasets NOT INDEXED ORDER BY id")]


def numbered_entry(archive: Archive, number: int) -> StoredDataset:
    with archive.decoding():
        return _entries(archive, "id = ?", number)[0]


def _entries(archive: Archive, condition: str, *values: object) -> list[StoredDataset]:
    columns = ", ".join(name for name in StoredDataset._fields if name != "note")
    with archive.decoding():
        note = "coalesce((SELECT note FROM notes WHERE notes.id = datasets.id), '')" if archive.has_notes() else "''"
        query = f"SELECT {columns}, {note} FROM datasets WHERE {condition} ORDER BY id"
        return [_entry(row) for row in archive.sql.execute(query, values)]


def _entry(row: tuple[Any, ...]) -> StoredDataset:
    """These columns have no checksum, and SQLite lets any of them hold anything."""
    entry = StoredDataset(*row)
    if not all(map(isinstance, row, _COLUMN_TYPES)) or entry.kind not in KINDS:
        raise ValueError("not a data set")
    datetime.fromisoformat(entry.created).astimezone()
    changes = json.loads(row[StoredDataset._fields.index("changes")])
    return entry._replace(changes=FrozenDict((name, float(value)) for name, value in changes.items()))


def _require(archive: Archive, name: str, kind: Kind | None = None) -> StoredDataset:
    entry = find_entry(archive, name)
    if entry is None:
        names = [other for other, __ in list_names(archive, *([kind] if kind else KINDS))]
        others = (
            _("The latest are {names}.", names=", ".join(names[-6:])) if names else _("There are none to choose from.")
        )
        raise InputError(
            _(
                "The archive {initials} has no data set {name}. {others}",
                initials=archive.initials,
                name=name,
                others=others,
            )
        )
    if kind == "result" and entry.kind == "input":
        raise InputError(_("{name} is an input data set, not a result. Simulate it first.", name=name))
    if kind == "input" and entry.kind == "result":
        raise InputError(_("{name} is a result. An input data set from EXOGEN is wanted here.", name=name))
    return entry


def _input(
    archive: Archive, name: str, assumptions: Assumptions, databank: Databank, horizon: int
) -> tuple[StoredDataset, dict[str, Any]]:
    entry = StoredDataset(0, name, "input", _now(), databank.name, databank.base_year, horizon, FrozenDict(), "", None)
    return entry, {
        "assumptions": assumptions.to_json(),
        "databank": keep_document(archive, json.dumps(databank.to_json())),
    }


def _store(archive: Archive, entry: StoredDataset, body: dict[str, Any]) -> bool:
    replaced = _make_room(archive, entry)
    number = _insert(archive, entry, body)
    _change(archive, entry._replace(id=number, removed=entry.created), entry)
    return replaced


def _insert(archive: Archive, entry: StoredDataset, body: dict[str, Any]) -> int:
    """A new data set begins as removed, which is what undo takes it back to."""
    return add_entry(archive, entry._replace(removed=entry.created), body)


def _make_room(archive: Archive, entry: StoredDataset) -> bool:
    holder = find_entry(archive, entry.name)
    if holder is None:
        return False
    if holder.kind == "input" and entry.kind == "result":
        raise InputError(_("{name} is the name of an input data set. A result must have another.", name=entry.name))
    if holder.kind == "result" and entry.kind == "input":
        raise InputError(_("{name} is the name of a result. An input data set must have another.", name=entry.name))
    _remove(archive, holder)
    return True


def _remove(archive: Archive, entry: StoredDataset) -> None:
    _change(archive, entry, entry._replace(removed=_now()))


def _change(archive: Archive, old: StoredDataset, new: StoredDataset) -> None:
    _apply(archive, DatasetChange(old.id, old.listing, new.listing))


def _apply(archive: Archive, change: DatasetChange) -> None:
    name, removed, note = change.after
    archive.sql.execute("UPDATE datasets SET name = ?, removed = ? WHERE id = ?", (name, removed, change.number))
    if note != change.before.note:
        archive.write_note(change.number, note)
    archive.dataset_changes.append(change)


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")
