import pytest

from modex.core.databanks.importing import import_databank
from modex.core.databanks.store import load_databank, save_databank


@pytest.fixture
def ameco(note):
    return lambda base_year=None: import_databank("ameco", [note.parent / "ameco" / "made-up.txt"], base_year)[0]


def test_a_first_pass_starts_from_the_outlook_without_a_further_prompt(start, ameco):
    analyst = start("&modex mr 2025", databank=ameco())
    assert "runden starter fra utsiktene" in analyst.type("&exogen n")
    assert analyst.rates("KAP", "NO") == pytest.approx([1, 2, 3, 3])
    printed = analyst.type("6 5 3 9; 6 3 anslag", "&simuler 1 svar 3 2")
    assert "utsikter for 2022-2024: V.all, PA.all, KAP.NO." in printed
    assert analyst.result("SVAR").growth("V.SV")[2023] == pytest.approx(100 * (1.06 * 1.2 - 1))


def test_own_rates_stay_until_the_outlook_is_asked_for_and_can_be_had_back(start, ameco):
    analyst = start("&modex mr 2023", databank=ameco())
    analyst.store_input("mine", costs=9)
    assert "&OUTLOOK henter" in analyst.type("&exogen n")
    assert analyst.rates("V", "NO") == [9, 9]
    assert "&UNDO gir de gamle ratene" in analyst.type("&outlook")
    assert (analyst.rates("V", "NO"), analyst.prompt) == (pytest.approx([6, 6]), "HVAD NU?")
    analyst.type("&undo")
    assert analyst.rates("V", "NO") == [9, 9]


def test_a_databank_without_an_outlook_says_so(troll):
    assert "har ingen utsikter" in troll.refused("&outlook")


def test_a_new_base_year_neither_shifts_nor_loses_the_rates(start, ameco):
    save_databank(ameco(2020))
    start("&modex mr 2023", databank=load_databank("ameco")).store_input("mine", costs="8 9")
    save_databank(ameco())
    new = start(databank=load_databank("ameco"))
    assert "med basisår 2020, er tatt vare på" in new.type("&modex mr 2023", "&exogen n")
    assert new.rates("V", "NO") == pytest.approx([6, 6])
    assert "2020" in new.refused("&simuler 2 mine")
    old = start("&modex mr 2023", databank=load_databank("ameco.1"))
    assert "de du ga for databanken ameco med basisår 2020" in old.type("&exogen n")
    assert old.rates("V", "NO") == [8, 9, 9]
