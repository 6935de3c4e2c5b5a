"""The assumptions in words, with what differs from the outlook first."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from modex.core.analysis.causes import capitalized
from modex.core.brief.facts import ByYear, Facts
from modex.core.brief.judgement import judgement_items, tariff_items
from modex.core.brief.periods import mean_in, periods_of
from modex.core.brief.wording import enumerated, item, number, percent, years_in_words
from modex.core.forecast.coefficient_notes import has_idle_capacity
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.forecast.rates import UNCHANGED, Rates, continued
from modex.core.forecast.result import Result
from modex.core.model.countries import CODES, NORWAY, country_name
from modex.core.model.series import CAPACITY, FX, Series, series_name
from modex.core.model.variables import VARIABLES, variable_name
from modex.core.reports.parts import Heading, Paragraph, Part, Table, TableRow
from modex.core.text import Bilingual, _, pgettext

_FIGURES_IN_A_LINE = 3
_MOST_LINES_OF_CHANGES = 6
_MOST_COUNTRIES_NAMED = 2

# In the order in which they are told.
_ABROAD = {"R": _("GDP"), "V": _("costs (in kroner)"), "PA": _("home prices (in kroner)")}
_IN_NORWAY = {
    "FX": _("the price of foreign currency (a rise is a weaker krone)"),
    "V": _("costs in Norway"),
    "PO": _("the price of oil and gas in kroner"),
    "KAP": _("capacity in Norway's export industry"),
    "R": _("GDP in Norway"),
    "PA": _("home prices in Norway"),
}
_KRONE_COMES_ON_TOP = _("Costs and prices that are set abroad are given in kroner. The move of the krone comes on top.")
_ONLY_FOR_IMPORTS = (Series("R", NORWAY), Series("PA", NORWAY))

Paths = Mapping[Series, ByYear]  # growth in per cent


def assumption_parts(facts: Facts) -> list[Part]:
    run = facts.run
    assumed = _paths(run, run.assumptions.rates)
    judgement = [*tariff_items(run), *judgement_items(facts)]
    parts: list[Part] = [Heading(pgettext("in a brief", "Assumptions"))]
    if _krone_moves(assumed):
        parts.append(Paragraph(_KRONE_COMES_ON_TOP))
    if not has_outlook(run.databank):
        return [*parts, *judgement, *_main_items(run, assumed, []), _appendix(run, assumed, assumed)]

    outlook = _paths(run, outlook_assumptions(run.databank).rates)
    changed = [series for series in assumed if _differing_years([series], assumed, outlook)]
    own = [*_changed_items(run, changed, assumed, outlook), *judgement]
    if own:
        parts += [Heading(_("Where the analyst departs from the published outlook"), is_minor=True), *own]
    unchanged = _main_items(run, assumed, changed)
    if unchanged:
        parts += [Heading(_("As in the published outlook"), is_minor=True), *unchanged]
    return [*parts, _appendix(run, assumed, outlook)]


def _paths(run: Result, rates: Mapping[Series, Rates]) -> Paths:
    """Of the series that the run's model takes, in the order in which they are told. The krone is else unchanged."""
    years = run.forecast_years
    paths = {}
    for series in sorted(run.version.shiftable, key=_place):
        if series in rates or series == FX:
            paths[series] = dict(zip(years, continued(rates.get(series, UNCHANGED), len(years)), strict=True))
    return paths


def _krone_moves(assumed: Paths) -> bool:
    return any(assumed.get(FX, {}).values())


def _place(series: Series) -> tuple[int, int]:
    order = list(_IN_NORWAY if series.country == NORWAY else _ABROAD)
    if series.variable not in order:
        return 2, 0
    return int(series.country == NORWAY), order.index(series.variable)


def _topics(series: Sequence[Series]) -> list[list[Series]]:
    """One variable in all the countries abroad is one topic."""
    topics: dict[tuple[str, bool], list[Series]] = {}
    for one in series:
        topics.setdefault((one.variable, one.country == NORWAY), []).append(one)
    return list(topics.values())


def _differing_years(topic: Sequence[Series], assumed: Paths, outlook: Paths) -> list[int]:
    """As far as one decimal shows. A series that the outlook lacks differs in every year."""
    years = set()
    for series in topic:
        for year, rate in assumed[series].items():
            if series not in outlook or round(rate, 1) != round(outlook[series][year], 1):
                years.add(year)
    return sorted(years)


def _changed_items(run: Result, changed: Sequence[Series], assumed: Paths, outlook: Paths) -> list[Paragraph]:
    """Country by country where there is room."""
    topics = [[series] for series in changed] if len(changed) <= _MOST_LINES_OF_CHANGES else _topics(changed)
    items = []
    for topic in topics[:_MOST_LINES_OF_CHANGES]:
        years = _differing_years(topic, assumed, outlook)
        if len(years) > _FIGURES_IN_A_LINE:
            years = list(range(years[0], years[-1] + 1))
        text = _describe(_weighted(run, topic, assumed), years)
        if topic != [FX] and set(topic) <= set(outlook):
            old = _weighted(run, topic, outlook)
            figures = [number(mean_in(period, old), signed=True) for period in periods_of(years, _FIGURES_IN_A_LINE)]
            text = _("{figures} (outlook: {outlook})", figures=text, outlook=enumerated(figures))
        items.append(item(_name(topic), text))
    more = [_name(topic) for topic in topics[_MOST_LINES_OF_CHANGES:]]
    if more:
        items.append(item(_("also changed"), enumerated(more, most=3)))
    return items


def _main_items(run: Result, assumed: Paths, changed: Sequence[Series]) -> list[Paragraph]:
    """Of the others, those that bear on exports."""
    idle = [*_ONLY_FOR_IMPORTS, CAPACITY] if has_idle_capacity(run) else list(_ONLY_FOR_IMPORTS)
    if not _krone_moves(assumed):
        idle.append(FX)
    told = [series for series in assumed if series not in changed and series not in idle]
    items = []
    for topic in _topics(told)[: _MOST_LINES_OF_CHANGES + 1]:
        is_rest = any(series.variable == topic[0].variable and series.country != NORWAY for series in changed)
        text = _describe(_weighted(run, topic, assumed), run.forecast_years)
        items.append(item(_name(topic, is_rest), text))
    return items


def _weighted(run: Result, topic: Sequence[Series], paths: Paths) -> ByYear:
    """The countries count as they do in Norway's exports."""
    shares = run.databank.trade.export_shares[NORWAY]
    weights = {series: shares[series.country] for series in topic}
    if not any(weights.values()):
        weights = dict.fromkeys(topic, 1.0)
    mean = {}
    for year in run.forecast_years:
        mean[year] = sum(weight * paths[series][year] for series, weight in weights.items()) / sum(weights.values())
    return mean


def _describe(path: ByYear, years: Sequence[int]) -> Bilingual:
    """`+2.0 % in 2026, +1.0 % in 2027 and on average +1.5 % a year in 2028-2030`."""
    is_unbroken = all(later == year + 1 for year, later in pairwise(years))
    is_steady = is_unbroken and len({round(path[year], 1) for year in years}) == 1
    figures = []
    for period in [years] if is_steady else periods_of(years, _FIGURES_IN_A_LINE):
        if len(period) == 1:
            figure = _("{rate} in {years}")
        elif len({round(path[year], 1) for year in period}) == 1:
            figure = _("{rate} a year in {years}")
        else:
            figure = _("on average {rate} a year in {years}")
        rate = percent(mean_in(period, path), signed=True)
        figures.append(figure.format(rate=rate, years=years_in_words(period[0], period[-1])))
    return enumerated(figures)


def _name(topic: Sequence[Series], is_rest: bool = False) -> Bilingual:
    variable = topic[0].variable
    if variable not in VARIABLES:
        return _("the analyst's own series “{name}”", name=variable)
    if topic[0].country == NORWAY:
        return _IN_NORWAY.get(variable) or series_name(topic[0])
    subject = _ABROAD.get(variable) or variable_name(variable)  # an edited model may take a result as given
    if len(topic) <= _MOST_COUNTRIES_NAMED:
        countries = enumerated([country_name(series.country) for series in topic])
        return _("{subject}, {countries}", subject=subject, countries=countries)
    if len(topic) == len(CODES) - 1:
        return _("{subject} abroad", subject=subject)
    if is_rest:
        return _("{subject}, the other {count} countries", subject=subject, count=len(topic))
    return _("{subject}, {count} countries", subject=subject, count=len(topic))


def _appendix(run: Result, assumed: Paths, outlook: Paths) -> Table:
    years = run.forecast_years
    rows = []
    for series, path in assumed.items():
        marked = [years.index(year) for year in _differing_years([series], assumed, outlook)]
        rows.append(TableRow(capitalized(_name([series])), list(path.values()), marked=marked))
    key = _("Growth in per cent")
    if any(row.marked for row in rows):
        key = _("Growth in per cent. Marked figures differ from the published outlook.")
    return Table(_("Every assumption"), None, years, rows, key, 1, is_appendix=True)
