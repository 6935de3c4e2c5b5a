"""The trade matrix, and the weights that follow from it."""

from dataclasses import dataclass
from functools import cached_property

from modex.core.errors import InputError
from modex.core.model.countries import CODES

Weights = dict[str, dict[str, float]]


@dataclass(frozen=True)
class TradeMatrix:
    """Flows in any one unit: exporters in rows and importers in columns, both in the order of `CODES`."""

    flows: tuple[tuple[float, ...], ...]

    def __post_init__(self) -> None:
        for code, exports, imports in zip(CODES, self.flows, zip(*self.flows, strict=True), strict=True):
            if not any(exports) or not any(imports):
                side = "imports" if any(exports) else "exports"
                raise InputError(f"{code} has no {side} in the trade matrix. Every country needs both.")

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
        exports, imports = self.export_shares, self.import_shares
        return {i: {k: sum(exports[i][j] * imports[j][k] for j in CODES) - (i == k) for k in CODES} for i in CODES}

    @cached_property
    def competitor_weights(self) -> Weights:
        """C[i][k]: how much each rival's price counts for each exporter, over all its markets (equations 1-15)."""
        effects = self.price_effects
        if alone := [i for i in CODES if effects[i][i] > -1e-12]:
            raise InputError(f"{alone[0]} has no competitor in any of its markets in the trade matrix.")
        return {i: {k: effects[i][k] / -effects[i][i] for k in CODES if k != i} for i in CODES}


def _shares(flows: tuple[float, ...]) -> dict[str, float]:
    total = sum(flows)
    return {code: flow / total for code, flow in zip(CODES, flows, strict=True)}
