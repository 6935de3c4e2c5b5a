"""The notes that say where a result's coefficients come from, and how far to trust them on its databank."""

from collections.abc import Mapping
from math import log
from typing import NamedTuple

from modex.core.databanks.builtin import BUILTIN, builtin_databank
from modex.core.databanks.provenance import EstimationMethod, EstimationRecord
from modex.core.databanks.provenance_notes import RESTS_ON_OTHERS, coefficients_note, wrong_sign_notes
from modex.core.forecast.outlook import series_from_outlook
from modex.core.forecast.result import Result
from modex.core.model.coefficients import CAPACITY_IS_IDLE, broken_sums, describe_broken_sums, is_capacity_idle
from modex.core.model.series import CAPACITY, EXPORT_PRICE, EXPORT_VOLUME, Series, name_series
from modex.core.model.variables import variable_of
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _

NORWAYS_EXPORTS = (EXPORT_VOLUME, EXPORT_PRICE)

_LARGE_GAP = 0.1  # between two levels, in logs


class _Gap(NamedTuple):
    size: float  # in logs
    series: Series
    year: int
    forecast: float
    outlook: float


def coefficient_notes(result: Result) -> list[Note]:
    changes = result.changed_coefficients
    changes_note = Note(Level.BASIS, coefficient_changes(changes))
    if result.databank.name == BUILTIN:  # whose name says where they come from
        return [changes_note, *_edition_notes(result)]
    estimation = result.databank.provenance.estimation
    notes = [changes_note] if changes else []
    notes += _edition_notes(result)
    notes.append(coefficients_note(estimation))
    if estimation:
        return notes + _faults_of_estimates(estimation, changes)
    return notes + _age_of_coefficients(result)


def has_idle_capacity(result: Result) -> bool:
    """An edited model may use capacity anywhere."""
    return not result.version.is_edited and is_capacity_idle(result.coefficients, result.version.edition)


def coefficient_changes(changes: Mapping[str, float]) -> Bilingual:
    if not changes:
        return _("The coefficients are the databank's.")
    return _("Changed coefficients: {changes}.", changes=list_changes(changes))


def list_changes(changes: Mapping[str, float]) -> str:
    return ", ".join(f"{name}={value:z.6g}" for name, value in changes.items())


def _edition_notes(result: Result) -> list[Note]:
    version = result.version
    notes = []
    if version.edition.name != result.databank.edition:
        warning = _(
            "{model} has the equations of the edition {own}, but the databank {name} is for the edition {other}.",
            model=version.name,
            own=version.edition.name,
            name=result.databank.name,
            other=result.databank.edition,
        )
        notes.append(Note(Level.WARNING, warning))
    sums = broken_sums(result.coefficients, version.edition)
    if sums:  # an edited equation may have a term that makes up for it
        notes.append(Note(Level.REMARK if version.is_edited else Level.WARNING, describe_broken_sums(sums)))
    if has_idle_capacity(result) and CAPACITY not in series_from_outlook(result):  # else nobody has given it
        notes.append(Note(Level.REMARK, CAPACITY_IS_IDLE))
    return notes


def _faults_of_estimates(estimation: EstimationRecord, changes: Mapping[str, float]) -> list[Note]:
    notes = wrong_sign_notes([name for name in estimation.wrong_signs if name not in changes])
    if estimation.not_estimated:
        series = name_series(list(estimation.not_estimated))
        is_pooled = estimation.method is EstimationMethod.POOLED
        remark = RESTS_ON_OTHERS if is_pooled else _("The equations for {series} are as in 1981.")
        notes.append(Note(Level.REMARK, remark.format(series=series)))
    return notes


def _age_of_coefficients(result: Result) -> list[Note]:
    """For the coefficients of 1981 in a later base year."""
    base_year = result.databank.base_year
    are_mostly_kept = 2 * len(result.changed_coefficients) < len(result.coefficients)
    if base_year <= builtin_databank().base_year or not are_mostly_kept:
        return []
    warning = _("The 1981 coefficients may not suit {year}. modex update builds a databank for today.", year=base_year)
    notes = [Note(Level.WARNING, warning)]
    largest = max(_gaps_from_outlook(result), default=None)
    if largest and largest.size >= _LARGE_GAP:
        remark = _(
            "{series} is {forecast:.1f} in {year}, against {outlook:.1f} in the databank's outlook. "
            "That is the largest gap.",
            series=largest.series,
            year=largest.year,
            forecast=largest.forecast,
            outlook=largest.outlook,
        )
        notes.append(Note(Level.REMARK, remark))
    return notes


def _gaps_from_outlook(result: Result) -> list[_Gap]:
    databank = result.databank
    years = result.forecast_years
    gaps = []
    for series, ahead in databank.outlook.items():
        is_forecast = variable_of(series.variable).can_be_pinned and series in result.version.solved
        if not is_forecast or series in NORWAYS_EXPORTS:
            continue
        base_level = databank.history[series][databank.base_year]
        for year, forecast in zip(years, result.figures.column(series, years).indices, strict=True):
            if year in ahead and forecast is not None and forecast > 0:
                outlook = 100 * ahead[year] / base_level
                gaps.append(_Gap(abs(log(forecast / outlook)), series, year, forecast, outlook))
    return gaps
