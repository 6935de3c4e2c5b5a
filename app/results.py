"""Writes indices and growth by country."""

from collections.abc import Sequence

from modex.app.output import Destination, remark
from modex.core.forecast.result import Result
from modex.core.model.figures import Figures
from modex.core.tables.report import figures_report, result_report
from modex.core.text import Bilingual, _


def write_result(
    destination: Destination, heading: list[Bilingual], name: str, result: Result, countries: Sequence[str]
) -> None:
    destination.write(result_report(heading, name, result, _held(result.figures, countries)))


def write_figures(
    destination: Destination, heading: list[Bilingual], figures: Figures, countries: Sequence[str], base_year: int
) -> None:
    destination.write(figures_report(heading, figures, _held(figures, countries), base_year))


def _held(figures: Figures, countries: Sequence[str]) -> list[str]:
    held = {series.country for series in figures.columns}
    if lacking := [country for country in countries if country not in held]:
        remark(_("There are no series for {countries}.", countries=", ".join(lacking)))
    return [country for country in countries if country in held]
