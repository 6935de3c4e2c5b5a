"""An edition's equations for one trade matrix: one for each country, with the weights as figures.

That is the form in which an analyst can edit one country's equation, and in which a result keeps its model.
"""

from collections.abc import Mapping
from dataclasses import replace

from modex.core.model.equations import price_weights
from modex.core.model.weights import TradeMatrix
from modex.core.troll.language.model import Model
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.syntax import Expression, Number, Operation, Symbol

_LINE_WIDTH = 110
_SECTIONS = (
    (1, 15, "competitors' prices"),
    (16, 45, "export prices"),
    (46, 60, "import prices"),
    (61, 90, "import volumes"),
    (91, 97, "Norway"),
)


def with_weights(model: Model, trade: TradeMatrix) -> Model:
    """The model with figures for the weights of its price indices. Its equations go by the note's numbers alone."""
    weights = price_weights(trade)
    equations = []
    for equation in model.equations:
        equations.append(equation._replace(right=_weighted(equation.right, weights), origin=None))
    return replace(model, equations=tuple(equations))


def equations_text(model: Model) -> str:
    statements = []
    for first, last, title in _SECTIONS:
        lines = []
        for equation in model.equations[first - 1 : last]:
            lines.append(_in_lines(f"  {equation.label}: {equation_text(equation)}"))
        statements.append(f"// {first}-{last}: {title}\naddeq bottom\n" + ",\n".join(lines) + ";\n")
    return "\n".join(statements)


def _weighted(expression: Expression, weights: Mapping[str, float]) -> Expression:
    """A price with no weight is left out, so that it needs no data."""
    if not isinstance(expression, Operation) or expression.operator != "+":
        return expression
    terms: list[Expression] = []
    for term in expression.operands:
        match term:
            case Operation("*", (Symbol(name), price)) if name in weights:
                if weights[name]:
                    terms.append(Operation("*", (Number(weights[name]), price)))
            case _:
                terms.append(term)
    return terms[0] if len(terms) == 1 else Operation("+", tuple(terms))


def _in_lines(equation: str) -> str:
    first, *terms = equation.split(" + ")
    lines = [first]
    for term in terms:
        if len(lines[-1]) + len(term) > _LINE_WIDTH:
            lines.append("   ")
        lines[-1] += f" + {term}"
    return "\n".join(lines)
