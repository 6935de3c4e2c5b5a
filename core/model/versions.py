"""A version of MODEX: the text that an edition gives for a trade matrix, or one that an analyst has edited."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.editions import Edition, edition_named, edition_of_text
from modex.core.model.equations import TRADE_PARAMETERS
from modex.core.model.series import FX, Series
from modex.core.model.weights import TradeMatrix
from modex.core.text import Bilingual, _, listed

if TYPE_CHECKING:
    from modex.core.troll.language.model import Model


@dataclass(frozen=True, eq=False)
class ModelVersion:
    """Its name and `text` are all that must be stored. The source is parsed when something else is first asked for."""

    name: str  # of the file; empty for MODEX as it is
    source: str = field(repr=False)
    trade: TradeMatrix | None = field(default=None, repr=False)  # where the source leaves the weights open

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ModelVersion) and self.name == other.name and self.text == other.text

    def __hash__(self) -> int:
        return hash((self.name, self.edition.name))  # not the text, which a forecast need not write out

    @cached_property
    def text(self) -> str:
        """Whole in itself."""
        return model_text(self.edition, self.trade) if self.trade else self.source

    @property
    def is_edited(self) -> bool:
        return bool(self.name)

    @property
    def fingerprint(self) -> str:
        """Tells apart files that have had the same name."""
        from hashlib import sha256

        return sha256(self.text.encode()).hexdigest()[:8]

    @cached_property
    def edition(self) -> Edition:
        return edition_of_text(self.source)

    @cached_property
    def model(self) -> "Model":
        return _parse(self.source, self.name, self.trade)

    @cached_property
    def trend(self) -> str | None:
        """The symbol of the calendar year, unless an edited model has dropped it or solves for it."""
        symbol = self.edition.trend
        return symbol if symbol in self.model.variables and symbol not in self.model.endogenous else None

    @cached_property
    def assumed(self) -> tuple[Series, ...]:
        """The series that need growth rates. The krone never does."""
        return tuple(series for series in self._series if series.symbol not in self.model.endogenous and series != FX)

    @property
    def shiftable(self) -> tuple[Series, ...]:
        """The assumed series, and the krone unless it has an equation."""
        if FX in self.solved:
            return self.assumed
        return (*self.assumed, FX)

    @property
    def extra_series(self) -> tuple[Series, ...]:
        """The assumed series beyond those of its edition."""
        return tuple(series for series in self.assumed if series not in self.edition.assumed_series)

    @cached_property
    def solved(self) -> tuple[Series, ...]:
        """The results. The helpers inside MODEX's own equations are not among them."""
        results = self.model.endogenous - self.edition.helpers
        return tuple(series for series in self._series if series.symbol in results)

    @cached_property
    def coefficients(self) -> Coefficients:
        """The values that the text gives, by the names that users know: `A1.GE`."""
        names = self.edition.coefficient_names
        return FrozenDict(
            (names.get(symbol, symbol), value)
            for symbol, value in self.model.values.items()
            if symbol not in TRADE_PARAMETERS
        )

    @cached_property
    def extra_coefficients(self) -> tuple[str, ...]:
        """Those beyond its edition's, with or without a value."""
        standard = {*self.edition.coefficient_names, *self.edition.coefficient_symbols, *TRADE_PARAMETERS}
        return tuple(sorted(self.model.coefficients - standard))

    @property
    def remarks(self) -> list[Bilingual]:
        """A misspelt coefficient would otherwise pass for a change."""
        used: set[str] = set()
        for symbols in self.model.symbols:
            used.update(symbol.name for symbol in symbols)
        idle = [name for name in self.extra_coefficients if name not in used]
        if not idle:
            return []
        return [
            _(
                "{model}: the coefficient {names} stands in no equation, and has no effect.",
                model=self.name,
                names=listed(idle),
            )
        ]

    def has_label(self, label: str) -> bool:
        return any(equation.label == label for equation in self.model.equations)

    @cached_property
    def _series(self) -> tuple[Series, ...]:
        in_model = [self.edition.series_with_symbol(symbol) for symbol in self.model.variables if symbol != self.trend]
        return in_order_of(self.edition.series, in_model)


def in_order_of(order: Iterable[Series], chosen: Iterable[Series]) -> tuple[Series, ...]:
    """The chosen series, each once. Those that have no place in the order come last."""
    distinct = dict.fromkeys(chosen)
    placed = [series for series in order if series in distinct]
    return tuple(dict.fromkeys([*placed, *distinct]))


def standard_version(trade: TradeMatrix, edition: str) -> ModelVersion:
    """MODEX as it is, for a databank's `trade` and `edition`."""
    return _standard_version(trade, edition_named(edition))


def model_text(edition: Edition, trade: TradeMatrix, coefficients: Coefficients | None = None) -> str:
    """MODEX written out, with the values of the coefficients if they are given."""
    from modex.core.model.writing_out import equations_text  # it loads NumPy

    return edition.declarations(trade, coefficients) + equations_text(_standard_version(trade, edition).model)


@lru_cache(maxsize=4)
def _standard_version(trade: TradeMatrix, edition: Edition) -> ModelVersion:
    return ModelVersion("", edition.declarations(trade) + edition.equations, trade)


@lru_cache(maxsize=8)
def _parse(source: str, name: str, trade: TradeMatrix | None) -> "Model":
    """One `Model` for equal texts, since the engine keeps its preparations by identity."""
    from modex.core.model.writing_out import with_weights  # these load NumPy
    from modex.core.troll.language.statements import parse_model

    model = parse_model(source, name or "MODEX")
    return with_weights(model, trade) if trade else model
