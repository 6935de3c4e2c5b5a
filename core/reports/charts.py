"""What a chart shows. The app draws it in the terminal, and pages and pictures draw it with Matplotlib."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from modex.core.text import Bilingual

Points = Mapping[int, float | None]  # by year. None is unknown

NEUTRAL_TONE = -1  # for the layer of the bars that holds all else


class Curve(NamedTuple):
    name: Bilingual
    points: Points
    role: Literal["history", "forecast", "reference", "other outcome", "other forecast"] = "forecast"


class Band(NamedTuple):
    name: Bilingual
    low: Points
    high: Points


class Stack(NamedTuple):
    """One layer of the bars. Those above zero are piled upwards, and the others downwards."""

    name: Bilingual
    points: Mapping[int, float]
    tone: int  # picks its colour


class YearChart(NamedTuple):
    title: Bilingual
    unit: Bilingual
    base_year: int
    curves: Sequence[Curve]
    bands: Sequence[Band] = ()  # the widest first
    in_quarters: bool = False  # the points and `base_year` then count quarters from the year 0
    resolution: float = 0.05  # movements much smaller than this are drawn flat
    stacks: Sequence[Stack] = ()  # the parts that the curve is the sum of
    from_zero: bool = False  # the scale includes zero, as suits growth


class BarChart(NamedTuple):
    title: Bilingual
    unit: Bilingual
    bars: Sequence[tuple[Bilingual, float]]  # from the top


Chart = YearChart | BarChart
