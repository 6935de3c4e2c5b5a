"""Tariffs, in per cent of the price and on top of the base year's.

A tariff is a level, not a growth rate. It begins in the first year that has a figure, and each figure holds until
another replaces it. Once a tariff on one exporter has begun, it wins over that of its market, also where it is 0.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from modex.core.errors import InputError
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES, COUNTRIES, NORWAY, country_code, find_country
from modex.core.model.selection import means_all
from modex.core.model.series import Series
from modex.core.numbers import brief, same
from modex.core.text import Bilingual, _, quoted

TOLL = "TOLL"

_HIGHEST_TARIFF = 1e6


@dataclass(frozen=True, order=True)
class Tariff:
    market: str
    exporter: str = ""  # empty for all 14

    def __str__(self) -> str:
        return f"{TOLL}.{self.countries}"

    @property
    def variable(self) -> str:
        return TOLL

    @property
    def countries(self) -> str:
        """As in the country column of a file: `US` or `US.UK`."""
        return f"{self.market}.{self.exporter}" if self.exporter else self.market

    @property
    def exporters(self) -> tuple[str, ...]:
        if self.exporter:
            return (self.exporter,)
        return tuple(code for code in CODES if code != self.market)

    @property
    def name(self) -> Bilingual:
        """In words, for the inside of a sentence."""
        market = COUNTRIES[self.market].nationality
        if not self.exporter:
            return _("{market} tariff", market=market)
        return _("{market} tariff on {exporter} goods", market=market, exporter=COUNTRIES[self.exporter].nationality)


Steps = FrozenDict[int, float]  # per cent, by the year from which each figure holds
Tariffs = FrozenDict[Tariff, Steps]
NO_TARIFFS: Tariffs = FrozenDict()


def is_tariff_word(word: str, in_model: Collection[Series] = ()) -> bool:
    """Whether it begins as `TOLL.US` does. Where an edited model has a series TOLL, `TOLL.NO` is that series."""
    variable, _dot, countries = word.strip().partition(".")
    if variable.upper() != TOLL:
        return False
    could_be_series = not countries or means_all(countries) or find_country(countries) == NORWAY
    return not (could_be_series and Series(TOLL, NORWAY) in in_model)


def parse_tariff(word: str) -> Tariff:
    """The tariff that `TOLL.US` or `toll.usa.Norge` names."""
    return tariff_between(word.strip().partition(".")[2])


def tariff_between(countries: str) -> Tariff:
    """The tariff that `US` or `US.UK` names: the market, and perhaps the exporter."""
    names = countries.split(".")
    if len(names) > 2 or not all(name.strip() for name in names):
        raise InputError(
            _(
                "{name} is not a tariff. Write TOLL.US for that in the United States on all exporters, or TOLL.US.NO "
                "for that on Norway's goods.",
                name=quoted(f"{TOLL}.{countries}" if countries else TOLL),
            )
        )
    tariff = Tariff(*map(country_code, names))
    if tariff.market == tariff.exporter:
        raise InputError(_("{tariff} would be a tariff on the country's own goods.", tariff=tariff))
    return tariff


def checked_tariff(percent: float) -> float:
    if not percent > -100:
        raise InputError(_("A tariff must be above -100 per cent, not {percent}.", percent=brief(percent)))
    if percent > _HIGHEST_TARIFF:
        raise InputError(_("A tariff can be at most 1,000,000 per cent, not {percent}.", percent=brief(percent)))
    return percent


def figure_in(steps: Mapping[int, float], year: int) -> float | None:
    """The figure that holds in the year. None before the first."""
    begun = [first_year for first_year in steps if first_year <= year]
    return steps[max(begun)] if begun else None


def deciding_tariff(tariffs: Tariffs, tariff: Tariff, year: int) -> Tariff:
    """The tariff itself once it has begun, and until then that of its whole market."""
    has_begun = figure_in(tariffs.get(tariff, {}), year) is not None
    return tariff if has_begun else Tariff(tariff.market)


def paid(tariffs: Tariffs, tariff: Tariff, year: int) -> float:
    """What its exporter pays in the year. For a whole market, what those pay who have no tariff of their own."""
    steps = tariffs.get(deciding_tariff(tariffs, tariff, year), FrozenDict())
    return figure_in(steps, year) or 0.0


def without_repeats(by_year: Mapping[int, float]) -> Steps:
    """In order, and without the figures that only repeat the one before."""
    steps = {}
    last = None
    for year, percent in sorted(by_year.items()):
        if percent != last:
            steps[year] = percent
        last = percent
    return FrozenDict(steps)


def with_points(
    tariffs: Tariffs, points: Mapping[Tariff, float], first_year: int, year_of_return: int | None
) -> Tariffs:
    """So many points more on each flow. Those of a market also reach the exporters that had a tariff of their own."""
    changed = {}
    for tariff in dict.fromkeys([*tariffs, *points]):
        whole_market = Tariff(tariff.market)
        if tariff not in points and whole_market not in points:
            continue
        added = points[tariff] if tariff in points else points[whole_market]
        own_years = [*tariffs.get(tariff, ()), first_year] if tariff in points else list(tariffs[tariff])
        by_year = {}
        for year in {*own_years, *tariffs.get(whole_market, ()), first_year, year_of_return or first_year}:
            if year >= min(own_years):
                is_shifted = year >= first_year and (year_of_return is None or year < year_of_return)
                percent = paid(tariffs, tariff, year) + (added if is_shifted else 0)
                by_year[year] = checked_tariff(round(percent, 12))
        changed[tariff] = without_repeats(by_year)
    return tariffs | changed


def tariffs_since(tariffs: Tariffs, years: range, base_year: int) -> Tariffs:
    """The same tariffs, on top of those of a later base year among the `years`."""
    if base_year not in years:
        return tariffs
    rebased = {}
    for tariff in tariffs:
        in_base_year = 1 + paid(tariffs, tariff, base_year) / 100
        by_year = {}
        for year in range(base_year + 1, years.stop):
            by_year[year] = round((100 + paid(tariffs, tariff, year)) / in_base_year - 100, 12)
        rebased[tariff] = without_repeats(by_year)
    return FrozenDict(rebased)


def differing_tariffs(old: Tariffs, new: Tariffs, years: range) -> tuple[Tariff, ...]:
    """Those that account for the flows on which the two differ."""
    differing = []
    for tariff in sorted(old.keys() | new.keys()):
        for year in years:
            if accounts_for(old, new, tariff, year) and not same(paid(old, tariff, year), paid(new, tariff, year)):
                differing.append(tariff)
                break
    return tuple(differing)


def accounts_for(old: Tariffs, new: Tariffs, tariff: Tariff, year: int) -> bool:
    """Whether a difference on its flows goes by its name: it has begun in one of the two, or is a whole market's."""
    return tariff in (deciding_tariff(old, tariff, year), deciding_tariff(new, tariff, year))


def tariffs_to_json(tariffs: Tariffs) -> dict[str, dict[str, float]]:
    stored = {}
    for tariff, steps in tariffs.items():
        stored[tariff.countries] = {str(year): percent for year, percent in steps.items()}
    return stored


def tariffs_from_json(stored: dict[str, dict[str, float]]) -> Tariffs:
    tariffs = {}
    for countries, steps in stored.items():
        tariff = Tariff(*countries.split("."))
        if tariff.market not in CODES or tariff.exporter not in ("", *CODES):
            raise ValueError("not a tariff")
        tariffs[tariff] = FrozenDict((int(year), float(percent)) for year, percent in steps.items())
    return FrozenDict(tariffs)
