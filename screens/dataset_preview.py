"""A data set in a few lines: its note, its first figures, and where it comes from."""

from modex.core.errors import ModexError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.coefficient_notes import coefficient_changes
from modex.core.forecast.rates import continued
from modex.core.model.countries import NORWAY
from modex.core.model.variables import variable_of
from modex.core.reports.parts import Level, Note, Table, TableRow
from modex.core.text import Language, _, joined, verbatim
from modex.screens.context import AppContext
from modex.screens.displayed_dataset import describe_origin
from modex.screens.headline import MOST_YEARS, first_years_table, growth_heading
from modex.screens.widgets.transcript import TranscriptEntry
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, assumptions_of, result_of
from modex.sessions.replies import Message


def preview(context: AppContext, dataset: StoredDataset) -> list[TranscriptEntry]:
    facts = [describe_origin(dataset), _("The horizon is {horizon}.", horizon=dataset.horizon)]
    if dataset.changes:
        facts.append(coefficient_changes(dataset.changes))
    entries: list[TranscriptEntry] = [Message(verbatim(f"“{dataset.note}”"))] if dataset.note else []
    try:
        with Archive(context.state.initials).reading() as archive:
            if dataset.kind == "result":
                entries.append(first_years_table(result_of(archive, dataset), context.language))
            else:
                entries.append(_norways_rates(assumptions_of(archive, dataset), dataset.horizon, context.language))
    except ModexError as error:
        entries.append(Message(error.text, "refusal"))
    return [*entries, Note(Level.BASIS, joined(facts, " "))]


def _norways_rates(assumptions: Assumptions, horizon: int, language: Language) -> Table:
    years = range(assumptions.base_year + 1, horizon + 1)[:MOST_YEARS]
    rows = []
    for series, rates in assumptions.rates.items():
        if series.country == NORWAY:
            rows.append(TableRow(variable_of(series.variable).short_name, continued(rates, len(years))))
    return Table(None, growth_heading(language), list(years), rows, decimals=1)
