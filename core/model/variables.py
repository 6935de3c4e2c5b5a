"""One record for each variable. Dialogues, files, tables and reports take what they know of a variable from here."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from modex.core.text import Bilingual, Label, _, verbatim

_EXPORTS_OF = Label("NORSK EKSPORT AV {good}", "Norway's exports of {good}")


class Role(Enum):
    RESULT = "result"  # the model solves for it
    ASSUMED = "assumed"  # a forecast needs its growth rates
    OPTIONAL = "optional"  # unchanged, unless it is given growth rates


class Explanation(NamedTuple):
    """What is said of an assumed variable to someone who is about to type its rates."""

    subject: Bilingual  # inside a sentence
    meaning: Bilingual
    example: str = "2 3;"  # an answer that makes economic sense


@dataclass(frozen=True)
class Variable:
    symbol: str
    heading: Label  # as printed in 1981
    role: Role
    by_country: bool = False  # or for Norway only
    printed_table: int | None = None  # which of a country's tables it stands in, from 1
    is_log: bool = False  # the equations hold its log
    is_observed: bool = False  # a databank can hold its history
    can_be_pinned: bool = False
    interest: int = 99  # a report shows the lowest first
    asked: int = 0  # its place among the variables that EXOGEN asks for, from 1
    of_any_good: Label | None = None  # where the heading names the good of 1981
    short: Bilingual | None = None  # for a narrow column
    cause: Bilingual | None = None  # as a cause of a deviation. `{country}` is a nationality
    help: Explanation | None = None

    @property
    def heading_for_any_good(self) -> Label:
        return self.of_any_good or self.heading

    def heading_for(self, good: Bilingual | None) -> Label:
        """`good` is what Norway's exports consist of, where that is not the manufactures of 1981."""
        if good and self.of_any_good:
            return _EXPORTS_OF.format(good=Bilingual(good.no.upper(), good.en))
        return self.heading

    @property
    def name(self) -> Bilingual:
        """In words, without the capitals of 1981."""
        if self.heading.no == self.symbol:
            return verbatim(self.symbol)
        return in_lower_case(self.heading_for_any_good)

    @property
    def short_name(self) -> Bilingual:
        return self.short or verbatim(self.symbol)

    @property
    def explanation(self) -> Explanation:
        meaning = _("{name} is a series that your model needs assumed.", name=self.symbol)
        return self.help or Explanation(verbatim(self.symbol), meaning)


# In the order of the printed tables, which is also that of a result's CSV.
_VARIABLES = (
    Variable(
        "PE",
        Label("EKSPORTPRIS", "Export price"),
        Role.RESULT,
        by_country=True,
        printed_table=1,
        is_observed=True,
        can_be_pinned=True,
        interest=2,
        short=_("Price"),
    ),
    Variable(
        "B",
        Label("IMPORTVOLUM", "Import volume"),
        Role.RESULT,
        by_country=True,
        printed_table=1,
        is_observed=True,
        can_be_pinned=True,
        interest=6,
    ),
    Variable(
        "WP",
        Label("KONKURRANSEPRIS", "Competitors' price"),
        Role.RESULT,
        by_country=True,
        printed_table=1,
        is_log=True,
        interest=5,
    ),
    Variable(
        "PB",
        Label("IMPORTPRIS", "Import price"),
        Role.RESULT,
        by_country=True,
        printed_table=1,
        is_log=True,
        interest=7,
    ),
    Variable(
        "BEN",
        Label("MARKEDET FOR NORSK EKSPORT", "Norway's export market"),
        Role.RESULT,
        printed_table=2,
        is_log=True,
        interest=3,
    ),
    Variable(
        "XEN",
        Label("NORSK EKSPORT AV BEARBEIDDE VARER", "Norway's export volume"),
        Role.RESULT,
        printed_table=2,
        is_observed=True,
        can_be_pinned=True,
        interest=1,
        of_any_good=Label("NORSK EKSPORTVOLUM", "Norway's export volume"),
        short=_("Volume"),
    ),
    Variable(
        "MNE",
        Label("MARKEDSANDEL NORSK EKSPORT", "Export market share"),
        Role.RESULT,
        printed_table=2,
        interest=4,
        short=_("Share"),
    ),
    Variable(
        "MNB",
        Label("MARKEDSANDEL IMPORT TIL NORGE", "Imports' share in Norway"),
        Role.RESULT,
        printed_table=2,
        interest=8,
    ),
    Variable(
        "R",
        Label("BRUTTO NASJONALPRODUKT", "GDP volume"),
        Role.ASSUMED,
        by_country=True,
        printed_table=3,
        is_observed=True,
        asked=2,
        short=_("GDP"),
        cause=_("{country} GDP"),
        help=Explanation(
            _("GDP volume (R)"),
            _("R is GDP at constant prices. Higher GDP raises a country's imports, and so Norway's export market."),
            "3.5 2.5;",
        ),
    ),
    Variable(
        "V",
        Label("VARIABLE ENHETSKOSTNADER", "Variable unit costs"),
        Role.ASSUMED,
        by_country=True,
        printed_table=3,
        is_observed=True,
        asked=1,
        short=_("Costs"),
        cause=_("{country} costs"),
        help=Explanation(
            _("variable unit costs (V)"),
            _(
                "V is labour cost for each unit produced, measured in kroner. "
                "Higher costs raise a country's export price."
            ),
            "5 4;",
        ),
    ),
    Variable(
        "PA",
        Label("PRISER IMPORTKONK. VARER", "Import-competing prices"),
        Role.ASSUMED,
        by_country=True,
        printed_table=3,
        is_observed=True,
        asked=3,
        short=_("Prices"),
        cause=_("{country} home prices"),
        help=Explanation(
            _("import-competing prices (PA)"),
            _(
                "PA is the price, in kroner, of home goods that compete with imports. "
                "If it rises faster than the import price, imports grow."
            ),
            "4.5 5;",
        ),
    ),
    Variable(
        "KAP",
        Label("KAPASITET I EKSPORTINDUSTRI", "Export capacity"),
        Role.ASSUMED,
        printed_table=3,
        is_observed=True,
        asked=4,
        short=_("Capacity"),
        cause=_("{country} capacity"),
        help=Explanation(
            _("capacity (KAP)"),
            _(
                "KAP is the capacity of Norway's export industry. More capacity lowers the export price and raises the "
                "volume."
            ),
        ),
    ),
    Variable(
        "PO",
        Label("PRIS PÅ OLJE OG GASS", "Price of oil and gas"),
        Role.ASSUMED,
        printed_table=3,
        is_observed=True,
        asked=5,
        short=_("Oil price"),
        cause=_("the price of oil and gas"),
        help=Explanation(
            _("the price of oil and gas (PO)"),
            _(
                "PO is the price of oil and gas in kroner, before any change in FX. "
                "It stands for energy and raw materials in every country's export price."
            ),
            "-10 2;",
        ),
    ),
    Variable("FX", Label("KRONER PER VALUTAENHET", "Kroner per unit of currency"), Role.OPTIONAL, cause=_("the krone")),
)

# Those of every edition of the equations. `Edition.variables` says which of them one edition has.
VARIABLES = {variable.symbol: variable for variable in _VARIABLES}
VARIABLES_OF_1981 = tuple(variable for variable in _VARIABLES if variable.symbol != "PO")


def in_lower_case(heading: Label) -> Bilingual:
    return Bilingual(heading.no.capitalize().replace("norge", "Norge"), heading.en)


def variable_of(symbol: str) -> Variable:
    """A series that an edited model adds gets a plain record, with its symbol for a name."""
    return VARIABLES.get(symbol) or Variable(symbol, Label(symbol, symbol), Role.ASSUMED)


def variable_name(symbol: str) -> Bilingual:
    return variable_of(symbol).name
