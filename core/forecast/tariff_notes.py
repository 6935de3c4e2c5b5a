"""What reports say of tariffs: which they are, what they do, and what that answer rests on."""

from modex.core.errors import SolveError
from modex.core.forecast.result import Result
from modex.core.forecast.tariff_effects import TariffEffect, tariff_effect
from modex.core.model.coefficients import Coefficients
from modex.core.model.series import EXPORT_VOLUME
from modex.core.model.tariffs import NO_TARIFFS, Tariff, Tariffs, figure_in, paid, without_repeats
from modex.core.model.variables import variable_name
from modex.core.numbers import brief
from modex.core.reports.parts import Level, Note, Table, TableRow, series_headings
from modex.core.text import Bilingual, _, joined, verbatim


def tariff_notes(result: Result) -> list[Note]:
    tariffs = result.assumptions.tariffs
    years = result.forecast_years
    notes = []
    begun = [tariff for tariff in sorted(tariffs) if figure_in(tariffs[tariff], years[-1]) is not None]
    if begun:
        paths = [joined([name_tariff(tariff), describe_path(tariffs, tariff, years)], " ") for tariff in begun]
        notes.append(_("Tariffs on top of the base year's: {tariffs}.", tariffs=joined(paths, "; ")))
    later = [str(tariff) for tariff, steps in tariffs.items() if steps and tariff not in begun]
    if later:
        notes.append(_("Tariffs that begin after the horizon are not used: {tariffs}.", tariffs=", ".join(later)))
    effect = _effect_if_solvable(result, NO_TARIFFS, years)
    if effect:
        notes.append(_describe_effect(effect))
    return [Note(Level.REMARK, note) for note in notes]


def tariff_tables(result: Result, instead_of: Tariffs, years: range) -> list[Table]:
    """The effect of a change in tariffs with both sets of elasticities, where the run's are not those of 1981."""
    effect = _effect_if_solvable(result, instead_of, years)
    if not (effect and effect.percents_of_1981):
        return []
    rows = []
    for series, by_year in effect.percents.items():
        name = variable_name(series.variable)
        rows.append(TableRow(_("This run's elasticities"), list(by_year.values()), codes=series, group=name))
        of_1981 = effect.percents_of_1981[series]
        rows.append(TableRow(_("Those of 1981"), list(of_1981.values()), codes=series, group=name))
    key = _(
        "This run has {own}. In 1981: {of_1981}.",
        own=_list_elasticities(effect.elasticities),
        of_1981=_list_elasticities(effect.elasticities_of_1981),
    )
    caption = _("The tariffs' effect on Norway, per cent of the level")
    return [Table(caption, None, years, rows, key, code_headings=series_headings())]


def name_tariff(tariff: Tariff) -> Bilingual:
    return joined([tariff.name, verbatim(f"({tariff})")], " ")


def describe_path(tariffs: Tariffs, tariff: Tariff, years: range) -> Bilingual:
    """What is paid: `15 % from 1981, 0 % from 1984`."""
    steps = without_repeats({year: paid(tariffs, tariff, year) for year in years})
    if len(steps) == 1 and not steps[years.start]:
        return verbatim("0 %")
    parts: list[Bilingual] = []
    for year, percent in steps.items():
        if percent or parts:
            parts.append(_("{percent} % from {year}", percent=brief(percent), year=year))
    return joined(parts)


def _effect_if_solvable(result: Result, instead_of: Tariffs, years: range) -> TariffEffect | None:
    """An edited model may have no solution with other tariffs or elasticities. Its own figures stand all the same."""
    try:
        return tariff_effect(result, instead_of, years)
    except SolveError:
        return None


def _describe_effect(effect: TariffEffect) -> Bilingual:
    year = effect.peak_year
    sentences = []
    if EXPORT_VOLUME in effect.percents:
        percent = effect.percents[EXPORT_VOLUME][year]
        sentences.append(
            _("The tariffs change Norway's export volume by {percent:+z.2f} % in {year}.", percent=percent, year=year)
        )
    sentences.append(_("Their effect rests on {values}.", values=_list_elasticities(effect.elasticities)))
    if effect.percents_of_1981 and EXPORT_VOLUME in effect.percents_of_1981:
        sentences.append(
            _(
                "With the values of 1981, {values}, it is {percent:+z.2f} %.",
                values=_list_elasticities(effect.elasticities_of_1981),
                percent=effect.percents_of_1981[EXPORT_VOLUME][year],
            )
        )
    sentences.append(_("Elasticities from annual data are low beside those from studies of tariffs."))
    return joined(sentences, " ")


def _list_elasticities(elasticities: Coefficients) -> str:
    return ", ".join(f"{name}={value:z.3g}" for name, value in elasticities.items())
