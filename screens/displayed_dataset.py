"""What the results screen can show: the current rates solved, a stored result, or a stored input."""

from collections.abc import Sequence
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.forecast.result_report import result_report
from modex.core.frozen import FrozenDict
from modex.core.model.figures import Column, Figures, column_of_rates
from modex.core.model.printed_tables import figure_parts
from modex.core.model.variables import VARIABLES
from modex.core.reports.parts import Level, Note, Report, Table
from modex.core.text import Bilingual, _
from modex.screens.context import AppContext
from modex.screens.input_tables import pins_and_tariffs
from modex.sessions.archive.catalogue import describe_result
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, assumptions_of, result_of
from modex.sessions.provisional import forecast_inputs, provisional_forecast


class DisplayedDataset(NamedTuple):
    name: str
    origin: Bilingual
    figures: Figures
    base_year: int
    result: Result | None = None  # an input has none
    stand_ins: Sequence[Bilingual] = ()  # what was assumed for missing rates
    other_tables: Sequence[Table] = ()  # an input's pins and tariffs

    def report(self, countries: Sequence[str]) -> Report:
        if self.result is None:
            return Report(self.origin, [*self.other_tables, *figure_parts(self.figures, countries, self.base_year)])
        warnings = [Note(Level.WARNING, stand_in) for stand_in in self.stand_ins]
        report = result_report(self.name, self.result, countries, self.origin)
        return Report(report.title, [*warnings, *report.parts])


def solve_current_rates(context: AppContext) -> DisplayedDataset:
    inputs = forecast_inputs(context.state)
    if inputs is None:
        raise InputError(_("There is nothing to solve yet. Give rates in the dialogue or under Assumptions first."))
    result, stand_ins = provisional_forecast(inputs, context.dialogue.basis)
    name = context.in_one_language(_("DRAFT"))
    origin = _("From the current work, which has not been kept.")
    return DisplayedDataset(name, origin, result.figures, result.databank.base_year, result, stand_ins)


def read_dataset(context: AppContext, dataset: StoredDataset) -> DisplayedDataset:
    origin = describe_origin(dataset)
    with Archive(context.state.initials).reading() as archive:
        if dataset.kind == "result":
            result = result_of(archive, dataset)
            return DisplayedDataset(dataset.name, origin, result.figures, dataset.base_year, result)
        assumptions = assumptions_of(archive, dataset)
    rates = assumptions.rates
    base_year_column = Column((100.0,), (None,))
    printed = {symbol for symbol, variable in VARIABLES.items() if variable.printed_table}
    columns = {}
    for series in sorted(rates, key=lambda series: series.variable not in printed):  # the krone and a model's own last
        growth = continued(rates[series], dataset.horizon - dataset.base_year)
        columns[series] = base_year_column.followed_by(column_of_rates(growth))
    figures = Figures(range(dataset.base_year, dataset.horizon + 1), FrozenDict(columns))
    other_tables = pins_and_tariffs(assumptions, figures.years[1:])
    return DisplayedDataset(dataset.name, origin, figures, dataset.base_year, other_tables=other_tables)


def describe_origin(dataset: StoredDataset) -> Bilingual:
    if dataset.kind == "result":
        return describe_result(dataset)
    return _(
        "Input data set {name}, for the databank {databank}. &SIMULER solves it.",
        name=dataset.name,
        databank=dataset.databank,
    )
