"""Reads everything in an archive the way that the dialogues and tables would, to find what is damaged."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from modex.core.errors import InputError
from modex.core.forecast.rates import Rates, checked_horizon, checked_rate
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.series import Series
from modex.core.names import checked_name
from modex.core.text import Bilingual, _
from modex.sessions.archive import datasets, work
from modex.sessions.archive.catalogue import printout
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.archive.faults import DamageError
from modex.sessions.archive.work import WorkKey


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
        part = _(
            "the rates and restart points for the databank {name} with the base year {base_year}",
            name=key[0],
            base_year=key[1],
        )
        if is_sound(part, _read_work, key):
            found.work.append(key)
    for digest in datasets.document_keys(archive):
        if is_sound(_("a stored copy of a databank or a model"), datasets.load_document, digest):
            found.documents.append(digest)
    for number in datasets.entry_numbers(archive):
        if is_sound(_("data set no. {number}", number=number), datasets.numbered_entry, number):
            entry = datasets.numbered_entry(archive, number)
            if is_sound(_name_data_set(entry), _read_data_set, entry):
                found.entries.append(entry)
    return found


def _name_data_set(entry: StoredDataset) -> Bilingual:
    if entry.removed:
        return _("the removed data set {name} (no. {number})", name=entry.name, number=entry.id)
    return _("the data set {name}", name=entry.name)


def _read_work(archive: Archive, key: WorkKey) -> None:
    databank_name, base_year = key
    stored = work.work_at(archive, key)
    checked_name(databank_name)
    checked_horizon(stored.horizon or base_year + 1, base_year)
    _expect(isinstance(stored.horizon, int) and isinstance(stored.input_name, str))
    _read_rates(stored.rates)


def _read_rates(rates_by_series: FrozenDict[Series, Rates]) -> None:
    for series, rates in rates_by_series.items():
        _expect(series.country in CODES and len(rates) > 0)
        for rate in rates:
            checked_rate(rate)


def _read_data_set(archive: Archive, entry: StoredDataset) -> None:
    _expect(checked_name(entry.name) == entry.name)
    _expect(all(map(math.isfinite, entry.changes.values())))
    if entry.kind == "input":
        _read_rates(datasets.assumptions_of(archive, entry).rates)
        return
    result = datasets.result_of(archive, entry)
    for numbers in (*result.assumptions.rates.values(), result.coefficients.values()):
        _expect(all(map(math.isfinite, numbers)))
    printout(entry, result, [NORWAY])
    for column in result.figures.columns.values():
        for figures in column:
            _expect(len(figures) == len(result.figures.years))
            _expect(all(figure is None or math.isfinite(figure) for figure in figures))


def _expect(condition: bool) -> None:
    if not condition:
        raise ValueError("not as MODEX stores it")
