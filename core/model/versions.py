"""A version of MODEX: the text that a trade matrix gives, or one that an analyst has edited."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import NAMES, SYMBOLS, Coefficients
from modex.core.model.equations import HELPER_PRICE, SYSTEMATIC_PARTS, TRADE_PARAMETERS, modex_text
from modex.core.model.series import ALL_SERIES, ASSUMED_SERIES, FX, Series, series_with_symbol
from modex.core.model.weights import TradeMatrix
from modex.core.text import Bilingual, _

if TYPE_CHECKING:
    from modex.core.troll.language.model import Model


@dataclass(frozen=True)
class ModelVersion:
    """Its two fields are all that must be stored. The text is parsed when something else is first asked for."""

    name: str  # of the file; empty for MODEX as it is
    text: str = field(repr=False)

    @property
    def is_edited(self) -> bool:
        return bool(self.name)

    @property
    def fingerprint(self) -> str:
        """Tells apart files that have had the same name."""
        from hashlib import sha256

        return sha256(self.text.encode()).hexdigest()[:8]

    @cached_property
    def model(self) -> "Model":
        return _parsed(self)

    @cached_property
    def assumed(self) -> tuple[Series, ...]:
        """The series that need growth rates. The krone never does."""
        return tuple(one for one in self._series if one.symbol not in self.model.endogenous and one != FX)

    @property
    def shiftable(self) -> tuple[Series, ...]:
        """The assumed series, and the krone unless it has an equation."""
        return self.assumed + (() if FX in self.solved else (FX,))

    @property
    def extra_series(self) -> tuple[Series, ...]:
        """The assumed series beyond MODEX's own 46."""
        return tuple(series for series in self.assumed if series not in ASSUMED_SERIES)

    @cached_property
    def solved(self) -> tuple[Series, ...]:
        """The results. The helpers inside MODEX's own equations are not among them."""
        results = self.model.endogenous - {HELPER_PRICE, *SYSTEMATIC_PARTS}
        return tuple(series for series in self._series if series.symbol in results)

    @cached_property
    def coefficients(self) -> Coefficients:
        """The values that the text gives, by the names that users know: `A1.GE`."""
        values = self.model.values
        return FrozenDict((NAMES.get(one, one), values[one]) for one in values if one not in TRADE_PARAMETERS)

    @cached_property
    def extra_coefficients(self) -> tuple[str, ...]:
        """Those beyond MODEX's own, with or without a value."""
        return tuple(sorted(self.model.coefficients - {*NAMES, *SYMBOLS, *TRADE_PARAMETERS}))

    @property
    def remarks(self) -> list[Bilingual]:
        """A misspelt coefficient would otherwise pass for a change."""
        used = {symbol.name for symbols in self.model.symbols for symbol in symbols}
        idle = [name for name in self.extra_coefficients if name not in used]
        return (
            [
                _(
                    "{model}: the coefficient {names} stands in no equation, and has no effect.",
                    model=self.name,
                    names=", ".join(idle[:10]),
                )
            ]
            if idle
            else []
        )

    def has_label(self, label: str) -> bool:
        return any(equation.label == label for equation in self.model.equations)

    @cached_property
    def _series(self) -> tuple[Series, ...]:
        held = dict.fromkeys(map(series_with_symbol, self.model.variables))
        return tuple(dict.fromkeys([*(series for series in ALL_SERIES if series in held), *held]))


@lru_cache(maxsize=4)
def standard_version(trade: TradeMatrix) -> ModelVersion:
    return ModelVersion("", modex_text(trade))


@lru_cache(maxsize=8)
def _parsed(version: ModelVersion) -> "Model":
    """One `Model` for equal texts, since the engine keeps its preparations by identity."""
    from modex.core.troll.language.statements import parse_model  # it loads NumPy

    return parse_model(version.text, version.name or "MODEX")
