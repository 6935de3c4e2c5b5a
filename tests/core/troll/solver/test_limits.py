"""What is within the limits gets through every step, and what is beyond them is refused."""

import math

import numpy as np
import pytest

from modex.core.errors import InputError, SolveError
from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.printing import equation_text
from modex.core.troll.language.statements import parse_model

# Each level holds its own value at 1, and the last one makes as deep a tree as a level can.
LEVELS = ["({})", "ABS({})", "1**{}", "IF 1 > 2 THEN 0 ELSE {}", "2 - -MAX({}, 0)*-1*Z/Z*Z/Z*Z/Z*Z/Z*Z/Z"]


def nested(level, depth, inside="Z"):
    for _ in range(depth):
        inside = level.format(inside)
    return inside


@pytest.mark.parametrize("level", LEVELS)
def test_200_levels_are_parsed_printed_evaluated_and_solved(solved, level):
    expression = nested(level, 200)
    equation = parse_model(f"addeq X = {expression};").equations[0]
    assert evaluate(equation.right, {"Z": 1.0}) == 1
    assert equation_text(equation).count("Z") == expression.count("Z")
    assert solved(f"X = {expression}", Z=1)["X"] == pytest.approx(1)


def test_an_unknown_200_levels_down_is_solved_for(solved):
    assert solved(f"{nested('LOG(1 + {})', 200, 'X')} = 0.005")["X"] == pytest.approx(_inverse(0.005, 200))


def _inverse(value, depth):
    for _ in range(depth):
        value = math.expm1(value)
    return value


def test_a_failure_200_levels_down_is_explained(solved):
    with pytest.raises(SolveError, match="Z has no value in 2001"):
        solved(f"X = {nested(LEVELS[-1], 200)}")


@pytest.mark.parametrize("level", [*LEVELS, "(NOT {})"])
def test_201_levels_are_refused(level):
    with pytest.raises(InputError, match="nested more than 200 levels"):
        parse_model(f"addeq X = {nested(level, 201)};")


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("Z" + "*Z/Y" * 2500, 1.001**2501 / 1.002**2500),
        ("Z" + " + Z - Y" * 2500, 1.001 - 2.5),
        ("-" * 5001 + "Z + Y", 0.001),
        (f"MAX({'Z, ' * 5000}Y)", 1.002),
        (f"IF {'Z < Y AND ' * 5000} Z < Y THEN 1 ELSE 2", 1),
    ],
    ids=["factors", "terms", "signs", "arguments", "conditions"],
)
def test_a_long_chain_is_no_nesting(solved, expression, value):
    assert solved(f"X = {expression}", Z=1.001, Y=1.002)["X"] == pytest.approx(value)


def test_differences_nest_six_deep_and_no_more():
    sixth = parse_model(f"addeq X = {nested('DEL({})', 6)};").equations[0].right
    assert evaluate(sixth, {"Z": np.arange(7.0) ** 6})[-1] == math.factorial(6)
    with pytest.raises(InputError, match="DEL is nested more than 6 levels"):
        parse_model(f"addeq X = {nested('DEL({})', 100)};")


def test_equation_50001_is_refused():
    with pytest.raises(InputError, match="line 50001: a model can have at most 50,000 equations"):
        parse_model("addeq " + "X = 1,\n" * 1_000_000 + ";")
