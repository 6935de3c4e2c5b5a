"""Bars that lie sideways, so that each can have its name in words."""

from collections.abc import Sequence
from itertools import chain
from string import ascii_uppercase

from textual.content import Content

from modex.core.reports.charts import BarChart, Stack, YearChart
from modex.screens.context import AppContext

# White letters can be read on each of them, in a light theme as in a dark one.
_COLOURS = (
    *("#1f66a8", "#b35900", "#2e7d32", "#7b4fa8", "#b23a48", "#00757f", "#7a6a00", "#8d5a44"),
    *("#4a5a1f", "#5f6b7a", "#3f3f94", "#a8327d", "#1d5c4d", "#7d2a1d", "#52708f", "#52708f"),
)
_NARROWEST = 4


def bar_lines(context: AppContext, chart: BarChart, width: int) -> list[Content]:
    names = [context.in_one_language(name) for name, __ in chart.bars]
    values = [value for __, value in chart.bars]
    name_width = max(map(len, names), default=0)
    labels = [f"{name:{name_width}} {value:+z7.2f} " for name, value in zip(names, values, strict=True)]
    lowest = min([0, *values])
    highest = max([0, *values])
    room = max(width - max(map(len, labels), default=0) - 2, _NARROWEST)
    scale = room / (highest - lowest or 1)

    lines = []
    for label, value in zip(labels, values, strict=True):
        bar = "█" * round(abs(value) * scale)
        left = (bar if value < 0 else "").rjust(round(-lowest * scale))
        right = bar if value > 0 else ""
        lines.append(Content.assemble(label, (left, "$text-primary"), "│", (right, "$text-accent")))
    return lines


class StackedBars:
    """A bar for each year, with what lowers the total to the left of the rule. A layer bears its name or its letter."""

    def __init__(self, context: AppContext, chart: YearChart) -> None:
        self._stacks = chart.stacks
        self._totals = chart.curves[0].points
        self._names = [context.in_one_language(stack.name) for stack in chart.stacks]
        self._letters = _letters_for(self._names)

    def lines(self, width: int) -> list[Content]:
        labels = {year: f"{year} {total or 0:+z6.1f} " for year, total in self._totals.items()}
        lowest = min(self._sum(year, -1) for year in labels)
        highest = max(self._sum(year, 1) for year in labels)
        room = max(width - max(map(len, labels.values())) - 2, _NARROWEST)
        scale = room / (highest - lowest or 1)

        lines = []
        for year, label in labels.items():
            left = Content("").join(reversed(self._layers(year, -1, scale)))
            right = Content("").join(self._layers(year, 1, scale))
            indent = " " * (round(-lowest * scale) - left.cell_length)
            lines.append(Content.assemble(label, indent, left, "│", right))
        return lines

    def legend(self) -> list[Content]:
        keys = []
        for stack, letter, name in zip(self._stacks, self._letters, self._names, strict=True):
            keys.append(Content.assemble((f" {letter} ", _style_of(stack)), f" {name}"))
        return keys

    def _sum(self, year: int, sign: int) -> float:
        parts = [stack.points.get(year, 0.0) for stack in self._stacks]
        return sum(part for part in parts if part * sign > 0)

    def _layers(self, year: int, sign: int, scale: float) -> list[Content]:
        """From the rule outwards. It is their ends that are rounded, so the whole bar has the right length."""
        layers = []
        end = 0.0
        for stack, letter, name in zip(self._stacks, self._letters, self._names, strict=True):
            part = stack.points.get(year, 0.0)
            if part * sign > 0:
                start = end
                end += abs(part) * scale
                length = round(end) - round(start)
                texts = (f"{name} {part:+.1f}", f"{letter} {part:+.1f}")
                text = next((text for text in texts if len(text) < length), letter)
                layers.append(Content.styled(text.ljust(length, "·")[:length], _style_of(stack)))
        return layers


def _style_of(stack: Stack) -> str:
    return f"#ffffff on {_COLOURS[stack.tone % len(_COLOURS)]}"


def _letters_for(names: Sequence[str]) -> list[str]:
    """The first letter of one of its words, where that is free."""
    letters: list[str] = []
    for name in names:
        words = name.upper().split()
        initials = [word[0] for word in words if word != "THE"]
        candidates = chain(initials, name.upper(), ascii_uppercase)
        letters.append(next(letter for letter in candidates if letter.isalpha() and letter not in letters))
    return letters
