"""Writes indices and growth by country."""

from collections.abc import Sequence

from modex.app.output import Destination
from modex.core.tables.figures import Figures
from modex.core.tables.listing import FIGURE_COLUMNS, figure_rows
from modex.core.tables.printed import country_tables
from modex.core.text import Text


def write_figures(destination: Destination, heading: list[Text], figures: Figures, countries: Sequence[str]) -> None:
    tables = [country_tables(figures, country) for country in countries] if destination.format == "text" else []
    destination.write([*heading, *tables], FIGURE_COLUMNS, figure_rows(figures, countries))
