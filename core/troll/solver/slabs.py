"""Factorises the system of all periods in time's order, so that work and memory grow only as the periods do.

A *slab* is a run of periods as long as the longest lag or lead, so it touches only the slabs on either side. Going
forward, each slab's unknowns are expressed by the leads into the next. Going back, those leads are known. This is the
method of Laffargue, Boucekkine and Juillard. A general sparse LU of the same matrix fills in across the periods.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from modex.core.troll.language.operators import Array, Indices

LinearSolve = Callable[[Array], Array]  # from right sides to solutions, both with a column for each system

_DENSE_SHARE = 0.1  # of entries that are not zero, from which a dense inverse is the faster
_LARGEST_JOINED = 10_000  # equations in slabs that are joined, since the first is singular alone


class _Slab(NamedTuple):
    rows: slice
    lags: csr_array  # its slopes by the unknowns of the slab before
    solve: LinearSolve
    leads: Indices  # the later unknowns that it holds
    response: Array  # (unknowns, leads): how much each of its unknowns falls when a lead rises


def factorise_in_slabs(matrix: csr_array, slab_size: int) -> LinearSolve | None:
    """None if the matrix is singular."""
    size = matrix.shape[0]
    slabs: list[_Slab] = []
    start = 0
    length = slab_size
    while start < size:
        rows = slice(start, min(start + length, size))
        slab = _eliminate(matrix, rows, slabs[-1] if slabs else None)
        if slab:
            slabs.append(slab)
            start = rows.stop
            length = slab_size
        elif rows.stop == size or length > _LARGEST_JOINED:
            return None
        else:
            length *= 2

    def solve(right_sides: Array) -> Array:
        solution = np.empty_like(right_sides)
        before = right_sides[:0]
        for slab in slabs:
            before = slab.solve(right_sides[slab.rows] - slab.lags @ before)
            solution[slab.rows] = before
        for slab in reversed(slabs):
            solution[slab.rows] -= slab.response @ solution[slab.leads]
        return solution

    return solve


def factorise(matrix: csr_array) -> LinearSolve | None:
    """None if the matrix is exactly singular."""
    try:
        if matrix.nnz > _DENSE_SHARE * matrix.shape[0] ** 2:
            return np.linalg.inv(matrix.toarray()).dot
        from scipy.sparse.linalg import splu  # slow to load, and sweeps do without it

        return splu(matrix.tocsc()).solve
    except (RuntimeError, np.linalg.LinAlgError):
        return None


def _eliminate(matrix: csr_array, rows: slice, before: _Slab | None) -> _Slab | None:
    equations = matrix[rows]
    own = equations[:, rows]
    lags = equations[:, before.rows if before else slice(0)]
    if before:
        # Through its lags, the slab meets the earlier one's leads, which are its own unknowns.
        feedback = csr_array(lags @ before.response)
        columns = before.leads[feedback.indices] - rows.start
        own = own - csr_array((feedback.data, columns, feedback.indptr), own.shape)
    solve = factorise(own)
    if solve is None:
        return None
    later = equations[:, rows.stop :]
    leads = np.unique(later.indices).astype(np.intp)
    response = solve(later[:, leads].toarray())
    return _Slab(rows, lags, solve, rows.stop + leads, response)
