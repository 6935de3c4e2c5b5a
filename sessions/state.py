"""The dialogue's state. It is plain data, so a restart point is just a stored `Place`."""

from dataclasses import dataclass, field
from typing import Literal

from modex.core.forecast.assumptions import ByYear
from modex.core.forecast.rates import Rates
from modex.core.frozen import FrozenDict
from modex.core.model.coefficients import Coefficients
from modex.core.model.series import FX, Series, stored_series
from modex.sessions.progress import Progress

RESTARTABLE = ("EXOGEN", "ELAST", "SIMULER", "SKIFT")

Route = Literal["one", "group", "rest"]


@dataclass(frozen=True)
class Place:
    """A prompt of a macro, and what has been said on the way to it.

    Archives hold places, so to rename a macro, a step or a field is to change the archive format.
    """

    macro: str = "TROLL"
    step: str = "command"
    subject: str = ""  # a variable in EXOGEN, a coefficient or a pair of them in ELAST, a kind of print in SIMULER
    entered: tuple[str, ...] = ()  # the countries done in this pass
    last: str = ""  # the country that ENDRE SISTE means
    targets: tuple[str, ...] = ()  # the countries being constructed; in a group, its first
    route: Route = "one"  # the menu choice that led to them, which decides what follows
    numbers: tuple[float, ...] = ()  # half-entered rates, elasticities or lag weights
    year: int = 0  # whose rate is being changed
    made: str = ""  # the last result of this visit to SIMULER
    printing: str = ""  # the result being printed

    def series(self, country: str) -> Series:
        """In EXOGEN, the subject is a variable, or else the whole name of a series that an edited model adds."""
        return stored_series(self.subject) if "." in self.subject else Series(self.subject, country)


@dataclass(frozen=True)
class Workspace:
    """What an archive holds for one databank, apart from its data sets."""

    rates: FrozenDict[Series, Rates] = field(default_factory=FrozenDict)
    changes: Coefficients = field(default_factory=FrozenDict)  # from ELAST; shared by all databanks
    restarts: tuple[Place, ...] = ()  # at most one for each macro. The one that stopped last comes last
    input_name: str = ""  # the current input data set
    horizon: int = 0  # the last one given
    pins: ByYear = field(default_factory=FrozenDict)

    @property
    def krone_and_pins(self) -> list[Series]:
        """What it holds that EXOGEN never asks for."""
        return [*([FX] if FX in self.rates else []), *self.pins]

    def restart_point(self, macro: str) -> Place | None:
        return next((place for place in self.restarts if place.macro == macro), None)

    def restarts_without(self, macro: str) -> tuple[Place, ...]:
        return tuple(place for place in self.restarts if place.macro != macro)


@dataclass(frozen=True)
class State:
    place: Place = Place()
    initials: str = ""
    horizon: int = 0
    work: Workspace = Workspace()
    keeps_old_restart_point: bool = False  # the macro was started again, and still keeps its old restart point
    pending: tuple[str, ...] = ()  # a command that waits for MODEX's two questions
    wanted: str = ""  # the initials that OVERTA? asks about
    ended: bool = False

    @property
    def progress(self) -> Progress:
        place = self.place
        restarts = self.work.restarts
        is_walk = place.macro in ("EXOGEN", "ELAST")
        return Progress(
            macro=place.macro,
            subject=place.subject if is_walk else "",
            is_by_country=place.subject in ("V", "R", "PA", "SUPPLY", "IMPORTS"),
            countries_done=place.entered if is_walk else (),
            countries_under_way=place.targets if is_walk else (),
            numbers=place.numbers,
            last_result=place.made,
            reference=place.printing if place.macro == "SKIFT" else "",
            macro_to_resume=restarts[-1].macro if restarts and restarts[-1] != place else "",
        )
