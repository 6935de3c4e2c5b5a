"""A forecast as a report, and what every report on runs ends with."""

from collections.abc import Sequence

from modex.core.forecast.headline import headline_table
from modex.core.forecast.input_tables import NamedResults, input_tables
from modex.core.forecast.notes import result_notes
from modex.core.forecast.result import Result
from modex.core.model.countries import NORWAY
from modex.core.model.printed_tables import FIGURE_COLUMNS, figure_parts
from modex.core.reports.parts import Level, Note, Part, Records, Report, notes_of_several
from modex.core.text import Bilingual, _


def result_report(name: str, result: Result, countries: Sequence[str], source: Bilingual | None = None) -> Report:
    """`source` says where the assumptions came from."""
    shown = figure_parts(result.figures, countries, result.databank.base_year, result.good)
    parts: list[Part] = [part for part in shown if not isinstance(part, Records)]
    if result.good and NORWAY in countries:  # the tables of 1981 stand alone, as they were printed
        parts.insert(0, headline_table(result))
    parts.append(Records(FIGURE_COLUMNS, result.rows(countries)))
    if source:
        parts.append(Note(Level.BASIS, source))
    parts += background_of([(name, result)])
    return Report(_("Forecast to {horizon}: {name}", horizon=result.horizon, name=name), parts)


def background_of(runs: NamedResults) -> list[Part]:
    """The runs' notes, each once, and their assumptions and coefficients as an appendix."""
    notes = notes_of_several([(name, result_notes(result)) for name, result in runs])
    return [*notes, *input_tables(runs)]
