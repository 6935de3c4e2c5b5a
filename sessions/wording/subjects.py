"""What each assumed variable and each coefficient means."""

from typing import NamedTuple

from modex.core.text import Bilingual, _, verbatim


class Subject(NamedTuple):
    name: Bilingual
    meaning: Bilingual
    example: str = ""  # an answer that makes economic sense


SUBJECTS = {
    "V": Subject(
        _("variable unit costs (V)"),
        _("V is labour cost for each unit produced, measured in kroner. Higher costs raise a country's export price."),
        "5 4;",
    ),
    "R": Subject(
        _("GDP volume (R)"),
        _("R is GDP at constant prices. Higher GDP raises a country's imports, and so Norway's export market."),
        "3.5 2.5;",
    ),
    "PA": Subject(
        _("import-competing prices (PA)"),
        _(
            "PA is the price, in kroner, of home goods that compete with imports. "
            "If it rises faster than the import price, imports grow."
        ),
        "4.5 5;",
    ),
    "KAP": Subject(
        _("capacity (KAP)"),
        _(
            "KAP is the capacity of Norway's export industry. More capacity lowers the export price and raises the "
            "volume."
        ),
        "2 3;",
    ),
    "SIGMA": Subject(
        _("the elasticity of substitution (SIGMA)"),
        _(
            "SIGMA says how readily buyers switch between supplying countries: roughly the per cent that Norway's "
            "exports fall when their price rises 1 per cent more than the competitors'."
        ),
    ),
    "SUPPLY": Subject(
        _("supply elasticities"),
        _(
            "The supply elasticities say how a country's export supply follows its own price and costs. "
            "With SIGMA they decide how far costs (A1) and competitors' prices (A2) pass into its export price."
        ),
    ),
    "IMPORTS": Subject(
        _("income and price elasticities"),
        _(
            "The import elasticities say how a country's import volume follows its GDP (D1), and its home prices "
            "relative to the import price (D2)."
        ),
    ),
    "ETAX": Subject(
        _("export price by volume (ETAX)"),
        _("ETAX is the per cent that Norway's export price rises when the volume grows 1 per cent. Normally positive."),
        "0.7",
    ),
    "ETAK": Subject(
        _("export price by capacity (ETAK)"),
        _("ETAK is the per cent that Norway's export price changes when capacity grows 1 per cent. Normally negative."),
        "-0.5",
    ),
    "ETAV": Subject(
        _("export price by costs (ETAV)"),
        _("ETAV is the per cent that Norway's export price rises when costs grow 1 per cent. Normally 0 to 1."),
        "0.4",
    ),
    "ALFA": Subject(
        _("the lag weights (ALFA)"),
        _(
            "ALFA0 to ALFA3 spread the effect of the relative price on Norway's exports over the same year and the "
            "next three. They must sum to 1."
        ),
    ),
}


def subject_named(name: str) -> Subject:
    """Any other is a series that an edited model adds."""
    return SUBJECTS.get(name) or Subject(
        verbatim(name), _("{name} is a series that your model needs assumed.", name=name), "2 3;"
    )
