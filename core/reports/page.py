"""A report as one HTML page that needs nothing outside itself."""

import re
from collections.abc import Sequence
from importlib.resources import files
from math import ceil

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from modex.core.forecast.input_tables import add_factor_tables, assumption_tables, coefficient_overviews
from modex.core.reports.charts import Chart
from modex.core.reports.contents import contents
from modex.core.reports.style import COLOURS, Style
from modex.core.reports.table import Table
from modex.core.tables.report import Report
from modex.core.text import _

_MOST_COLUMNS = 12  # what an upright A4 sheet has room for
_NUMBERED_GROUP = re.compile(r'<g id="[^"]*"')
_SVG_START = re.compile(r'.*?<svg [^>]*(viewBox="[^"]*")[^>]*>', re.DOTALL)


def page(report: Report, style: Style) -> str:
    parts, runs = contents(report), report.results
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.tests["table"] = lambda part: isinstance(part, Table)
    environment.filters |= {"words": style.words, "cell": style.cell, "blocks": _blocks}
    return environment.from_string(_data("page.html")).render(
        language=style.language,
        colours=COLOURS,
        stylesheet=Markup(_data("page.css")),
        parts=parts,
        charts_heading=_("Charts"),
        swipe=_("Swipe sideways for more →"),
        charts=_inline(report.charts, style) if report.charts else [],
        body=[*parts.body, *assumption_tables(runs), *add_factor_tables(runs), *coefficient_overviews(runs)],
    )


def _data(name: str) -> str:
    return (files(__package__) / "data" / name).read_text("utf-8")


def _blocks(table: Table) -> list[range]:
    """The columns in even runs, each short enough to print."""
    columns = range(len(table.headings))
    if len(columns) <= _MOST_COLUMNS:
        return [columns]
    size = ceil(len(columns) / ceil(len(columns) / _MOST_COLUMNS))
    return [columns[start : start + size] for start in columns[::size]]


def _inline(charts: Sequence[Chart], style: Style) -> list[tuple[Chart, Markup]]:
    # Imported here, since a page of tables can do without Matplotlib.
    from modex.core.reports.drawing import WIDTH, Place, blank_figure, draw, height_of, house_style, saved

    drawings = []
    for number, chart in enumerate(charts):
        with house_style(salt=str(number)):  # ids must differ from chart to chart
            height = height_of(chart, style)
            figure = blank_figure(WIDTH, height)
            draw(figure, Place(0, height, WIDTH), chart, style)
            svg = _NUMBERED_GROUP.sub("<g", saved(figure, "svg").decode())
        # Matplotlib has escaped the text. The page gives the size, and needs no XML preamble.
        drawings.append((chart, Markup(_SVG_START.sub(r"<svg \1>", svg, count=1))))
    return drawings
