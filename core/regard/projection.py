"""Solves REGARD for scenarios, and adds the solution up by year and region."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from modex.core.frozen import FrozenDict
from modex.core.regard.base_year import BaseYear
from modex.core.regard.calibration import calibrate
from modex.core.regard.dimensions import INDICES
from modex.core.regard.layout import Layout
from modex.core.regard.scenario import Scenario
from modex.core.text import Bilingual, _
from modex.core.troll.language.operators import Array
from modex.core.troll.solver.solver import solve

# By the columns of the CSV, each as (years, rows). The rows are the places of work, and then the whole country.
# The extra region has only jobs, and NaN for the rest.
Summary = dict[str, Array]

_NOISE = 1e-6
_LARGE_SWING = 0.005  # of the population


class Case(NamedTuple):
    scenario: Scenario
    response: float


@dataclass(frozen=True, eq=False)
class Projection:
    layout: Layout
    years: range
    solution: Array  # (years, the model's variables)

    def __getitem__(self, symbol: str) -> Array:
        """(years, the symbol's indices)."""
        return self.layout.take(self.solution, symbol)

    def summary(self) -> Summary:
        persons = {
            "population": _by_region(self["bef"]),
            "births": _by_region(self["bb"][:, :, 0]),
            "deaths": _by_region((1 - self["ol"]) * self["bb"]),
            "net_immigration": _by_region(self["inv"] - self["utv"]),
            "moved_in": _by_region(self["in"]) + _by_region(self["inb"]),
            "moved_out": _by_region(self["ut"]) + _by_region(self["utb"]),
            "jobs": _by_region(self["l"]),
            "employed": _by_region(self["syss"]),
            "labour_force": _by_region(self["as"]),
        }
        places = len(self.layout.dimensions.places_of_work)
        summary = {}
        for column, figures in persons.items():
            in_extra_region = np.full((len(self.years), places - figures.shape[1]), np.nan)
            summary[column] = np.column_stack([figures, in_extra_region, figures.sum(axis=1)])
        summary["unemployment"] = 100 * (1 - summary["employed"] / summary["labour_force"])
        return summary

    def impossibilities(self) -> list[Bilingual]:
        """What no equation rules out. Each kind is named once, at its first year and its worst cell there."""
        excesses = (
            (
                "xml",
                self._overshooting(),
                _("Migration overshoots and swings from year to year by {year}, first among {cell}. Lower --response."),
            ),
            ("befu", -self["befu"], _("The population is below zero in {year}, first among {cell}.")),
            ("bef", -self["bef"], _("The population is below zero in {year}, first among {cell}.")),
            (
                "bruttoin",
                -self["bruttoin"],
                _("Immigration is below zero in {year}: nettoin asks for more emigrants than there are. Raise utvan."),
            ),
            (
                "as",
                self["as"] - self["b"],
                _("The labour force is larger than the population in {year}, first among {cell}. Lower antot."),
            ),
            (
                "xml",
                self["xml"] - 1,
                _(
                    "More are employed than are in the labour force in {year}, first among {cell}. "
                    "Lower the jobs, or shift them to other groups with gamma."
                ),
            ),
        )
        found: dict[Bilingual, Bilingual] = {}
        for symbol, excess, message in excesses:
            for year, in_year in zip(self.years, excess, strict=True):
                if in_year.max() > _NOISE:
                    worst = np.argwhere(in_year == in_year.max())[0]
                    cell = self.layout.dimensions.name_cell(INDICES[symbol], worst.tolist())
                    found.setdefault(message, message.format(year=year, cell=cell))
                    break
        return list(found.values())

    def _overshooting(self) -> Array:
        """Above 0 where net moves have turned three years running, each time by more than before, and by much."""
        net_moves = (self["in"] - self["ut"]).sum(axis=2) / self["b"].sum(axis=2).clip(min=1)
        swings = np.diff(net_moves, axis=0)
        turns_harder = (swings[1:] * swings[:-1] < 0) & (abs(swings[1:]) > abs(swings[:-1]))
        excess = np.zeros(net_moves.shape)
        excess[4:] = turns_harder[2:] * turns_harder[1:-1] * turns_harder[:-2] * (abs(swings[3:]) - _LARGE_SWING)
        return excess


def project(base: BaseYear, layout: Layout, cases: Sequence[Case]) -> list[Projection]:
    """All at once, for the years that every scenario has. They must start in the same year."""
    years = min((case.scenario.years for case in cases), key=len)
    data = np.full((1 + len(years), len(layout.model.variables), len(cases)), np.nan)
    for number, (scenario, response) in enumerate(cases):
        year_before = data[:1, :, number]
        layout.put(year_before, "befu", base.population[None])
        layout.put(year_before, "bef", base.population.sum(axis=2)[None])
        paths = scenario.paths(calibrate(base, response), base.dimensions, response)
        for symbol, path in paths.items():
            layout.put(data[1:, :, number], symbol, path[: len(years)])
    periods = [str(year) for year in range(years.start - 1, years.stop)]
    solution = solve(layout.model, FrozenDict(), data, periods, first=1)
    return [Projection(layout, years, solution[1:, :, number]) for number in range(len(cases))]


def _by_region(figures: Array) -> Array:
    """Adds up all but the first axis, which is the year, and the last, which is the region."""
    return np.asarray(figures.sum(axis=tuple(range(1, figures.ndim - 1))))
