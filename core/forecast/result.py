"""A forecast, with everything that gave it."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, Self

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import NO_YEARS, Assumptions, ByYear, by_year_from_json, by_year_to_json
from modex.core.frozen import FrozenDict
from modex.core.migrations import StoredFormat
from modex.core.model.coefficients import Coefficients, differences
from modex.core.model.countries import CODES
from modex.core.model.figures import Column, Figures, Value
from modex.core.model.printed_tables import FIGURE_COLUMNS, figure_rows
from modex.core.model.series import Series, parse_series, stored_series
from modex.core.model.tariffs import TOLL, figure_in
from modex.core.model.versions import ModelVersion
from modex.core.reports.parts import Record
from modex.core.text import Bilingual, _

if TYPE_CHECKING:
    import pandas as pd

StartRule = Literal["history", "rest"]


def _upgrade_version_1(stored: dict[str, Any]) -> dict[str, Any]:
    """Version 1 has no version number, and leaves out the parts that are empty."""
    return {"model_name": "", "add_factors": {}, "instruments": {}} | stored | {"version": 2}


RESULT_FORMAT = StoredFormat([_upgrade_version_1])


@dataclass(frozen=True)
class Result:
    """Read it with `index`, `growth` and `to_pandas`. Its years run from base year - 3 to the horizon."""

    databank: Databank
    horizon: int
    start: StartRule
    assumptions: Assumptions = field(repr=False)  # with the solved rates of any instrument
    coefficients: Coefficients = field(repr=False)
    version: ModelVersion = field(repr=False)
    at_rest: tuple[str, ...] = field(repr=False)  # the equations that carried no residual, by label
    figures: Figures = field(repr=False)
    add_factors: ByYear = field(default=NO_YEARS, repr=False)  # in logs, beyond what each equation gives
    instruments: FrozenDict[Series, Series] = field(default=FrozenDict(), repr=False)  # by the pinned series

    def index(self, series: str) -> dict[int, Value]:
        """A series such as `XEN` or `PE.SV` by year, with the base year at 100. None is unknown."""
        return dict(zip(self.figures.years, self._column(series).indices, strict=True))

    def growth(self, series: str) -> dict[int, Value]:
        """A series' growth in per cent, by year. None is unknown."""
        return dict(zip(self.figures.years, self._column(series).growth, strict=True))

    def to_pandas(self) -> "pd.DataFrame":
        """Every series of every country, in the columns variable, country, year, index and growth."""
        import pandas as pd

        return pd.DataFrame(self.rows(), columns=list(FIGURE_COLUMNS))

    def rows(self, countries: Collection[str] = CODES) -> list[Record]:
        """For programs. A tariff stands under its market, with its level in place of an index and no growth."""
        rows = figure_rows(self.figures, countries)
        for tariff, steps in sorted(self.assumptions.tariffs.items()):
            for year in self.forecast_years:
                percent = figure_in(steps, year)
                if tariff.market in countries and percent is not None:
                    rows.append((TOLL, tariff.countries, year, percent, None))
        return rows

    @property
    def good(self) -> Bilingual | None:
        """What Norway's exports consist of, where that is not the manufactures of 1981."""
        return self.databank.provenance.other_good

    @property
    def changed_coefficients(self) -> Coefficients:
        return differences(self.coefficients, self.databank.coefficients)

    @property
    def forecast_years(self) -> range:
        return range(self.databank.base_year + 1, self.horizon + 1)

    @property
    def model_text(self) -> str:
        return self.version.text

    def to_json(self) -> dict[str, Any]:
        """All but the databank and the model's text, which many results share."""
        return {
            "version": RESULT_FORMAT.version,
            "assumptions": self.assumptions.to_json(),
            "coefficients": dict(self.coefficients),
            "start": self.start,
            "at_rest": self.at_rest,
            "figures": self.figures.to_json(),
            "model_name": self.version.name,
            "add_factors": by_year_to_json(self.add_factors),
            "instruments": {str(target): str(instrument) for target, instrument in self.instruments.items()},
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any], databank: Databank, model_text: str, horizon: int) -> Self:
        """It is read by its own contents: the series and coefficients need not be today's."""
        stored = RESULT_FORMAT.upgrade(stored, stored.get("version", 1), _("The result"))
        instruments = {stored_series(target): stored_series(name) for target, name in stored["instruments"].items()}
        return cls(
            databank=databank,
            horizon=horizon,
            start=stored["start"],
            assumptions=Assumptions.from_json(stored["assumptions"]),
            coefficients=FrozenDict(stored["coefficients"]),
            version=ModelVersion(stored["model_name"], model_text),
            at_rest=tuple(stored["at_rest"]),
            figures=Figures.from_json(stored["figures"]),
            add_factors=by_year_from_json(stored["add_factors"]),
            instruments=FrozenDict(instruments),
        )

    def _column(self, name: str) -> Column:
        series = parse_series(name, self.figures.columns)
        if series not in self.figures.columns:
            raise InputError(_("This result has no {series}.", series=series))
        return self.figures.columns[series]
