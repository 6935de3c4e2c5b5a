"""Solves one of the model files in `data/`, whose sets are positions counted from 1."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np

from modex.core.frozen import FrozenDict
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.solver import solve


class Figures(NamedTuple):
    """All the variables of a file, by name."""

    values: dict[str, float]

    def array(self, name: str, *shape: int) -> Array:
        """`NAME.1.2` is at [0, 1]."""
        figures = [self.values[_element(name, index)] for index in np.ndindex(shape)]
        return np.reshape(figures, shape)


def positions(count: int) -> range:
    return range(1, count + 1)


def calculate(file_name: str, sets: Mapping[str, range], **given: Array | float) -> Figures:
    """Each array that is given goes by its name in the file."""
    model = _parse(file_name, FrozenDict(sets))
    known = {}
    for name, values in given.items():
        for index, value in np.ndenumerate(values):
            known[_element(name, index)] = value
    data = np.array([known.get(name, np.nan) for name in model.variables])
    solution = solve(model, FrozenDict(), data.reshape(1, -1, 1), ["the base year"], first=0)
    return Figures(dict(zip(model.variables, solution.ravel().tolist(), strict=True)))


@lru_cache(maxsize=16)
def _parse(file_name: str, sets: FrozenDict[str, range]) -> Model:
    text = (files(__package__) / "data" / file_name).read_text("utf-8")
    return parse_model(text, file_name, sets)


def _element(name: str, index: Iterable[int]) -> str:
    return name + "".join(f".{position + 1}" for position in index)
