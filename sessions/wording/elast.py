"""The prompts of ELAST."""

from modex.core.model.variables import Explanation
from modex.core.text import Label, _
from modex.sessions.wording.rules import Question

_KEEP_OR_CHANGE = _("{meaning} NO keeps what is now in force. Example: YES")

CHANGE_SIGMA = Question(
    Label("SKAL SUBSTITUSJONSELASTISITETEN ENDRES", "Change the elasticity of substitution?"), _KEEP_OR_CHANGE
)
SIGMA = Question(
    Label("SIGMA:", "New SIGMA:"),
    _("{meaning} It must be positive. A1 and A2 stay as they are. Example: 0.95"),
)
CHANGE_SUPPLY = Question(Label("NYE TILBUDSELASTISITETER?", "New supply elasticities?"), _KEEP_OR_CHANGE)
CHANGE_IMPORTS = Question(
    Label("SKAL INNTEKT/PRIS-ELASTISITET ENDRES?", "Change income or price elasticities?"), _KEEP_OR_CHANGE
)

MENU = Question(
    Label("HVAD NU?", "What now?"),
    _("{meaning} Countries that you leave alone keep their values. 6 moves on. Example: 1 SV"),
)
PRINT_COUNTRY = Label("SKRIV UT LAND", "Print a country")
CONSTRUCT = Question(
    Label("KONSTRUKSJONSMÅTE", "How are the elasticities made?"),
    _("1 gives the country the same two elasticities as another. 2 lets you type them. Example: 1 DA"),
)
COPY = Label("KOPI ANNET LAND", "Copy another country")

OWN_PRICE = Question(
    Label("TILBUDSELASTISITET EGEN EKSPORTPRIS", "Supply elasticity, own export price"),
    _("The per cent that the country's export supply grows when its own export price rises 1 per cent. Example: 0.5"),
)
OWN_COST = Question(
    Label("DITTO EGET KOSTNADSNIVÅ", "Supply elasticity, own costs"),
    _(
        "The per cent that export supply changes when the country's costs rise 1 per cent. Normally negative. "
        "Example: -0.5"
    ),
)
INCOME = Question(
    Label("INNTEKTSELASTISITET", "Income elasticity"),
    _("D1: the per cent that the country's imports grow when its GDP grows 1 per cent. Example: 1.4"),
)
IMPORT_PRICE = Question(
    Label("PRISELASTISITET", "Price elasticity"),
    _(
        "D2: the per cent that imports grow in the same year when home prices rise 1 per cent more than the import "
        "price. Half as much again follows the next year. Normally positive. Example: 0.5"
    ),
)

CHANGE_REVISED = Question(
    Label("NYE VERDIER FOR KONKURRANSEPRIS, OLJEPRIS OG DRIFT?", "Change the effects of competitors, oil and drift?"),
    _KEEP_OR_CHANGE,
)
CHANGE_OIL = Question(
    Label("SKAL OLJEPRIS OG DRIFT ENDRES FOR ANDRE LAND?", "Change oil and drift for other countries?"), _KEEP_OR_CHANGE
)
OIL_PRICE = Question(
    Label("ELASTISITET MOT OLJEPRIS", "Oil price elasticity"),
    _("A3: the per cent that the country's export price rises when the oil price rises 1 per cent. Example: 0.05"),
)
DRIFT = Question(
    Label("DRIFT PER ÅR", "Drift per year"),
    _("A0: how the export price moves each year when nothing else does. 0.01 is 1 per cent. Example: -0.01"),
)

OPENINGS = {
    "ETAX": Label("ETAX: NORSK EKSPORTPRIS MOT EKSPORTVOLUM", "Norway's export price by volume"),
    "ETAK": Label("ETAK: NORSK EKSPORTPRIS MOT KAPASITET", "Norway's export price by capacity"),
    "ETAV": Label("ETAV: NORSK EKSPORTPRIS MOT KOSTNADER", "Norway's export price by costs"),
    "ALFA": Label("ALFA0-ALFA3: LAG-VEKTER FOR RELATIV PRIS, SUM 1", "Lag weights, summing to 1"),
    "ETAW": Label("ETAW: NORSK EKSPORTPRIS MOT KONKURRANSEPRIS", "Norway's export price by competitors' price"),
    "ETAO": Label("ETAO: NORSK EKSPORTPRIS MOT OLJEPRIS", "Norway's export price by the oil price"),
    "ETA0": Label("ETA0: DRIFT I NORSK EKSPORTPRIS", "Drift in Norway's export price"),
}
LOOK = Question(
    Label("SKAL DU GJØRE NOE MED {subject}?", "Look at {subject}?"),
    _("{meaning} YES shows the value, and lets you change it. Example: YES"),
)
CHANGE = Question(Label("SKAL DEN ENDRES?", "Change it?"), _KEEP_OR_CHANGE)
VALUE = Question(
    Label("VERDI {subject}", "Value of {subject}"),
    _("{meaning} Example: {example}"),
)
CHANGE_LAGS = Question(Label("SKAL DE FORANDRES?", "Change them?"), _KEEP_OR_CHANGE)
LAG = Question(
    Label("VERDI ALFA{count}", "Value of ALFA{count}"),
    _("{meaning} ALFA{count} is the share with a lag of {count}. Example: 0.25"),
)

SUBJECTS = {
    "SIGMA": Explanation(
        _("the elasticity of substitution (SIGMA)"),
        _(
            "SIGMA says how readily buyers switch between supplying countries: roughly the per cent that Norway's "
            "exports fall when their price rises 1 per cent more than the competitors'."
        ),
    ),
    "SUPPLY": Explanation(
        _("supply elasticities"),
        _(
            "The supply elasticities say how a country's export supply follows its own price and costs. "
            "With SIGMA they decide how far costs (A1) and competitors' prices (A2) pass into its export price."
        ),
    ),
    "IMPORTS": Explanation(
        _("income and price elasticities"),
        _(
            "The import elasticities say how a country's import volume follows its GDP (D1), and its home prices "
            "relative to the import price (D2)."
        ),
    ),
    "ETAX": Explanation(
        _("export price by volume (ETAX)"),
        _("ETAX is the per cent that Norway's export price rises when the volume grows 1 per cent. Normally positive."),
        "0.7",
    ),
    "ETAK": Explanation(
        _("export price by capacity (ETAK)"),
        _("ETAK is the per cent that Norway's export price changes when capacity grows 1 per cent. Normally negative."),
        "-0.5",
    ),
    "ETAV": Explanation(
        _("export price by costs (ETAV)"),
        _("ETAV is the per cent that Norway's export price rises when costs grow 1 per cent. Normally 0 to 1."),
        "0.4",
    ),
    "ALFA": Explanation(
        _("the lag weights (ALFA)"),
        _(
            "ALFA0 to ALFA3 spread the effect of the relative price on Norway's exports over the same year and the "
            "next three. They must sum to 1."
        ),
    ),
    "REVISED": Explanation(
        _("competitors, oil and drift"),
        _(
            "In the revised equations, Norway's export price also follows its competitors' price (ETAW) and the oil "
            "price (ETAO), and has a drift (ETA0). Other countries' prices follow oil (A3) and drift (A0)."
        ),
    ),
    "ETAW": Explanation(
        _("export price by competitors' price (ETAW)"),
        _(
            "ETAW is the per cent that Norway's export price rises when its competitors' price rises 1 per cent. "
            "ETAV, ETAW and ETAO should sum to 1."
        ),
        "0.6",
    ),
    "ETAO": Explanation(
        _("export price by the oil price (ETAO)"),
        _(
            "ETAO is the per cent that Norway's export price rises when the oil price rises 1 per cent. "
            "ETAV, ETAW and ETAO should sum to 1."
        ),
        "0.1",
    ),
    "ETA0": Explanation(
        _("drift in the export price (ETA0)"),
        _("ETA0 is how Norway's export price moves each year when nothing else does. 0.01 is 1 per cent."),
        "-0.005",
    ),
    "OIL": Explanation(
        _("oil price and drift"),
        _(
            "A country's export price follows the oil price (A3), and has a yearly drift (A0). "
            "A1, A2 and A3 should sum to 1."
        ),
    ),
}
