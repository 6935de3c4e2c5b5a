"""What a dialogue rests on, and its state. Both are plain data, so undo keeps old states and an archive stores them."""

from dataclasses import dataclass, field
from typing import NamedTuple

from modex.core.databanks.databank import Databank
from modex.core.forecast.assumptions import Assumptions, ByYear
from modex.core.forecast.rates import Rates
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.editions import Edition, edition_named
from modex.core.model.series import FX, Series
from modex.core.model.tariffs import NO_TARIFFS, Tariffs
from modex.core.model.versions import ModelVersion
from modex.sessions.places import Place, TrollPlace
from modex.sessions.progress import Progress


class Basis(NamedTuple):
    """What a dialogue's work rests on."""

    databank: Databank
    model: ModelVersion | None = None  # an edited MODEX

    @property
    def coefficients(self) -> Coefficients:
        """Those that apply where ELAST has changed nothing."""
        return self.databank.coefficients | (self.model.coefficients if self.model else {})

    @property
    def edition(self) -> Edition:
        return self.model.edition if self.model else edition_named(self.databank.edition)

    @property
    def extra_series(self) -> tuple[Series, ...]:
        """The series that an edited model needs rates for, beyond its edition's."""
        return self.model.extra_series if self.model else ()


@dataclass(frozen=True)
class Workspace:
    """What an archive holds for one databank, apart from its data sets."""

    rates: FrozenDict[Series, Rates] = field(default_factory=FrozenDict)
    pins: ByYear = field(default_factory=FrozenDict)
    tariffs: Tariffs = NO_TARIFFS  # one without figures is an empty row in the grid
    changes: Coefficients = field(default_factory=FrozenDict)  # from ELAST; shared by all databanks
    unused_changes: Coefficients = field(default_factory=FrozenDict)  # of coefficients that this databank lacks
    restarts: tuple[Place, ...] = ()  # at most one for each macro. The one that stopped last comes last
    input_name: str = ""  # the current input data set
    horizon: int = 0  # the last one given

    @property
    def has_assumptions(self) -> bool:
        return bool(self.rates or self.pins or self.given_tariffs)

    @property
    def given_tariffs(self) -> Tariffs:
        return FrozenDict((tariff, steps) for tariff, steps in self.tariffs.items() if steps)

    def assumptions(self, base_year: int) -> Assumptions:
        return Assumptions(base_year, self.rates, self.pins, self.given_tariffs)

    @property
    def krone_and_pins(self) -> list[Series]:
        """What it holds that EXOGEN never asks for."""
        krone = [FX] if FX in self.rates else []
        return [*krone, *self.pins]

    def restart_point(self, macro: str) -> Place | None:
        return next((place for place in self.restarts if place.macro == macro), None)

    def restarts_without(self, macro: str) -> tuple[Place, ...]:
        return tuple(place for place in self.restarts if place.macro != macro)


@dataclass(frozen=True)
class State:
    place: Place = field(default_factory=TrollPlace)
    initials: str = ""
    horizon: int = 0
    work: Workspace = field(default_factory=Workspace)
    keeps_old_restart_point: bool = False  # the macro was started again, and still keeps its old restart point
    pending: tuple[str, ...] = ()  # a command that waits for MODEX's two questions
    ended: bool = False

    @property
    def progress(self) -> Progress:
        progress = self.place.progress()
        restarts = self.work.restarts
        if restarts and restarts[-1] != self.place:
            return progress._replace(macro_to_resume=restarts[-1].macro)
        return progress
