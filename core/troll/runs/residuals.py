"""Residuals as variables, each added to the right side of its equation."""

from collections.abc import Collection
from dataclasses import replace

from modex.core.troll.language.model import Model
from modex.core.troll.language.syntax import Operation, Symbol


def residual_names(model: Model) -> list[str]:
    """Each equation's label, or else its first variable and its number: `C#3`.

    The variable is there so that a residual is not taken for another equation's after the model has been renumbered.
    """
    names = []
    for position, equation in enumerate(model.equations):
        names.append(equation.label or f"{model.first_variable(position) or ''}#{position + 1}")
    return names


def residual_variable(name: str) -> str:
    """No model's text can hold such a name."""
    return f"residual {name}"


def with_residuals(model: Model, names: Collection[str]) -> Model:
    """The model with an exogenous residual in each of the named equations."""
    equations = list(model.equations)
    for position, name in enumerate(residual_names(model)):
        if name in names:
            right = Operation("+", (equations[position].right, Symbol(residual_variable(name))))
            equations[position] = equations[position]._replace(right=right)
    return replace(model, equations=tuple(equations))
