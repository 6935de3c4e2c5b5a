"""Made-up files in the formats of AMECO and StatBank, for `modex update`. They are test data, not statistics.

The figures follow the revised equations, with noise, and are the same every time. By default the last outcome is 2025.
"""

import io
import json
import math
import random
import zipfile
from datetime import date
from functools import cache
from pathlib import Path

FIRST_YEAR = 1985
_YEARS = range(FIRST_YEAR, 2031)
_AREAS = ["CAN", "USA", "JPN", "BEL", "NLD", "DEU", "FRA", "ITA", "GBR", "NOR", "SWE", "DNK", "FIN", "AUT", "CHE"]
_IN_THE_EURO = ["BEL", "NLD", "DEU", "FRA", "ITA", "FIN", "AUT"]
_PARTNERS = [area for area in _AREAS if area != "NOR"]
_AMECO_FILES = {
    "AMECO6.TXT": {"1.1.0.0.OVGD": "gdp", "3.1.0.0.PVGD": "deflator"},
    "AMECO7.TXT": {"3.1.0.0.PLCD": "labour costs"},
    "AMECO9.TXT": {"3.1.0.0.PXGN": "export price", "1.1.0.0.OMGN": "imports"},
    "AMECO13.TXT": {"1.0.99.0.XNE": "per euro"},
}
ACCOUNTS_LABELS = {
    "bnpb.nr23_9": "Bruttonasjonalprodukt, markedsverdi",
    "bnpb.nr23_9fn": "Bruttonasjonalprodukt Fastlands-Norge, markedsverdi",
    "eks.nrtradvare": "¬ Tradisjonelle varer (eksport)",
    "eks.puboljegs": "¬ Råolje og naturgass (eksport)",
    "imp.nrtradvare": "¬ Tradisjonelle varer (import)",
    "imp.puboljegs": "¬ Råolje og naturgass (import)",
}
MEASURE_LABELS = {"Priser": "Løpende priser (mill. kr)", "Faste": "Faste 2023-priser (mill. kr)"}
FORECASTS_LABELS = {
    "EkspTradVarer": "Exports of traditional goods",
    "ImpTradVarer": "Imports of traditional goods",
    "BNPFastland": "GDP Mainland Norway",
    "EksportprisTrad": "Export prices, traditional goods",
    "EksportMarked": "Exports markets indicator",
    "OljePrisKr": "Crude oil price NOK (level)",
}


def write_sources(folder: Path) -> list[Path]:
    """All three sources, so that `modex update` downloads nothing."""
    contents = {
        "ameco0.zip": ameco_zip(),
        "09189.json": json.dumps(accounts_reply()).encode(),
        "12880.json": json.dumps(forecasts_reply()).encode(),
    }
    for name, content in contents.items():
        (folder / name).write_bytes(content)
    return [folder / name for name in contents]


def ameco_texts(last_year=2028) -> dict[str, str]:
    years = range(FIRST_YEAR, last_year + 1)
    texts = {}
    for file, subjects in _AMECO_FILES.items():
        lines = ["CODE;COUNTRY;SUB-CHAPTER;TITLE;UNIT;" + "".join(f"{year};" for year in years)]
        for code, subject in subjects.items():
            for area in _AREAS:
                figures = ";".join(f"{levels(subject, area)[year]:.7f}" for year in years)
                lines.append(f"{area}.{code};{area};Made up;{subject};Index;{figures}   ")
        texts[file] = "\r\n".join(lines) + "\r\n"
    return texts


def ameco_zip(last_year=2028, packed=date(2026, 11, 17), texts=None) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in (texts or ameco_texts(last_year)).items():
            archive.writestr(zipfile.ZipInfo(name, (packed.year, packed.month, packed.day, 9, 0, 0)), text)
    return content.getvalue()


def accounts_figures(last_year=2025) -> dict[tuple[str, str], dict[int, int]]:
    """Table 09189, in millions of kroner, by the codes of the series and the measure."""
    parts = {
        "bnpb.nr23_9": (20_000, "total gdp", "oil price"),
        "bnpb.nr23_9fn": (15_000, "gdp", "deflator"),
        "eks.nrtradvare": (2_500, "exports", "export price"),
        "eks.puboljegs": (6_000, "total gdp", "oil price"),
        "imp.nrtradvare": (2_000, "imports", "labour costs"),
        "imp.puboljegs": (100, "imports", "oil price"),
    }
    years = range(FIRST_YEAR, last_year + 1)
    figures = {}
    for code, (size, volume, price) in parts.items():
        volumes = levels(volume)
        prices = levels(price)
        figures[code, "Priser"] = {year: round(size * volumes[year] * prices[year] / prices[2023]) for year in years}
        figures[code, "Faste"] = {year: round(size * volumes[year]) for year in years}
    return figures


def accounts_reply(last_year=2025) -> dict:
    values = [figure for by_year in accounts_figures(last_year).values() for figure in by_year.values()]
    dimensions = {"Makrost": ACCOUNTS_LABELS, "ContentsCode": MEASURE_LABELS, "Tid": _years(FIRST_YEAR, last_year)}
    label = "09189: Makroøkonomiske hovedstørrelser, etter makrostørrelse og år"
    return _reply(label, f"{last_year + 1}-11-26", dimensions, values)


def forecasts_figures(last_year=2029) -> dict[str, dict[int, float]]:
    """Table 12880. All is growth in per cent, but for the oil price."""
    subjects = {
        "EkspTradVarer": "exports",
        "ImpTradVarer": "imports",
        "BNPFastland": "gdp",
        "EksportprisTrad": "export price",
        "EksportMarked": "market",
    }
    years = range(1991, last_year + 1)
    figures = {}
    for code, subject in subjects.items():
        by_year = levels(subject)
        figures[code] = {year: round(100 * (by_year[year] / by_year[year - 1] - 1), 1) for year in years}
    figures["OljePrisKr"] = {year: round(2 * levels("oil price")[year]) for year in years}
    return figures


def forecasts_reply(last_year=2029) -> dict:
    values = [figure for by_year in forecasts_figures(last_year).values() for figure in by_year.values()]
    dimensions = {"ContentsCode": FORECASTS_LABELS, "Tid": _years(1991, last_year)}
    label = "12880: Main economic indicators. Accounts and forecasts, by year"
    return _reply(label, f"{last_year - 3}-12-11", dimensions, values)


def levels(subject: str, area: str = "NOR") -> dict[int, float]:
    """100 in the first year. Prices are in the area's own currency."""
    return _world()[subject, area]


def _years(first, last):
    return {str(year): str(year) for year in range(first, last + 1)}


def _reply(label, updated, dimensions, values):
    described = {}
    for name, labels in dimensions.items():
        index = {code: position for position, code in enumerate(labels)}
        described[name] = {"label": name, "category": {"index": index, "label": labels}}
    return {
        "version": "2.0",
        "class": "dataset",
        "label": label,
        "source": "Made up",
        "updated": f"{updated}T07:00:00Z",
        "id": list(dimensions),
        "size": [len(labels) for labels in dimensions.values()],
        "dimension": described,
        "value": values,
    }


@cache
def _world():
    draws = random.Random(1981)
    world = {}
    relative_price = 0.0
    for year in _YEARS[1:]:
        growth = _one_year(draws, relative_price, is_forecast=year > 2025)
        relative_price = growth["relative price", "NOR"]
        for key, rate in growth.items():
            by_year = world.setdefault(key, {FIRST_YEAR: 100.0})
            by_year[year] = by_year[year - 1] * math.exp(rate)
    return world


def _one_year(draws, last_relative_price, is_forecast):
    """Growth in logs. Forecasts are smoother than outcomes."""

    def shock(per_cent):
        return draws.gauss(0, per_cent / (400 if is_forecast else 100))

    cycle = shock(1.3)
    inflation = 0.021 + shock(0.9)
    oil_price = 0.03 + 4 * cycle + shock(16)
    growth = {("oil price", "NOR"): oil_price}
    for area in _AREAS:
        growth["gdp", area] = 0.019 + cycle + shock(0.9)
        growth["deflator", area] = inflation + shock(1.1)
        growth["labour costs", area] = growth["deflator", area] + shock(0.8)
        growth["per euro", area] = 0.0 if area in _IN_THE_EURO else shock(3.5)
    currency = {area: growth["per euro", "NOR"] - growth["per euro", area] for area in _AREAS}  # in kroner
    costs = {area: growth["deflator", area] + currency[area] for area in _AREAS}
    world_price = (-0.004 + 0.45 * _mean(costs) + 0.05 * oil_price) / 0.5
    for area in _PARTNERS:
        price = -0.004 + 0.45 * costs[area] + 0.5 * world_price + 0.05 * oil_price + shock(1)
        growth["export price", area] = price - currency[area]
    for area in _AREAS:
        growth["imports", area] = 2 * growth["gdp", area] + 0.25 * (costs[area] - world_price) + shock(1.5)
    market = _mean({area: growth["imports", area] for area in _PARTNERS})
    price = 0.002 + 0.2 * costs["NOR"] + 0.68 * world_price + 0.12 * oil_price + shock(1.6)
    growth["market", "NOR"] = market
    growth["export price", "NOR"] = price
    growth["relative price", "NOR"] = price - world_price
    growth["exports", "NOR"] = 0.75 * market - 0.25 * (price - world_price + last_relative_price) + shock(1.8)
    growth["total gdp", "NOR"] = growth["gdp", "NOR"] + shock(1)
    return growth


def _mean(by_area):
    return sum(by_area[area] for area in _PARTNERS) / len(_PARTNERS)
