import pytest

TO_CAPACITY = "5 3 5; 5 3 3; 5 3 4;"


def test_the_variables_come_in_turn_and_prices_are_said_to_be_in_kroner(troll):
    assert "(V), MÅLT I KRONER" in troll.type("&exogen n")
    assert "(R)" in troll.type("5 3 5;")
    assert "(PA), MÅLT I KRONER" in troll.type("5 3 3;")
    assert "(KAP)" in troll.type("5 3 4;")
    assert [troll.rates(variable, "JA")[0] for variable in ("V", "R", "PA")] == [5, 3, 4]


def test_semicolon_continues_the_last_rate(dialogue):
    dialogue.type("3 3 5 4;")
    assert dialogue.rates("V", "BL") == [5, 4, 4, 4, 4, 4]


def test_a_line_without_semicolon_shows_the_rates_and_the_year_wanted(dialogue):
    assert "1980: 5, 1981: 4.5. Neste år er 1982" in dialogue.type("3 3 5 4,5")
    dialogue.type(";")
    assert dialogue.rates("V", "BL") == [5, 4.5, 4.5, 4.5, 4.5, 4.5]


def test_rates_past_the_horizon_are_kept_with_a_remark(dialogue):
    dialogue.type("3 3 1 2 3 4 5 6;")
    assert not dialogue.toned("warning")
    dialogue.type("3 3 1 2 3 4 5 6 7;")
    assert "1986" in dialogue.toned("warning")[0]
    dialogue.type("&modex mr 1987")
    assert dialogue.rates("V", "NL") == [1, 2, 3, 4, 5, 6, 7, 7]


def test_print_shows_levels_and_growth(dialogue):
    printed = dialogue.type("3 3 10 20; 1 bl").splitlines()
    assert "1980  110.0  10.00 *" in printed
    assert "1982  158.4  20.00 *" in printed
    assert dialogue.prompt == "HVAD NU?"


def test_print_says_when_a_country_has_no_rates(dialogue):
    assert "Sverige har ingen rater" in dialogue.type("1 sv")


@pytest.mark.parametrize("choice", ["3", "5", "6"])
def test_next_country_follows_the_menu_order_and_waits_after_the_fifteenth(dialogue, countries, choice):
    for row in countries:
        assert f"NESTE LAND ER {row['name'].upper()}" in dialogue.type("3 3 1;")
    assert "(R)" not in dialogue.said()
    assert "(R)" in dialogue.type(choice)


def test_next_country_skips_those_entered_in_this_pass(dialogue):
    assert "NESTE LAND ER VEST-TYSKLAND" in dialogue.type("4 nl 3 1; bl ; 3")


def test_a_group_shares_the_rates_of_its_first_country(dialogue):
    dialogue.type("4 sv 3 5 4; da Finland ;")
    assert [dialogue.rates("V", code) for code in ("SV", "DA", "SF")] == [[5, 4, 4, 4, 4, 4]] * 3
    assert dialogue.prompt == "HVAD NU?"


def test_a_group_gets_its_first_countrys_rates_as_changed(dialogue):
    dialogue.type("3 3 5; 4 sv 2 bl 1 1 da ;")
    assert [dialogue.rates("V", code)[0] for code in ("BL", "SV", "DA")] == [5, 6, 6]


def test_an_empty_group_enters_nothing(dialogue):
    before = dialogue.state
    dialogue.type("4 ;")
    assert dialogue.state == before


@pytest.mark.parametrize(("way", "rate"), [("1 bl", 5), ("2 bl 1 2", 7), ("2 bl 2 1980 1 ;", 6), ("3 9;", 9)])
def test_the_rest_are_constructed_once_and_the_next_variable_follows(dialogue, countries, way, rate):
    assert "(R)" in dialogue.type(f"3 3 5; 5 {way}")
    assert [dialogue.rates("V", row["code"])[0] for row in countries] == [5] + [rate] * 14


def test_the_rest_replaces_rates_from_an_earlier_pass(dialogue):
    dialogue.type("3 3 5;", "&exogen n 5 3 1;")
    assert dialogue.rates("V", "BL") == [1] * 6


def test_done_names_the_countries_without_rates(dialogue):
    dialogue.type("3 3 1; " * 13)
    assert "mangler for USA, Japan." in dialogue.refused("6")


def test_done_keeps_the_archives_rates(troll):
    troll.store_input("a")
    troll.type("&exogen n 3 3 9; 6 6 6 3 b")
    assert [troll.rates("V", code)[0] for code in ("BL", "NL")] == [9, 5]


@pytest.mark.parametrize("choice", ["1", "2"])
def test_a_country_without_rates_cannot_be_copied_and_semicolon_goes_back(dialogue, choice):
    assert "Sverige har ingen rater" in dialogue.refused(f"3 {choice} sv")
    assert dialogue.prompt == "HVILKET LAND:"
    dialogue.type("; 3 2;")
    assert dialogue.rates("V", "BL") == [2] * 6


def test_a_copy_does_not_follow_later_changes_to_its_source(dialogue):
    dialogue.type("3 3 5 4; 3 1 bl 4 bl 2 bl 1 -0,5 ;")
    assert dialogue.rates("V", "NL") == [5, 4, 4, 4, 4, 4]
    assert dialogue.rates("V", "BL") == [4.5, 3.5, 3.5, 3.5, 3.5, 3.5]


def test_change_last_names_and_takes_the_last_of_a_group(dialogue):
    assert "DANMARK" in dialogue.type("4 sv 3 5; da ; 2")
    dialogue.type("1 1")
    assert [dialogue.rates("V", code)[0] for code in ("SV", "DA")] == [5, 6]
    assert dialogue.prompt == "HVAD NU?"


@pytest.mark.parametrize("way", ["0", "1 sv", "3 3 5; 5 3 4;"])
def test_change_last_is_refused_until_a_country_is_entered_for_this_variable(dialogue, way):
    dialogue.type(way)
    assert "siste land" in dialogue.refused("2")


def test_a_change_in_one_year_never_reaches_the_rate_that_continues(dialogue):
    dialogue.type("3 3 5 4; 2 2 1981 1 1985 -2 ;", "&modex mr 1987")
    assert dialogue.rates("V", "BL") == [5, 5, 4, 4, 4, 2, 4, 4]


@pytest.mark.parametrize("year", ["1979", "1986", "81"])
def test_only_a_forecast_year_can_be_changed(dialogue, year):
    assert "1980 til 1985" in dialogue.refused(f"3 3 5; 2 2 {year} 1")


@pytest.mark.parametrize("way", ["1", "2 1981"])
def test_a_change_cannot_take_growth_to_minus_100(dialogue, way):
    assert "over -100" in dialogue.refused(f"3 3 5 4; 2 {way} -104")
    assert dialogue.rates("V", "BL") == [5, 4, 4, 4, 4, 4]


def test_capacity_needs_rates_and_prints_them(dialogue):
    dialogue.type(TO_CAPACITY)
    assert "ingen rater" in dialogue.refused("3")
    assert "1981  105.1   3.00 *" in dialogue.type("2 2 3; 1")
    assert dialogue.prompt == "BEHANDLINGSMÅTE?"


def test_the_name_stores_the_input_and_ends_the_macro(dialogue):
    dialogue.type(f"{TO_CAPACITY} 2 2; 3")
    dialogue.refused("a/b")
    dialogue.type("m0401.i_a-1")
    assert dialogue.prompt == "TROLL COMMAND:"
    assert "M0401.I_A-1" in dialogue.type("list;")
