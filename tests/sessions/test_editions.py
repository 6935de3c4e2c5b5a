"""An edition with two more assumed variables, of which the dialogues' own code knows nothing."""

from dataclasses import replace

import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.model.editions import EDITIONS, FIRST_EDITION
from modex.core.model.series import Series
from modex.core.model.variables import VARIABLES, Role, Variable
from modex.core.text import Label
from modex.sessions.grid import grid_rows
from modex.sessions.provisional import forecast_inputs, provisional_forecast

WAGE = Variable("WAGE", Label("TIMELØNN", "Hourly wage"), Role.ASSUMED, printed_table=3, asked=5)
TAX = Variable("TAX", Label("AVGIFT", "Tax"), Role.ASSUMED, by_country=True, printed_table=3, asked=6)
EXTENDED = replace(
    FIRST_EDITION,
    name="extended",
    variables=(*FIRST_EDITION.variables, WAGE, TAX),
    equations=FIRST_EDITION.equations.replace("A2.&(i)*WP&(i)", "A2.&(i)*WP&(i) + LOG(TAX&(i))")
    + "repeq H10 H10 == 0.5*LOG(WAGE) + LOG(TAX10);",
)


@pytest.fixture
def databank(monkeypatch):
    monkeypatch.setitem(VARIABLES, "WAGE", WAGE)
    monkeypatch.setitem(VARIABLES, "TAX", TAX)
    monkeypatch.setitem(EDITIONS, "extended", EXTENDED)
    return replace(builtin_databank(), name="EXTENDED", edition="extended")


def test_exogen_asks_for_them_after_capacity_and_resumes_among_them(start, databank):
    analyst = start("&modex mr 1982", "&example", "&exogen n 6 6 6", databank=databank)
    assert "TIMELØNN (WAGE)" in analyst.type("3")
    assert "WAGE.NO har ingen rater" in analyst.refused("3")
    assert "AVGIFT (TAX)" in analyst.type("2 21 0; 3", "4 no 3 10")

    later = start("&modex mr 1982", databank=databank)
    assert "TAX, 0 av 15 land" in later.type("&resume")
    later.type("0; ; 5 3 0; inn", "&simuler 1 ut")
    assert later.result("UT").index("PE.NO")[1982] == pytest.approx(121)  # the square root of 1.21, times 1.1


def test_the_grid_and_the_provisional_forecast_have_them(start, databank):
    analyst = start("&modex mr 1982", "&example", databank=databank)
    rows = grid_rows(analyst.dialogue.basis)
    assert rows[45:48] == (Series("KAP", "NO"), Series("WAGE", "NO"), Series("TAX", "BL"))
    result, (remark,) = provisional_forecast(forecast_inputs(analyst.state), analyst.dialogue.basis)
    assert "zero growth for WAGE, TAX" in remark.en
    assert result.index("PE.NO")[1982] == pytest.approx(100)


def test_the_first_edition_does_not_ask_for_them(start, databank):
    assert start("&modex mr 1982", "&example", "&exogen n 6 6 6 3").prompt == "NAVN DSET:"
