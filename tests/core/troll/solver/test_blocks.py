import numpy as np
import pytest

from modex.core.errors import InputError
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.blocks import order_blocks


def blocks(unknowns, equations):
    return order_blocks(parse_model(f"addsym endogenous {unknowns}; addeq {equations};"))


def test_blocks_come_after_those_that_they_need():
    found = blocks("A B C D", "D = B + C, B = C + A, C = 0.5*B, A = G + D(-1)")
    assert [(block.unknowns, block.level) for block in found] == [(("A",), 0), (("B", "C"), 1), (("D",), 2)]


def test_an_equation_may_determine_a_variable_on_its_right_side():
    found = blocks("X Y", "X = Y + 1, X = 3")
    assert [(block.equations, block.unknowns) for block in found] == [((1,), ("X",)), ((0,), ("Y",))]


def test_a_chain_of_thousands_of_equations_is_ordered():
    names = [f"X{i}" for i in range(2000)]
    found = blocks(" ".join(names), ", ".join(f"X{i} = X{i + 1}" for i in range(2000)))
    assert [block.unknowns[0] for block in found] == names[::-1]


@pytest.mark.parametrize("seed", range(10))
def test_a_block_is_the_variables_that_all_reach_each_other(seed):
    size = 12
    needs = np.random.default_rng(seed).random((size, size)) < 0.13
    equations = (f"X{i} = 1" + "".join(f" + X{k}" for k in np.flatnonzero(needs[i])) for i in range(size))
    found = blocks(" ".join(f"X{i}" for i in range(size)), ", ".join(equations))
    reaches = np.linalg.matrix_power(needs + np.eye(size), size) > 0
    assert {block.equations for block in found} == {tuple(np.flatnonzero(row)) for row in reaches & reaches.T}
    place = {equation: at for at, block in enumerate(found) for equation in block.equations}
    assert all(place[k] <= place[i] for i, k in np.argwhere(needs))


@pytest.mark.parametrize(
    ("unknowns", "equations", "message"),
    [
        ("X Y", "X = Y(-1)", "No equation is left for Y"),
        ("X", "X = 1, TWO: X = 2", r"No unknown is left for equation 2 \(TWO\)"),
        ("X Y", "X = 1, X = 2", "equation 2. No equation is left for Y"),
    ],
)
def test_equations_and_unknowns_must_pair_up(unknowns, equations, message):
    with pytest.raises(InputError, match=message):
        blocks(unknowns, equations)


@pytest.mark.parametrize(("place", "number"), [("bottom", 3), ("top", 1)])
def test_a_forgotten_mark_is_named_with_its_equation_wherever_that_stands(place, number):
    with pytest.raises(InputError) as raised:
        order_blocks(parse_model(f"addeq X'n = 1, P'n = 2; addeq {place} WORTH = X*P;"))
    assert f"equation {number}.\n  {number}: WORTH = X*P\nWORTH is undeclared" in raised.value.text.en
    assert "skriv WORTH'n, eller definer den med ==" in raised.value.text.no


def test_a_variable_made_exogenous_is_not_called_undeclared():
    with pytest.raises(InputError, match="1: X = P\nX is declared exogenous"):
        order_blocks(parse_model("addeq X'n = P, P'n = 2; changesym exogenous X;"))
