import json

from modex.core.reports.listing import as_csv, as_json


def test_csv_has_nine_decimals_and_empty_unknowns():
    assert as_csv("abcd", [("x,y", 1980, -1 / 3, None)]) == 'a,b,c,d\n"x,y",1980,-0.333333333,\n'


def test_text_that_a_spreadsheet_would_take_for_a_formula_is_marked():
    assert as_csv("a", [("=1+1.csv",)]) == "a\n'=1+1.csv\n"


def test_json_is_a_list_of_objects_with_null_for_unknown():
    assert json.loads(as_json("ab", [("å", None), ("b", 1 / 3)])) == [{"a": "å", "b": None}, {"a": "b", "b": 1 / 3}]
    assert json.loads(as_json("ab", [])) == []
