import numpy as np
import pytest

from modex.core.errors import SolveError

SIZE = 200


def ring(random, feedback, size):
    """Each unknown needs the one before it and one other. Jacobi's sweeps converge if `feedback` is below 1."""
    matrix = np.eye(size)
    for row in range(size):
        matrix[row, row - 1] -= 0.7 * feedback
        matrix[row, (row + random.integers(1, size)) % size] -= 0.3 * feedback
    return matrix


def written(matrix, right, term="{}", name="X"):
    names = [f"{name}{i}" for i in range(len(matrix))]
    rows = (
        " + ".join(f"{row[k]}*{term.format(names[k])}" for k in sorted(np.flatnonzero(row), key=lambda k: k != i))
        for i, row in enumerate(matrix)
    )
    return ", ".join(f"{row} = {b}*G" for row, b in zip(rows, right, strict=True)), " ".join(names)


@pytest.mark.parametrize("size", [12, SIZE])
@pytest.mark.parametrize("feedback", [0.6, 0.9, -3])
@pytest.mark.parametrize("spread", [0, 6])
@pytest.mark.parametrize(("term", "power"), [("{}", 1), ("{}**3", 3)])
def test_a_block_gives_back_the_solution_that_it_was_made_from(solved, size, feedback, spread, term, power):
    random = np.random.default_rng(1)
    units, roots = 10 ** random.uniform(-spread, spread, (2, size)), random.uniform(1, 2, size)
    matrix = ring(random, feedback, size)
    equations, names = written(units[0, :, None] * matrix / units[1] ** power, units[0] * (matrix @ roots**power), term)
    guesses = dict(zip(names.split(), 1.5 * units[1], strict=True))
    found = solved(equations, names, scenarios=2, G=[1, 2**power], **guesses)
    np.testing.assert_allclose([found[name] for name in names.split()], np.outer(roots * units[1], [1, 2]), rtol=1e-10)


def test_two_large_blocks_side_by_side_agree_with_numpy(solved):
    random = np.random.default_rng(2)
    matrices, right = {"X": ring(random, 0.5, SIZE), "Y": ring(random, 2, SIZE)}, random.normal(size=SIZE)
    equations, names = zip(*(written(matrix, right, name=name) for name, matrix in matrices.items()), strict=True)
    found = solved(", ".join(equations), " ".join(names), G=1)
    for name, matrix in matrices.items():
        np.testing.assert_allclose([found[f"{name}{i}"] for i in range(SIZE)], np.linalg.solve(matrix, right), 1e-9)


@pytest.mark.parametrize("term", ["{}", "{}**3"])
@pytest.mark.parametrize("right", [0, 1])
def test_a_large_block_whose_shares_add_up_to_one_is_singular(solved, term, right):
    equations, names = written(ring(np.random.default_rng(3), 1, SIZE), np.ones(SIZE), term)
    with pytest.raises(SolveError, match="and 196 more in 2001: the block is singular"):
        solved(equations, names, G=right)
