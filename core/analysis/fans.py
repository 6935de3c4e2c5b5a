"""Percentiles of growth, from many runs of one forecast with random shocks."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from modex.core.analysis.innovations import Innovations, innovations
from modex.core.analysis.superposition import Outcomes, is_smooth, superposed
from modex.core.analysis.words import figures_by_word, shiftable
from modex.core.errors import InputError, SolveError
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import check_reproduced
from modex.core.forecast.system import System, prepared_system
from modex.core.forecast.tariff_terms import terms_of_run
from modex.core.frozen import FrozenDict
from modex.core.model.countries import NORWAY
from modex.core.model.series import FX, Series
from modex.core.numbers import brief
from modex.core.text import _
from modex.core.troll.language.operators import Array

PERCENTILES = (5, 25, 50, 75, 95)
DRAWS = 10_000
SEED = 1

MOST_DRAWS = 1_000_000
_MOST_FIGURES = 200_000_000  # that are kept until the end, at four bytes each
_CHUNK = 200  # draws solved at once: enough to hide Python's overhead, few enough to stay in the processor's cache
_DRAWS_PER_SHOCK = 4  # from which it pays to solve for each shock alone, and add up
_MOST_RESPONSES_PER_YEAR = 200_000  # adding up more takes longer than solving
_SAMPLE_SD = 0.02  # in logs


@dataclass(frozen=True)
class Fan:
    result: Result  # without shocks
    sd: FrozenDict[str, float]
    draws: int
    seed: int
    innovations: Innovations | None
    countries: tuple[str, ...]
    percentiles: FrozenDict[Series, tuple[tuple[float, ...], ...]]  # of growth, by forecast year and PERCENTILES


def fan(
    result: Result,
    sd: Mapping[str, float],
    draws: int = DRAWS,
    seed: int = SEED,
    residuals: bool = False,
    progress: Callable[[int, int], None] | None = None,
    countries: Sequence[str] = (NORWAY,),
) -> Fan:
    """`sd` is in points, by words such as `V.NO` and `R.all`. The result's pins hold in every draw.

    `progress` is told the draws done and the draws in all. It may raise to stop the work.
    """
    assignments = [f"{word}={points}" for word, points in sd.items()]
    shocks = FrozenDict(sorted(figures_by_word(assignments, result).items()))
    _check(shocks, draws, seed, residuals)
    past = innovations(result) if residuals else None
    runs = _Runs(result, shocks, past, seed)
    years = result.forecast_years
    wanted = [series for series in runs.system.series if series.country in countries and _has_growth(result, series)]
    figures_per_draw = len(wanted) * len(years)
    if draws * figures_per_draw > _MOST_FIGURES:
        raise InputError(
            _(
                "With so many countries and years, at most {most} draws fit in memory. "
                "Ask for fewer draws, countries or years.",
                most=_MOST_FIGURES // figures_per_draw,
            )
        )

    # Single precision halves the memory. It holds the distance from the forecast, so a sure figure stays exact.
    central = runs.growth(wanted, 0)
    runs.find_shortcut(wanted, draws)
    distances = np.empty((len(years), len(wanted), draws), dtype=np.float32)
    for done in range(0, draws, _CHUNK):
        count = min(_CHUNK, draws - done)
        distances[..., done : done + count] = runs.growth(wanted, count) - central
        if progress:
            progress(done + count, draws)
    table = central + _percentiles(distances)  # by year, series and percentile
    percentiles = {}
    for column, series in enumerate(wanted):
        percentiles[series] = tuple(map(tuple, table[:, column].tolist()))
    return Fan(result, shocks, draws, seed, past, tuple(countries), FrozenDict(percentiles))


def _has_growth(result: Result, series: Series) -> bool:
    """The krone has, also where only the fan gives it rates."""
    column = result.figures.columns.get(series)
    return column is None or not column.is_level


class _Runs:
    """Each shock has its own stream of random numbers, so adding one leaves the others' draws as they were."""

    def __init__(self, result: Result, sd: Mapping[str, float], past: Innovations | None, seed: int) -> None:
        self._result = result
        self._sd = sd
        self._past = past
        self._years = result.forecast_years
        shocked = {word: shiftable(word, result) for word in sd}
        krone = FX in result.assumptions.rates or (FX,) in shocked.values()
        with_innovations = past.series if past else ()
        adjustable = tuple(dict.fromkeys([*with_innovations, *result.add_factors]))
        tariffs = result.assumptions.tariffs
        self.system: System = prepared_system(
            result.version, result.databank, result.coefficients, result.start, krone, adjustable, bool(tariffs)
        )
        self._columns = {word: list(map(self.system.assumed.index, series)) for word, series in shocked.items()}
        self._streams = {word: np.random.default_rng([seed, *word.encode()]) for word in (*sd, "residuals")}
        self._rates = self.system.rates(result.assumptions.rates, self._years)
        self._add_factors = self.system.add_factors(result.add_factors, self._years)
        self._tariff_terms = terms_of_run(tariffs, result.databank.trade, self._years)
        self._pins = result.assumptions.pins_in(self._years)
        self._shocked_columns = sorted(set[int]().union(*self._columns.values()))
        self._innovation_count = len(with_innovations)
        self._shortcut: Outcomes | None = None

    def find_shortcut(self, series: list[Series], draws: int) -> None:
        """Where growth in logs is linear in the shocks, `growth` adds up their effects instead of solving each draw."""
        per_year = len(self._shocked_columns) + self._innovation_count
        shocks = per_year * len(self._years)
        is_worthwhile = (
            draws >= _DRAWS_PER_SHOCK * (shocks + _CHUNK) and shocks * len(series) <= _MOST_RESPONSES_PER_YEAR
        )
        if series and is_worthwhile and is_smooth(self._result.version.model):
            sample = np.random.default_rng(0).normal(0, _SAMPLE_SD, (shocks, _CHUNK // 2))
            with np.errstate(all="ignore"):
                self._shortcut = superposed(partial(self._log_growth, series), sample)

    def growth(self, series: list[Series], draws: int) -> Array:
        """By year, series and draw. With no draws it is the forecast itself."""
        rates = self._draw_rates(draws) if draws else self._rates
        add_factors = self._draw_add_factors(draws) if draws else self._add_factors
        with np.errstate(all="ignore"):
            if self._shortcut and draws:
                log_growth = self._shortcut(self._as_shocks(rates, add_factors))
                growth: Array = np.expm1(log_growth).reshape(len(self._years), len(series), draws) * 100
            else:
                levels = self._levels(series, rates, add_factors)
                growth = (levels[1:] / levels[:-1] - 1) * 100
        is_rate = (growth > -100) & (growth < 1e30)
        if not is_rate.all():
            raise SolveError(
                _(
                    "{series} has no growth rate in one of the draws: it reaches zero or explodes. "
                    "Choose smaller standard deviations.",
                    series=series[np.argwhere(~is_rate)[0, 1]],
                )
            )
        if not draws:
            indices = (levels[-1, :, 0] / levels[0, :, 0] * 100).tolist()
            check_reproduced(self._result, self._years[-1], dict(zip(series, indices, strict=True)))
        return growth

    def _levels(self, series: list[Series], rates: Array, add_factors: Array) -> Array:
        try:
            solution = self.system.solve(rates, add_factors, self._pins, self._result.instruments, self._tariff_terms)
        except SolveError as error:
            raise SolveError(_("One of the draws cannot be solved. {cause}", cause=error.text)) from error
        return solution.levels[:, list(map(self.system.series.index, series))]

    def _as_shocks(self, rates: Array, add_factors: Array) -> Array:
        """(shocks, draws): year by year, the rates' and the add-factors' distance in logs from the forecast's."""
        columns = self._shocked_columns
        in_rates = np.log((100 + rates[:, columns]) / (100 + self._rates[:, columns]))
        in_add_factors = (add_factors - self._add_factors)[:, : self._innovation_count]
        return np.concatenate([in_rates, in_add_factors], axis=1).reshape(-1, rates.shape[2])

    def _log_growth(self, series: list[Series], shocks: Array) -> Array:
        """(years * series, scenarios), solved for shocks like those of `_as_shocks`."""
        columns = self._shocked_columns
        scenarios = shocks.shape[1]
        in_rates, in_add_factors = np.split(shocks.reshape(len(self._years), -1, scenarios), [len(columns)], axis=1)
        rates = np.repeat(self._rates, scenarios, axis=2)
        rates[:, columns] += (100 + rates[:, columns]) * np.expm1(in_rates)
        add_factors = np.repeat(self._add_factors, scenarios, axis=2)
        add_factors[:, : self._innovation_count] += in_add_factors
        levels = self._levels(series, rates, add_factors)
        return np.log(levels[1:] / levels[:-1]).reshape(-1, scenarios)

    def _draw_rates(self, draws: int) -> Array:
        rates = np.repeat(self._rates, draws, axis=2)
        for word, columns in self._columns.items():
            shocks = self._streams[word].normal(0, self._sd[word], (draws, len(self._years)))
            rates[:, columns] += shocks.T[:, None]
        if rates.min() <= -100:
            year, column, _draw = np.argwhere(rates <= -100)[0]
            raise InputError(
                _(
                    "A draw gave {series} growth of -100 per cent or less in {year}. "
                    "Choose a smaller standard deviation.",
                    series=self.system.assumed[column],
                    year=self._years[year],
                )
            )
        return rates

    def _draw_add_factors(self, draws: int) -> Array:
        add_factors = np.repeat(self._add_factors, draws, axis=2)
        if self._past:
            uniform = self._streams["residuals"].random((draws, len(self._years), 2))
            add_factors[:, : len(self._past.series)] += self._past.drawn(uniform)
        return add_factors


def _percentiles(figures: np.ndarray) -> Array:
    """Along the last axis, which is sorted in place: `np.percentile` would copy it, and takes longer."""
    figures.sort()
    places = np.array(PERCENTILES) / 100 * (figures.shape[-1] - 1)
    below = figures[..., np.floor(places).astype(int)].astype(float)
    above = figures[..., np.ceil(places).astype(int)].astype(float)
    return np.asarray(below + (above - below) * (places % 1))


def _check(sd: Mapping[str, float], draws: int, seed: int, residuals: bool) -> None:
    if not sd and not residuals:
        raise InputError(
            _(
                "A fan needs uncertainty: give a series a standard deviation, as in --sd V.NO=2, or draw with "
                "--residuals."
            )
        )
    for word, points in sd.items():
        if points < 0:
            raise InputError(
                _("The standard deviation of {word} cannot be negative: {sd}.", word=word, sd=brief(points))
            )
    if not 1 <= draws <= MOST_DRAWS:
        raise InputError(_("The number of draws must be from 1 to 1,000,000, not {draws}.", draws=draws))
    if seed < 0:
        raise InputError(_("The seed must be 0 or more, not {seed}.", seed=seed))
