"""Where each macro stands: its prompt, and what has been said on the way to it. A restart point is a stored place.

To rename a macro, a step or a field is to change the archive's format. See `archive/restart_points.py`.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal, Self

from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES, COUNTRIES, MENU_ORDER
from modex.core.model.series import Series, stored_series
from modex.core.model.variables import Explanation, variable_of
from modex.core.numbers import brief, span
from modex.core.text import Bilingual, _, joined, verbatim
from modex.sessions.progress import Progress
from modex.sessions.wording.elast import SUBJECTS


@dataclass(frozen=True)
class Place:
    """What every macro answers for."""

    macro: ClassVar[str]
    step: str

    def progress(self) -> Progress:
        return Progress(self.macro)

    def describe(self) -> Bilingual:
        """`EXOGEN, variable unit costs (V), 2 of 15 countries, Germany, so far 4 5`."""
        return joined([verbatim(self.macro), *self.details()])

    def details(self) -> list[Bilingual]:
        return []

    def prompt_fields(self, first_year: int) -> dict[str, object]:
        """For the `{fields}` in this macro's prompts and their help."""
        return {}

    def is_consistent(self) -> bool:
        """Whether the macro could carry on from here. An archive can hold anything."""
        return True

    def with_dataset_renamed(self, old: str, new: str) -> Self:
        return self


@dataclass(frozen=True)
class TrollPlace(Place):
    macro = "TROLL"
    step: Literal["command"] = "command"


@dataclass(frozen=True)
class ModexPlace(Place):
    macro = "MODEX"
    step: Literal["initials", "take over", "horizon"] = "initials"
    contested_initials: str = ""  # those that OVERTA? asks about


@dataclass(frozen=True)
class CountryWalk(Place):
    """What EXOGEN and ELAST share: one subject at a time, and for some subjects a pass through the countries."""

    subject: str = ""
    countries_done: tuple[str, ...] = ()
    last_country: str = ""  # the one that ENDRE SISTE means
    countries_under_way: tuple[str, ...] = ()  # of a group, only its first
    route: Literal["one", "group", "rest"] = "one"  # the menu choice that led to them, which decides what follows
    numbers: tuple[float, ...] = ()  # half-typed

    @property
    def is_by_country(self) -> bool:
        raise NotImplementedError

    @property
    def explanation(self) -> Explanation:
        raise NotImplementedError

    @property
    def countries_left(self) -> tuple[str, ...]:
        return tuple(country for country in MENU_ORDER if country not in self.countries_done)

    def with_countries_done(self, countries: Iterable[str]) -> Self:
        return replace(self, countries_done=tuple(dict.fromkeys([*self.countries_done, *countries])))

    def progress(self) -> Progress:
        return Progress(
            self.macro, self.subject, self.is_by_country, self.countries_done, self.countries_under_way, self.numbers
        )

    def details(self) -> list[Bilingual]:
        details = [self.explanation.subject] if self.subject else []
        if self.is_by_country:
            details.append(_("{done} of {all} countries", done=len(self.countries_done), all=len(CODES)))
            details += self._name_countries_under_way()
        if self.numbers:
            details.append(_("so far {numbers}", numbers=" ".join(map(brief, self.numbers))))
        return details

    def prompt_fields(self, first_year: int) -> dict[str, object]:
        return {"subject": self.subject, "meaning": self.explanation.meaning, "example": self.explanation.example}

    def is_consistent(self) -> bool:
        countries = {*self.countries_done, *self.countries_under_way, self.last_country}
        return countries <= {*CODES, ""}

    def _name_countries_under_way(self) -> list[Bilingual]:
        if self.route == "rest":
            return [_("the rest of the countries")]
        if not self.countries_under_way:
            return []
        name = COUNTRIES[self.countries_under_way[0]].name
        return [_("the group of {name}", name=name) if self.route == "group" else name]


@dataclass(frozen=True)
class ExogenPlace(CountryWalk):
    """The subject is a variable, or else the whole name of a series that an edited model adds."""

    macro = "EXOGEN"
    step: Literal[
        "restart", "menu", "print", "group", "construct", "copy", "copy and change", "rates", "more rates",
        "change", "points", "year", "points in year", "capacity", "name",
    ] = "restart"  # fmt: skip
    year: int = 0  # whose rate is being changed

    @property
    def is_by_country(self) -> bool:
        return variable_of(self.subject).by_country

    @property
    def explanation(self) -> Explanation:
        return variable_of(self.subject).explanation

    def series(self, country: str) -> Series:
        return stored_series(self.subject) if "." in self.subject else Series(self.subject, country)

    def details(self) -> list[Bilingual]:
        year = [verbatim(str(self.year))] if self.year else []
        return super().details() + year

    def prompt_fields(self, first_year: int) -> dict[str, object]:
        return super().prompt_fields(first_year) | {"year": self.year, "next_year": first_year + len(self.numbers)}


@dataclass(frozen=True)
class ElastPlace(CountryWalk):
    """The subject is a coefficient, the lag weights (ALFA), or a pair for each country (SUPPLY, IMPORTS, OIL)."""

    macro = "ELAST"
    step: Literal[
        "sigma?", "sigma", "supply?", "imports?", "restart", "menu", "print", "group", "construct", "copy",
        "own price", "own cost", "income", "import price", "look?", "change?", "value", "lags?", "lag", "revised?",
        "oil?", "oil price", "drift",
    ] = "sigma?"  # fmt: skip
    subject: str = "SIGMA"

    @property
    def is_by_country(self) -> bool:
        return self.subject in ("SUPPLY", "IMPORTS", "OIL")

    @property
    def explanation(self) -> Explanation:
        return SUBJECTS[self.subject]

    def prompt_fields(self, first_year: int) -> dict[str, object]:
        return super().prompt_fields(first_year) | {"count": len(self.numbers)}

    def is_consistent(self) -> bool:
        is_first_of_pair = self.step in ("own price", "income", "oil price")
        is_second_of_pair = self.step in ("own cost", "import price", "drift")
        if (is_first_of_pair or is_second_of_pair) and len(self.countries_under_way) != 1:
            return False
        if is_second_of_pair and len(self.numbers) != 1:
            return False
        return self.subject in SUBJECTS and super().is_consistent()


@dataclass(frozen=True)
class SimulerPlace(Place):
    macro = "SIMULER"
    step: Literal["menu", "output", "output of current rates", "input", "print", "stored", "country"] = "menu"
    last_result: str = ""  # of this visit
    wants_all_about_norway: bool = False  # while it asks which result to print
    result_being_printed: str = ""

    def progress(self) -> Progress:
        return Progress(self.macro, last_result=self.last_result)

    def details(self) -> list[Bilingual]:
        return [verbatim(self.result_being_printed)] if self.result_being_printed else []

    def with_dataset_renamed(self, old: str, new: str) -> Self:
        return replace(
            self,
            last_result=new if self.last_result == old else self.last_result,
            result_being_printed=new if self.result_being_printed == old else self.result_being_printed,
        )


@dataclass(frozen=True)
class SkiftPlace(Place):
    """Series are named as on the command line: `V.NO`, `R.all`."""

    macro = "SKIFT"
    step: Literal["reference", "series", "percent", "year", "output", "menu", "country"] = "reference"
    reference: str = ""
    percents: FrozenDict[str, float] = field(default_factory=FrozenDict)
    series_under_way: str = ""  # it waits for its per cent
    from_year: int = 0
    to_year: int = 0  # 0 where the shift lasts
    last_result: str = ""

    def progress(self) -> Progress:
        numbers = tuple(self.percents.values())
        return Progress(self.macro, numbers=numbers, last_result=self.last_result, reference=self.reference)

    def details(self) -> list[Bilingual]:
        details = [verbatim(span(self.from_year, self.to_year or self.from_year))] if self.from_year else []
        if self.percents:
            shifts = [f"{series}={brief(percent)}" for series, percent in self.percents.items()]
            details.append(_("so far {numbers}", numbers=" ".join(shifts)))
        if self.reference:
            details.append(verbatim(self.reference))
        return details

    def is_consistent(self) -> bool:
        if self.step == "percent" and not self.series_under_way:
            return False
        return self.step == "reference" or bool(self.reference)

    def with_dataset_renamed(self, old: str, new: str) -> Self:
        return replace(
            self,
            reference=new if self.reference == old else self.reference,
            last_result=new if self.last_result == old else self.last_result,
        )


RESTARTABLE: dict[str, type[Place]] = {kind.macro: kind for kind in (ExogenPlace, ElastPlace, SimulerPlace, SkiftPlace)}
