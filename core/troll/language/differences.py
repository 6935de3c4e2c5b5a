"""Writes DEL out as a difference. That must wait until the whole text has told which names are coefficients."""

from collections.abc import Collection

from modex.core.troll.language.syntax import Equation, Expression, Number, Operation, Symbol

DEL = "DEL"  # an operator of the parser alone. Its operands are an expression and a number of periods


def without_differences(equation: Equation, coefficients: Collection[str]) -> Equation:
    def lagged(expression: Expression, lag: int) -> Expression:
        if isinstance(expression, Symbol) and lag and expression.name not in coefficients:
            return Symbol(expression.name, expression.lag + lag)
        if not isinstance(expression, Operation):
            return expression
        operator, operands = expression
        if operator == DEL and isinstance(length := operands[1], Number):
            earlier = lagged(operands[0], lag + int(length.value))
            return Operation("+", (lagged(operands[0], lag), Operation("neg", (earlier,))))
        return Operation(operator, tuple([lagged(operand, lag) for operand in operands]))

    return equation._replace(left=lagged(equation.left, 0), right=lagged(equation.right, 0))
