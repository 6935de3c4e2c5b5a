import numpy as np
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from modex.core.troll.language.evaluation import evaluate
from modex.core.troll.language.operators import OPERATORS
from modex.core.troll.language.syntax import Number, Operation, Symbol
from modex.core.troll.solver.derivatives import gradients
from modex.core.troll.solver.graph import ZERO, Graph
from modex.core.troll.solver.tape import Tape

POINT = {"X": 0.731, "Y": 1.913, "G": -0.417, "A": 1.37}


def operations(parts):
    return st.one_of(
        st.builds(Operation, st.just(name), st.tuples(*[parts] * len(operator.slopes)))
        for name, operator in OPERATORS.items()
    )


LEAVES = st.sampled_from([*map(Symbol, "XXYYGA"), Number(2.0), Number(0.3)])


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(operations(st.recursive(LEAVES, operations, max_leaves=5)))
def test_values_agree_with_plain_evaluation_and_derivatives_with_finite_differences(expression):
    graph = Graph({"A"})
    root, unknowns = graph.add(expression), [graph.symbol(Symbol(name)) for name in "XY"]
    (gradient,) = gradients(graph, [root], unknowns)
    tape = Tape(graph, [root, gradient.get(0, ZERO), gradient.get(1, ZERO)], unknowns, {"G": 0})
    with np.errstate(all="ignore"):
        evaluator = tape.bind(graph.constants(POINT))
        value, *slopes = evaluator(np.array([[POINT["G"]]]), 0, np.array([[POINT["X"]], [POINT["Y"]]]))[:, 0]
    for name, slope in zip("XY", slopes, strict=True):
        arrays = {symbol: np.full(3, number) for symbol, number in POINT.items()}
        arrays[name] += [-1e-6, 0, 1e-6]
        below, at, above = evaluate(expression, arrays) * np.ones(3)
        assume(np.isfinite([below, at, above]).all() and abs(at) < 1e4)
        assume(abs((above - at) - (at - below)) < 1e-9)  # not at a kink or a jump
        np.testing.assert_allclose(value, at, rtol=1e-12, atol=1e-12)
        np.testing.assert_allclose(slope, (above - below) / 2e-6, rtol=1e-5, atol=1e-5)
