"""Solves MODEX for a set of assumptions."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.databank import Databank
from modex.core.engine.model import Model
from modex.core.engine.operators import Array
from modex.core.engine.solver import solve
from modex.core.engine.statements import parse_model
from modex.core.errors import InputError, SolveError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import checked_horizon, continued
from modex.core.forecast.result import Result, StartRule
from modex.core.forecast.start import Start, forecast_start
from modex.core.frozen import Frozen
from modex.core.model.coefficients import SYMBOLS, with_changes
from modex.core.model.equations import modex_text
from modex.core.model.series import ALL_SERIES, ASSUMED_SERIES, LOGS_IN_EQUATIONS, name_series
from modex.core.model.weights import TradeMatrix
from modex.core.tables.figures import Column, Figures
from modex.core.text import Text

_IN_LOGS = [column for column, series in enumerate(ALL_SERIES) if series.variable in LOGS_IN_EQUATIONS]

_MISSING = Text("Det mangler vekstrater for {series}.", "Growth rates are missing for {series}.")
_OTHER_BASE_YEAR = Text(
    "Anslagene gjelder fra basisåret {own}, men databanken {name} har basisår {year}.",
    "The assumptions start from the base year {own}, but the databank {name} has the base year {year}.",
)
_EXPLODES = Text(
    "{series} eksploderer i {year}, ut over ethvert tall. Se over koeffisientene og anslagene.",
    "{series} explodes in {year}, beyond the range of numbers. Check the coefficients and the assumptions.",
)


def simulate(
    assumptions: Assumptions,
    horizon: int,
    *,
    databank: Databank | None = None,
    coefficients: Mapping[str, float] | None = None,
    start: StartRule = "history",
) -> Result:
    """The forecast up to and including the year `horizon`.

    The databank defaults to the built-in one. `coefficients` changes some of the databank's, as in `{"SIGMA": 0.95}`.
    `start="rest"` ignores the databank's history.
    """
    databank = databank or builtin_databank()
    horizon = checked_horizon(horizon, databank.base_year)
    _check(assumptions, databank, start)
    in_use = with_changes(databank.coefficients, coefficients or {})
    by_symbol = Frozen((SYMBOLS[name], value) for name, value in in_use.items())
    text, model = modex_model(databank.trade)
    beginning = forecast_start(model, databank, by_symbol, start == "rest")

    years = range(databank.base_year + 1, horizon + 1)
    rates = np.array([continued(assumptions.rates[series], len(years)) for series in ASSUMED_SERIES]).T
    solution = solve_forecast(model, by_symbol, beginning, rates[:, :, None])
    index, growth = indices_and_growth(model, solution, years)
    columns = {
        series: beginning.shown[series].followed_by(Column(tuple(indices), tuple(changes)))
        for series, indices, changes in zip(
            ALL_SERIES, index[..., 0].T.tolist(), growth[..., 0].T.tolist(), strict=True
        )
    }
    for series in ASSUMED_SERIES:  # as typed, without the rounding of a trip through the levels
        typed = continued(assumptions.rates[series], len(years))
        columns[series] = Column(columns[series].indices, beginning.shown[series].growth + typed)
    figures = Figures(range(databank.years_shown.start, horizon + 1), Frozen(columns))
    return Result(databank, horizon, start, assumptions, in_use, text, beginning.at_rest, figures)


@lru_cache(maxsize=4)
def modex_model(trade: TradeMatrix) -> tuple[str, Model]:
    text = modex_text(trade)
    return text, parse_model(text, "MODEX")


def solve_forecast(model: Model, coefficients: Frozen[str, float], start: Start, rates: Array) -> Array:
    """Every variable from the base year on. The axes of `rates` are the years, ASSUMED_SERIES and the scenarios."""
    first, (years, _, scenarios) = len(start.years), rates.shape
    data = np.full((first + years, len(model.variables), scenarios), np.nan)
    data[:first] = start.values[:, :, None]
    data[first:, [model.variables[series.symbol] for series in ASSUMED_SERIES]] = 100 * np.cumprod(1 + rates / 100, 0)
    periods = [str(year) for year in range(start.years.start, start.years.stop + years)]
    return solve(model, coefficients, data, periods, first)[first - 1 :]


def indices_and_growth(model: Model, solution: Array, years: range) -> tuple[Array, Array]:
    """Both by forecast year, ALL_SERIES and scenario."""
    levels = solution[:, [model.variables[series.symbol] for series in ALL_SERIES]]
    with np.errstate(all="ignore"):
        levels[:, _IN_LOGS] = np.exp(levels[:, _IN_LOGS])
        index, growth = levels[1:] / levels[0] * 100, (levels[1:] / levels[:-1] - 1) * 100
        if not (finite := np.isfinite(index + growth)).all():
            year, column, _ = np.argwhere(~finite)[0]
            raise SolveError(_EXPLODES.format(series=ALL_SERIES[column], year=years[year]))
    return index, growth


def _check(assumptions: Assumptions, databank: Databank, start: str) -> None:
    if start not in ("history", "rest"):
        raise InputError(f'start must be "history" or "rest", not {start!r}.')
    if assumptions.base_year != databank.base_year:
        raise InputError(
            _OTHER_BASE_YEAR.format(own=assumptions.base_year, name=databank.name, year=databank.base_year)
        )
    if missing := assumptions.missing():
        raise InputError(_MISSING.format(series=name_series(missing)))
