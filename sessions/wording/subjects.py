"""What each assumed variable and each coefficient means."""

from typing import NamedTuple

from modex.core.text import Text, verbatim


class Subject(NamedTuple):
    name: Text
    meaning: Text
    example: str = ""  # an answer that makes economic sense


SUBJECTS = {
    "V": Subject(
        Text("variable enhetskostnader (V)", "variable unit costs (V)"),
        Text(
            "V er lønnskostnader per produsert enhet, målt i kroner. Høyere kostnader hever landets eksportpris.",
            "V is labour cost for each unit produced, measured in kroner. Higher costs raise a country's export price.",
        ),
        "5 4;",
    ),
    "R": Subject(
        Text("bruttonasjonalprodukt (R)", "GDP volume (R)"),
        Text(
            "R er BNP i faste priser. Høyere BNP øker landets import, og dermed markedet for norsk eksport.",
            "R is GDP at constant prices. Higher GDP raises a country's imports, and so Norway's export market.",
        ),
        "3.5 2.5;",
    ),
    "PA": Subject(
        Text("priser på importkonkurrerende varer (PA)", "import-competing prices (PA)"),
        Text(
            "PA er prisen i kroner på hjemmevarer som konkurrerer med import. Stiger den mer enn importprisen, øker "
            "importen.",
            "PA is the price, in kroner, of home goods that compete with imports. If it rises faster than the import "
            "price, imports grow.",
        ),
        "4.5 5;",
    ),
    "KAP": Subject(
        Text("kapasitet (KAP)", "capacity (KAP)"),
        Text(
            "KAP er kapasiteten i norsk eksportindustri. Mer kapasitet senker eksportprisen og øker volumet.",
            "KAP is the capacity of Norway's export industry. More capacity lowers the export price and raises the "
            "volume.",
        ),
        "2 3;",
    ),
    "SIGMA": Subject(
        Text("substitusjonselastisiteten (SIGMA)", "the elasticity of substitution (SIGMA)"),
        Text(
            "SIGMA sier hvor lett kjøperne bytter mellom leverandørland: omtrent hvor mange prosent norsk eksport "
            "faller når prisen stiger 1 prosent mer enn konkurrentenes.",
            "SIGMA says how readily buyers switch between supplying countries: roughly the per cent that Norway's "
            "exports fall when their price rises 1 per cent more than the competitors'.",
        ),
    ),
    "SUPPLY": Subject(
        Text("tilbudselastisiteter", "supply elasticities"),
        Text(
            "Tilbudselastisitetene sier hvordan et lands eksporttilbud følger egen pris og egne kostnader. Sammen med "
            "SIGMA avgjør de hvor mye kostnader (A1) og konkurrentenes priser (A2) slår ut i eksportprisen.",
            "The supply elasticities say how a country's export supply follows its own price and costs. With SIGMA "
            "they decide how far costs (A1) and competitors' prices (A2) pass into its export price.",
        ),
    ),
    "IMPORTS": Subject(
        Text("inntekts- og priselastisiteter", "income and price elasticities"),
        Text(
            "Importelastisitetene sier hvordan et lands importvolum følger BNP (D1) og hjemmeprisene i forhold til "
            "importprisen (D2).",
            "The import elasticities say how a country's import volume follows its GDP (D1), and its home prices "
            "relative to the import price (D2).",
        ),
    ),
    "ETAX": Subject(
        Text("eksportpris mot volum (ETAX)", "export price by volume (ETAX)"),
        Text(
            "ETAX er hvor mange prosent norsk eksportpris stiger når eksportvolumet øker 1 prosent. Vanligvis positiv.",
            "ETAX is the per cent that Norway's export price rises when the volume grows 1 per cent. Normally positive.",
        ),
        "0.7",
    ),
    "ETAK": Subject(
        Text("eksportpris mot kapasitet (ETAK)", "export price by capacity (ETAK)"),
        Text(
            "ETAK er hvor mange prosent norsk eksportpris endres når kapasiteten øker 1 prosent. Vanligvis negativ.",
            "ETAK is the per cent that Norway's export price changes when capacity grows 1 per cent. Normally negative.",
        ),
        "-0.5",
    ),
    "ETAV": Subject(
        Text("eksportpris mot kostnader (ETAV)", "export price by costs (ETAV)"),
        Text(
            "ETAV er hvor mange prosent norsk eksportpris stiger når kostnadene øker 1 prosent. Vanligvis 0 til 1.",
            "ETAV is the per cent that Norway's export price rises when costs grow 1 per cent. Normally 0 to 1.",
        ),
        "0.4",
    ),
    "ALFA": Subject(
        Text("lag-vektene (ALFA)", "the lag weights (ALFA)"),
        Text(
            "ALFA0 til ALFA3 fordeler virkningen av relativ pris på norsk eksport over samme år og de tre neste. "
            "Summen må være 1.",
            "ALFA0 to ALFA3 spread the effect of the relative price on Norway's exports over the same year and the "
            "next three. They must sum to 1.",
        ),
    ),
}
_ADDED = Text(
    "{name} er en serie som modellen din trenger anslag for.", "{name} is a series that your model needs assumed."
)


def subject_named(name: str) -> Subject:
    """Any other is a series that an edited model adds."""
    return SUBJECTS.get(name) or Subject(verbatim(name), _ADDED.format(name=name), "2 3;")
