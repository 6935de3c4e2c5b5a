"""A forecast, with everything that gave it."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from modex.core.databanks.databank import Databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.model.coefficients import Coefficients, differences
from modex.core.model.series import parse_series
from modex.core.tables.figures import Figure, Figures
from modex.core.tables.listing import FIGURE_COLUMNS, figure_rows

if TYPE_CHECKING:
    import pandas as pd

StartRule = Literal["history", "rest"]


@dataclass(frozen=True)
class Result:
    """Read it with `index`, `growth` and `to_pandas`. Its years run from base year - 3 to the horizon."""

    databank: Databank
    horizon: int
    start: StartRule
    assumptions: Assumptions = field(repr=False)
    coefficients: Coefficients = field(repr=False)
    model_text: str = field(repr=False)
    at_rest: tuple[str, ...] = field(repr=False)  # the equations that carried no residual, by label
    figures: Figures = field(repr=False)

    def index(self, series: str) -> dict[int, Figure]:
        """A series such as `XEN` or `PE.SV` by year, with the base year at 100. None is unknown."""
        return dict(zip(self.figures.years, self.figures.columns[parse_series(series)].indices, strict=True))

    def growth(self, series: str) -> dict[int, Figure]:
        """A series' growth in per cent, by year. None is unknown."""
        return dict(zip(self.figures.years, self.figures.columns[parse_series(series)].growth, strict=True))

    def to_pandas(self) -> "pd.DataFrame":
        """Every series of every country, in the columns variable, country, year, index and growth."""
        import pandas as pd

        return pd.DataFrame(figure_rows(self.figures), columns=list(FIGURE_COLUMNS))

    @property
    def changed_coefficients(self) -> Coefficients:
        return differences(self.coefficients, self.databank.coefficients)
