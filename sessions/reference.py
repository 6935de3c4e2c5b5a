"""What the current work is measured against: a stored data set, or the databank's outlook."""

from dataclasses import dataclass
from operator import is_

from modex.core.databanks.databank import Databank
from modex.core.errors import StorageError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.forecast.result import Result
from modex.core.model.tariffs import Tariff
from modex.core.numbers import same
from modex.core.text import Bilingual, _, verbatim
from modex.sessions.archive.database import Archive
from modex.sessions.archive.datasets import StoredDataset, assumptions_of, find_entry, list_names, result_of
from modex.sessions.dialogue import Dialogue
from modex.sessions.grid import GridPosition, figure_at

OUTLOOK = "&OUTLOOK"  # no data set can have this name
_LATEST_RESULTS = 30  # that are searched for one on this databank


@dataclass(frozen=True, eq=False)
class Reference:
    key: str  # a data set's name, or OUTLOOK
    assumptions: Assumptions
    result: Result | None = None  # the others are solved as the current work is

    @property
    def name(self) -> Bilingual:
        return _("the outlook") if self.key == OUTLOOK else verbatim(self.key)

    def differs(self, cell: GridPosition, assumptions: Assumptions) -> bool:
        """Of a year that is history to the reference, nothing can be said."""
        if cell.year <= self.assumptions.base_year:
            return False
        own = figure_at(self.assumptions, cell)
        other = figure_at(assumptions, cell)
        if isinstance(cell.series, Tariff) and not cell.series.exporter:
            return not same(own or 0.0, other or 0.0)
        if other is None:
            return own is not None and cell.series not in self.assumptions.rates  # a missing rate is no edit
        if own is None:
            return True
        return not same(own, other)


class ReferenceChoice:
    """The one chosen, while it exists. Otherwise the databank's latest forecast, its outlook, or the current input."""

    def __init__(self) -> None:
        self.chosen = ""
        self._looked_up_at: tuple[object, ...] = ()
        self._source: StoredDataset | Databank | None = None
        self._reference: Reference | None = None

    def reference(self, dialogue: Dialogue) -> Reference | None:
        """The archive is looked into once for each change, and a data set is read only once."""
        moment = (self.chosen, dialogue.state, dialogue.basis, dialogue.undo_history)
        if len(moment) != len(self._looked_up_at) or not all(map(is_, moment, self._looked_up_at)):
            self._looked_up_at = moment
            try:
                self._look_up(dialogue)
            except StorageError:  # a damaged data set must not stand in the way of the work
                self._take_outlook(dialogue.databank)
        return self._reference

    def _look_up(self, dialogue: Dialogue) -> None:
        databank = dialogue.databank
        if not dialogue.state.horizon or (self.chosen == OUTLOOK and has_outlook(databank)):
            self._take_outlook(databank)
            return
        with Archive(dialogue.state.initials).reading() as archive:
            entry = find_entry(archive, self.chosen) or _latest_forecast(archive, databank)
            if entry is None and not has_outlook(databank):
                entry = find_entry(archive, dialogue.state.work.input_name)
            if entry is None or not can_be_reference(entry, databank):
                self._take_outlook(databank)
            elif entry != self._source:
                result = result_of(archive, entry) if entry.kind == "result" else None
                self._reference = Reference(entry.name, assumptions_of(archive, entry), result)
                self._source = entry

    def _take_outlook(self, databank: Databank) -> None:
        if self._source is not databank:
            self._reference = Reference(OUTLOOK, outlook_assumptions(databank)) if has_outlook(databank) else None
            self._source = databank


def can_be_reference(entry: StoredDataset, databank: Databank) -> bool:
    """A result must reach into the forecast's years, and an input must begin where they do."""
    if entry.kind == "input":
        return entry.base_year == databank.base_year
    return entry.base_year <= databank.base_year < entry.horizon


def _latest_forecast(archive: Archive, databank: Databank) -> StoredDataset | None:
    """A shift is made from another result, and is no forecast."""
    names = [name for name, __ in list_names(archive, "result")]
    for name in reversed(names[-_LATEST_RESULTS:]):
        entry = find_entry(archive, name)
        is_on_databank = entry and (entry.databank, entry.base_year) == (databank.name, databank.base_year)
        if entry and is_on_databank and entry.source not in names:
            return entry
    return None
