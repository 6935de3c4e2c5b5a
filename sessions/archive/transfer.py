"""A whole archive, with the databanks that it needs, as one JSON file. docs/archives.md describes the format."""

import json
import sqlite3
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from modex.core.databanks.builtin import BUILTIN
from modex.core.databanks.databank import Databank
from modex.core.databanks.store import databank_name, databank_names, load_databank, save_databank
from modex.core.errors import InputError, ModexError, StorageError
from modex.core.files.atomic_write import write_whole
from modex.core.files.opening import MOST_BYTES, file_content
from modex.core.frozen import FrozenDict
from modex.core.migrations import StoredFormat
from modex.core.model.countries import CODES
from modex.core.names import checked_initials
from modex.core.text import Bilingual, _, joined, verbatim
from modex.sessions.archive import datasets, work
from modex.sessions.archive.checksums import add_checksum, read_checked
from modex.sessions.archive.database import DECODE_ERRORS, Archive
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.archive.inspection import inspect
from modex.sessions.archive.lock import dismiss_holder

FORMAT = "modex-archive"

_FIELDS = [name for name in StoredDataset._fields if name != "id"]


def _upgrade_from_format_1(content: dict[str, Any]) -> dict[str, Any]:
    upgraded = [stored | {"body": work.upgrade_work_from_format_1(stored["body"])} for stored in content["work"]]
    return content | {"work": upgraded}


_EXPORT_FORMAT = StoredFormat([_upgrade_from_format_1])


class Export(NamedTuple):
    remarks: list[Bilingual]
    left_out: list[Bilingual]  # the damaged parts


def export_archive(archive: Archive, path: Path) -> Export:
    """All that is sound, so that this is also the way to save the rest of a damaged archive."""
    with archive.reading():
        found = inspect(archive)
        content: dict[str, Any] = {
            "format": FORMAT,
            "version": _EXPORT_FORMAT.version,
            "initials": archive.initials,
            "coefficients": dict(work.load_changes(archive)) if found.has_coefficients else {},
            "work": [
                {"databank": key[0], "base_year": key[1], "body": work.work_body(archive, key)} for key in found.work
            ],
            "datasets": [_data_set_to_json(archive, entry) for entry in found.entries],
            "documents": {digest: datasets.load_document(archive, digest) for digest in found.documents},
            "databanks": [],
        }
    remarks = [
        _(
            "Wrote the archive {initials} to {path}. Data sets, with the removed ones: {count}.",
            initials=archive.initials,
            count=len(found.entries),
            path=path,
        )
    ]
    databanks_used = {name for name, __ in found.work} | {entry.databank for entry in found.entries}
    for name in sorted(databanks_used - {BUILTIN}):
        try:
            content["databanks"].append(load_databank(name).to_json())
            remarks.append(_("The databank {name} is included.", name=name))
        except ModexError as error:
            remarks.append(
                _(
                    "The databank {name} is left out, but results have their own copy. {cause}",
                    name=name,
                    cause=error.text,
                )
            )
    text = add_checksum(content).encode()
    if len(text) >= MOST_BYTES:
        raise StorageError(
            _(
                "The export would be above the limit of 200 MB. Copy {path} and the databanks instead, while MODEX is "
                "not running.",
                path=archive.path,
            )
        )
    write_whole(path, text + b"\n")
    return Export(remarks, found.damaged)


def import_archive(path: Path, initials: str | None = None) -> list[Bilingual]:
    """Only into an archive that holds nothing, and beside any other databank of the same name. Gives remarks."""
    content = _content(path)
    with _reading(path):
        exported_initials = checked_initials(content["initials"])
        databanks = {databank_name(stored["name"]): _databank(stored) for stored in content["databanks"]}
    archive = Archive(exported_initials if initials is None else checked_initials(initials))
    names = {name: _name_for(name, databank, databanks) for name, databank in databanks.items()}
    with archive.draft() as trial, _reading(path):  # so that a faulty file leaves no trace
        _fill(trial, content, names)
        damaged = inspect(trial).damaged
    if damaged:
        raise InputError(
            _(
                "{path} has faults in {parts}. Nothing is imported. Export it again.",
                path=path,
                parts=joined(damaged[:10]),
            )
        )

    remarks = [
        _(
            "Imported the archive {initials}. Data sets, with the removed ones: {count}.",
            initials=archive.initials,
            count=len(content["datasets"]),
        )
    ]
    with archive.writing():
        if not _is_empty(archive):
            raise InputError(
                _(
                    "The archive {initials} exists here, and is left as it is. "
                    "Import {path} under other initials with --as INITIALS.",
                    initials=archive.initials,
                    path=path,
                )
            )
        _fill(archive, content, names)
        dismiss_holder(archive)
        # Before the commit: an interruption then leaves at most some databanks, which a new try finds in place.
        for name, databank in databanks.items():
            if names[name] not in databank_names():
                save_databank(replace(databank, name=names[name]))
            remarks.append(_tell_where_databank_is(name, names[name]))
    return remarks


def _tell_where_databank_is(name: str, name_here: str) -> Bilingual:
    if name_here == name:
        return _("The databank {name} is in place.", name=name)
    return _(
        "Another databank is named {name} here, so the archive's own is now {new}. "
        "Your rates are under --databank {new}.",
        name=name,
        new=name_here,
    )


def _data_set_to_json(archive: Archive, entry: StoredDataset) -> dict[str, Any]:
    fields = {name: getattr(entry, name) for name in _FIELDS}
    return fields | {"changes": dict(entry.changes), "body": datasets.body_of(archive, entry)}


def _content(path: Path) -> dict[str, Any]:
    try:
        raw = file_content(path)
    except InputError as error:
        raise InputError(joined([verbatim(str(path)), error.text], ": ")) from error
    with _reading(path):
        text = raw.decode(json.detect_encoding(raw))
        del raw  # it may be 200 MB
        content = read_checked(text, _with_body_as_text)
        if content["format"] != FORMAT:
            raise ValueError("another format")
        return _EXPORT_FORMAT.upgrade(content, content["version"], str(path))


def _with_body_as_text(stored: dict[str, Any]) -> dict[str, Any]:
    """A data set waits as text until it is stored, since its figures take five times the memory as objects."""
    if "kind" in stored and "body" in stored:
        stored["body"] = json.dumps(stored["body"])
    return stored


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (*DECODE_ERRORS, InputError, sqlite3.Error) as error:
        raise InputError(
            _(
                "{path} is damaged, edited, or not made by modex archive export. Nothing is imported. Export it again.",
                path=path,
            )
        ) from error


def _databank(stored: dict[str, Any]) -> Databank:
    databank = Databank.from_json(stored)
    json.dumps(databank.to_json(), allow_nan=False)
    databank.figures()
    if [len(row) for row in databank.trade.flows] != [len(CODES)] * len(CODES) or not databank.years_shown:
        raise ValueError("not a databank")
    return databank


def _name_for(name: str, databank: Databank, arriving: Collection[str]) -> str:
    """Its own name, unless another databank has it here."""
    numbered = (f"{name[:58]}-{number}" for number in count(2))
    candidate = name
    while candidate in databank_names():
        with suppress(StorageError):  # a damaged one is left alone too
            if load_databank(candidate) == replace(databank, name=candidate):
                break
        candidate = next(other for other in numbered if other not in arriving)
    return candidate


def _is_empty(archive: Archive) -> bool:
    """As it is after MODEX's two questions, which someone on a new machine may well have answered first."""
    archive.check_pages(thorough=False)
    if datasets.entry_numbers(archive) or work.load_changes(archive):
        return False
    for key in work.work_keys(archive):
        workspace = work.work_at(archive, key)
        has_half_typed_numbers = any(place.progress().numbers for place in workspace.restarts)
        if workspace.has_assumptions or has_half_typed_numbers:
            return False
    return True


def _fill(archive: Archive, content: dict[str, Any], names: dict[str, str]) -> None:
    work.save_changes(archive, FrozenDict(content["coefficients"]))
    for stored in content["work"]:
        databank_here = names.get(stored["databank"], stored["databank"])
        work.save_work_body(archive, (databank_here, stored["base_year"]), stored["body"])
    for document in content["documents"].values():
        datasets.keep_document(archive, document)
    for stored in content["datasets"]:
        fields = {name: stored[name] for name in _FIELDS if name in stored}
        datasets.add_entry(archive, StoredDataset(id=0, **fields), json.loads(stored["body"]))
