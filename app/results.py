"""ALIAS."""

from collections.abc import Sequence

from modex.app.output import Destination
from modex.core.model.figures import Figures
from modex.core.tables.report import figures_report
from modex.core.text import Bilingual


def write_figures(
    destination: Destination, heading: list[Bilingual], figures: Figures, countries: Sequence[str], base_year: int
) -> None:
    destination.write(figures_report(heading, figures, countries, base_year))
