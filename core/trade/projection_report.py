"""A country's exports by market, with their growth split by cause."""

from collections.abc import Sequence

import numpy as np

from modex.core.forecast.notes import provenance
from modex.core.forecast.result import Result
from modex.core.model.countries import CODES, COUNTRIES, NORWAY
from modex.core.model.series import Series
from modex.core.numbers import span
from modex.core.reports.charts import BarChart, Chart, Curve, YearChart
from modex.core.tables.listing import Cell, Row
from modex.core.tables.page import BLANK, fitted
from modex.core.tables.printed import Printout, aligned
from modex.core.tables.report import Report
from modex.core.text import Bilingual, Label, _, joined, verbatim
from modex.core.trade.linkage import floor_remarks
from modex.core.trade.methods import METHODS, Parameter, Parameters, method_named
from modex.core.trade.projection import Projection, coinciding_methods, project, sigma_of
from modex.core.trade.units import unit_for
from modex.core.trade.world import Array

COLUMNS = ("year", "exporter", "importer", "volume", "value")

_XEN = Series("XEN", NORWAY)

_TO, _YEAR, _INDEX = _("To"), _("Year"), _("Index")
_GROWTH = (_("Growth"), _("Market"), _("Price"), _("Other"))
_OWN = (verbatim("XEN"), _("XEN growth"))


def projection_report(
    name: str, result: Result, method: str, countries: Sequence[str], parameters: Parameters | None = None
) -> Report:
    """The exports of these countries in the run called `name`."""
    method = method_named(method)
    projection = project(result, method, parameters)
    title = _("Exports by market: {name}, method {method}", name=name, method=method)
    has_other = not np.allclose(projection.at_constant_prices, projection.at_constant_shares, rtol=1e-9, atol=0)
    shown = len(_GROWTH) if has_other else len(_GROWTH) - 1
    text: list[Bilingual | Printout] = [title, joined([METHODS[method].description, verbatim(".")], "")]
    text += _remarks(projection, result, method, parameters)
    for country in countries:
        text += [BLANK, *_by_market(projection, country, shown), BLANK, *_by_year(projection, result, country, shown)]
    text += [
        BLANK,
        _("The market effect is growth at the base year's shares. The price effect is what the export prices add."),
        *([_("Other is what capacity, trend and market elasticities give at unchanged prices.")] if has_other else []),
        BLANK,
        *provenance(result),
    ]
    charts = [chart for country in countries for chart in _charts(projection, result, method, country)]
    return Report(fitted(text), COLUMNS, _rows(projection, countries), title, charts, [(name, result)])


def projection_remarks(result: Result, method: str, parameters: Parameters | None) -> list[Bilingual]:
    """What a reader must be told, in whatever format the figures go."""
    return _remarks(project(result, method, parameters), result, method, parameters)


def _remarks(projection: Projection, result: Result, method: str, parameters: Parameters | None) -> list[Bilingual]:
    sigma = sigma_of(result)
    if parameters is None:
        groups = "; ".join(" = ".join(group) for group in coinciding_methods(result))
        remarks = [
            _(
                "The parameters are not estimated: price elasticities are -SIGMA = {price:z.6g}, and the others are "
                "neutral.",
                price=-sigma,
            ),
            *([_("These methods then coincide: {groups}.", groups=groups)] if groups else []),
        ]
    else:
        remarks = _parameter_remarks(method, sigma, parameters)
    matrix = _(
        "The databank's matrix stands for the trade of {year}, and covers the 15 countries only.",
        year=projection.base.year,
    )
    return [*remarks, *floor_remarks(method, projection.base, projection.values), matrix]


def _parameter_remarks(method: str, sigma: float, parameters: Parameters) -> list[Bilingual]:
    if not (defaults := METHODS[method].defaults(sigma)):
        return [_("{method} has no parameters, so {source} is not used.", method=method, source=parameters.source)]
    remarks = [_("Parameters from {source}.", source=parameters.source)]
    for name, value in defaults.items():
        if lacking := [code for code in CODES if Parameter(method, name, code) not in parameters.values]:
            remarks.append(
                _(
                    "{name} is not given for {countries}, and is taken as {value:z.6g}.",
                    name=f"{method} {name}",
                    countries=" ".join(lacking),
                    value=value,
                )
            )
    return remarks + {
        "moriguchi": [_("GDP volume R stands in for export capacity.")],
        "klein-van-peetersen": [
            _(
                "The equation depends on the currency. If it was estimated in dollars, the dollar rate is taken as "
                "constant here."
            )
        ],
    }.get(method, [])


def _rows(projection: Projection, countries: Sequence[str]) -> list[Row]:
    return [
        (year, exporter, importer, float(projection.volumes[t, i, j]), float(projection.values[t, i, j]))
        for t, year in enumerate(projection.years[1:], 1)
        for exporter, i in zip(countries, map(CODES.index, countries), strict=True)
        for j, importer in enumerate(CODES)
        if i != j
    ]


def _paths(projection: Projection, country: str) -> Array:
    """The country's exports by year and market: as projected, at constant shares, and at constant prices."""
    paths = (projection.volumes, projection.at_constant_shares, projection.at_constant_prices)
    return np.array([flows[:, CODES.index(country)] for flows in paths])


def _effects(before: Array, after: Array) -> list[Cell]:
    """Growth between two points of the three paths, and the market, price and other effects that add up to it."""
    if not before.all():
        return [None] * len(_GROWTH)
    growth, market, without_prices = ((after / before - 1) * 100).tolist()
    return [growth, market, growth - without_prices, without_prices - market]


def _by_market(projection: Projection, country: str, shown: int) -> list[Bilingual | Printout]:
    paths, first, last = _paths(projection, country), projection.years[0], projection.years[-1]
    scale, unit = unit_for(paths[0].sum(1).max())
    largest_first = [j for j in np.argsort(-paths[0, 0], kind="stable") if CODES[j] != country]
    markets = [*((COUNTRIES[CODES[j]].name, paths[..., j]) for j in largest_first), (_("Total"), paths.sum(2))]
    rows = [
        (name, float(own[0, 0] / scale), float(own[0, -1] / scale), *_effects(own[:, 0], own[:, -1])[:shown])
        for name, own in markets
    ]
    headings = [_TO, *(Label(str(year), str(year)) for year in (first, last)), *_GROWTH[:shown]]
    caption = _(
        "{country}: export volume at {year} prices, in {unit}. Growth {years} in per cent, and its effects in points.",
        country=COUNTRIES[country].name,
        year=first,
        unit=unit,
        years=span(first, last),
    )
    return [caption, aligned(headings, rows, _("{country}, by market", country=COUNTRIES[country].name))]


def _by_year(projection: Projection, result: Result, country: str, shown: int) -> list[Bilingual | Printout]:
    totals = _paths(projection, country).sum(2)
    indices = (totals[0] / totals[0, 0] * 100).tolist()
    own = [result.index("XEN"), result.growth("XEN")] if _has_xen(result, country) else []
    rows = [
        (year, indices[t], *_effects(totals[:, t - 1], totals[:, t])[:shown], *(series[year] for series in own))
        for t, year in enumerate(projection.years[1:], 1)
    ]
    table = aligned(
        [_YEAR, _INDEX, *_GROWTH[:shown], *_OWN[: len(own)]],
        rows,
        _("{country}, by year", country=COUNTRIES[country].name),
    )
    explanation = [BLANK, _why_xen_differs(result, indices[-1])] if own else []
    return [_("{country}: total export volume, year by year.", country=COUNTRIES[country].name), table, *explanation]


def _has_xen(result: Result, country: str) -> bool:
    return country == NORWAY and _XEN in result.figures.columns


def _why_xen_differs(result: Result, total: float) -> Bilingual:
    figures = {"total": total, "own": result.index("XEN")[result.horizon], "year": result.horizon}
    if _XEN not in result.version.solved:
        return _(
            "The total is {total:.1f} in {year}, and XEN is {own:.1f}. "
            "In {name} XEN is an assumption, with no equation. The total follows from the markets and the prices, and "
            "is not tied to it.",
            **figures,
            name=result.version.name,
        )
    own = _(
        "The total is {total:.1f} in {year}, and MODEX's own XEN is {own:.1f}. "
        "They differ because XEN has its own equation, which does not make the exporters fill each market between "
        "them.",
        **figures,
    )
    if result.version.is_edited:
        return joined([own, _("That equation is the one in {name}.", name=result.version.name)], " ")
    coefficients = result.coefficients
    lags = [coefficients[f"ALFA{lag}"] for lag in range(4)]
    why = _(
        "XEN grows ETABEN = {market:z.4g} % when the market grows 1 %, against 1 % in the market effect here. "
        "It changes by {price:z.3g} % when Norway's price rises 1 % against its competitors'{lag}, with fixed "
        "weights. Here the method gives the price effect, market by market.",
        market=coefficients["ETABEN"],
        price=coefficients["SIGMA"] * result.databank.trade.price_effects[NORWAY][NORWAY] * sum(lags),
        lag=_(", spread over several years") if any(lags[1:]) else "",
    )
    residual = (
        []
        if "XEN" in result.at_rest or not coefficients["RONE"]
        else [_("XEN also carries a residual from the base year.")]
    )
    return joined(
        [
            own,
            why,
            *residual,
            *(
                [_("XEN's equation also has add-factors, which the total does not follow.")]
                if _XEN in result.add_factors
                else []
            ),
        ],
        " ",
    )


def _charts(projection: Projection, result: Result, method: str, country: str) -> list[Chart]:
    paths, years, name = _paths(projection, country), projection.years, COUNTRIES[country].name
    paths = paths / paths[0, 0].sum() * 100
    projected, constant, __ = (dict(zip(years, totals, strict=True)) for totals in paths.sum(2).tolist())
    curves = [Curve(verbatim(method), projected), Curve(_("constant shares"), constant, "reference")]
    if _has_xen(result, country):
        curves.append(Curve(verbatim("XEN"), {year: result.index("XEN")[year] for year in years}))
    gains = paths[0, -1] - paths[0, 0]
    bars = [(COUNTRIES[CODES[j]].name, float(gains[j])) for j in np.argsort(-gains) if CODES[j] != country]
    return [
        YearChart(
            _("{country}: export volume", country=name), _("index, {year} = 100", year=years[0]), years[0], curves
        ),
        BarChart(
            _("{country}: each market's part of export growth {years}", country=name, years=span(years[0], years[-1])),
            _("percentage points"),
            bars,
        ),
    ]
