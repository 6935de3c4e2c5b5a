"""Where a databank's history, weights and coefficients come from. `provenance_notes` puts it into words.

These classes are stored field by field, under their names. A new field with a default needs no migration.
They are named tuples, since every command loads them and dataclasses take far longer to define.
"""

from datetime import date
from enum import StrEnum
from typing import NamedTuple

from modex.core.frozen import FrozenDict
from modex.core.model.series import Series
from modex.core.text import Bilingual, _


class Publisher(StrEnum):
    NOTE_OF_1981 = "1981"
    USER = "user"
    AMECO = "ameco"
    STATBANK = "statbank"  # Statistics Norway's
    CEPII = "cepii"  # the built-in weights of 2019


class Good(StrEnum):
    """What Norway's exports, XEN and PE.NO, consist of."""

    MANUFACTURES = "manufactures"  # the good of the 1981 note
    TRADITIONAL = "traditional"  # wider: also fish, metals, refined oil and electricity
    USERS_OWN = "own"  # whatever the user's series on top of Statistics Norway's measure

    @property
    def words(self) -> Bilingual:
        """As in "exports of ..."."""
        if self is Good.TRADITIONAL:
            return _("traditional goods")
        if self is Good.USERS_OWN:
            return _("the goods in your own series")
        return _("manufactures")


class Season(StrEnum):
    """AMECO's two editions of a year."""

    SPRING = "spring"
    AUTUMN = "autumn"


class Download(NamedTuple):
    date: date
    address: str


class StandIn(NamedTuple):
    """Years in which a series grows as another of the publisher's rows than its first choice."""

    series: Series  # FX with a country is that country's exchange rate
    first_year: int
    last_year: int
    row: str


class LackingCode(NamedTuple):
    """A variable whose first choice is in none of the files, so that its stand-in is used throughout."""

    variable: str
    code: str
    file: str  # in which the publisher distributes it


class Source(NamedTuple):
    """One publisher's part of the history and the outlook, or one file of the user's."""

    publisher: Publisher
    files: tuple[str, ...] = ()
    download: Download | None = None
    series: tuple[Series, ...] = ()  # those taken from it
    overridden: tuple[Series, ...] = ()  # not taken, since a later publisher's file has them
    unsuitable: tuple[Series, ...] = ()  # not taken, since it measures something else, and given by no other source
    last_years: tuple[int, ...] = ()  # in which its files end, in rising order
    last_outcome: int | None = None  # later years may be forecasts
    codes: FrozenDict[str, str] = FrozenDict()  # the first choice, by variable
    stand_ins: tuple[StandIn, ...] = ()
    lacking_codes: tuple[LackingCode, ...] = ()
    table: str = ""  # its number in StatBank
    published: date | None = None  # where the files tell
    season: Season | None = None  # where AMECO's dates tell


class WeightsOrigin(NamedTuple):
    publisher: Publisher = Publisher.NOTE_OF_1981
    file: str = ""
    year: int | None = None  # of the trade


class EstimationMethod(StrEnum):
    TWO_STAGE_AR1 = "2sls-ar1"
    POOLED = "pooled"  # each country borrows strength from the others


class EstimationRecord(NamedTuple):
    """An equation goes by the series that it determines. One that is not estimated keeps its values of 1981."""

    method: EstimationMethod
    databank: str  # whose history was used, by the name that it had
    first_year: int
    last_year: int
    signs_restricted: bool
    estimated: tuple[Series, ...] = ()
    too_few_years: tuple[Series, ...] = ()
    without_data: tuple[Series, ...] = ()  # not a single year has all that they need
    unidentified: tuple[Series, ...] = ()
    absent_series: tuple[Series, ...] = ()  # the reason for `without_data`, where a whole series is lacking
    weak_instruments: tuple[Series, ...] = ()
    held: tuple[str, ...] = ()  # coefficients that came out with the wrong sign, and were fixed
    wrong_signs: tuple[str, ...] = ()  # and those that were left so
    at_bound: tuple[str, ...] = ()  # autocorrelations
    std_errors: FrozenDict[str, float] = FrozenDict()  # MODEX 0.1.0 did not keep them

    @property
    def not_estimated(self) -> tuple[Series, ...]:
        return self.too_few_years + self.without_data + self.unidentified


class OfficialGrowth(NamedTuple):
    """Statistics Norway's own figures and forecasts for XEN, PE.NO or the market BEN. The model never uses them."""

    series: Series
    first_year: int
    rates: tuple[float, ...]  # in per cent
    last_outcome: int  # later years are its forecasts

    @property
    def by_year(self) -> dict[int, float]:
        return dict(enumerate(self.rates, self.first_year))


class PastErrors(NamedTuple):
    """Forecast less outcome, in points of one year's growth."""

    series: Series
    ahead: int  # years
    rmse: float
    bias: float
    rmse_naive: float | None  # of the mean of the ten years before


class TrackRecord(NamedTuple):
    """Forecasts of past years, with the assumptions that came true and coefficients estimated on the years before."""

    first_year: int
    last_year: int
    errors: tuple[PastErrors, ...]

    def errors_of(self, series: Series, ahead: int = 1) -> PastErrors | None:
        return next((found for found in self.errors if found.series == series and found.ahead == ahead), None)


class FreeNote(NamedTuple):
    """A sentence in an old file that says something for which there is no field."""

    text: Bilingual
    is_caveat: bool = False  # every result repeats it


class Provenance(NamedTuple):
    sources: tuple[Source, ...] = ()
    weights: WeightsOrigin = WeightsOrigin()
    estimation: EstimationRecord | None = None  # None where the coefficients are as published in 1981
    borrowed_outlook: tuple[Series, ...] = ()  # the user's series that go on as the publisher's outlook does
    free_notes: tuple[FreeNote, ...] = ()
    good: Good = Good.MANUFACTURES
    official: tuple[OfficialGrowth, ...] = ()
    track_record: TrackRecord | None = None

    @property
    def other_good(self) -> Bilingual | None:
        """What Norway's exports consist of, where that is not the manufactures of 1981."""
        return None if self.good is Good.MANUFACTURES else self.good.words

    def official_growth(self, series: Series) -> OfficialGrowth | None:
        return next((growth for growth in self.official if growth.series == series), None)
