"""What the results screen can show: the current rates solved, a stored result, or a stored input."""

from collections.abc import Sequence
from typing import NamedTuple

from modex.core.forecast.notes import provenance
from modex.core.forecast.rates import continued
from modex.core.forecast.result import Result
from modex.core.frozen import FrozenDict
from modex.core.model.figures import Column, Figures, column_of_rates
from modex.core.model.series import ALL_SERIES
from modex.core.text import Bilingual, _
from modex.screens import wording as say
from modex.screens.desk import Desk
from modex.sessions.archive.catalogue import result_heading
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, assumptions_of, result_of
from modex.sessions.provisional import forecast_inputs, provisional_forecast


class Viewed(NamedTuple):
    name: str
    heading: list[Bilingual]
    figures: Figures
    base_year: int
    result: Result | None = None  # an input has none
    stand_ins: Sequence[Bilingual] = ()  # what was assumed for missing rates


def view(desk: Desk, entry: StoredDataset | None) -> Viewed | None:
    """Without an entry, the current rates, if there are any."""
    if entry:
        return _stored(desk, entry)
    if draft := forecast_inputs(desk.state):
        result, remarks = provisional_forecast(draft, desk.dialogue.basis)
        heading = [
            _("From the rates as they now stand. &EXOGEN and &SIMULER store them and the result."),
            *remarks,
            *provenance(result),
        ]
        return Viewed(desk.briefly(_("DRAFT")), heading, result.figures, result.databank.base_year, result, remarks)
    return None


def _stored(desk: Desk, entry: StoredDataset) -> Viewed:
    with Archive(desk.state.initials).reading() as archive:
        if entry.kind == "result":
            result = result_of(archive, entry)
            return Viewed(entry.name, result_heading(entry, result), result.figures, entry.base_year, result)
        rates = assumptions_of(archive, entry).rates
    years = range(entry.base_year, entry.horizon + 1)
    columns = FrozenDict(
        (series, Column((100.0,), (None,)).followed_by(column_of_rates(continued(rates[series], len(years) - 1))))
        for series in sorted(rates, key=lambda series: series not in ALL_SERIES)
    )
    heading = say.INPUT_HEADING.format(name=entry.name, databank=entry.databank)
    return Viewed(entry.name, [heading], Figures(years, columns), entry.base_year)
