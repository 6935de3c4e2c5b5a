"""The editions of the equations. A databank names the one that its coefficients and history are for."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from pathlib import Path
from textwrap import fill
from typing import NamedTuple

from modex.core.errors import InputError
from modex.core.model.countries import COUNTRIES, NORWAY
from modex.core.model.equations import (
    BEHAVIOURAL,
    HELPER_PRICE,
    LAGGED_RELATIVE_PRICES,
    Behaviour,
    trade_parameters,
)
from modex.core.model.series import Series, series_of
from modex.core.model.variables import VARIABLES, VARIABLES_OF_1981, Role, Variable
from modex.core.model.weights import TradeMatrix
from modex.core.text import _, quoted

# Opens the line of a model's text that names its edition. A text without one is of the first edition.
_EDITION_LINE = "// MODEX edition: "
_DATA = Path(__file__).parent / "data"


class Sign(Enum):
    """What economic theory expects."""

    POSITIVE = 1
    NEGATIVE = -1
    EITHER = 0


class CoefficientFamily(NamedTuple):
    """One coefficient, or one for each country."""

    symbol: str
    by_country: bool = False
    sign: Sign = Sign.POSITIVE
    separator: str = "."  # before the country's number in the equations: A1.6, but RO6

    @property
    def symbols(self) -> dict[str, str]:
        """From the name that users know to the one in the equations: A1.GE to A1.6."""
        if not self.by_country:
            return {self.symbol: self.symbol}
        return {
            f"{self.symbol}.{code}": f"{self.symbol}{self.separator}{country.number}"
            for code, country in COUNTRIES.items()
        }


@dataclass(frozen=True, eq=False)
class Edition:
    """All that can be known of a model without parsing its text. The dialogues can ask it without loading NumPy."""

    name: str
    variables: tuple[Variable, ...]  # in the order of a result's CSV
    coefficients: tuple[CoefficientFamily, ...]
    equations: str  # in TROLL's notation, with sets. The weights of the price indices are left open
    behavioural: Mapping[str, Behaviour]  # by the variable that each determines, which is also its label
    lagged_relative_prices: Mapping[str, str]  # from a defined log price to the observed price that is set against it
    trend: str | None = None  # the symbol of the calendar year, which nobody has to give
    world_prices: frozenset[str] = frozenset()  # assumed in kroner as before a change in FX, also in Norway's equations
    unit_sums: tuple[tuple[str, ...], ...] = ()  # the elasticities of each price, which are meant to sum to 1

    @cached_property
    def assumed(self) -> tuple[str, ...]:
        """The variables that a forecast needs growth rates for, in the order in which EXOGEN asks."""
        as_asked = sorted(self.variables, key=lambda variable: variable.asked)
        return tuple(variable.symbol for variable in as_asked if variable.role is Role.ASSUMED)

    @cached_property
    def observed(self) -> tuple[str, ...]:
        """The variables that a databank can hold the history of, with Norway's own last."""
        in_order = sorted(self.variables, key=lambda variable: (not variable.by_country, variable.asked))
        return tuple(variable.symbol for variable in in_order if variable.is_observed)

    @cached_property
    def pinnable(self) -> tuple[str, ...]:
        by_interest = sorted(self.variables, key=lambda variable: variable.interest)
        return tuple(variable.symbol for variable in by_interest if variable.can_be_pinned)

    @cached_property
    def series(self) -> tuple[Series, ...]:
        """Those that every result has. The krone is not among them."""
        return series_of(*(variable.symbol for variable in self.variables if variable.role is not Role.OPTIONAL))

    @cached_property
    def assumed_series(self) -> tuple[Series, ...]:
        return series_of(*self.assumed)

    @cached_property
    def observed_series(self) -> tuple[Series, ...]:
        return series_of(*self.observed)

    @cached_property
    def coefficient_symbols(self) -> dict[str, str]:
        """From A1.GE to A1.6, for every coefficient."""
        symbols: dict[str, str] = {}
        for family in self.coefficients:
            symbols |= family.symbols
        return symbols

    @cached_property
    def coefficient_names(self) -> dict[str, str]:
        """From A1.6 to A1.GE, for every coefficient."""
        return {symbol: name for name, symbol in self.coefficient_symbols.items()}

    @cached_property
    def systematic_parts(self) -> frozenset[str]:
        return frozenset(behaviour.systematic for behaviour in self.behavioural.values())

    @property
    def helpers(self) -> frozenset[str]:
        """The variables that the equations solve for, but no result shows."""
        return self.systematic_parts | {HELPER_PRICE}

    def family_of(self, coefficient: str) -> CoefficientFamily | None:
        """The family of a name such as `SIGMA` or `A1.GE`."""
        symbol = coefficient.partition(".")[0]
        return next((family for family in self.coefficients if family.symbol == symbol), None)

    def series_with_symbol(self, symbol: str) -> Series:
        """One that an edited model adds goes by its whole symbol, under Norway."""
        return self._series_by_symbol.get(symbol) or Series(symbol, NORWAY)

    def declarations(self, trade: TradeMatrix, coefficients: Mapping[str, float] | None = None) -> str:
        """What stands before the equations, with the values of the coefficients if they are given."""
        parameters = trade_parameters(trade)
        exogenous = [series.symbol for series in self.assumed_series]
        if self.trend:
            exogenous.append(self.trend)
        statements = [] if self.name == FIRST_EDITION.name else [_EDITION_LINE + self.name]
        statements += [
            _statement("addsym endogenous", " ".join(self._endogenous_symbols())),
            _statement("addsym exogenous", " ".join(exogenous)),
            _statement("addsym coefficient", " ".join(self.coefficient_symbols.values())),
            _statement("addsym parameter", " ".join(parameters)),
        ]
        if coefficients:
            statements += self._coefficient_statements(coefficients)
        statements.append(_value_statement(parameters))
        return "\n\n".join(statements) + "\n\n"

    @cached_property
    def _series_by_symbol(self) -> dict[str, Series]:
        return {series.symbol: series for series in self.series}

    def _endogenous_symbols(self) -> list[str]:
        """The logs are left out, since their equations are definitions, which declare themselves."""
        in_levels = [
            variable.symbol for variable in self.variables if variable.role is Role.RESULT and not variable.is_log
        ]
        others = sorted(series.symbol for series in series_of(*in_levels) if series.symbol not in self.behavioural)
        return [*self.behavioural, *others]

    def _coefficient_statements(self, coefficients: Mapping[str, float]) -> list[str]:
        """Norway's own in one statement, and then one statement for each family."""
        groups: dict[str, dict[str, float]] = {}
        for family in self.coefficients:
            group = groups.setdefault(family.symbol if family.by_country else "", {})
            for name, symbol in family.symbols.items():
                group[symbol] = coefficients[name]
        return [_value_statement(group) for group in groups.values()]


FIRST_EDITION = Edition(
    name="1981",
    variables=VARIABLES_OF_1981,
    coefficients=(
        CoefficientFamily("SIGMA"),
        CoefficientFamily("ETABEN"),
        CoefficientFamily("RONE", sign=Sign.EITHER),
        CoefficientFamily("ETAX"),
        CoefficientFamily("ETAK", sign=Sign.NEGATIVE),
        CoefficientFamily("ETAV"),
        CoefficientFamily("RONP", sign=Sign.EITHER),
        CoefficientFamily("ALFA0"),
        CoefficientFamily("ALFA1"),
        CoefficientFamily("ALFA2"),
        CoefficientFamily("ALFA3"),
        CoefficientFamily("A1", by_country=True),
        CoefficientFamily("A2", by_country=True),
        CoefficientFamily("RO", by_country=True, sign=Sign.EITHER, separator=""),
        CoefficientFamily("D1", by_country=True),
        CoefficientFamily("D2", by_country=True),
        CoefficientFamily("ROB", by_country=True, sign=Sign.EITHER, separator=""),
    ),
    equations=(_DATA / "1981.inp").read_text("utf-8"),
    behavioural=BEHAVIOURAL,
    lagged_relative_prices=LAGGED_RELATIVE_PRICES,
)

REVISED_EDITION = Edition(
    name="revised",
    variables=tuple(VARIABLES.values()),
    coefficients=(
        *FIRST_EDITION.coefficients,
        CoefficientFamily("ETA0", sign=Sign.EITHER),
        CoefficientFamily("ETAW"),
        CoefficientFamily("ETAO"),
        CoefficientFamily("A0", by_country=True, sign=Sign.EITHER),
        CoefficientFamily("A3", by_country=True),
    ),
    equations=FIRST_EDITION.equations + (_DATA / "revised.inp").read_text("utf-8"),
    behavioural=BEHAVIOURAL,
    lagged_relative_prices=LAGGED_RELATIVE_PRICES,
    trend="T",
    world_prices=frozenset(["PO"]),
    unit_sums=(("ETAV", "ETAW", "ETAO"), *((f"A1.{code}", f"A2.{code}", f"A3.{code}") for code in COUNTRIES)),
)

# In the revised edition the helper price has Norway's own drift and elasticities: a databank gives each of these
# coefficients the value of the one that it names.
HELPER_COEFFICIENTS = {"A0.NO": "ETA0", "A1.NO": "ETAV", "A2.NO": "ETAW", "A3.NO": "ETAO"}

EDITIONS = {edition.name: edition for edition in (FIRST_EDITION, REVISED_EDITION)}


def edition_named(name: str) -> Edition:
    if name not in EDITIONS:
        raise InputError(
            _(
                "This MODEX has no edition {name} of the equations, only {editions}. Check the name, or upgrade MODEX.",
                name=quoted(name),
                editions=", ".join(EDITIONS),
            )
        )
    return EDITIONS[name]


def edition_of_text(text: str) -> Edition:
    """The edition that a model's text was written from."""
    for line in text.splitlines():
        if line.startswith(_EDITION_LINE):
            return edition_named(line.removeprefix(_EDITION_LINE).strip())
    return FIRST_EDITION


def parameter_statements(values: Mapping[str, float]) -> str:
    return _statement("addsym parameter", " ".join(values)) + "\n\n" + _value_statement(values) + "\n"


def _value_statement(values: Mapping[str, float]) -> str:
    return _statement("value", ", ".join(f"{name}={value!r}" for name, value in values.items()))


def _statement(opening: str, items: str) -> str:
    return fill(f"{opening} {items};", width=110, subsequent_indent="  ", break_on_hyphens=False)
