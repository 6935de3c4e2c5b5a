"""Writes indices and growth by country."""

from collections.abc import Sequence

from modex.app.output import Destination, remark
from modex.core.tables.figures import Figures
from modex.core.tables.report import figures_report
from modex.core.text import Text

_NO_SERIES = Text("Det finnes ingen serier for {countries}.", "There are no series for {countries}.")


def write_figures(destination: Destination, heading: list[Text], figures: Figures, countries: Sequence[str]) -> None:
    held = {series.country for series in figures.columns}
    if lacking := [country for country in countries if country not in held]:
        remark(_NO_SERIES.format(countries=", ".join(lacking)))
        countries = [country for country in countries if country in held]
    destination.write(figures_report(heading, figures, countries))
