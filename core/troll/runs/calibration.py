"""Calibration: the residuals that take a model through its unknowns' data, and what is to be said of them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, listed
from modex.core.troll.language.model import Model
from modex.core.troll.runs.dynamics import DynamicSolution, Hold, Run, simulate_model
from modex.core.troll.runs.observation import largest_terms
from modex.core.troll.runs.periods import name_periods
from modex.core.troll.runs.residuals import residual_names, residual_variable
from modex.core.troll.runs.roles import is_identity, own_equations
from modex.core.troll.solver.blocks import Block, determined_unknowns, order_blocks

# Both are shares of the equation's largest term.
_NOISE = 1e-8  # of the solver
_ROUNDING = 1e-5  # of published figures

_Flags = NDArray[np.bool_]  # (periods, equations), for the periods solved


def calibrate_model(run: Run, *, is_reference: bool = False) -> tuple[DynamicSolution, list[Note]]:
    """Every unknown that has data keeps them, through the residual of the equation that determines it.

    A shift's reference is meant to keep them, so the notes need not say that this cancels edits of the data.
    """
    model = run.model
    blocks = order_blocks(model)
    unknown_of = determined_unknowns(blocks)
    unknowns = [unknown_of[position] for position in range(len(model.equations))]
    has_data = ~np.isnan(run.data.window(run.first, run.last, unknowns).values)
    names = residual_names(model)
    holds = []
    for position in np.flatnonzero(has_data.any(axis=0)).tolist():
        holds.append(Hold(unknowns[position], residual_variable(names[position]), has_data[:, position]))

    solved = simulate_model(run, holds)
    if not holds:
        return solved, [Note(Level.BASIS, _("No unknown has data in these periods, so no residual is calibrated."))]
    has_data = has_data[: len(solved.residuals.values)]
    return solved, _Calibration(run, solved, blocks, has_data).notes(is_reference)


class _Calibration:
    def __init__(self, run: Run, solved: DynamicSolution, blocks: Sequence[Block], has_data: _Flags) -> None:
        self._run = run
        self._model = run.model
        self._blocks = blocks
        self._has_data = has_data
        self._periods = solved.residuals.periods

        names = residual_names(run.model)
        self._residuals = np.nan_to_num(solved.residuals.window(run.first, solved.last, names).values)
        given = np.zeros_like(self._residuals)
        if run.residuals:
            given = np.nan_to_num(run.residuals.window(run.first, solved.last, names).values)
        moved = np.flatnonzero((self._residuals != given).any(axis=0)).tolist()
        self._size = np.zeros_like(self._residuals)
        self._size[:, moved] = largest_terms(run.model, moved, solved.solution, run.first, solved.last) if moved else 0
        is_beyond_noise = np.abs(self._residuals - given) > _NOISE * self._size
        self._took = has_data & is_beyond_noise
        self._replaced = self._took & (given != 0)

    def notes(self, is_reference: bool) -> list[Note]:
        if not self._took.any():
            return [Note(Level.BASIS, _("The equations hold on the unknowns' data, so none took a residual."))]
        warnings = [self._cancelled_data(), self._cancelled_residuals(), self._broken_identities(), self._left_open()]
        notes = [Note(Level.WARNING, warning) for warning in warnings if warning]
        text = _(
            "To pass through the unknowns' data in {periods}, these equations took a residual: {equations}.",
            periods=self._name_periods(self._took),
            equations=_name_equations(self._model, _positions(self._took)),
        )
        if not is_reference:
            text = joined(
                [text, _("It also cancels any change that was made in the data of their exogenous series.")], " "
            )
        return [*notes, Note(Level.REMARK, text)]

    def _cancelled_data(self) -> Bilingual | None:
        """Where a later data file changed an exogenous series, and an equation that reads it took a residual."""
        changed = self._run.changed_data
        if changed is None:
            return None
        cancelled = []
        is_cancelling = np.zeros_like(self._took)
        for position in _positions(self._took):
            for name, lag in self._model.symbols[position]:
                if name in self._model.endogenous or name not in changed.columns:
                    continue
                read = changed.window(self._periods[0].plus(-lag), self._periods[-1].plus(-lag), [name])
                coincides = self._took[:, position] & ~np.isnan(read.values[:, 0])
                if coincides.any():
                    cancelled.append(name)
                    is_cancelling[:, position] |= coincides
        if not cancelled:
            return None
        return _(
            "A later data file changes {names}, but the residual of {equations} cancels that in {periods}, "
            "where the unknowns keep their data. To see the effect, use modex model shift with --change.",
            names=listed(cancelled),
            equations=self._model.name_equations(_positions(is_cancelling)),
            periods=self._name_periods(is_cancelling),
        )

    def _cancelled_residuals(self) -> Bilingual | None:
        if not self._replaced.any():
            return None
        return _(
            "Calibration cancels the given residuals of {equations} in {periods}, where the unknowns keep their data.",
            equations=self._model.name_equations(_positions(self._replaced)),
            periods=self._name_periods(self._replaced),
        )

    def _broken_identities(self) -> Bilingual | None:
        is_broken = self._took & (np.abs(self._residuals) > _ROUNDING * self._size)
        for position in _positions(is_broken):
            is_broken[:, position] &= is_identity(self._model, position)
        if not is_broken.any():
            return None
        return _(
            "A residual of up to {size:.6g} breaks the identity in {equations} in {periods}. The data do not add up "
            "there, and if you have changed one of its series, the residual cancels the change.",
            size=np.abs(self._residuals[is_broken]).max(),
            equations=self._model.name_equations(_positions(is_broken)),
            periods=self._name_periods(is_broken),
        )

    def _left_open(self) -> Bilingual | None:
        """Where another equation of the block could as well have taken the residual, with another solution."""
        own = own_equations(self._model, self._blocks)
        for block in self._blocks:
            is_partly_solved = ~self._has_data[:, block.equations].all(axis=1)
            for position, unknown in zip(block.equations, block.unknowns, strict=True):
                if own.get(unknown) == position or not (self._took[:, position] & is_partly_solved).any():
                    continue
                others = zip(block.equations, block.unknowns, strict=True)
                return _(
                    "{name} has data but no equation of its own, and {equation} took the residual. Another order of "
                    "the equations could give another solution. To settle it, give data for {others} too.",
                    name=unknown,
                    equation=self._model.name_equations([position]),
                    others=listed(name for other, name in others if not self._has_data[:, other].all()),
                )
        return None

    def _name_periods(self, flags: _Flags) -> str:
        periods = [self._periods[row] for row in np.flatnonzero(flags.any(axis=1)).tolist()]
        return name_periods(periods)


def _positions(flags: _Flags) -> list[int]:
    positions: list[int] = np.flatnonzero(flags.any(axis=0)).tolist()
    return positions


def _name_equations(model: Model, positions: Sequence[int]) -> Bilingual:
    return listed((model.equation_title(position) for position in positions), most=20)
