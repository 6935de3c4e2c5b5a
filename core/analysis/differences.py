"""What differs between two runs."""

from dataclasses import dataclass
from functools import cached_property

from modex.core.errors import InputError
from modex.core.forecast.assumptions import ByYear
from modex.core.forecast.notes import name_model
from modex.core.forecast.rates import Rates, continued
from modex.core.forecast.result import Result
from modex.core.frozen import FrozenDict
from modex.core.model.equations import TRADE_PARAMETERS
from modex.core.model.series import FX, Series, name_series
from modex.core.model.tolerance import same, same_path
from modex.core.text import Bilingual, _, joined, listed

_STARTS = {"history": _("from history"), "rest": _("at rest")}


@dataclass(frozen=True)
class Differences:
    """Only the forecast years that both runs have count."""

    reference: Result
    alternative: Result

    def __post_init__(self) -> None:
        years = {"reference": self.reference.databank.base_year, "alternative": self.alternative.databank.base_year}
        if len(set(years.values())) > 1:
            raise InputError(
                _(
                    "The runs cannot be compared: the reference has the base year {reference}, and the alternative "
                    "{alternative}.",
                    **years,
                )
            )

    @property
    def years(self) -> range:
        return min(self.reference.forecast_years, self.alternative.forecast_years, key=len)

    @cached_property
    def series(self) -> tuple[Series, ...]:
        """Those that can be compared. A run without the krone has it unchanged."""
        old, new = self.reference.figures.columns, self.alternative.figures.columns
        return tuple(series for series in old | new if series == FX or (series in old and series in new))

    @cached_property
    def rates(self) -> dict[Series, int]:
        """The series that both runs assume and that differ, each with the first year in which it does."""
        old, new = (self._rates(run) for run in (self.reference, self.alternative))
        return {
            series: next(
                year for year, a, b in zip(self.years, old[series], new[series], strict=True) if not same(a, b)
            )
            for series in old
            if series in new and not same_path(old[series], new[series])
        }

    @cached_property
    def coefficients(self) -> list[str]:
        old, new = self.reference.coefficients, self.alternative.coefficients
        return [name for name in old if name in new and not same(old[name], new[name])]

    @cached_property
    def add_factors(self) -> list[Series]:
        old, new = self.reference.add_factors, self.alternative.add_factors
        return [one for one in old | new if not same_path(self._points(old, one), self._points(new, one))]

    @cached_property
    def equations(self) -> bool:
        """Whether an edit sets the models apart. Values, comments and layout do not."""
        old, new = self.reference.version, self.alternative.version
        if old.text == new.text or not (old.is_edited or new.is_edited):
            return False
        return (old.model.equations, old.model.endogenous) != (new.model.equations, new.model.endogenous)

    @cached_property
    def weights(self) -> bool:
        old, new = self.reference.version, self.alternative.version
        if old.text == new.text or self.equations:
            return False
        return not (old.is_edited or new.is_edited) or any(
            old.model.values.get(name) != new.model.values.get(name) for name in TRADE_PARAMETERS
        )

    @property
    def start(self) -> bool:
        old, new = self.reference, self.alternative
        return old.start != new.start or (old.start == "history" and old.databank.history != new.databank.history)

    def in_words(self) -> list[Bilingual]:
        old, new = self.reference, self.alternative
        lines = []
        if self.rates:
            by_year = {year: [one for one in self.rates if self.rates[one] == year] for year in self.rates.values()}
            since = [
                _("{series} from {year}", series=name_series(by_year[year]), year=year) for year in sorted(by_year)
            ]
            lines.append(_("The assumptions differ for {series}.", series=joined(since, "; ")))
        if self.coefficients:
            changes = (
                f"{one} {old.coefficients[one]:z.6g} -> {new.coefficients[one]:z.6g}" for one in self.coefficients
            )
            lines.append(_("The coefficients differ: {changes}.", changes=listed(changes)))
        banks = [f"{run.databank.name} ({run.databank.fingerprint})" for run in (old, new)]
        others = [
            (banks[0] != banks[1], _("The databanks differ: {old} and {new}.", old=banks[0], new=banks[1])),
            (self.weights, _("The trade weights differ.")),
            (
                self.equations,
                _("The equations differ: {old} and {new}.", old=name_model(old.version), new=name_model(new.version)),
            ),
            (
                old.start != new.start,
                _("The start differs: {old} and {new}.", old=_STARTS[old.start], new=_STARTS[new.start]),
            ),
            (bool(self.add_factors), _("The add-factors differ for {series}.", series=name_series(self.add_factors))),
        ]
        lines = [*lines, *(line for differs, line in others if differs)] or [
            _("Nothing differs in what the runs rest on.")
        ]
        if old.horizon != new.horizon:
            lines.append(
                _(
                    "The horizons differ, {old} and {new}, so the figures end in {last}.",
                    old=old.horizon,
                    new=new.horizon,
                    last=self.years[-1],
                )
            )
        if left_out := [series for series in old.figures.columns | new.figures.columns if series not in self.series]:
            lines.append(_("In one run only, and so left out: {series}.", series=name_series(left_out)))
        return lines

    def _points(self, add_factors: ByYear, series: Series) -> list[float]:
        return [100 * add_factors.get(series, FrozenDict()).get(year, 0) for year in self.years]

    def _rates(self, run: Result) -> dict[Series, Rates]:
        return {
            series: continued(run.assumptions.rates.get(series, (0.0,)), len(self.years))
            for series in run.version.shiftable
        }
