"""The reports that look further into a run. Each imports its analysis when it is first asked for."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.forecast.result import Result
from modex.core.reports.parts import Level, Note, Report
from modex.core.text import Bilingual, _, quoted
from modex.screens.displayed_dataset import DisplayedDataset

_WORDS_FOR_RESIDUALS = ("residuals", "restledd")
_YEARS = re.compile(r"(?P<first>[0-9]{4})( *[-–] *(?P<last>[0-9]{4})?)?")


class Settings(NamedTuple):
    """What the analyst has asked of the analyses, as it was typed."""

    shifts: str = ""
    shift_years: str = ""
    uncertainty: str = ""
    method: str = ""  # of sharing the markets
    is_scaled: bool = False  # Norway's flows, to XEN


class Request(NamedTuple):
    """All that a report depends on, so that it can be built in another thread."""

    run: DisplayedDataset
    against: DisplayedDataset | None
    countries: Sequence[str]
    settings: Settings
    progress: Callable[[int, int], None] | None = None


def solved(run: DisplayedDataset) -> Result:
    if run.result is None:
        raise InputError(_("{name} is an input, and has not been solved. Press v to choose a result.", name=run.name))
    return run.result


def printout(request: Request) -> Report:
    return request.run.report(request.countries)


def changes(request: Request) -> Report:
    from modex.core.analysis.comparison import comparison_report

    return comparison_report(*_both_runs(request), request.countries)


def causes_of_revision(request: Request) -> Report:
    from modex.core.analysis.explanation import explanation_report

    return explanation_report(*_both_runs(request), request.countries, in_groups=True)


def causes_of_forecast(request: Request) -> Report:
    from modex.core.analysis.explanation import forecast_explanation_report

    return forecast_explanation_report(request.run.name, solved(request.run), request.countries)


def what_if(request: Request) -> Report:
    from modex.core.analysis.comparison import comparison_report

    result = solved(request.run)
    name, shifted = shift_of(result, request.settings)
    return comparison_report(request.run.name, result, name, shifted, request.countries)


def fan(request: Request) -> Report:
    from modex.core.analysis import fans
    from modex.core.analysis.fan_report import fan_report

    result = solved(request.run)
    standard_deviations, residuals = uncertainty_of(result, request.settings)
    draws = fans.fan(
        result, standard_deviations, residuals=residuals, progress=request.progress, countries=request.countries
    )
    return fan_report(request.run.name, draws)


def markets(request: Request) -> Report:
    from modex.core.trade.projection_report import projection_report

    return projection_report(
        request.run.name,
        solved(request.run),
        request.settings.method,
        request.countries,
        scaled_to_xen=request.settings.is_scaled,
        offer=_("Press x for flows that are scaled to the forecast."),
    )


def with_stand_ins(report: Report, run: DisplayedDataset) -> Report:
    return report.with_parts(*(Note(Level.WARNING, stand_in) for stand_in in run.stand_ins))


def shift_of(result: Result, settings: Settings) -> tuple[str, Result]:
    """The shifted run, after a name that says what was shifted."""
    from modex.core.analysis import words
    from modex.core.analysis.shifts import shift

    if not settings.shifts.strip():
        raise InputError(_("Type what to shift, as in V.NO=10."))
    figures = words.shifts_by_word(settings.shifts.split(), result)
    first_year, last_year = _years_of_shift(settings.shift_years, result.forecast_years)
    percents = words.figures_by_series(figures, result)
    shifted = shift(result, percents, first_year, last_year, words.points_by_tariff(figures, result))
    return words.name_shift(figures, first_year, last_year), shifted


def uncertainty_of(result: Result, settings: Settings) -> tuple[dict[str, float], bool]:
    """The standard deviations, and whether residuals are drawn."""
    from modex.core.analysis.words import figures_by_word

    words = settings.uncertainty.split()
    if not words:
        raise InputError(fan_hint())
    assignments = [word for word in words if word.lower() not in _WORDS_FOR_RESIDUALS]
    return figures_by_word(assignments, result), len(assignments) < len(words)


def fan_hint() -> Bilingual:
    return _("Type for example V.NO=2 R.all=1. The word residuals also draws the equations' past shocks.")


def _years_of_shift(text: str, years: range) -> tuple[int, int | None]:
    if not text.strip():
        return years.start, None
    span = _YEARS.fullmatch(text.strip())
    if span is None:
        fault = _("{text} is no year. Type {first}, or {first}-{last} for a shift that ends.")
        raise InputError(fault.format(text=quoted(text), first=years[0], last=years[-1]))
    return int(span["first"]), int(span["last"]) if span["last"] else None


def _both_runs(request: Request) -> tuple[str, Result, str, Result]:
    result = solved(request.run)
    if request.against is None:
        raise InputError(
            _("There is no run to compare with. Press a to choose one, or keep this one with Ctrl-L and change it.")
        )
    return request.against.name, solved(request.against), request.run.name, result
