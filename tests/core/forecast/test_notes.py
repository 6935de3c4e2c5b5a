from dataclasses import replace

import pytest

from modex.core import load_databank, read_assumptions, simulate
from modex.core.estimation.equations import EQUATIONS
from modex.core.estimation.estimates import Estimate, Estimation
from modex.core.estimation.estimates_report import reestimated_databank
from modex.core.forecast.notes import provenance
from modex.core.frozen import FrozenDict
from modex.core.model.series import FX, Series

BANK = load_databank()
LATER = replace(BANK, name="later", base_year=2021, printed=None)
IMPORTS, VOLUME = Series("B", "JA"), Series("XEN", "NO")


@pytest.fixture(scope="module")
def said(note):
    """The lines of a two-year forecast in which nothing grows, so that every index stays at 100."""
    example = read_assumptions(note / "example-assumptions.csv")

    def lines(databank=BANK, rates=(), pins=(), language="en", **options):
        flat = FrozenDict((series, (0.0,)) for series in example.rates) | dict(rates)
        assumptions = replace(example, base_year=databank.base_year, rates=flat, pins=FrozenDict(pins))
        result = simulate(assumptions, databank.base_year + 2, databank=databank, **options)
        return "\n".join(line.show(language) for line in provenance(result))

    return lines


def with_outlook(series, levels):
    return replace(
        LATER, history=FrozenDict({series: FrozenDict({2021: 50})}), outlook=FrozenDict({series: FrozenDict(levels)})
    )


def test_estimated_coefficients_are_named_with_their_data_and_wrong_signs(said):
    equation = next(one for one in EQUATIONS if one.series == IMPORTS)
    values = FrozenDict({"D1.JA": 1.0, "D2.JA": -0.2, "ROB.JA": 0.1})
    found = Estimate(equation, (1990, 2021), values, values, FrozenDict(), 1, 1, None)
    estimation = Estimation(range(1990, 2022), False, (found,), (), (), BANK.trade)
    databank = reestimated_databank(replace(LATER, name="ameco.1"), estimation, "new")
    words = said(databank)
    assert "The coefficients are estimated on ameco.1, 1990-2021" in words
    assert "XEN.NO are as in 1981. Wrong sign: D2.JA." in words
    assert "modex estimate" not in words
    words = said(databank, coefficients={"D2.JA": 0.5})
    assert "Changed coefficients: D2.JA=0.5. The others are estimated on ameco.1" in words
    assert "Wrong sign" not in words
    assert "De andre er estimert på ameco.1" in said(databank, coefficients={"D2.JA": 0.5}, language="no")


def test_the_1981_coefficients_on_a_later_base_year_point_to_estimate_and_name_a_large_gap(said):
    assert "modex estimate" not in said()
    assert "may not suit 2021. modex estimate" in said(with_outlook(IMPORTS, {2022: 51, 2023: 52, 2024: 99}))
    assert "B.JA is 100.0 in 2023, against 140.0 in" in said(with_outlook(IMPORTS, {2022: 60, 2023: 70}))
    assert "SIGMA=1. The others are as published in 1981." in said(LATER, coefficients={"SIGMA": 1})


def test_own_outcomes_after_the_base_year_are_called_unused_until_they_are_pinned(said):
    databank = with_outlook(VOLUME, {2022: 51})
    assert "Your figures for XEN.NO after 2021 are not used. To pin" in said(databank)
    assert "Your figures" not in said(databank, pins={VOLUME: FrozenDict({2022: 2})})


@pytest.mark.parametrize(("rates", "goes_on"), [((10,), True), ((10, 0), False), ((10, 10), False), ((0,), False)])
def test_a_krone_that_goes_on_changing_is_remarked_on(said, rates, goes_on):
    assert ("FX goes on changing by 10 % every year after 1980" in said(rates={FX: rates})) == goes_on
