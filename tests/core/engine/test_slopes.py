"""The exact derivatives of random expressions against finite differences."""

import numpy as np
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from modex.core.engine.derivatives import gradients
from modex.core.engine.evaluation import evaluate
from modex.core.engine.graph import ZERO, Graph
from modex.core.engine.statements import parse_model
from modex.core.engine.syntax import Symbol
from modex.core.engine.tape import Tape

FORMS = [
    *("({0} + {1})", "({0} - {1})", "({0}*{1})", "({0}/{1})", "({0}**{1})", "({0}**2)", "(-{0})"),
    *("LOG({0})", "EXP({0})", "SQRT({0})", "ABS({0})", "SIGN({0})", "MIN({0}, {1})", "MAX({0}, {1})"),
    *("(IF {0} > 1 THEN {1} ELSE {2})", "({0}*({1} <= 1 OR {2} > 1 AND X <> Y))"),
]
LEAVES = st.sampled_from(["X", "Y", "X", "Y", "A", "1.5"])
EXPRESSIONS = st.recursive(
    LEAVES, lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts, parts), max_leaves=12
)
COEFFICIENTS = {"A": 0.7}
STEPS = np.array([-2, -1, 1, 2]) * 1e-5


def exact_slopes(expression, points):
    graph = Graph(COEFFICIENTS)
    root = graph.add(expression)
    unknowns = [graph.symbol(Symbol(name)) for name in "XY"]
    gradient = gradients(graph, [root], unknowns)[0]
    tape = Tape(graph, [gradient.get(at, ZERO) for at in range(2)], unknowns, {"X": 0, "Y": 1})
    return tape.bind(graph.constants(COEFFICIENTS))(points, 0, points)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(FORMS), st.tuples(EXPRESSIONS, EXPRESSIONS, EXPRESSIONS))
def test_derivatives_agree_with_finite_differences(form, parts):
    expression = parse_model(f"addeq LEFT = {form.format(*parts)};").equations[0].right
    points = np.random.default_rng(7).uniform(0.2, 2.5, (2, 12))
    compared = 0
    with np.errstate(all="ignore"):
        for name, slopes in zip("XY", exact_slopes(expression, points), strict=True):
            data = dict(zip("XY", points, strict=True)) | COEFFICIENTS
            far_down, down, up, far_up = (
                evaluate(expression, data | {name: data[name] + step}) + np.zeros(12) for step in STEPS
            )
            near, far = (up - down) / (2 * STEPS[2]), (far_up - far_down) / (2 * STEPS[3])
            # Where two step lengths disagree, a kink or a pole is too close for a finite difference to mean anything.
            smooth = (np.abs(near - far) <= 1e-6 * (1 + np.abs(near))) & (np.abs(up) < 1e4) & np.isfinite(near)
            np.testing.assert_allclose(slopes[smooth], near[smooth], rtol=1e-5, atol=1e-5)
            compared += smooth.sum()
    assume(compared)
