"""Every prompt and menu as the note spells it, and the rules that hold at all of them."""

import pytest

RATES = "VEKSTPROSENT FRA ÅR TIL ÅR, OM SISTE SKAL BEHOLDES HELT UT SKRIV ;"
POINTS = "ENDRING I VEKSTRATE, PROSENTPOENG"
CAPACITY = "&exogen n 5 3 5; 5 3 3; 5 3 4;"
INPUT = f"{CAPACITY} 2 2; 3 inn"
RESULT = f"{INPUT} &simuler 1 ut"

PROMPTS = {
    "&troll": "TROLL COMMAND:",
    "&modex": "INITIALER:",
    "&modex mr": "HORISONT:",
    "&exogen": "ER DETTE RESTART?",
    "&exogen n": "HVAD NU?",
    "&exogen n 1": "LAND:",
    "&exogen n 3": "KONSTRUKSJONSMÅTE",
    "&exogen n 4": "NESTE LAND ELLER ;",
    "&exogen n 3 1": "HVILKET LAND:",
    "&exogen n 3 2": "HVILKET LAND:",
    "&exogen n 3 3": RATES,
    "&exogen n 3 3 5": "VEKST ELLER ;",
    "&exogen n 3 3 5; 2": "HVORLEDES",
    "&exogen n 3 3 5; 2 1": POINTS,
    "&exogen n 3 3 5; 2 2": "ÅR ELLER ;",
    "&exogen n 3 3 5; 2 2 1981": POINTS,
    CAPACITY: "BEHANDLINGSMÅTE?",
    f"{CAPACITY} 2": RATES,
    f"{CAPACITY} 2 2; 3": "NAVN DSET:",
    "&elast": "SKAL SUBSTITUSJONSELASTISITETEN ENDRES",
    "&elast j": "SIGMA:",
    "&elast n": "NYE TILBUDSELASTISITETER?",
    "&elast n j": "ER DETTE RESTART?",
    "&elast n j n": "HVAD NU?",
    "&elast n j n 1": "LAND:",
    "&elast n j n 4": "NESTE LAND ELLER ;",
    "&elast n j n 3": "KONSTRUKSJONSMÅTE",
    "&elast n j n 3 1": "HVILKET LAND:",
    "&elast n j n 3 2": "TILBUDSELASTISITET EGEN EKSPORTPRIS",
    "&elast n j n 3 2 1": "DITTO EGET KOSTNADSNIVÅ",
    "&elast n n": "SKAL INNTEKT/PRIS-ELASTISITET ENDRES?",
    "&elast n n j": "ER DETTE RESTART?",
    "&elast n n j n 3 2": "INNTEKTSELASTISITET",
    "&elast n n j n 3 2 1": "PRISELASTISITET",
    "&elast n n n": "SKAL DU GJØRE NOE MED ETAX?",
    "&elast n n n j": "SKAL DEN ENDRES?",
    "&elast n n n j j": "VERDI ETAX",
    "&elast n n n n": "SKAL DU GJØRE NOE MED ETAK?",
    "&elast n n n n j j": "VERDI ETAK",
    "&elast n n n n n": "SKAL DU GJØRE NOE MED ETAV?",
    "&elast n n n n n j j": "VERDI ETAV",
    "&elast n n n n n n": "SKAL DE FORANDRES?",
    "&elast n n n n n n j": "VERDI ALFA0",
    "&elast n n n n n n j 1 0 0": "VERDI ALFA3",
    "&simuler": "HVAD NU?",
    f"{INPUT} &simuler 1": "NAVN OUTPUTDSET",
    f"{INPUT} &simuler 2": "NAVN DSET:",
    f"{RESULT} 3": "HVA SLAGS UTSKRIFT?",
    f"{RESULT} 3 1": "LAND ELLER ;",
    f"{RESULT} 4 &simuler 3 2": "NAVN DSET:",
}
GROUP = "4:GRUPPE AV LAND/SPESIELT LAND"
MENUS = {
    "&exogen n": ["1:UTSKRIFT", "2:ENDRE SISTE", "3:NESTE LAND", GROUP, "5:RESTEN AV LANDENE", "6:FERDIG"],
    "&exogen n 3": ["1:KOPI AV ANNET LAND", "2:ENDRING AV ANNET LAND", "3:FRA NYTT"],
    "&exogen n 3 3 5; 2": ["1:ENDRING ALLE ÅR", "2:ENDRING ENKELTE ÅR"],
    CAPACITY: ["1:UTSKRIFT", "2:LES INN NYTT", "3:FERDIG"],
    "&elast n j n": ["1:SKRIV UT LAND", "2:ENDRE SISTE", "3:NESTE LAND", GROUP, "6:FERDIG"],
    "&elast n j n 3": ["1:KOPI ANNET LAND", "2:FRA NYTT"],
    "&simuler": ["1:SIMULER", "2:NYTT DSET", "3:UTSKRIFT", "4:FERDIG"],
    f"{RESULT} 3": ["1:SPESIELT LAND", "2:ALT OM NORGE"],
}


@pytest.mark.parametrize(("way", "spelling"), PROMPTS.items())
def test_each_prompt_is_spelt_as_in_the_note_explains_itself_and_refuses_nonsense(troll, way, spelling):
    troll.type(way)
    assert troll.prompt == spelling
    assert len(troll.dialogue.prompt.label.en) <= 70, "no room for an answer in 80 columns"
    before = troll.state

    norwegian, english = troll.type("?"), troll.said("en")
    assert "Eksempel" in norwegian
    assert "Example" in english
    assert "{" not in norwegian + english
    assert '"#!"' in troll.refused("#! 1 1")
    assert troll.state == before


@pytest.mark.parametrize(("way", "choices"), MENUS.items())
def test_a_menu_lists_its_choices_for_zero_an_empty_line_and_a_wrong_number(troll, way, choices):
    troll.type(way)
    before = troll.state
    assert troll.type("0").splitlines() == choices
    assert troll.type("").splitlines() == choices
    troll.refused("7")
    assert troll.said().splitlines()[1:] == choices
    assert troll.state == before


@pytest.mark.parametrize("word", ["JA", "j", "Yes", "y"])
def test_yes_has_four_spellings(troll, word):
    troll.type("&ELAST", word)
    assert troll.prompt == "SIGMA:"


@pytest.mark.parametrize("word", ["nei", "N", "nO", "", "  "])
def test_no_has_three_spellings_and_the_empty_line(troll, word):
    troll.type("&Elast", word)
    assert troll.prompt == "NYE TILBUDSELASTISITETER?"


def test_a_refusal_keeps_earlier_answers_and_drops_the_rest_of_the_line(dialogue):
    dialogue.refused("3 3 5; 9 3 3 6;")
    assert dialogue.rates("V", "BL") == [5] * 6
    assert dialogue.rates("V", "NL") is None
    assert dialogue.prompt == "HVAD NU?"


def test_a_refused_rate_drops_the_rates_on_its_line_only(dialogue):
    dialogue.refused("3 3 9 9 x 9;")
    assert dialogue.prompt == RATES
    dialogue.type("1 2")
    dialogue.refused("9 -100;")
    dialogue.type("3;")
    assert dialogue.rates("V", "BL") == [1, 2, 3, 3, 3, 3]


def test_numbers_take_a_point_a_comma_and_a_per_cent_sign(dialogue):
    dialogue.type("3 3 1.5 2,5 3% -4,5 % -99.9;3 3 1;")
    assert dialogue.rates("V", "BL") == [1.5, 2.5, 3, -4.5, -99.9, -99.9]
    assert dialogue.rates("V", "NL") == [1] * 6


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("5,6,5;", "tvetydig"),
        ("5, 6;", "tvetydig"),
        ("-100;", "over -100"),
        ("1000001;", "1 000 000"),
        ("nan;", "ikke et tall"),
        ("1 " * 51, "50"),
        (";", "minst én"),
        ("", "tom"),
        ("1" * 10_001, "for lang"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_rates_are_refused_with_the_reason(dialogue, line, reason):
    dialogue.type("3 3")
    assert reason in dialogue.refused(line)
    assert dialogue.prompt == RATES


def test_a_country_is_known_by_its_codes_and_names(dialogue, countries):
    dialogue.type("4 sv 3 1;")
    for row in countries:
        for column in ("code", "iso2", "iso3", "name", "english"):
            dialogue.type(row[column].lower())
            assert dialogue.state.place.last_country == row["code"], row[column]


@pytest.mark.parametrize(
    ("name", "code"),
    [("AU", "AU"), ("Tyskland", "GE"), ("West Germany", "GE"), ("Belgia", "BL"), ("United States of America", "US")],
)
def test_a_name_is_one_answer_however_many_words_it_has(dialogue, name, code):
    dialogue.type(f"4 {name} 3 7; ;")
    assert dialogue.rates("V", code) == [7] * 6


@pytest.mark.parametrize(("word", "advice"), [("5", "menyvalg"), ("Sverge", "Sverige (SV)"), ("Kina", ""), ("", "")])
def test_anything_else_is_not_a_country(dialogue, word, advice):
    dialogue.type("4")
    refusal = dialogue.refused(word)
    assert refusal.startswith("LAND IKKE FUNNET")
    assert advice in refusal
    assert dialogue.prompt == "NESTE LAND ELLER ;"


@pytest.mark.parametrize(("way", "line"), [("0", "quit"), ("4", "Simuler"), ("3 3", "list;"), ("0", "0 &elast")])
def test_a_command_in_the_wrong_place_is_told_how_to_be_one(dialogue, way, line):
    dialogue.type(way)
    assert f"begynn linjen med &{line.upper().strip('0 &;')}" in dialogue.refused(line)
