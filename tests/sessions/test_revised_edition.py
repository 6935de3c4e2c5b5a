import pytest

TO_ETAV = "&elast n n n n n"


@pytest.fixture
def analyst(start, today):
    return start("&modex mr 2029", databank=today)


def test_exogen_asks_for_the_oil_price_after_idle_capacity_and_the_tables_name_the_good(analyst):
    assert "Kapasiteten har ingen virkning" in analyst.type("&exogen n 6 6 6")
    assert "PRIS PÅ OLJE OG GASS (PO)" in analyst.type("3")
    analyst.type("2 -10 2; 3 in")
    tables = analyst.type("&simuler 1 out 3 2")
    assert analyst.result("OUT").index("PO")[2027] == pytest.approx(91.8)
    assert "TRADISJONELLE" in tables
    assert "BEARBEIDDE" not in tables
    assert "OLJE" in tables


def test_elast_asks_one_more_question_and_only_here(analyst, start):
    analyst.type(f"{TO_ETAV} n n")
    assert analyst.prompt == "NYE VERDIER FOR KONKURRANSEPRIS, OLJEPRIS OG DRIFT?"
    analyst.type("n")
    assert analyst.prompt == "TROLL COMMAND:"
    assert start("&modex mr 1985", f"{TO_ETAV} n n").prompt == "TROLL COMMAND:"


def test_elast_says_when_a_sum_of_one_is_broken_and_mended(analyst, today):
    costs = today.coefficients["ETAV"] + 0.1
    competitors = today.coefficients["ETAW"] - 0.1
    assert "ETAV + ETAW + ETAO = 1.100" in analyst.type(f"{TO_ETAV} y y {costs}")
    assert "er 1 igjen" in analyst.type(f"n y y y {competitors}")
    assert "Summen" not in analyst.type("n n n")


def test_elast_takes_a_countrys_oil_price_and_drift_also_across_a_restart(analyst, start, today):
    analyst.type(f"{TO_ETAV} n n y n n n y 4 sv 2 0.5")
    analyst = start("&modex mr 2029", "&resume", databank=today)
    assert "A1.SV + A2.SV + A3.SV" in analyst.type("-0.01 da ; 6")
    assert analyst.changes == {"A3.SV": 0.5, "A0.SV": -0.01, "A3.DA": 0.5, "A0.DA": -0.01}
    assert analyst.prompt == "TROLL COMMAND:"


def test_the_example_can_be_solved_with_an_oil_price_that_follows_norways_costs(analyst):
    assert "&OUTLOOK" in analyst.type("&example")
    analyst.type("&simuler 1 out")
    result = analyst.result("OUT")
    assert result.growth("PO")[2027] == result.growth("V.NO")[2027]
