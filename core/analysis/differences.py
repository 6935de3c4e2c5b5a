"""What differs between two runs."""

from dataclasses import dataclass
from functools import cached_property

from modex.core.errors import InputError
from modex.core.forecast.assumptions import ByYear
from modex.core.forecast.notes import name_model
from modex.core.forecast.rates import UNCHANGED, Rates, continued
from modex.core.forecast.result import Result
from modex.core.forecast.tariff_notes import describe_path, name_tariff
from modex.core.frozen import FrozenDict
from modex.core.model.equations import TRADE_PARAMETERS
from modex.core.model.series import FX, Series, name_series
from modex.core.model.tariffs import Tariff, Tariffs, differing_tariffs, tariffs_since
from modex.core.numbers import same, same_path, span
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, listed
from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Equation

_MOST_COEFFICIENTS = 10
_STARTS = {"history": _("from history"), "rest": _("at rest")}


@dataclass(frozen=True)
class Differences:
    """What the runs rest on counts only in the forecast years that both have."""

    reference: Result
    alternative: Result

    def __post_init__(self) -> None:
        if not self.compared_years:
            old = self.reference.forecast_years
            new = self.alternative.forecast_years
            raise InputError(
                _(
                    "The runs cannot be compared, since they have no year in common: the reference is a forecast for "
                    "{reference}, and the alternative for {alternative}.",
                    reference=span(old[0], old[-1]),
                    alternative=span(new[0], new[-1]),
                )
            )

    @cached_property
    def compared_years(self) -> range:
        """Those that both runs have figures for, and at least one of them a forecast."""
        runs = (self.reference, self.alternative)
        first_forecast = min(run.forecast_years.start for run in runs)
        first_shown = max(run.figures.years.start for run in runs)
        return range(max(first_forecast, first_shown), min(run.horizon for run in runs) + 1)

    @cached_property
    def last_outcome(self) -> int:
        """The later of the base years."""
        return max(self.reference.databank.base_year, self.alternative.databank.base_year)

    @property
    def outcome_years(self) -> range:
        """The compared years that are history in one of the runs."""
        return range(self.compared_years.start, min(self.last_outcome + 1, self.compared_years.stop))

    @property
    def years(self) -> range:
        """The compared years that are a forecast in both. With different base years there may be none."""
        return range(self.last_outcome + 1, self.compared_years.stop)

    @property
    def base_years(self) -> bool:
        return self.reference.databank.base_year != self.alternative.databank.base_year

    @property
    def databanks(self) -> bool:
        """Whether their figures or their editions differ. Names do not count."""
        old = self.reference.databank
        new = self.alternative.databank
        return old.fingerprint != new.fingerprint or old.edition != new.edition

    @cached_property
    def solved(self) -> tuple[Series, ...]:
        """The compared series that either run solves for."""
        solved = {*self.reference.version.solved, *self.alternative.version.solved}
        return tuple(series for series in self.series if series in solved)

    @cached_property
    def series(self) -> tuple[Series, ...]:
        """Those that can be compared. A run without the krone has it unchanged."""
        old = self.reference.figures.columns
        new = self.alternative.figures.columns
        return tuple(series for series in old | new if series == FX or (series in old and series in new))

    @cached_property
    def rates(self) -> dict[Series, int]:
        """The series that both runs assume and that differ, each with the first year in which it does."""
        old = self.rates_of(self.reference)
        new = self.rates_of(self.alternative)
        first_years: dict[Series, int] = {}
        for series in old:
            if series not in new:
                continue
            for year, old_rate, new_rate in zip(self.years, old[series], new[series], strict=True):
                if not same(old_rate, new_rate):
                    first_years.setdefault(series, year)
        return first_years

    @cached_property
    def tariffs(self) -> tuple[Tariff, ...]:
        return differing_tariffs(self.tariffs_of(self.reference), self.tariffs_of(self.alternative), self.years)

    @cached_property
    def coefficients(self) -> list[str]:
        old = self.reference.coefficients
        new = self.alternative.coefficients
        return [name for name in old if name in new and not same(old[name], new[name])]

    @cached_property
    def add_factors(self) -> list[Series]:
        old = self.reference.add_factors
        new = self.alternative.add_factors
        return [series for series in old | new if not same_path(self._points(old, series), self._points(new, series))]

    @cached_property
    def equations(self) -> bool:
        """Whether an edit or the edition sets the models apart. Values, comments and layout do not."""
        old = self.reference.version
        new = self.alternative.version
        if self._are_unedited_of_one_edition or old.text == new.text:
            return False
        return _as_written_out(old.model) != _as_written_out(new.model) or old.model.endogenous != new.model.endogenous

    @cached_property
    def weights(self) -> bool:
        old = self.reference.version
        new = self.alternative.version
        if self._are_unedited_of_one_edition:
            return self.reference.databank.trade != self.alternative.databank.trade
        if old.text == new.text or self.equations:
            return False
        return any(old.model.values.get(name) != new.model.values.get(name) for name in TRADE_PARAMETERS)

    @property
    def start(self) -> bool:
        if self.reference.start != self.alternative.start:
            return True
        return (
            self.reference.start == "history" and self.reference.databank.history != self.alternative.databank.history
        )

    def rates_of(self, run: Result) -> dict[Series, Rates]:
        """Of one of the two runs, in the `years`."""
        given = run.assumptions.rates
        years_passed = self.last_outcome - run.databank.base_year
        rates = {}
        for series in run.version.shiftable:
            from_its_base_year = continued(given.get(series, UNCHANGED), years_passed + len(self.years))
            rates[series] = from_its_base_year[years_passed:]
        return rates

    def tariffs_of(self, run: Result) -> Tariffs:
        """Of one of the two runs, on top of those in the later base year."""
        return tariffs_since(run.assumptions.tariffs, run.forecast_years, self.last_outcome)

    def in_words(self) -> list[Bilingual]:
        old = self.reference
        new = self.alternative
        lines = self._describe_inputs() + self._describe_basis()
        if not lines:
            lines.append(_("Nothing differs in what the runs rest on."))
        if old.horizon != new.horizon:
            lines.append(
                _(
                    "The horizons differ, {old} and {new}, so the figures end in {last}.",
                    old=old.horizon,
                    new=new.horizon,
                    last=self.compared_years[-1],
                )
            )
        left_out = [series for series in old.figures.columns | new.figures.columns if series not in self.series]
        if left_out:
            lines.append(_("In one run only, and so left out: {series}.", series=name_series(left_out)))
        return lines

    def notes(self) -> list[Note]:
        notes = [Note(Level.REMARK, line) for line in self.in_words()]
        old = self.reference.databank.provenance.good
        new = self.alternative.databank.provenance.good
        if old is not new:
            other_goods = _(
                "Norway's exports are of {old} in the reference, and of {new} in the alternative.",
                old=old.words,
                new=new.words,
            )
            notes.append(Note(Level.WARNING, other_goods))
        return notes

    def _describe_inputs(self) -> list[Bilingual]:
        lines = []
        if self.rates:
            since = []
            for year in sorted(set(self.rates.values())):
                from_then = [series for series, first_year in self.rates.items() if first_year == year]
                since.append(_("{series} from {year}", series=name_series(from_then), year=year))
            lines.append(_("The assumptions differ for {series}.", series=joined(since, "; ")))
        for tariff in self.tariffs:
            lines.append(
                _(
                    "The {tariff} differs: {new}, against {old} in the reference.",
                    tariff=name_tariff(tariff),
                    new=describe_path(self.tariffs_of(self.alternative), tariff, self.years),
                    old=describe_path(self.tariffs_of(self.reference), tariff, self.years),
                )
            )
        return lines + self._describe_coefficients()

    def _describe_coefficients(self) -> list[Bilingual]:
        """Two databanks differ in a hundred estimates, which would hide those that the analyst has set."""
        old = self.reference
        new = self.alternative
        named = self.coefficients
        if self.databanks and len(named) > _MOST_COEFFICIENTS:
            set_by_hand = old.changed_coefficients | new.changed_coefficients
            named = [name for name in named if name in set_by_hand]
        lines = []
        if named:
            changes = [f"{name} {old.coefficients[name]:z.6g} -> {new.coefficients[name]:z.6g}" for name in named]
            lines.append(_("The coefficients differ: {changes}.", changes=listed(changes, _MOST_COEFFICIENTS)))
        if len(named) < len(self.coefficients):
            count = len(self.coefficients) - len(named)
            lines.append(_("The databanks have different values for {count} coefficients.", count=count))
        return lines

    def _describe_basis(self) -> list[Bilingual]:
        old = self.reference
        new = self.alternative
        lines = []
        if self.base_years:
            lines.append(
                _(
                    "The base years differ, {old} and {new}, so only growth is compared, not levels.",
                    old=old.databank.base_year,
                    new=new.databank.base_year,
                )
            )
        old_databank = f"{old.databank.name} ({old.databank.fingerprint})"
        new_databank = f"{new.databank.name} ({new.databank.fingerprint})"
        if old_databank != new_databank:
            lines.append(_("The databanks differ: {old} and {new}.", old=old_databank, new=new_databank))
        if self.weights:
            lines.append(_("The trade weights differ."))
        if self.equations:
            lines.append(
                _(
                    "The equations differ: {old} and {new}.",
                    old=self._name_equations(old),
                    new=self._name_equations(new),
                )
            )
        if old.start != new.start:
            lines.append(_("The start differs: {old} and {new}.", old=_STARTS[old.start], new=_STARTS[new.start]))
        if self.add_factors:
            lines.append(_("The add-factors differ for {series}.", series=name_series(self.add_factors)))
        return lines

    def _name_equations(self, run: Result) -> Bilingual | str:
        if run.version.is_edited or self.reference.version.edition is self.alternative.version.edition:
            return name_model(run.version)
        return _("the edition {name}", name=run.version.edition.name)

    @property
    def _are_unedited_of_one_edition(self) -> bool:
        """Then only their weights can differ."""
        old = self.reference.version
        new = self.alternative.version
        return old.edition is new.edition and not old.is_edited and not new.is_edited

    def _points(self, add_factors: ByYear, series: Series) -> list[float]:
        by_year = add_factors.get(series, FrozenDict())
        return [100 * by_year.get(year, 0) for year in self.years]


def _as_written_out(model: Model) -> list[Equation]:
    """Without the lines that sets have made them from."""
    return [equation._replace(origin=None) for equation in model.equations]
