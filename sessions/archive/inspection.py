"""Reads everything in an archive the way that the dialogues and tables would, to find what is damaged."""

import math
from collections.abc import Callable
from dataclasses import asdict, dataclass, field

from modex.core.errors import InputError
from modex.core.forecast.rates import Rates, checked_horizon, checked_rate
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.series import Series, stored_series
from modex.core.names import checked_name
from modex.core.tables.printed import country_tables
from modex.core.text import Bilingual, _
from modex.sessions.archive import datasets, work
from modex.sessions.archive.catalogue import result_heading
from modex.sessions.archive.database import Archive, DamageError
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.archive.work import WorkKey
from modex.sessions.macros.troll import MACROS
from modex.sessions.state import RESTARTABLE, Place
from modex.sessions.whereabouts import describe


@dataclass
class Inspection:
    """The sound parts of an archive, and the names of the others."""

    has_coefficients: bool = False
    work: list[WorkKey] = field(default_factory=list)
    entries: list[StoredDataset] = field(default_factory=list)
    documents: list[str] = field(default_factory=list)
    damaged: list[Bilingual] = field(default_factory=list)


def inspect(archive: Archive) -> Inspection:
    found = Inspection()

    def is_sound(part: Bilingual, read: Callable[..., object], *arguments: object) -> bool:
        try:
            with archive.decoding():
                read(archive, *arguments)
        except (DamageError, InputError):
            found.damaged.append(part)
            return False
        return True

    is_sound(_("the structure of the file"), Archive.check_pages, True)
    found.has_coefficients = is_sound(_("your own coefficients"), work.load_changes)
    for key in work.work_keys(archive):
        if is_sound(
            _(
                "the rates and restart points for the databank {name} with the base year {base_year}",
                name=key[0],
                base_year=key[1],
            ),
            _read_work,
            key,
        ):
            found.work.append(key)
    for digest in datasets.document_keys(archive):
        if is_sound(_("a stored copy of a databank or a model"), datasets.load_document, digest):
            found.documents.append(digest)
    for number in datasets.entry_numbers(archive):
        if is_sound(_("data set no. {number}", number=number), datasets.numbered_entry, number):
            entry = datasets.numbered_entry(archive, number)
            part = (
                _("the removed data set {name} (no. {number})") if entry.removed else _("the data set {name}")
            ).format(name=entry.name, number=number)
            if is_sound(part, _read_data_set, entry):
                found.entries.append(entry)
    return found


def _read_work(archive: Archive, key: WorkKey) -> None:
    stored = work.work_at(archive, key)
    checked_name(key[0])
    checked_horizon(stored.horizon or key[1] + 1, key[1])
    _expect(isinstance(stored.horizon, int) and isinstance(stored.input_name, str))
    _read_rates(stored.rates)
    for place in stored.restarts:
        _read_place(place)


def _read_place(place: Place) -> None:
    _expect(all(type(getattr(place, name)) is type(default) for name, default in asdict(Place()).items()))
    _expect(place.macro in RESTARTABLE and place.step in MACROS[place.macro].steps)
    _expect(place.subject.isprintable())
    named = (*place.entered, *place.targets, place.last or NORWAY)
    _expect({stored_series(name).country if place.macro == "SKIFT" else name for name in named} <= set(CODES))
    _expect(all(map(math.isfinite, place.numbers)))
    describe(place)


def _read_rates(rates: FrozenDict[Series, Rates]) -> None:
    _expect(all(series.country in CODES and [*map(checked_rate, own)] for series, own in rates.items()))


def _read_data_set(archive: Archive, entry: StoredDataset) -> None:
    _expect(checked_name(entry.name) == entry.name)
    _expect(all(map(math.isfinite, entry.changes.values())))
    if entry.kind == "input":
        _read_rates(datasets.assumptions_of(archive, entry).rates)
        return
    result = datasets.result_of(archive, entry)
    result_heading(entry, result)
    country_tables(result.figures, NORWAY)
    for figures in (part for column in result.figures.columns.values() for part in column):
        _expect(len(figures) == len(result.figures.years))
        _expect(all(figure is None or math.isfinite(figure) for figure in figures))


def _expect(condition: bool) -> None:
    if not condition:
        raise ValueError("not as MODEX stores it")
