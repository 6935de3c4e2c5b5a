"""The equations of 1981 as they are estimated: their coefficients, their instruments, and their samples."""

from dataclasses import dataclass

import numpy as np

from modex.core.estimation.growth import Growth, lag
from modex.core.estimation.regression import Sample
from modex.core.model.countries import CODES, NORWAY
from modex.core.model.series import Series
from modex.core.troll.language.operators import Array


@dataclass(frozen=True)
class EstimatedEquation:
    series: Series  # the one that it determines
    slopes: tuple[str, ...]
    rho: str
    endogenous: str  # the slope whose regressor needs instruments
    shifters: tuple[Series, ...] = ()  # its instruments, at cost. By default, the regressor itself at cost

    @property
    def coefficients(self) -> tuple[str, ...]:
        return (*self.slopes, self.rho)

    @property
    def fewest_years(self) -> int:
        """Two for each instrument. With fewer, the first stage fits so closely that it removes little of the bias."""
        return 2 * (2 * len(self.slopes) + max(len(self.shifters), 1))


_RIVALS = Series("WP", NORWAY)

# Norway is not among these: its place in the price block belongs to the helper price, which is never observed.
PRICE_EQUATIONS = tuple(
    EstimatedEquation(Series("PE", code), (f"A1.{code}", f"A2.{code}"), f"RO.{code}", f"A2.{code}")
    for code in CODES
    if code != NORWAY
)
IMPORT_EQUATIONS = tuple(
    EstimatedEquation(Series("B", code), (f"D1.{code}", f"D2.{code}"), f"ROB.{code}", f"D2.{code}") for code in CODES
)
# Demand is traced by what shifts the relative price from the cost side, and supply by what shifts demand.
NORWAYS_EQUATIONS = (
    EstimatedEquation(Series("XEN", NORWAY), ("SIGMA", "ETABEN"), "RONE", "SIGMA", (Series("V", NORWAY), _RIVALS)),
    EstimatedEquation(Series("PE", NORWAY), ("ETAX", "ETAK", "ETAV"), "RONP", "ETAX", (Series("BEN", NORWAY), _RIVALS)),
)
EQUATIONS = (*PRICE_EQUATIONS, *IMPORT_EQUATIONS, *NORWAYS_EQUATIONS)


def sample_of(equation: EstimatedEquation, growth: Growth, years: range) -> tuple[tuple[int, ...], Sample]:
    """Those of the years in which all is known, and their figures. Lags may reach back before the first."""
    y = growth[equation.series]
    x = np.column_stack([_regressor(equation, slope, growth) for slope in equation.slopes])
    exogenous = np.delete(x, equation.slopes.index(equation.endogenous), axis=1)
    inside = np.column_stack([exogenous, lag(y), lag(x)])
    shifters = [growth.at_cost[series] for series in equation.shifters]
    outside = np.column_stack(shifters or [_regressor(equation, equation.endogenous, growth.at_cost)])

    is_known = np.isfinite(np.column_stack([y, x, inside, outside])).all(axis=1)
    used = np.isin(growth.years, years) & is_known
    sample = Sample(y[used], x[used], lag(y)[used], lag(x)[used], inside[used], outside[used])
    return tuple(np.array(growth.years)[used].tolist()), sample


def _regressor(equation: EstimatedEquation, slope: str, growth: Growth) -> Array:
    """What the slope multiplies in the model's own text: the systematic part, with it at 1 and the others at 0."""
    systematic = growth.edition.behavioural[equation.series.symbol].systematic
    return growth.systematic(systematic, {name: float(name == slope) for name in equation.slopes})
