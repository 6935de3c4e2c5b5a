import pytest

from modex.sessions.completion import completions


@pytest.mark.parametrize(
    ("way", "typed", "expected"),
    [
        ("&troll", "&e", ["&EXOGEN", "&ELAST", "&EXAMPLE"]),
        ("&troll", "exo", ["EXOGEN"]),
        ("&troll", "delete  ", ["DSET", "CONST;"]),
        ("&troll", "delete dset ", ["INN", "UT"]),
        ("&exogen", "", ["J", "N"]),
        ("&exogen n", "", ["1", "2", "3", "4", "5", "6"]),
        ("&exogen n", "&l", ["&LIST;"]),
        ("&exogen n", "&delete dset inn u", ["UT"]),
        ("&exogen n", "4 sver", ["Sverige"]),
        ("&exogen n", "3 3", []),
        ("&exogen n 4", "&sim", ["&SIMULER"]),
        ("&exogen n 4", "sv da sve", ["Sverige", "Sveits"]),
        ("&exogen n 4", "tysk", ["Tyskland"]),
        ("&exogen n 4", "united ", ["States", "Kingdom"]),
        ("&exogen n 4", "United s", ["States"]),
        ("&simuler 2", "", [";", "INN"]),
        ("&simuler 3 2", "", [";", "UT"]),
    ],
)
def test_the_last_word_is_completed_with_what_fits_there(troll, way, typed, expected):
    troll.store_input("inn")
    troll.type("&simuler 1 ut 4", way)
    assert [choice.answer for choice in completions(troll.dialogue, typed)] == expected
