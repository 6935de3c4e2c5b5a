"""The report of `modex trade project`: a country's exports by market, with their growth split by cause."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from modex.core.databanks.provenance import Publisher, WeightsOrigin
from modex.core.forecast.input_tables import input_tables
from modex.core.forecast.notes import result_notes
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import forecast_again
from modex.core.model.countries import CODES, NORWAY, country_name
from modex.core.model.tariffs import NO_TARIFFS, differing_tariffs
from modex.core.reports.charts import BarChart, Curve, Points, YearChart
from modex.core.reports.parts import Part, Records, Report, Table, TableCell, TableRow
from modex.core.text import Bilingual, _, verbatim
from modex.core.trade.methods import Parameters, parse_method
from modex.core.trade.projection import XEN, Projection, project
from modex.core.trade.projection_notes import explain_effects, explain_xen, projection_notes
from modex.core.trade.world import Floats, printed_unit, span_of

_COLUMNS = ("year", "exporter", "importer", "volume", "value")

_GROWTH = _("Growth")
_MARKET = _("Market")
_PRICE = _("Price")
_OTHER = _("Other")
_SCALING = _("Scaling")


class _Exports(NamedTuple):
    """One country's export volume to one market, or to all. Each array is [year], from the base year."""

    projected: Floats
    at_constant_shares: Floats
    at_constant_prices: Floats
    unscaled: Floats

    def effects(self, start: int, end: int, wanted: Sequence[Bilingual]) -> list[TableCell]:
        """Per cent growth between two positions, and the effects that add up to it."""
        if not all(volumes[start] for volumes in self):
            return [None] * len(wanted)
        growth = _growth(self.projected, start, end)
        market_effect = _growth(self.at_constant_shares, start, end)
        without_prices = _growth(self.at_constant_prices, start, end)
        unscaled = _growth(self.unscaled, start, end)
        effects = {
            _GROWTH: growth,
            _MARKET: market_effect,
            _PRICE: unscaled - without_prices,
            _OTHER: without_prices - market_effect,
            _SCALING: growth - unscaled,
        }
        return [effects[heading] for heading in wanted]


class _Xen(NamedTuple):
    """The run's own export volume for Norway, by year."""

    indices: Points
    growth: Points


def projection_report(
    name: str,
    result: Result,
    method: str,
    countries: Sequence[str],
    parameters: Parameters | None = None,
    *,
    scaled_to_xen: bool = False,
    offer: Bilingual | None = None,
) -> Report:
    """The exports of these countries in the run called `name`. `offer` tells the reader how to scale them to XEN."""
    method = parse_method(method)
    projection = project(result, method, parameters, scaled_to_xen)
    effects = [_GROWTH, _MARKET, _PRICE]
    if projection.has_other_effects:
        effects.append(_OTHER)
    if scaled_to_xen:
        effects.append(_SCALING)
    without_tariffs = None
    if differing_tariffs(NO_TARIFFS, result.assumptions.tariffs, result.forecast_years):
        without_tariffs = project(forecast_again(result, tariffs=NO_TARIFFS), method, parameters, scaled_to_xen)

    weights = result.databank.provenance.weights
    parts: list[Part] = []
    if scaled_to_xen or (NORWAY in countries and XEN in result.figures.columns):
        parts += explain_xen(projection, result, offer)
    for country in countries:
        xen = None if scaled_to_xen else _xen_beside(result, country)
        parts.append(_market_table(projection, country, effects, weights))
        if without_tariffs:
            parts.append(_tariff_table(projection, without_tariffs, country, weights))
        parts.append(_year_table(projection, country, effects, xen))
        parts.append(_volume_chart(projection, country, method, xen))
        parts.append(_market_chart(projection, country))
    parts.append(explain_effects(projection, result))

    parts += projection_notes(projection, result, method, parameters)
    parts += result_notes(result)

    parts += _flow_tables(projection, countries)
    parts += input_tables([(name, result)])
    parts.append(_records(projection, countries))
    title = _("Exports by market: {name}, method {method}", name=name, method=method)
    return Report(_("{title}, scaled to XEN", title=title) if scaled_to_xen else title, parts)


def _growth(volumes: Floats, start: int, end: int) -> float:
    return float((volumes[end] / volumes[start] - 1) * 100)


def _exports(projection: Projection, country: str, market: str | None = None) -> _Exports:
    """Without a market, the sum of them all."""

    def select(flows: Floats) -> Floats:
        by_market = flows[:, CODES.index(country)]
        return by_market[:, CODES.index(market)] if market else by_market.sum(axis=1)

    return _Exports(
        select(projection.volumes),
        select(projection.at_constant_shares),
        select(projection.at_constant_prices),
        select(projection.unscaled),
    )


def _exports_by_market(projection: Projection, country: str) -> dict[str, _Exports]:
    return {market: _exports(projection, country, market) for market in CODES if market != country}


def _as_index(projection: Projection, volumes: Floats) -> dict[int, float]:
    """By year, as 100 in the base year."""
    indices = volumes / volumes[0] * 100
    return dict(zip(projection.years, indices.tolist(), strict=True))


def _xen_beside(result: Result, country: str) -> _Xen | None:
    if country != NORWAY or XEN not in result.figures.columns:
        return None
    return _Xen(result.index("XEN"), result.growth("XEN"))


def _unit(largest_flow: float, weights: WeightsOrigin) -> tuple[float, Bilingual]:
    """Only the built-in matrix has a unit that is known, thousands of dollars."""
    if weights.publisher is Publisher.CEPII:
        return 1000.0, _("millions of US dollars, with the trade of {year} as the base year's", year=weights.year)
    return printed_unit(largest_flow)


def _market_table(projection: Projection, country: str, effects: list[Bilingual], weights: WeightsOrigin) -> Table:
    total = _exports(projection, country)
    scale, unit = _unit(total.projected.max(), weights)

    def row(name: Bilingual, exports: _Exports) -> TableRow:
        first_volume = float(exports.projected[0] / scale)
        last_volume = float(exports.projected[-1] / scale)
        return TableRow(name, [first_volume, last_volume, *exports.effects(0, -1, effects)])

    by_market = _exports_by_market(projection, country)
    largest_first = sorted(by_market, key=lambda market: -by_market[market].projected[0])
    rows = [row(country_name(market), by_market[market]) for market in largest_first]
    rows.append(row(_("Total"), total))
    key = _(
        "Export volume at {year} prices, in {unit}. Growth {years} in per cent, and its effects in points.",
        year=projection.base.year,
        unit=unit,
        years=span_of(projection.years),
    )
    headings: list[Bilingual | int] = [projection.years[0], projection.years[-1], *effects]
    return Table(_("{country}, by market", country=country_name(country)), _("To"), headings, rows, key)


def _tariff_table(projection: Projection, without_tariffs: Projection, country: str, weights: WeightsOrigin) -> Table:
    """Where exports are lost, and where they go instead."""
    scale, unit = _unit(_exports(projection, country).projected.max(), weights)

    def row(name: Bilingual, market: str | None) -> TableRow:
        old = float(_exports(without_tariffs, country, market).projected[-1] / scale)
        new = float(_exports(projection, country, market).projected[-1] / scale)
        return TableRow(name, [old, new, new - old, (new / old - 1) * 100 if old else None])

    changes = projection.volumes[-1, CODES.index(country)] - without_tariffs.volumes[-1, CODES.index(country)]
    markets = sorted(_exports_by_market(projection, country), key=lambda market: changes[CODES.index(market)])
    rows = [row(country_name(market), market) for market in markets]
    rows.append(row(_("Total"), None))
    key = _(
        "Export volume in {year} at {base_year} prices, in {unit}.",
        year=projection.years[-1],
        base_year=projection.base.year,
        unit=unit,
    )
    headings = [_("No tariffs"), _("Tariffs"), _("Change"), _("Per cent")]
    return Table(_("{country}, the tariffs' effect", country=country_name(country)), _("To"), headings, rows, key)


def _year_table(projection: Projection, country: str, effects: list[Bilingual], xen: _Xen | None) -> Table:
    total = _exports(projection, country)
    index = _as_index(projection, total.projected)
    rows = []
    for position, year in enumerate(projection.years[1:], start=1):
        cells = [index[year], *total.effects(position - 1, position, effects)]
        if xen:
            cells += [xen.indices[year], xen.growth[year]]
        rows.append(TableRow(year, cells))
    headings = [_("Index"), *effects]
    if xen:
        headings += [verbatim("XEN"), _("XEN growth")]
    key = _(
        "Total export volume, with {year} = 100. Growth in per cent, and its effects in points.",
        year=projection.base.year,
    )
    return Table(_("{country}, by year", country=country_name(country)), _("Year"), headings, rows, key)


def _volume_chart(projection: Projection, country: str, method: str, xen: _Xen | None) -> YearChart:
    total = _exports(projection, country)
    curves = [
        Curve(
            _("{method}, scaled", method=method) if projection.is_scaled else verbatim(method),
            _as_index(projection, total.projected),
        ),
        Curve(_("constant shares"), _as_index(projection, total.at_constant_shares), "reference"),
    ]
    if xen:
        curves.append(Curve(verbatim("XEN"), {year: xen.indices[year] for year in projection.years}))
    title = _("{country}: export volume", country=country_name(country))
    return YearChart(title, _("index, {year} = 100", year=projection.base.year), projection.base.year, curves)


def _market_chart(projection: Projection, country: str) -> BarChart:
    base_total = _exports(projection, country).projected[0]
    bars = []
    for market, exports in _exports_by_market(projection, country).items():
        gain = exports.projected[-1] - exports.projected[0]
        bars.append((country_name(market), float(gain / base_total * 100)))
    bars.sort(key=lambda bar: -bar[1])
    title = _(
        "{country}: each market's part of export growth {years}",
        country=country_name(country),
        years=span_of(projection.years),
    )
    return BarChart(title, _("percentage points"), bars)


def _flows_from(countries: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The exporter and the importer of each of these countries' flows."""
    for exporter in countries:
        for importer in CODES:
            if importer != exporter:
                yield exporter, importer


def _flow_tables(projection: Projection, countries: Sequence[str]) -> list[Table]:
    def table(caption: Bilingual, flows: Floats, key: Bilingual) -> Table:
        rows = []
        for exporter, importer in _flows_from(countries):
            name = _("{exporter} to {importer}", exporter=country_name(exporter), importer=country_name(importer))
            by_year = flows[:, CODES.index(exporter), CODES.index(importer)]
            rows.append(TableRow(name, by_year.tolist(), codes=(exporter, importer)))
        return Table(
            caption,
            _("Flow"),
            projection.years,
            rows,
            key,
            decimals=2 if flows.max() >= 100 else None,  # a matrix in a large unit needs more
            base_year=projection.base.year,
            code_headings=(_("From"), _("To")),
            is_appendix=True,
        )

    volume_key = _("At {year} prices, in the unit of the matrix.", year=projection.base.year)
    value_key = _("At the run's prices in kroner, in the unit of the matrix.")
    return [
        table(_("Volume of each flow"), projection.volumes, volume_key),
        table(_("Value of each flow"), projection.values, value_key),
    ]


def _records(projection: Projection, countries: Sequence[str]) -> Records:
    rows = []
    for position, year in enumerate(projection.years[1:], start=1):
        for exporter, importer in _flows_from(countries):
            flow = (position, CODES.index(exporter), CODES.index(importer))
            rows.append((year, exporter, importer, float(projection.volumes[flow]), float(projection.values[flow])))
    return Records(_COLUMNS, rows)
