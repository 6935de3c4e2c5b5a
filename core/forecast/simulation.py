"""Solves MODEX for a set of assumptions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, SolveError
from modex.core.forecast.assumptions import NO_YEARS, Assumptions, ByYear
from modex.core.forecast.rates import (
    HIGHEST_RATE,
    UNCHANGED,
    Rates,
    checked_horizon,
    checked_rate,
    continued,
    forecast_years,
    with_rates,
)
from modex.core.forecast.result import Result, StartRule
from modex.core.forecast.system import System, prepared_system
from modex.core.forecast.targets import match_instruments
from modex.core.forecast.tariff_terms import terms_of_run
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients, with_changes
from modex.core.model.figures import Column, Figures, Value
from modex.core.model.selection import parse_selection
from modex.core.model.series import FX, Series, name_series
from modex.core.model.tariffs import Tariffs, checked_tariff
from modex.core.model.versions import ModelVersion, standard_version
from modex.core.text import _, quoted
from modex.core.troll.language.operators import Array


def simulate(
    assumptions: Assumptions,
    horizon: int,
    *,
    databank: Databank | None = None,
    coefficients: Mapping[str, float] | None = None,
    start: StartRule = "history",
    instruments: Sequence[Series | str] = (),
    model: ModelVersion | None = None,
) -> Result:
    """The forecast up to and including the year `horizon`.

    The databank defaults to the built-in one. `coefficients` changes some of the databank's, as in `{"SIGMA": 0.95}`.
    `start="rest"` ignores the databank's history. `instruments`, such as `["V.NO"]`, are solved for so that the pins
    hold. `model` is an edited MODEX, whose coefficients override the databank's and yield to `coefficients`.
    """
    databank = databank or builtin_databank()
    horizon = checked_horizon(horizon, databank.base_year)
    version = model or standard_version(databank.trade, databank.edition)
    _check(assumptions, databank, start, version)
    in_use = coefficients_in_use(databank, version, coefficients or {})
    freed = [_parse_instrument(word, version) if isinstance(word, str) else word for word in instruments]
    return forecast(version, databank, in_use, start, assumptions, horizon, freed)


def coefficients_in_use(databank: Databank, version: ModelVersion, changes: Mapping[str, float]) -> Coefficients:
    given = databank.coefficients | version.coefficients
    in_use = with_changes(given, changes, version.extra_coefficients, version.edition)
    for name in (*version.edition.coefficient_symbols, *version.extra_coefficients):
        if name not in in_use:
            raise InputError(
                _(
                    "{model} gives the coefficient {name} no value. Write for example: value {name} = 0.5;",
                    model=version.name or "MODEX",
                    name=name,
                )
            )
    return in_use


def forecast(
    version: ModelVersion,
    databank: Databank,
    coefficients: Coefficients,
    start: StartRule,
    assumptions: Assumptions,
    horizon: int,
    instruments: Sequence[Series] = (),
    add_factors: ByYear = NO_YEARS,
) -> Result:
    """As `simulate`, from ingredients that have been checked, and with add-factors from an earlier result."""
    years = forecast_years(databank.base_year, horizon)
    pins = assumptions.pins_in(years)
    adjustable = tuple(add_factors if instruments else add_factors | pins)
    krone = FX in assumptions.rates or FX in instruments
    system = prepared_system(version, databank, coefficients, start, krone, adjustable, bool(assumptions.tariffs))
    rates = system.rates(assumptions.rates, years)
    tariff_terms = terms_of_run(assumptions.tariffs, databank.trade, years)
    pairs = match_instruments(system, rates, pins, instruments) if instruments else FrozenDict()
    try:
        solution = system.solve(rates, system.add_factors(add_factors, years), pins, pairs, tariff_terms)
        columns = _forecast_columns(system, solution.levels[..., 0], years)
    except SolveError as error:
        if pairs:  # the model has just been solved without them, in `match_instruments`
            raise _out_of_reach(pairs) from error
        raise

    for target, instrument in pairs.items():
        positions = [years.index(year) for year in pins[target]]
        solved = {position: columns[instrument].growth[position] or 0.0 for position in positions}
        if not all(-100 < rate <= HIGHEST_RATE for rate in solved.values()):
            raise _out_of_reach({target: instrument})
        path = with_rates(assumptions.rates.get(instrument, UNCHANGED), solved)
        assumptions = replace(assumptions, rates=assumptions.rates | {instrument: path})
    for series, added in zip(adjustable, solution.add_factors[..., 0].T.tolist(), strict=True):
        in_pinned_years = {year: added[years.index(year)] for year in pins.get(series, ())}
        add_factors |= {series: add_factors.get(series, FrozenDict()) | in_pinned_years}

    # What was typed is shown as typed, without the rounding of a trip through the levels.
    for series in system.assumed:
        columns[series] = columns[series]._replace(growth=continued(assumptions.rates[series], len(years)))
    for series, by_year in pins.items():
        growth = [by_year.get(year, rate) for year, rate in zip(years, columns[series].growth, strict=True)]
        columns[series] = columns[series]._replace(growth=tuple(growth))

    with_history = FrozenDict(
        (series, _with_history(system.start.columns[series], column)) for series, column in columns.items()
    )
    return Result(
        databank=databank,
        horizon=horizon,
        start=start,
        assumptions=assumptions,
        coefficients=coefficients,
        version=version,
        at_rest=system.start.at_rest,
        figures=Figures(range(databank.years_shown.start, years.stop), with_history),
        add_factors=add_factors,
        instruments=pairs,
    )


def forecast_again(
    result: Result,
    rates: FrozenDict[Series, Rates] | None = None,
    tariffs: Tariffs | None = None,
    coefficients: Coefficients | None = None,
) -> Result:
    """A result with some of its ingredients replaced. Its pins are let go, and the add-factors that met them stay."""
    assumptions = Assumptions(
        result.databank.base_year,
        rates=rates or result.assumptions.rates,
        tariffs=result.assumptions.tariffs if tariffs is None else tariffs,
    )
    in_use = coefficients or result.coefficients
    return forecast(
        result.version, result.databank, in_use, result.start, assumptions, result.horizon, (), result.add_factors
    )


def check_reproduced(result: Result, year: int, indices: Mapping[Series, Value]) -> None:
    """A shift, an explanation and a fan solve a stored result again, and must first get its own figures back."""
    for series, index in indices.items():
        stored = result.figures.column(series, range(year, year + 1)).indices[0]
        if stored is not None and index is not None and not math.isclose(index, stored, rel_tol=1e-7, abs_tol=1e-7):
            raise SolveError(
                _(
                    "The stored figures for {series} do not follow from the assumptions stored with them. "
                    "Run the forecast again.",
                    series=series,
                )
            )


def _parse_instrument(word: str, version: ModelVersion) -> Series:
    selection = parse_selection(word, version.assumed)
    if selection.is_all:
        raise InputError(_("An instrument is one series, such as R.SV, not {word}.", word=quoted(word)))
    return selection.series[0]


def _forecast_columns(system: System, levels: Array, years: range) -> dict[Series, Column]:
    """From levels by year, the base year first, and series.

    A result of an edited model that is not always above zero has a level, and no growth.
    """
    with np.errstate(all="ignore"):
        indices = levels[1:] / levels[0] * 100
        growth = (levels[1:] / levels[:-1] - 1) * 100
        has_index = (levels.min(axis=0) > 0) & np.isfinite(levels[0])
        has_index[system.in_logs] = True
        is_finite = np.isfinite(np.where(has_index, indices + growth, levels[1:]))
    if not is_finite.all():
        row, position = np.argwhere(~is_finite)[0]
        raise SolveError(
            _(
                "{series} explodes in {year}, beyond the range of numbers. Check the coefficients and the assumptions.",
                series=system.series[position],
                year=years[row],
            )
        )
    columns = {}
    for series, its_indices, its_growth in zip(system.series, indices.T.tolist(), growth.T.tolist(), strict=True):
        columns[series] = Column(tuple(its_indices), tuple(its_growth))
    for position in np.flatnonzero(~has_index):
        columns[system.series[position]] = Column(tuple(levels[1:, position].tolist()), (None,) * len(years))
    return columns


def _with_history(history: Column, ahead: Column) -> Column:
    if ahead.is_level:  # which an index of its history would not match
        history = Column.unknown(years=len(history.growth))
    return history.followed_by(ahead)


def _out_of_reach(pairs: Mapping[Series, Series]) -> SolveError:
    return SolveError(
        _(
            "The instrument {instruments} cannot reach the target for {pinned} at any possible growth. "
            "Choose a stronger one.",
            instruments=name_series(list(pairs.values())),
            pinned=name_series(list(pairs)),
        )
    )


def _check(assumptions: Assumptions, databank: Databank, start: str, version: ModelVersion) -> None:
    if start not in ("history", "rest"):
        raise InputError(_('start must be "history" or "rest", not {start}.', start=repr(start)))
    if assumptions.base_year != databank.base_year:
        raise InputError(
            _(
                "The assumptions start from the base year {own}, but the databank {name} has the base year {year}.",
                own=assumptions.base_year,
                name=databank.name,
                year=databank.base_year,
            )
        )
    missing = assumptions.missing(version.assumed)
    if missing:
        raise InputError(_("Growth rates are missing for {series}.", series=name_series(missing)))
    for series, by_year in assumptions.pins.items():
        if series.variable not in version.edition.pinnable or series not in version.solved:
            raise InputError(
                _("{series} cannot be pinned. Only XEN, PE and B can, where the model solves for them.", series=series)
            )
        for rate in by_year.values():
            checked_rate(rate)
    for steps in assumptions.tariffs.values():
        for percent in steps.values():
            checked_tariff(percent)
