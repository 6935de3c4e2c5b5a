"""A databank: everything that a forecast rests on, apart from the analyst's assumptions."""

import json
from dataclasses import dataclass, field
from typing import Any, Self

from modex.core.errors import StorageError
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import SYMBOLS, Coefficients
from modex.core.model.figures import YEARS_OF_HISTORY_SHOWN, Column, Figures, column_of_levels
from modex.core.model.series import ALL_SERIES, Series, stored_series
from modex.core.model.weights import TradeMatrix
from modex.core.text import Bilingual, _

FORMAT_VERSION = 1

_WORDS = ("version", "name", "notes", "caveats")

Levels = FrozenDict[int, float]  # by year


@dataclass(frozen=True)
class Databank:
    name: str
    base_year: int
    trade: TradeMatrix = field(repr=False)
    coefficients: Coefficients = field(repr=False)
    history: FrozenDict[Series, Levels] = field(repr=False)  # observed series, up to the base year
    notes: tuple[Bilingual, ...] = field(default=(), repr=False)  # where its parts come from
    printed: Figures | None = field(default=None, repr=False)  # shown in tables, but too little to start from
    outlook: FrozenDict[Series, Levels] = field(
        default=FrozenDict(), repr=False
    )  # how the history's levels go on after it
    dollar_rate: Levels = field(default=FrozenDict(), repr=False)  # kroner per US dollar, in the outlook's years too
    caveats: tuple[Bilingual, ...] = field(default=(), repr=False)  # the notes that every result repeats
    edition: str = "1981"  # of the equations

    @property
    def years_shown(self) -> range:
        """The years of history at the top of every table."""
        return range(self.base_year - YEARS_OF_HISTORY_SHOWN, self.base_year + 1)

    @property
    def outlook_years(self) -> range:
        return range(self.base_year + 1, max(map(max, self.outlook.values()), default=self.base_year) + 1)

    @property
    def outlook_span(self) -> str:
        """As in a message: 2022-2024."""
        years = self.outlook_years
        return "-".join(map(str, dict.fromkeys([*years[:1], *years[-1:]])))

    @property
    def fingerprint(self) -> str:
        """Tells apart databanks that have had the same name. Only their figures count."""
        from hashlib import sha256  # it loads OpenSSL, which a forecast on the built-in databank can do without

        figures = {key: part for key, part in self.to_json().items() if key not in _WORDS}
        return sha256(json.dumps(figures, sort_keys=True).encode()).hexdigest()[:8]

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
        years = range(min(map(min, self.history.values()), default=self.base_year), self.outlook_years.stop)
        held = {one: self.history[one] | self.outlook.get(one, {}) for one in ALL_SERIES if one in self.history}
        return Figures(years, FrozenDict((one, column_of_levels(held[one], years, self.base_year)) for one in held))

    def to_json(self) -> dict[str, Any]:
        # Left out where empty, so that a databank from before they were added is stored as it always was.
        optional = {
            "outlook": _series_to_json(self.outlook),
            "dollar_rate": _levels_to_json(self.dollar_rate),
            "caveats": _texts_to_json(self.caveats),
        }
        return {
            "version": FORMAT_VERSION,
            "name": self.name,
            "base_year": self.base_year,
            "notes": _texts_to_json(self.notes),
            "trade": self.trade.flows,
            "coefficients": dict(self.coefficients),
            "history": _series_to_json(self.history),
            "printed": self.printed.to_json() if self.printed else None,
            **{key: part for key, part in optional.items() if part},
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        if stored["version"] > FORMAT_VERSION:
            raise StorageError(
                _(
                    "The databank {name} was made by a newer version of MODEX. Upgrade MODEX to use it.",
                    name=stored["name"],
                )
            )
        return cls(
            name=stored["name"],
            base_year=stored["base_year"],
            trade=TradeMatrix(tuple(tuple(map(float, row)) for row in stored["trade"])),
            coefficients=FrozenDict((name, float(stored["coefficients"][name])) for name in SYMBOLS),
            history=_series_from_json(stored["history"]),
            notes=_texts_from_json(stored["notes"]),
            printed=Figures.from_json(stored["printed"]) if stored["printed"] else None,
            outlook=_series_from_json(stored.get("outlook", {})),
            dollar_rate=_levels_from_json(stored.get("dollar_rate", {})),
            caveats=_texts_from_json(stored.get("caveats", [])),
        )


def _texts_to_json(texts: tuple[Bilingual, ...]) -> list[dict[str, str]]:
    return [{"no": text.no, "en": text.en} for text in texts]


def _texts_from_json(stored: list[dict[str, str]]) -> tuple[Bilingual, ...]:
    return tuple(Bilingual(text["no"], text["en"]) for text in stored)


def _series_to_json(series: FrozenDict[Series, Levels]) -> dict[str, dict[str, float]]:
    return {str(one): _levels_to_json(levels) for one, levels in series.items()}


def _series_from_json(stored: dict[str, dict[str, float]]) -> FrozenDict[Series, Levels]:
    return FrozenDict((stored_series(name), _levels_from_json(levels)) for name, levels in stored.items())


def _levels_to_json(levels: Levels) -> dict[str, float]:
    return {str(year): level for year, level in levels.items()}


def _levels_from_json(stored: dict[str, float]) -> Levels:
    return FrozenDict((int(year), float(level)) for year, level in stored.items())
