"""Solves MODEX for a set of assumptions."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.errors import InputError, SolveError
from modex.core.forecast.assumptions import NO_YEARS, Assumptions, ByYear
from modex.core.forecast.rates import HIGHEST_RATE, checked_horizon, checked_rate, continued, with_rates
from modex.core.forecast.result import Result, StartRule
from modex.core.forecast.system import System, prepared_system
from modex.core.forecast.targets import match_instruments
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients, with_changes
from modex.core.model.figures import Column, Figures
from modex.core.model.selection import parse_selection
from modex.core.model.series import FX, PINNABLE, Series, name_series
from modex.core.model.versions import ModelVersion, standard_version
from modex.core.model.weights import TradeMatrix
from modex.core.text import _, quoted
from modex.core.troll.language.model import Model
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
    version = model or standard_version(databank.trade)
    _check(assumptions, databank, start, version)
    in_use = coefficients_in_use(databank, version, coefficients or {})
    freed = [_instrument(one, version) if isinstance(one, str) else one for one in instruments]
    return forecast(version, databank, in_use, start, assumptions, horizon, freed)


def coefficients_in_use(databank: Databank, version: ModelVersion, changes: Mapping[str, float]) -> Coefficients:
    in_use = with_changes(databank.coefficients | version.coefficients, changes, version.extra_coefficients)
    for name in version.extra_coefficients:
        if name not in in_use:
            raise InputError(
                _(
                    "{model} gives the coefficient {name} no value. Write for example: value {name} = 0.5;",
                    model=version.name,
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
    years = range(databank.base_year + 1, horizon + 1)
    pins = assumptions.pins_in(years)
    adjustable = tuple(add_factors | ({} if instruments else pins))
    krone = FX in assumptions.rates or FX in instruments
    system = prepared_system(version, databank, coefficients, start, krone, adjustable)
    rates = system.rates(assumptions.rates, years)
    pairs = match_instruments(system, rates, pins, instruments) if instruments else FrozenDict()
    try:
        solution = system.solve(rates, system.add_factors(add_factors, years), pins, pairs)
        columns = _columns(system, solution.levels[..., 0], years)
    except SolveError as error:
        if pairs:  # the model has just been solved without them, in `match_instruments`
            raise _out_of_reach(pairs) from error
        raise

    for target, instrument in pairs.items():
        solved = {year - years.start: columns[instrument].growth[year - years.start] or 0.0 for year in pins[target]}
        if not all(-100 < rate <= HIGHEST_RATE for rate in solved.values()):
            raise _out_of_reach({target: instrument})
        path = with_rates(assumptions.rates.get(instrument, (0.0,)), solved)
        assumptions = replace(assumptions, rates=assumptions.rates | {instrument: path})
    for series, added in zip(adjustable, solution.add_factors[..., 0].T.tolist(), strict=True):
        by_year = FrozenDict((year, added[year - years.start]) for year in pins.get(series, ()))
        add_factors |= {series: add_factors.get(series, FrozenDict()) | by_year}

    # What was typed is shown as typed, without the rounding of a trip through the levels.
    for series in system.assumed:
        columns[series] = Column(columns[series].indices, continued(assumptions.rates[series], len(years)))
    for series, by_year in pins.items():
        columns[series] = Column(columns[series].indices, tuple(map(by_year.get, years, columns[series].growth)))

    shown = FrozenDict((series, _history(system, series, own).followed_by(own)) for series, own in columns.items())
    figures = Figures(range(databank.years_shown.start, horizon + 1), shown)
    resting = system.start.at_rest
    return Result(databank, horizon, start, assumptions, coefficients, version, resting, figures, add_factors, pairs)


def modex_model(trade: TradeMatrix) -> tuple[str, Model]:
    version = standard_version(trade)
    return version.text, version.model


def _instrument(word: str, version: ModelVersion) -> Series:
    selection = parse_selection(word, version.assumed)
    if selection.is_all:
        raise InputError(_("An instrument is one series, such as R.SV, not {word}.", word=quoted(word)))
    return selection.series[0]


def _columns(system: System, levels: Array, years: range) -> dict[Series, Column]:
    """The forecast years. A result of an edited model that is not always above zero has a level, and no growth."""
    with np.errstate(all="ignore"):
        index, growth = levels[1:] / levels[0] * 100, (levels[1:] / levels[:-1] - 1) * 100
        has_index = (levels.min(axis=0) > 0) & np.isfinite(levels[0])
        has_index[system.in_logs] = True
        if not (finite := np.isfinite(np.where(has_index, index + growth, levels[1:]))).all():
            year, column = np.argwhere(~finite)[0]
            raise SolveError(
                _(
                    "{series} explodes in {year}, beyond the range of numbers. "
                    "Check the coefficients and the assumptions.",
                    series=system.series[column],
                    year=years[year],
                )
            )
    columns = dict(
        zip(system.series, map(Column, map(tuple, index.T.tolist()), map(tuple, growth.T.tolist())), strict=True)
    )
    for column in np.flatnonzero(~has_index):
        columns[system.series[column]] = Column(tuple(levels[1:, column].tolist()), (None,) * len(years))
    return columns


def _history(system: System, series: Series, ahead: Column) -> Column:
    shown = system.start.shown[series]
    return shown if ahead.growth[-1] is not None else Column(*[(None,) * len(shown.growth)] * 2)


def _out_of_reach(pairs: Mapping[Series, Series]) -> SolveError:
    names = {"instruments": name_series(list(pairs.values())), "pinned": name_series(list(pairs))}
    return SolveError(
        _(
            "The instrument {instruments} cannot reach the target for {pinned} at any possible growth. "
            "Choose a stronger one.",
            **names,
        )
    )


def _check(assumptions: Assumptions, databank: Databank, start: str, version: ModelVersion) -> None:
    if start not in ("history", "rest"):
        raise InputError(f'start must be "history" or "rest", not {start!r}.')
    if assumptions.base_year != databank.base_year:
        raise InputError(
            _(
                "The assumptions start from the base year {own}, but the databank {name} has the base year {year}.",
                own=assumptions.base_year,
                name=databank.name,
                year=databank.base_year,
            )
        )
    if missing := assumptions.missing(version.assumed):
        raise InputError(_("Growth rates are missing for {series}.", series=name_series(missing)))
    for series, by_year in assumptions.pins.items():
        if series.variable not in PINNABLE or series not in version.solved:
            raise InputError(
                _("{series} cannot be pinned. Only XEN, PE and B can, where the model solves for them.", series=series)
            )
        for rate in by_year.values():
            checked_rate(rate)
