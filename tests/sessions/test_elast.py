import re

import pytest

SUPPLY, IMPORTS, LAGS = "&elast n j n", "&elast n n j n", "&elast n n n n n n"


def printed(analyst, country):
    """The figures that SKRIV UT LAND gives with six decimals."""
    return [float(figure) for figure in re.findall(r"= (-?\d+\.\d{6})$", analyst.type(f"1 {country}"), re.MULTILINE)]


def test_no_to_everything_changes_nothing(troll):
    troll.type(f"{LAGS} n")
    assert (troll.prompt, troll.changes) == ("TROLL COMMAND:", {})


def test_sigma_is_shown_must_be_positive_and_leaves_a1_and_a2_alone(troll):
    troll.type("&elast j")
    troll.refused("0")
    troll.refused("-1")
    troll.type("0,95")
    assert troll.changes == {"SIGMA": 0.95}
    assert troll.type("&elast j") == "SIGMA = 0.95"


def test_print_gives_the_supply_elasticities_of_the_note(troll):
    troll.type(SUPPLY)
    assert printed(troll, "sv") == pytest.approx([0.187, 1, 0.139969, -0.252861], abs=2e-4)
    troll.type("&elast j 0.95 j n")
    assert printed(troll, "ge") == pytest.approx([0.307, 0.689, 0.728268, -0.423295], abs=2e-4)


def test_typed_supply_elasticities_become_a1_and_a2(troll):
    troll.type("&elast j 0.95 j n 4 ge 2 0.5 -0.5 ;")
    slope = 0.5 - (0.728268 - 0.95 / 0.689)  # SIGMA*W from the note's printed elasticity
    assert printed(troll, "ge") == pytest.approx([0.5 / slope, 0.95 / slope, 0.5, -0.5], abs=2e-4)


@pytest.mark.parametrize("way", ["4 sv 2 0.8 -0.3 us ;", "4 sv 2 0.8 -0.3 ; 4 us 1 sv ;"])
def test_a_group_or_a_copy_gets_the_elasticities_and_not_a1_and_a2(troll, way):
    troll.type(f"{SUPPLY} {way}")
    assert printed(troll, "us")[2:] == [0.8, -0.3]
    assert troll.changes["A2.US"] != pytest.approx(troll.changes["A2.SV"], abs=1e-3)


def test_import_elasticities_are_printed_typed_and_copied(troll):
    troll.type(IMPORTS)
    assert printed(troll, "sv") == [2.627, 0.447]
    assert "NESTE LAND ER BELGIA/LUX" in troll.type("3 2 1.4 0.6")
    assert "NESTE LAND ER NEDERLAND" in troll.type("3 1 sv")
    assert troll.changes == {"D1.BL": 1.4, "D2.BL": 0.6, "D1.NL": 2.627, "D2.NL": 0.447}


@pytest.mark.parametrize("way", ["1 sv", "4 da 1 da sv ;"])
def test_change_last_takes_the_country_last_printed_or_entered(troll, way):
    troll.type(IMPORTS)
    troll.refused("2")
    troll.type(way)
    assert "SVERIGE" in troll.type("2")
    troll.type("2 1.4 0.6")
    assert troll.changes == {"D1.SV": 1.4, "D2.SV": 0.6}
    assert troll.prompt == "HVAD NU?"


@pytest.mark.parametrize("way", ["6", "3 1 sv " * 15 + "3"], ids=["done", "after the fifteenth"])
def test_the_country_menu_moves_on(troll, way):
    troll.type(f"{SUPPLY} {way}")
    assert troll.prompt == "SKAL INNTEKT/PRIS-ELASTISITET ENDRES?"
    troll.type(f"j n {way}")
    assert troll.prompt == "SKAL DU GJØRE NOE MED ETAX?"


def test_the_country_menu_has_no_five(troll):
    assert "1, 2, 3, 4, 6" in troll.refused(f"{SUPPLY} 5")


@pytest.mark.parametrize(
    ("way", "warnings"),
    [
        (f"{SUPPLY} 3 2 0.5 -0.5", 0),
        (f"{SUPPLY} 3 2 -0.5 0.5", 2),
        (f"{IMPORTS} 3 2 1.4 1.5", 0),
        (f"{IMPORTS} 3 2 -1.4 -1.5", 2),
        ("&elast n n n j j 1 j j -1 j j 1", 0),
        ("&elast n n n j j -1 j j 1 j j -1", 3),
        (f"{LAGS} j 2 -1 0 0", 1),
    ],
)
def test_an_unusual_sign_gets_a_warning(troll, way, warnings):
    troll.type(way)
    assert len(troll.toned("warning")) == warnings
    assert troll.changes


def test_the_export_price_elasticities_are_shown_and_stored_as_typed(troll):
    assert "ETAX = 1.35" in troll.type("&elast n n n j")
    troll.type("j -0.7 j n")
    assert "ETAV = 0.92" in troll.type("j j 0,4")
    assert troll.changes == {"ETAX": -0.7, "ETAV": 0.4}


def test_lag_weights_are_all_asked_again_unless_they_sum_to_one(troll):
    assert "ALFA0 = 1, ALFA1 = 0, ALFA2 = 0, ALFA3 = 0" in troll.type(LAGS)
    troll.refused("j 0.4 0.3 0.2 0.100002")
    assert (troll.prompt, troll.changes) == ("VERDI ALFA0", {})
    troll.type("0.4 0.3 0.2 0.1000005")
    assert troll.changes == {"ALFA0": 0.4, "ALFA1": 0.3, "ALFA2": 0.2, "ALFA3": 0.1000005}
    assert troll.prompt == "TROLL COMMAND:"


def test_coefficients_stay_with_the_initials_until_delete_const(troll, start):
    troll.type("&elast j 0.95")
    assert start("&modex ab 1985").changes == {}
    later = start("&modex mr 1990")
    assert "SIGMA=0.95" in later.said()
    later.type("delete const;")
    assert start("&modex mr 1985").changes == {}
