"""Norway's own series, from Statistics Norway's national accounts and forecasts."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from modex.core.databanks import statbank
from modex.core.databanks.ameco import NORWAYS_LABOUR_COSTS, RECIPES, Ameco
from modex.core.databanks.provenance import OfficialGrowth, Publisher, Source, StandIn
from modex.core.databanks.splicing import splice
from modex.core.databanks.statbank import Category, StatbankTable
from modex.core.model.countries import NORWAY
from modex.core.model.series import EXPORT_PRICE, EXPORT_VOLUME, MARKET, NORWAYS_COSTS, NORWAYS_GDP, OIL_PRICE, Series

Levels = Mapping[int, float]  # by year

_HOME_PRICE = Series("PA", NORWAY)
_IMPORTS = Series("B", NORWAY)

_OWN_YEARS = "own"  # those of the national accounts, among the candidates for a splice


class Norway:
    """Each series is that of the national accounts as far as they go, and then grows as a forecast of it does."""

    def __init__(self, accounts: StatbankTable, forecasts: StatbankTable | None, ameco: Ameco) -> None:
        self._accounts = accounts
        self._forecasts = forecasts
        self._outcomes = _outcomes(accounts)
        sequels = self._sequels(ameco)
        self.levels: dict[Series, dict[int, float]] = {}
        self._stand_ins: list[StandIn] = []
        for series, outcomes in self._outcomes.items():
            self._continue(series, outcomes, sequels.get(series, {}))

    def records(self, taken: Sequence[Series]) -> list[Source]:
        """For the provenance of a databank that has taken these series."""
        stand_ins = tuple(stand_in for stand_in in self._stand_ins if stand_in.series in taken)
        accounts = _record(self._accounts, self._accounts.last_year)
        records = [accounts._replace(series=tuple(taken), stand_ins=stand_ins)]
        if self._forecasts:
            records.append(_record(self._forecasts, _last_outcome(self._forecasts)))
        return records

    def official_growth(self) -> tuple[OfficialGrowth, ...]:
        """The national accounts come first, since they are revised more often than the table of forecasts."""
        last_year = self._accounts.last_year
        official = []
        categories = {EXPORT_VOLUME: statbank.EXPORT_GROWTH, EXPORT_PRICE: statbank.EXPORT_PRICE_GROWTH}
        for series, category in categories.items():
            rates = _growth(self._outcomes[series])
            later = self._forecasts.row(category) if self._forecasts else {}
            if last_year + 1 in later:
                rates |= {year: rate for year, rate in later.items() if year > last_year}
            last_outcome = max(last_year, _last_outcome(self._forecasts)) if self._forecasts else last_year
            if rates:
                official.append(OfficialGrowth(series, min(rates), tuple(rates.values()), last_outcome))
        if self._forecasts:
            rates = self._forecasts.row(statbank.MARKET_GROWTH)
            official.append(OfficialGrowth(MARKET, min(rates), tuple(rates.values()), _last_outcome(self._forecasts)))
        return tuple(official)

    def _sequels(self, ameco: Ameco) -> dict[Series, dict[str, Levels]]:
        """What each series grows as after the national accounts, the first choice first."""
        labour_costs = {NORWAYS_LABOUR_COSTS: ameco.row(NORWAYS_LABOUR_COSTS)}
        total_gdp = RECIPES["R"].rows_for(NORWAY)[0]
        gdp: dict[str, Levels] = {}
        oil_price: dict[str, Levels] = {}
        if self._forecasts:
            gdp[statbank.GDP_GROWTH.code] = _chained(self._forecasts.row(statbank.GDP_GROWTH))
            oil_price[statbank.OIL_PRICE.code] = self._forecasts.row(statbank.OIL_PRICE)
        gdp[total_gdp] = ameco.row(total_gdp)
        return {NORWAYS_GDP: gdp, OIL_PRICE: oil_price, NORWAYS_COSTS: labour_costs, _HOME_PRICE: labour_costs}

    def _continue(self, series: Series, outcomes: Levels, sequels: Mapping[str, Levels]) -> None:
        last_year = self._accounts.last_year
        candidates = {_OWN_YEARS: outcomes}
        for row, levels in sequels.items():
            candidates[row] = {year: level for year, level in levels.items() if year >= last_year}
        spliced = splice(candidates, last_year)
        self.levels[series] = spliced.levels | dict(outcomes)
        for row, stretch in groupby(spliced.sources, lambda year: spliced.sources[year]):
            if row != _OWN_YEARS:
                years = list(stretch)
                self._stand_ins.append(StandIn(series, years[0], years[-1], row))


def _outcomes(accounts: StatbankTable) -> dict[Series, Levels]:
    return {
        EXPORT_VOLUME: accounts.row(statbank.EXPORTS, statbank.VOLUME),
        EXPORT_PRICE: _deflator(accounts, statbank.EXPORTS),
        _IMPORTS: accounts.row(statbank.IMPORTS, statbank.VOLUME),
        NORWAYS_GDP: accounts.row(statbank.MAINLAND_GDP, statbank.VOLUME),
        NORWAYS_COSTS: _deflator(accounts, statbank.MAINLAND_GDP),
        _HOME_PRICE: _deflator(accounts, statbank.MAINLAND_GDP),
        OIL_PRICE: _deflator(accounts, statbank.OIL_AND_GAS),
    }


def _deflator(accounts: StatbankTable, category: Category) -> dict[int, float]:
    values = accounts.row(category, statbank.VALUE)
    volumes = accounts.row(category, statbank.VOLUME)
    return {year: 100 * value / volumes[year] for year, value in values.items() if year in volumes}


def _chained(rates: Mapping[int, float]) -> dict[int, float]:
    levels = {min(rates) - 1: 100.0}
    for year, rate in rates.items():
        levels[year] = levels[year - 1] * (1 + rate / 100)
    return levels


def _growth(levels: Levels) -> dict[int, float]:
    return {year: 100 * (level / levels[year - 1] - 1) for year, level in levels.items() if year - 1 in levels}


def _last_outcome(forecasts: StatbankTable) -> int:
    return forecasts.last_year - statbank.FORECAST_YEARS


def _record(table: StatbankTable, last_outcome: int) -> Source:
    days = [file.published for file in table.files if file.published]
    return Source(
        publisher=Publisher.STATBANK,
        files=tuple(dict.fromkeys(file.name for file in table.files if not file.download)),
        download=table.files[-1].download,
        last_years=(table.last_year,),
        last_outcome=last_outcome,
        table=table.spec.number,
        published=min(days, default=None),
    )
