"""What a shift is to do: its changes checked against the model, and what holds each unknown that it changes."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from modex.core.errors import InputError
from modex.core.reports.parts import Level, Note
from modex.core.text import Bilingual, _, joined, listed, quoted, verbatim
from modex.core.troll.runs.changes import Change, Kind, parse_change
from modex.core.troll.runs.dynamics import Hold, Run
from modex.core.troll.runs.periods import Period, name_periods, periods_between
from modex.core.troll.runs.request import Shock
from modex.core.troll.runs.residuals import residual_names, residual_variable
from modex.core.troll.runs.roles import is_identity, own_equations
from modex.core.troll.runs.selection import equation_labels, find_equations, split_names, with_suggestion
from modex.core.troll.solver.blocks import order_blocks


class ShiftPlan:
    def __init__(self, run: Run, shock: Shock) -> None:
        if not shock.changes and not shock.add_factors:
            raise InputError(_("Say what to shift, as in --change G+5% or --add-factor LABEL+0.5."))
        self._run = run
        self._model = run.model
        self._residual_names = residual_names(run.model)
        self.notes: list[Note] = []
        self.changes = [self._change(text) for text in shock.changes]
        self.add_factors = [self._add_factor(text) for text in shock.add_factors]  # named as the residuals are

        changed = dict.fromkeys(change.name for change in self.changes)
        held = [name for name in changed if name in self._model.endogenous]
        self.instrumented = self._pair(held, shock.instruments)  # the word for each one's instrument
        self._instrument_of: dict[str, str] = {}
        for unknown in held:
            self._instrument_of[unknown] = self._instrument(unknown)

    def holds(self, last: Period) -> list[Hold]:
        periods = periods_between(self._run.first, last)
        holds = []
        for unknown, instrument in self._instrument_of.items():
            held_periods = self._periods_of(unknown, self.changes)
            holds.append(Hold(unknown, instrument, np.array([period in held_periods for period in periods])))
        return holds

    def _change(self, text: str) -> Change:
        change = parse_change(text, "--change", self._run.first, self._run.last)
        if change.name not in self._model.used_names:
            message = _("--change: The model has no variable or coefficient {name}.")
            raise InputError(with_suggestion(message, change.name, self._model.used_names))
        return change

    def _add_factor(self, text: str) -> Change:
        change = parse_change(text, "--add-factor", self._run.first, self._run.last)
        if change.kind is Kind.PER_CENT:
            message = _("--add-factor {text}: Give it in the equation's own unit. In logs, 1 % is 0.01.")
            raise InputError(message.format(text=quoted(text)))
        position = self._equation(change.name)
        if is_identity(self._model, position):
            message = _("The add-factor breaks the identity in {equation}.")
            self._note(Level.WARNING, message.format(equation=self._model.name_equations([position])))
        return change._replace(name=self._residual_names[position])

    def _equation(self, word: str) -> int:
        """By its label or number, by the unknown whose own equation it is, or as a file of residuals names it."""
        if word in self._residual_names:
            return self._residual_names.index(word)
        if word in self._own_equations:
            return self._own_equations[word]
        if word in self._model.endogenous:
            message = _("{name} has no equation of its own. Name one by its label or number: {equations}.")
            raise InputError(message.format(name=word, equations=self._equations_with(word)))
        return find_equations(self._model, [word])[0]

    def _pair(self, held: list[str], instruments: Sequence[str]) -> dict[str, str]:
        """In the order of the changes. With too few instruments, the unknowns that can do without come last."""
        words = [word.upper() for word in split_names(instruments)]
        if len(words) > len(held):
            message = _(
                "Each --instrument needs a --change of an unknown to hold. Instruments: {instruments}. "
                "Unknowns that are changed: {count}."
            )
            raise InputError(message.format(instruments=listed(words), count=len(held)))
        if len(words) < len(held):
            held = sorted(held, key=self._can_hold_itself)
        return dict(zip(held, words, strict=False))

    def _can_hold_itself(self, unknown: str) -> bool:
        return unknown in self._own_equations and not is_identity(self._model, self._own_equations[unknown])

    def _instrument(self, unknown: str) -> str:
        """The variable that is solved for while the unknown is held."""
        word = self.instrumented.get(unknown)
        periods = self._periods_of(unknown, self.changes)
        if word and word in self._model.variables and word not in self._model.endogenous:
            instrument = word
            means = _("solving for {name}", name=word)
            also_changed = self._periods_of(word, self.changes)
        else:
            position = self._instrument_equation(word) if word else self._own_equation(unknown)
            instrument = residual_variable(self._residual_names[position])
            means = _("the residual of {equation}", equation=self._model.name_equations([position]))
            also_changed = self._periods_of(self._residual_names[position], self.add_factors)

        held = _("{name} is held in {periods} by {means}", name=unknown, periods=_named(periods), means=means)
        if periods & also_changed:
            message = _("{held}, which would cancel the change that you give it in {periods}.")
            raise InputError(message.format(held=held, periods=_named(periods & also_changed)))
        for other, other_instrument in self._instrument_of.items():
            if other_instrument == instrument and periods & self._periods_of(other, self.changes):
                raise InputError(_("{held}, and so is {name}. Give each its own instrument.", held=held, name=other))
        self._note(Level.REMARK, joined([held, verbatim(".")], ""))
        return instrument

    def _instrument_equation(self, word: str) -> int:
        labels = equation_labels(self._model)
        if word in labels or word.isdigit():
            return find_equations(self._model, [word])[0]
        if word in self._model.endogenous:
            raise InputError(_("--instrument {name} is an unknown. Name an exogenous series.", name=word))
        exogenous = [name for name in self._model.variables if name not in self._model.endogenous]
        message = _("--instrument: The model has no exogenous series or equation {name}.")
        raise InputError(with_suggestion(message, word, [*exogenous, *labels]))

    def _own_equation(self, unknown: str) -> int:
        if unknown not in self._own_equations:
            message = _(
                "{name} has no equation of its own whose residual could hold it. With --instrument, name an exogenous "
                "series to solve for, or the equation that is to give way: {equations}."
            )
            raise InputError(message.format(name=unknown, equations=self._equations_with(unknown)))
        position = self._own_equations[unknown]
        if is_identity(self._model, position):
            message = _(
                "{name} comes from an identity, {equation}, which a residual would break. With --instrument, name an "
                "exogenous series to solve for. If it is no identity, use --instrument {number}."
            )
            equation = self._model.name_equations([position])
            raise InputError(message.format(name=unknown, equation=equation, number=position + 1))
        return position

    @cached_property
    def _own_equations(self) -> dict[str, int]:
        return own_equations(self._model, order_blocks(self._model))

    def _equations_with(self, name: str) -> Bilingual:
        positions = [position for position, symbols in enumerate(self._model.symbols) if (name, 0) in symbols]
        return listed(self._model.equation_title(position) for position in positions)

    def _periods_of(self, name: str, changes: Sequence[Change]) -> set[Period]:
        """The solved periods in which any of the changes is of that name."""
        last = self._run.last
        periods = set()
        for change in changes:
            if change.name == name:
                periods.update(periods_between(change.first, min(change.last or last, last)))
        return periods

    def _note(self, level: Level, text: Bilingual) -> None:
        self.notes.append(Note(level, text))


def _named(periods: set[Period]) -> str:
    return name_periods(sorted(periods))
