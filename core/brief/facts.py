"""All that a brief tells of a forecast, worked out once."""

from dataclasses import dataclass
from functools import cached_property

from modex.core.analysis.differences import Differences
from modex.core.analysis.fans import PERCENTILES, Fan, fan
from modex.core.analysis.growth import Splits, split_forecast, split_revision
from modex.core.errors import InputError, ModexError
from modex.core.forecast.coefficient_notes import NORWAYS_EXPORTS
from modex.core.forecast.result import Result
from modex.core.model.series import Series
from modex.core.text import _

VOLUME = NORWAYS_EXPORTS[0]
PRICE = NORWAYS_EXPORTS[1]
WORTH_SAYING = 0.05  # in points. Less is 0.0 with one decimal

ByYear = dict[int, float]  # an unknown year is left out


@dataclass(frozen=True)
class Facts:
    """An edited model may have no solution without growth, or with shocks. Causes or bands are then left out."""

    run: Result
    earlier: Result | None = None

    def __post_init__(self) -> None:
        if not self.series:
            raise InputError(_("A brief is about growth in Norway's export volume and price, and the run has neither."))
        if not self.earlier:
            return
        if self.earlier.databank.base_year > self.base_year:
            raise InputError(
                _(
                    "The forecast to compare with must be the earlier one, but it starts from {later}, and the other "
                    "from {year}. Let them change places.",
                    later=self.earlier.databank.base_year,
                    year=self.base_year,
                )
            )
        Differences(self.earlier, self.run)  # refuses runs with no year in common

    @property
    def base_year(self) -> int:
        return self.run.databank.base_year

    @cached_property
    def series(self) -> list[Series]:
        """The volume and the price, as far as the run has their growth."""
        return [series for series in NORWAYS_EXPORTS if self.forecast(series)]

    def forecast(self, series: Series) -> ByYear:
        return growth_in(self.run, series, self.run.forecast_years)

    def history(self, series: Series, most_years: int) -> ByYear:
        years = range(self.base_year - most_years + 1, self.base_year + 1)
        rates = self.run.databank.column(series, years).growth
        return {year: rate for year, rate in zip(years, rates, strict=True) if rate is not None}

    def earlier_forecast(self, series: Series) -> ByYear:
        """Also for the years that have become history since."""
        if not self.earlier:
            return {}
        return growth_in(self.earlier, series, range(self.earlier.forecast_years.start, self.run.horizon + 1))

    def revision(self, series: Series) -> ByYear:
        """In points, in the years that both runs forecast."""
        old = self.earlier_forecast(series)
        return {year: rate - old[year] for year, rate in self.forecast(series).items() if year in old}

    def given_years(self, series: Series) -> list[int]:
        """Those in which the growth is the analyst's, and not the model's."""
        if series not in self.run.version.solved:
            return list(self.run.forecast_years)
        return list(self.run.assumptions.pins_in(self.run.forecast_years).get(series, ()))

    def official(self, series: Series) -> tuple[ByYear, ByYear]:
        """Statistics Norway's outcomes and its forecasts, up to the horizon."""
        outcomes: ByYear = {}
        forecasts: ByYear = {}
        growth = self.run.databank.provenance.official_growth(series)
        if growth:
            for year, rate in growth.by_year.items():
                kind = outcomes if year <= growth.last_outcome else forecasts
                if year <= self.run.horizon:
                    kind[year] = rate
        return outcomes, forecasts

    def percentile(self, series: Series, percent: int) -> ByYear:
        """Nothing where the series' own equation has no past errors, since the band would be far too narrow."""
        drawn = self.fan
        if not (drawn and drawn.innovations and series in drawn.innovations.series and series in drawn.percentiles):
            return {}
        if len(self.given_years(series)) == len(self.run.forecast_years):
            return {}
        by_year = zip(self.run.forecast_years, drawn.percentiles[series], strict=True)
        return {year: percentiles[PERCENTILES.index(percent)] for year, percentiles in by_year}

    @cached_property
    def fan(self) -> Fan | None:
        try:
            return fan(self.run, {}, residuals=True)
        except ModexError:
            return None

    @cached_property
    def growth_causes(self) -> Splits:
        try:
            return split_forecast(self.run)
        except ModexError:
            return {}

    @cached_property
    def revision_causes(self) -> Splits:
        try:
            return split_revision(self.earlier, self.run) if self.earlier else {}
        except ModexError:
            return {}


def growth_in(run: Result, series: Series, years: range) -> ByYear:
    rates = run.figures.column(series, years).growth
    return {year: rate for year, rate in zip(years, rates, strict=True) if rate is not None}
