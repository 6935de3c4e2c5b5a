"""MODEX as ssb-model-solver needs it: the same 97 equations, with each LOG(X) as a variable of its own."""

import csv
import json
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from modex.core.databanks.builtin import builtin_databank
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.rates import continued
from modex.core.model.editions import FIRST_EDITION
from modex.core.model.versions import model_text
from modex.core.troll.language.evaluation import evaluate, explicit_form
from modex.core.troll.language.statements import parse_model
from modex.core.troll.language.syntax import Expression, Number, Operation, Symbol


class LogLinearModex:
    def __init__(self, horizon: int) -> None:
        databank = builtin_databank()
        self._model = parse_model(model_text(FIRST_EDITION, databank.trade), "MODEX")
        self._years = range(databank.base_year + 1, horizon + 1)
        self._in_logs: set[str] = set()
        values = self._model.values | {
            FIRST_EDITION.coefficient_symbols[name]: value for name, value in databank.coefficients.items()
        }
        # The built-in databank starts at rest: from 100 everywhere, one pass gives the unchanging history.
        self._base = dict.fromkeys(self._model.variables, 100.0)
        for name, expression in map(explicit_form, self._model.equations):
            self._base[name] = evaluate(expression, values | self._base)
        self._equations = [
            f"{self._written(equation.left, values)} = {self._written(equation.right, values)}"
            for equation in self._model.equations
        ]

    def write_model(self, path: Path) -> None:
        path.write_text(json.dumps([self._equations, sorted(self._model.endogenous)]))

    def write_data(self, assumptions: Assumptions, path: Path) -> None:
        """The unknowns stay at their base-year values, which the peer starts from."""
        columns, lags = self._model.variables, self._model.longest_lag
        data = np.tile(list(self._base.values()), (lags + len(self._years), 1))
        for series in FIRST_EDITION.assumed_series:
            rates = np.array(continued(assumptions.rates[series], len(self._years)))
            data[lags:, columns[series.symbol]] = 100 * np.cumprod(1 + rates / 100)
        logs = [columns[name] for name in self._in_logs]
        data[:, logs] = np.log(data[:, logs])
        with path.open("w", newline="") as file:
            rows = ([year, *row] for year, row in enumerate(data.tolist(), self._years.start - lags))
            csv.writer(file).writerows([["period", *columns], *rows])

    def _written(self, expression: Expression, values: Mapping[str, float]) -> str:
        match expression:
            case Number(value):
                return f"({value!r})"
            case Symbol(name):
                return f"({values[name]!r})" if name in values else str(expression)
            case Operation("LOG", (Symbol() as symbol,)):
                self._in_logs.add(symbol.name)
                return str(symbol)
        parts = [self._written(operand, values) for operand in expression.operands]
        return f"(-{parts[0]})" if expression.operator == "neg" else f"({expression.operator.join(parts)})"
