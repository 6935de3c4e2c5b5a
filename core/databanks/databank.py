"""A databank: everything that a forecast rests on, apart from the analyst's assumptions."""

import json
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

from modex.core.databanks.fields_json import fields_from_json, fields_to_json
from modex.core.databanks.provenance import Provenance
from modex.core.databanks.provenance_notes import data_caveats, provenance_notes, weights_note
from modex.core.databanks.version_1 import upgrade_version_1
from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.migrations import StoredFormat
from modex.core.model.coefficients import Coefficients
from modex.core.model.countries import CODES
from modex.core.model.editions import FIRST_EDITION
from modex.core.model.figures import YEARS_OF_HISTORY_SHOWN, Column, Figures, column_of_levels
from modex.core.model.series import Series, series_of, stored_series
from modex.core.model.variables import VARIABLES
from modex.core.model.weights import TradeMatrix, Weights
from modex.core.numbers import span
from modex.core.text import Bilingual, _

DATABANK_FORMAT = StoredFormat([upgrade_version_1])

# The stored parts that the fingerprint leaves out.
_NOT_FIGURES = ("version", "name", "edition", "countries", "provenance", "fingerprint")

Levels = FrozenDict[int, float]  # by year
LevelsBySeries = FrozenDict[Series, Levels]


@dataclass(frozen=True)
class Databank:
    name: str
    base_year: int
    trade: TradeMatrix = field(repr=False)
    coefficients: Coefficients = field(repr=False)
    history: LevelsBySeries = field(repr=False)  # observed series, up to the base year
    provenance: Provenance = field(default=Provenance(), repr=False)
    printed: Figures | None = field(default=None, repr=False)  # shown in tables, but too little to start from
    outlook: LevelsBySeries = field(default=FrozenDict(), repr=False)  # how the history's levels go on after it
    dollar_rate: Levels = field(default=FrozenDict(), repr=False)  # kroner per US dollar, in the outlook's years too
    edition: str = FIRST_EDITION.name  # of the equations

    @property
    def notes(self) -> tuple[Bilingual, ...]:
        """Where its parts come from, in words. For users of the Python API."""
        return tuple(note.text for note in provenance_notes(self.provenance, self.base_year))

    @property
    def caveats(self) -> tuple[Bilingual, ...]:
        """Those of the notes that every result repeats. For users of the Python API."""
        notes = [*data_caveats(self.provenance, self.base_year), weights_note(self.provenance.weights)]
        return tuple(note.text for note in notes) if self.history else ()

    @property
    def countries(self) -> tuple[str, ...]:
        """The rows and columns of the trade matrix."""
        return self.trade.countries if isinstance(self.trade, _TradeOfOtherCountries) else CODES

    @property
    def years_shown(self) -> range:
        """The years of history at the top of every table."""
        return range(self.base_year - YEARS_OF_HISTORY_SHOWN, self.base_year + 1)

    @property
    def history_years(self) -> range:
        first_years = [min(levels) for levels in self.history.values()]
        return range(min(first_years, default=self.base_year), self.base_year + 1)

    @property
    def outlook_years(self) -> range:
        last_years = [max(levels) for levels in self.outlook.values()]
        return range(self.base_year + 1, max(last_years, default=self.base_year) + 1)

    @property
    def main_outlook_years(self) -> range:
        """Those that most series have. Statistics Norway looks further ahead than AMECO."""
        last_years = sorted(max(levels) for levels in self.outlook.values()) or [self.base_year]
        return range(self.base_year + 1, last_years[len(last_years) // 2] + 1)

    @property
    def outlook_span(self) -> str:
        """As in a message: 2022-2024."""
        years = self.main_outlook_years
        return span(years[0], years[-1]) if years else ""

    @cached_property
    def fingerprint(self) -> str:
        """Tells apart databanks that have had the same name. Only their figures count."""
        return _fingerprint_of(self._figures_to_json())

    def column(self, series: Series, years: range) -> Column:
        """A series' history. One that the databank lacks is 100 in the base year, and unknown before."""
        if self.printed and series in self.printed.columns:
            return self.printed.column(series, years)
        return column_of_levels({self.base_year: 100.0, **self.levels(series)}, years, self.base_year)

    def levels(self, series: Series) -> Levels:
        """The levels of a series, if it reaches the base year. Otherwise nothing ties it to the forecast."""
        levels = self.history.get(series, FrozenDict())
        return levels if self.base_year in levels else FrozenDict()

    def figures(self) -> Figures:
        """Every series and year that it holds, the outlook's too."""
        if self.printed:
            return self.printed
        years = range(self.history_years.start, self.outlook_years.stop)
        columns = {}
        for series in dict.fromkeys([*series_of(*VARIABLES), *self.history]):
            if series in self.history:
                levels = self.history[series] | self.outlook.get(series, {})
                columns[series] = column_of_levels(levels, years, self.base_year)
        return Figures(years, FrozenDict(columns))

    def to_json(self) -> dict[str, Any]:
        return {
            "version": DATABANK_FORMAT.version,
            "name": self.name,
            "edition": self.edition,
            "fingerprint": self.fingerprint,
            "provenance": fields_to_json(self.provenance),
            "countries": self.countries,
            **self._figures_to_json(),
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        """It is read by its own contents: the countries, series and coefficients need not be today's."""
        stored = DATABANK_FORMAT.upgrade(stored, stored["version"], _("The databank {name}", name=stored["name"]))
        if "fingerprint" in stored and stored["fingerprint"] != _fingerprint_of(stored):
            raise ValueError("the figures are not those that were stored")
        return cls(
            name=stored["name"],
            base_year=stored["base_year"],
            trade=_trade_from_json(stored["trade"], tuple(stored["countries"])),
            coefficients=FrozenDict((name, float(value)) for name, value in stored["coefficients"].items()),
            history=_series_from_json(stored["history"]),
            provenance=fields_from_json(Provenance, stored["provenance"]),
            printed=Figures.from_json(stored["printed"]) if stored["printed"] else None,
            outlook=_series_from_json(stored.get("outlook", {})),
            dollar_rate=_levels_from_json(stored.get("dollar_rate", {})),
            edition=fields_from_json(str, stored["edition"]),
        )

    def _figures_to_json(self) -> dict[str, Any]:
        figures = {
            "base_year": self.base_year,
            "trade": self.trade.flows,
            "coefficients": dict(self.coefficients),
            "history": _series_to_json(self.history),
            "printed": self.printed.to_json() if self.printed else None,
        }
        # An empty part is left out, so that adding a part changes no fingerprint that has been printed.
        if self.outlook:
            figures["outlook"] = _series_to_json(self.outlook)
        if self.dollar_rate:
            figures["dollar_rate"] = _levels_to_json(self.dollar_rate)
        return figures


def levels_in_years(levels: Mapping[Series, Mapping[int, float]], years: Container[int]) -> LevelsBySeries:
    """A series with none of these years is left out."""
    kept = {}
    for series, by_year in levels.items():
        in_years = FrozenDict((year, level) for year, level in by_year.items() if year in years)
        if in_years:
            kept[series] = in_years
    return FrozenDict(kept)


@dataclass(frozen=True)
class _TradeOfOtherCountries(TradeMatrix):
    """Stored when the model had other countries. It can be shown and stored again, but gives no weights."""

    countries: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        size = len(self.countries)
        if not size or [len(row) for row in self.flows] != [size] * size:
            raise ValueError("the trade matrix does not have a row and a column for each country")

    @cached_property
    def import_shares(self) -> Weights:
        raise self._refusal()

    @cached_property
    def export_shares(self) -> Weights:
        raise self._refusal()

    def _refusal(self) -> InputError:
        return InputError(
            _(
                "The databank's trade matrix is for {stored}, but the model now has {today}. "
                "Import it again to forecast with it.",
                stored=" ".join(self.countries),
                today=" ".join(CODES),
            )
        )


def _fingerprint_of(stored: dict[str, Any]) -> str:
    from hashlib import sha256  # it loads OpenSSL, which a forecast on the built-in databank can do without

    figures = {key: part for key, part in stored.items() if key not in _NOT_FIGURES}
    return sha256(json.dumps(figures, sort_keys=True).encode()).hexdigest()[:8]


def _trade_from_json(rows: list[list[float]], countries: tuple[str, ...]) -> TradeMatrix:
    flows = tuple(tuple(map(float, row)) for row in rows)
    return TradeMatrix(flows) if countries == CODES else _TradeOfOtherCountries(flows, countries)


def _series_to_json(levels_by_series: LevelsBySeries) -> dict[str, dict[str, float]]:
    return {str(series): _levels_to_json(levels) for series, levels in levels_by_series.items()}


def _series_from_json(stored: dict[str, dict[str, float]]) -> LevelsBySeries:
    return FrozenDict((stored_series(name), _levels_from_json(levels)) for name, levels in stored.items())


def _levels_to_json(levels: Levels) -> dict[str, float]:
    return {str(year): level for year, level in levels.items()}


def _levels_from_json(stored: dict[str, float]) -> Levels:
    return FrozenDict((int(year), float(level)) for year, level in stored.items())
