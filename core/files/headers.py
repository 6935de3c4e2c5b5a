"""Finds a table's header among the first rows of a grid, or says why there is none."""

from collections.abc import Callable
from itertools import chain, islice, pairwise
from typing import NamedTuple

from modex.core.files.grid import Grid, Row, Sieve
from modex.core.text import Bilingual, _, quoted

_MOST_TITLE_ROWS = 100
_MOST_TITLE_CELLS = 500_000


class Form(NamedTuple):
    """How to know one kind of table."""

    is_header: Callable[[Row], bool]
    expected: Bilingual  # follows "Expected"
    # Given a row and the one below it: the fault, if the first heads a table all the same.
    wrong_headings: Callable[[Row, Row], Bilingual | None] | None = None
    # Given the same: the two as one row, if they share the header between them.
    joined_header: Callable[[Row, Row], Row | None] | None = None
    # Given the header: which rows to keep. The reader accounts for the others, and for there being none.
    sieve: Callable[[Row], Sieve] | None = None
    is_published: bool = False  # by a program that writes decimal points


class Head(NamedTuple):
    grid: Grid
    header: Row
    titles: list[Row]  # the rows above it


def find_head(grid: Grid, form: Form) -> Head | None:
    titles: list[Row] = []
    title_cells = 0
    rows: chain[Row | None] = chain(islice(grid.rows(), _MOST_TITLE_ROWS + 2), [None])
    for row, below in pairwise(rows):
        if row is None or len(titles) > _MOST_TITLE_ROWS or title_cells > _MOST_TITLE_CELLS:
            break
        both = form.joined_header(row, below) if form.joined_header and below else None
        if both and form.is_header(both):
            return Head(grid, both, titles)
        if form.is_header(row):
            return Head(grid, row, titles)
        titles.append(row)
        title_cells += len(row.cells)
    return None


def why_no_header(grids: list[Grid], form: Form) -> Bilingual:
    for grid in grids:
        for row, row_below in pairwise(islice(grid.rows(), _MOST_TITLE_ROWS + 2)):
            fault = form.wrong_headings(row, row_below) if form.wrong_headings else None
            if fault:
                return fault
    for grid in grids:
        first_row = next(grid.rows(), None)
        if first_row:
            return _(
                "Found no header; the first thing written is {start}. Expected {expected}.",
                start=quoted(" ".join(cell.text for cell in first_row.cells.values())),
                expected=form.expected,
            )
    return _("There is no table here. Expected {expected}.", expected=form.expected)
