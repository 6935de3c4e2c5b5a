"""Tariffs, and the figures that the analyst has set or adjusted, in words."""

from modex.core.analysis.pins import pin_effects
from modex.core.brief.facts import VOLUME, Facts
from modex.core.brief.wording import TITLES, enumerated, item, number, percent, sentences, years_in_words
from modex.core.errors import SolveError
from modex.core.forecast.result import Result
from modex.core.forecast.tariff_effects import TariffEffect, tariff_effect
from modex.core.model.countries import country_name
from modex.core.model.series import Series
from modex.core.model.tariffs import NO_TARIFFS, Tariff, differing_tariffs, paid, without_repeats
from modex.core.reports.parts import Level, Note, Paragraph
from modex.core.text import Bilingual, _, joined

_MOST_TARIFF_LINES = 3
_MOST_FIGURES = 3  # in one line


def tariff_items(run: Result) -> list[Paragraph]:
    tariffs = _tariffs_of(run)
    with_lines = tariffs[:_MOST_TARIFF_LINES]
    items = [item(tariff.name, _describe_tariff(run, tariff)) for tariff in with_lines]
    if len(tariffs) > len(with_lines):
        others = [tariff.name for tariff in tariffs[len(with_lines) :]]
        items.append(item(_("other tariffs"), enumerated(others, most=_MOST_FIGURES)))
    return items


def tariff_notes(facts: Facts) -> list[Note]:
    """The caution also holds where only the earlier forecast had tariffs, since they are part of the revision."""
    if not _tariffs_of(facts.run) and not (facts.earlier and _tariffs_of(facts.earlier)):
        return []
    try:
        effect = tariff_effect(facts.run)
    except SolveError:
        effect = None
    caution = _(
        "Estimates of how buyers respond to prices are low in annual data beside those from studies of tariffs, so "
        "the effect of tariffs may well be larger. Effects on GDP, further retaliation and countries outside the model "
        "are left out."
    )
    return [Note(Level.REMARK, sentences(_describe_effect(effect) if effect else None, caution))]


def judgement_items(facts: Facts) -> list[Paragraph]:
    run = facts.run
    pins = run.assumptions.pins_in(run.forecast_years)
    items = []
    for series in facts.series:
        if series in pins:
            items.append(item(TITLES[series], _describe_pins(facts, series)))
        elif series in run.add_factors:
            items.append(item(TITLES[series], _("adjusted by the analyst's judgement")))
    others = {*pins, *run.add_factors} - set(facts.series)
    if others:
        countries = [country_name(code) for code in sorted({series.country for series in others})]
        text = _("set or adjusted by the analyst for {countries}", countries=enumerated(countries, _MOST_FIGURES))
        items.append(item(_("other trade figures"), text))
    return items


def _tariffs_of(run: Result) -> list[Tariff]:
    """Those that Norway's goods pay come first."""
    tariffs = differing_tariffs(NO_TARIFFS, run.assumptions.tariffs, run.forecast_years)
    return sorted(tariffs, key=lambda tariff: VOLUME.country not in tariff.exporters)


def _describe_tariff(run: Result, tariff: Tariff) -> Bilingual:
    steps = without_repeats({year: paid(run.assumptions.tariffs, tariff, year) for year in run.forecast_years})
    told: list[Bilingual] = []
    for year, level in steps.items():
        if level or told or len(steps) == 1:
            told.append(_("{rate} from {year}", rate=percent(round(level, 2), None), year=year))
    if len(told) > _MOST_FIGURES:
        told = [*told[: _MOST_FIGURES - 1], _("after further steps {last}", last=told[-1])]
    if tariff.exporter:
        text = _("{steps}, on top of the tariff in {year}")
    elif any(other.market == tariff.market and other.exporter for other in _tariffs_of(run)):
        text = _("{steps} on exporters without a rate of their own, on top of the tariff in {year}")
    else:
        text = _("{steps} on all exporters, on top of the tariff in {year}")
    return text.format(steps=enumerated(told), year=run.databank.base_year)


def _describe_effect(effect: TariffEffect) -> Bilingual | None:
    if VOLUME not in effect.percents:
        return None
    year = effect.peak_year
    markets = []
    for market in dict.fromkeys(tariff.market for tariff in effect.tariffs):
        markets.append(joined([country_name(market), number(abs(effect.elasticities[f"D2.{market}"]), 2)], " "))
    own = _(
        "The tariffs change the export volume by {effect} in {year}, when their effect is largest. That rests on the "
        "price elasticities of Norway's exports ({sigma}) and of imports ({markets}).",
        effect=percent(effect.percents[VOLUME][year], 2, signed=True),
        year=year,
        sigma=number(effect.elasticities["SIGMA"], 2),
        markets=enumerated(markets, _MOST_FIGURES - 1),
    )
    if not effect.percents_of_1981:
        return own
    of_1981 = percent(effect.percents_of_1981[VOLUME][year], 2, signed=True)
    return sentences(own, _("With the model's original elasticities, from 1981, it is {effect}.", effect=of_1981))


def _describe_pins(facts: Facts, series: Series) -> Bilingual:
    growth = facts.forecast(series)
    years = sorted(facts.given_years(series))
    if len(years) > _MOST_FIGURES:
        between = years_in_words(years[0], years[-1])
        return _("growth is set by the analyst in {count} of the years {years}", count=len(years), years=between)
    figures = enumerated(
        [_("{rate} in {years}", rate=percent(growth[year], signed=True), years=year) for year in years]
    )
    if series in facts.run.instruments:
        return _("a target of {figures}, which one of the assumptions is fitted to reach", figures=figures)
    effects = pin_effects(facts.run).get(series)
    if not effects:
        return _("set at {figures}", figures=figures)
    free = [number(growth[year] - effects[year], signed=True) for year in years]
    return _("set at {figures} (the model alone: {free})", figures=figures, free=enumerated(free))
