"""The model for one country, and where each cell of a symbol stands in the engine's data."""

from importlib.resources import files
from itertools import product
from pathlib import Path

import numpy as np

from modex.core.errors import InputError
from modex.core.regard.dimensions import INDICES, RESULTS, Dimensions
from modex.core.text import _, listed, printable
from modex.core.troll.language.model import Model
from modex.core.troll.language.operators import Array, Indices
from modex.core.troll.language.statements import parse_model
from modex.core.troll.runs.model_file import read_model_text

MODEL_FILE = "regard.inp"

_ABSENT = -1


class Layout:
    def __init__(self, model: Model, dimensions: Dimensions) -> None:
        self.model = model
        self.dimensions = dimensions
        self._columns: dict[str, Indices] = {}
        for symbol, indices in INDICES.items():
            cells = product([symbol.upper()], *map(dimensions.members, indices))
            columns = [model.variables.get(".".join(cell), _ABSENT) for cell in cells]
            self._columns[symbol] = np.array(columns, dtype=np.intp).reshape(dimensions.shape(indices))

    def has(self, symbol: str) -> np.typing.NDArray[np.bool_]:
        """Which of the symbol's cells the model has."""
        return np.asarray(self._columns[symbol] != _ABSENT)

    def put(self, data: Array, symbol: str, values: Array) -> None:
        """The data are (years, variables), and the values (years, the symbol's indices)."""
        is_there = self.has(symbol)
        data[:, self._columns[symbol][is_there]] = values[:, is_there]

    def take(self, data: Array, symbol: str) -> Array:
        return np.where(self.has(symbol), data[:, self._columns[symbol]], 0.0)

    def unfilled(self) -> list[str]:
        """The names that are neither solved for nor given by the files."""
        model = self.model
        filled: set[int] = set()
        for symbol in INDICES.keys() - RESULTS.keys():
            filled.update(self._columns[symbol].ravel().tolist())
        exogenous = [name for name, column in model.variables.items() if column not in filled]
        unknown = [name for name in exogenous if name not in model.endogenous]
        return unknown + sorted(model.coefficients.intersection(model.used_names) - model.values.keys())


def model_text() -> str:
    return (files(__package__) / "data" / MODEL_FILE).read_text("utf-8")


def lay_out(dimensions: Dimensions, edited: Path | None = None) -> Layout:
    """With REGARD's own equations, unless a file has others."""
    sets = {
        "reg": dimensions.members("k"),
        "work": dimensions.members("w"),
        "extra": dimensions.members("w")[len(dimensions.regions) :],
        "ind": dimensions.members("m"),
        "edu": dimensions.members("j"),
    }
    if edited:
        source = printable(str(edited))
        layout = Layout(parse_model(read_model_text(edited), source, sets), dimensions)
        _check_edits(layout, source)
        return layout
    try:
        return Layout(parse_model(model_text(), MODEL_FILE, sets), dimensions)
    except InputError as error:  # the text is sound, so only its size can be at fault
        message = _(
            "With {regions} regions, {industries} industries and {levels} levels of education, "
            "the model is too large for the engine. Merge some of them."
        )
        regions, industries, levels = dimensions.shape("kmj")
        raise InputError(message.format(regions=regions, industries=industries, levels=levels)) from error


def _check_edits(layout: Layout, source: str) -> None:
    lacking = [symbol for symbol in (*RESULTS, "ol") if not layout.has(symbol).any()]
    if lacking:
        message = _("{source} lacks {names}, which the summary is made from.")
        raise InputError(message.format(source=source, names=listed(lacking)))
    if layout.unfilled():
        message = _("{source} has no equation or value for {names}. Give each one, as in: value a = 0.5;")
        raise InputError(message.format(source=source, names=listed(layout.unfilled())))
    for name, lag in dict.fromkeys(symbol for symbols in layout.model.symbols for symbol in symbols):
        if lag and not (lag == 1 and name.startswith(("BEF.", "BEFU."))):
            message = _("{source} has a lag or a lead of {name}. The files give only bef(-1) and befu(-1).")
            raise InputError(message.format(source=source, name=name))
