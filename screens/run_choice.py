"""Which run the results show, and which one they set it against."""

from contextlib import suppress

from modex.core.analysis.differences import Differences
from modex.core.errors import InputError, ModexError
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.forecast.result import Result
from modex.core.forecast.simulation import simulate
from modex.core.numbers import span
from modex.core.text import Bilingual, _, joined, verbatim
from modex.screens.context import AppContext
from modex.screens.displayed_dataset import DisplayedDataset, read_dataset, solve_current_rates
from modex.sessions.archive.catalogue import kind_of
from modex.sessions.archive.datasets import StoredDataset
from modex.sessions.provisional import ForecastInputs, forecast_inputs

# A stored data set's key is its number.
CURRENT = "current"
OUTLOOK = "outlook"
NOTHING = "nothing"


class RunChoice:
    """Once it shows the current work, it goes on doing so through edits, until another run is chosen."""

    def __init__(self, context: AppContext, opened: StoredDataset | None, against: StoredDataset | None) -> None:
        self._context = context
        self._opened = opened
        self._stored: dict[str, StoredDataset] = {}
        self._read: dict[str, DisplayedDataset] = {}
        self._inputs: ForecastInputs | None = None
        self._key_of_work = ""  # CURRENT, or the result that it has been kept as. Empty while there are no rates
        self._chosen = str(opened.id) if opened else ""
        self._chosen_against = str(against.id) if against else ""
        self._follows_work = opened is None

    @property
    def key(self) -> str:
        """Of the run that is shown. Empty if there is nothing to show."""
        if self._chosen in self._stored and not self._follows_work:
            return self._chosen
        return self._key_of_work or next(iter(self._stored), "")

    @property
    def against_key(self) -> str:
        if self._chosen_against in self.others():
            return self._chosen_against
        return self.previous_key()

    def update(self) -> None:
        """After anything that may have changed the work or the archive."""
        datasets = self._context.datasets()
        if self._opened and self._opened.removed:
            datasets.insert(0, self._opened)
        stored = {str(dataset.id): dataset for dataset in datasets}
        inputs = forecast_inputs(self._context.state)
        for key in list(self._read):
            is_solved_here = key in (CURRENT, OUTLOOK)
            if (is_solved_here and inputs != self._inputs) or stored.get(key) != self._stored.get(key):
                del self._read[key]
        self._stored = stored
        self._inputs = inputs
        self._key_of_work = CURRENT if inputs else ""
        for key in (self._chosen, *self._forecast_keys()[:1]):
            if self._is_current_work(key):
                self._key_of_work = key
                break
        if self._chosen == self._key_of_work:
            self._follows_work = True

    def choose(self, key: str) -> None:
        self._chosen = key
        self._follows_work = key == CURRENT
        self.update()

    def choose_against(self, key: str) -> None:
        self._chosen_against = key

    def runs(self) -> dict[str, Bilingual]:
        """What can be shown, with the current work first."""
        runs = {}
        if self._key_of_work == CURRENT:
            runs[CURRENT] = _("Current work, not kept")
        elif self._key_of_work:
            runs[self._key_of_work] = _("{name}, the current work", name=self._stored[self._key_of_work].name)
        for key, dataset in self._stored.items():
            runs.setdefault(key, self._label(dataset))
        return runs

    def others(self) -> dict[str, Bilingual]:
        """What the shown run can be set against."""
        others = {NOTHING: _("nothing")}
        shown = self._stored.get(self.key)
        if not self.key or (shown and shown.kind == "input"):
            return others
        if self._key_of_work == CURRENT and shown:
            others[CURRENT] = _("the current work")
        for key, dataset in self._stored.items():
            if dataset.kind == "result" and key != self.key:
                others[key] = self._label(dataset)
        if self._context.state.horizon and has_outlook(self._context.dialogue.databank):
            others[OUTLOOK] = _("the outlook")
        return others

    def shown(self) -> DisplayedDataset:
        if not self.key:
            raise InputError(
                _("There is nothing here yet. Give rates under Assumptions, or load the 1981 example with Ctrl-G 6.")
            )
        return self.read(self.key)

    def against(self) -> DisplayedDataset | None:
        key = self.against_key
        return None if key == NOTHING else self.read(key)

    def read(self, key: str) -> DisplayedDataset:
        if key not in self._read:
            if key == OUTLOOK:
                self._read[key] = self._solve_outlook()
            elif key == CURRENT:
                self._read[key] = solve_current_rates(self._context)
            else:
                self._read[key] = read_dataset(self._context, self._stored[key])
        return self._read[key]

    def caution(self) -> Bilingual | None:
        """Where what is shown could be taken for the current work."""
        if self._key_of_work in ("", self.key):
            return None
        return _("{name} is not the current work. Press u to see that.", name=self._stored[self.key].name)

    def previous_key(self) -> str:
        """A shift's reference. For a forecast, the one before it that has years in common, or else the outlook."""
        others = self.others()
        shown = self._stored.get(self.key)
        databank = self._context.dialogue.databank
        base_year = shown.base_year if shown else databank.base_year
        for key, dataset in self._stored.items():
            if shown and key in others and dataset.name == shown.source:
                return key
        for key in self._forecast_keys():
            dataset = self._stored[key]
            is_older = shown is None or dataset.id < shown.id
            if key in others and is_older and dataset.base_year <= base_year < dataset.horizon:
                return key
        is_on_databank = shown is None or (shown.databank, base_year) == (databank.name, databank.base_year)
        return OUTLOOK if OUTLOOK in others and is_on_databank else NOTHING

    def _label(self, dataset: StoredDataset) -> Bilingual:
        facts = [kind_of(dataset)] if dataset.kind == "input" else []
        databank = self._context.dialogue.databank
        if (dataset.databank, dataset.base_year) != (databank.name, databank.base_year):
            facts.append(verbatim(span(dataset.base_year + 1, dataset.horizon)))
        if dataset.note:
            facts.append(verbatim(dataset.note))
        return joined([verbatim(dataset.name), *facts], " · ")

    def _forecast_keys(self) -> list[str]:
        """The newest first. A shift is made from another result, and is no forecast."""
        results = {key: dataset for key, dataset in self._stored.items() if dataset.kind == "result"}
        names = {dataset.name for dataset in results.values()}
        return [key for key, dataset in results.items() if dataset.source not in names]

    def _is_current_work(self, key: str) -> bool:
        if not (self._inputs and key in self._stored):
            return False
        with suppress(ModexError):  # told of when that run is shown
            work = self.read(CURRENT)
            stored = self.read(key).result
            return bool(stored and work.result and not work.stand_ins and _are_alike(stored, work.result))
        return False

    def _solve_outlook(self) -> DisplayedDataset:
        basis = self._context.dialogue.basis
        databank = basis.databank
        result = simulate(
            outlook_assumptions(databank), self._context.state.horizon, databank=databank, model=basis.model
        )
        name = self._context.in_one_language(_("OUTLOOK"))
        return DisplayedDataset(name, _("The outlook"), result.figures, databank.base_year, result)


def result_just_made(context: AppContext) -> StoredDataset | None:
    """By SIMULER or SKIFT, unless the work has been changed since."""
    name = context.state.progress.last_result
    for step in reversed(context.dialogue.undo_history.done):
        if step.dataset_changes and step.after.progress.last_result == name:
            break
        if forecast_inputs(step.before) != forecast_inputs(step.after):
            return None
    return next((dataset for dataset in context.datasets() if name and dataset.name == name), None)


def _are_alike(one: Result, other: Result) -> bool:
    if one.forecast_years != other.forecast_years:
        return False
    differences = Differences(one, other)
    in_inputs = differences.rates or differences.tariffs or differences.add_factors or differences.coefficients
    return not (in_inputs or differences.databanks or differences.equations or differences.weights or differences.start)
