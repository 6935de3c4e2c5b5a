"""The seven linkage methods of Petersen's survey, and their parameters. The app lists them without loading NumPy."""

from collections.abc import Mapping
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.text import Bilingual, _, quoted


class Method(NamedTuple):
    description: Bilingual
    neutral: Mapping[str, float | None] = FrozenDict()  # each parameter where it is not estimated. None is -SIGMA
    in_value: bool = False  # whether it shares out the value of imports, and not their volume

    def defaults(self, sigma: float) -> dict[str, float]:
        return {name: -sigma if value is None else value for name, value in self.neutral.items()}

    def price_elasticity(self, price_parameter: float) -> float:
        """Of the volume. In an equation for the value, the price's coefficient is 1 more than that."""
        return price_parameter - 1 if self.in_value else price_parameter


METHODS = {
    "crs": Method(_("Constant volume shares in each market")),
    "cvs": Method(_("Constant value shares in each market"), in_value=True),
    "taplin": Method(
        _("Shares follow relative prices, with a lag"),
        {"price": None, "lag": 0.0},
    ),
    "moriguchi": Method(
        _("Shares follow relative prices and capacity"),
        {"price": None, "capacity": 0.0},
    ),
    "klein-van-peetersen": Method(
        _("A linear equation for export value, then RAS"),
        {"price": 0.0, "market": 1.0, "rivals": 0.0, "trend": 0.0, "std_error": 1.0},
        in_value=True,
    ),
    "samuelson-kurihara": Method(
        _("A log-linear equation for export volume, then RAS"),
        {"price": None, "market": 1.0},
    ),
    "hickman-lau": Method(
        _("Constant elasticity of substitution in each market"),
        {"price": None},
    ),
}

DEFAULT_METHOD = "taplin"  # programs rely on it, and no other scores clearly better: see docs/trade.md


class Parameter(NamedTuple):
    method: str
    name: str
    country: str  # the market for taplin and hickman-lau, and the exporter for the others


class Parameters(NamedTuple):
    """Estimated parameters, and the name of their file. One that is not among them keeps its default."""

    source: str
    values: FrozenDict[Parameter, float]


def parse_method(name: str) -> str:
    """The key in `METHODS`, whatever the case that it was typed in."""
    if name.lower() not in METHODS:
        raise InputError(
            _("{name} is not a method. Choose among {names}.", name=quoted(name), names=", ".join(METHODS))
        )
    return name.lower()
