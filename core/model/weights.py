"""The trade matrix, and the weights that follow from it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

from modex.core.errors import InputError
from modex.core.model.countries import CODES
from modex.core.text import _

Weights = dict[str, dict[str, float]]


@dataclass(frozen=True)
class TradeMatrix:
    """Flows in any one unit: exporters in rows and importers in columns, both in the order of `CODES`."""

    flows: tuple[tuple[float, ...], ...]

    def __post_init__(self) -> None:
        for code, exports, imports in zip(CODES, self.flows, zip(*self.flows, strict=True), strict=True):
            if not any(exports):
                raise InputError(
                    _("{country} has no exports in the trade matrix. Every country needs both.", country=code)
                )
            if not any(imports):
                raise InputError(
                    _("{country} has no imports in the trade matrix. Every country needs both.", country=code)
                )

    @cached_property
    def import_shares(self) -> Weights:
        """S[j][i]: exporter i's share of j's imports (equations 46-60)."""
        return {code: _shares(column) for code, column in zip(CODES, zip(*self.flows, strict=True), strict=True)}

    @cached_property
    def export_shares(self) -> Weights:
        """E[i][j]: market j's share of i's exports. Norway's row is NEA (equation 91)."""
        return {code: _shares(row) for code, row in zip(CODES, self.flows, strict=True)}

    @cached_property
    def price_effects(self) -> Weights:
        """W[i][k] = E S - I: how k's price moves the demand for i's exports, for each unit of SIGMA."""
        effects: Weights = {i: {} for i in CODES}
        for i, k in product(CODES, CODES):
            effects[i][k] = sum(self.export_shares[i][j] * self.import_shares[j][k] for j in CODES)
        for i in CODES:
            effects[i][i] -= 1
        return effects

    @cached_property
    def competitor_weights(self) -> Weights:
        """C[i][k]: how much each rival's price counts for each exporter, over all its markets (equations 1-15)."""
        weights = {}
        for i, effects in self.price_effects.items():
            if effects[i] > -1e-12:
                raise InputError(_("{country} has no competitor in any of its markets in the trade matrix.", country=i))
            weights[i] = {k: effects[k] / -effects[i] for k in CODES if k != i}
        return weights


def _shares(flows: tuple[float, ...]) -> dict[str, float]:
    total = sum(flows)
    return {code: flow / total for code, flow in zip(CODES, flows, strict=True)}
