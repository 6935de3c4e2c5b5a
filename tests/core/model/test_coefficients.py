import csv

import pytest

from modex.core import load_databank
from modex.core.errors import InputError
from modex.core.model.coefficients import coefficient_name, with_changes
from modex.core.model.editions import FIRST_EDITION

PUBLISHED = load_databank().coefficients


def test_the_built_in_coefficients_are_the_notes(note):
    with (note / "constants.csv").open() as file:
        expected = {row["name"]: float(row["value"]) for row in csv.DictReader(file)}
    with (note / "countries.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            expected |= {f"{name}.{row['code']}": float(row[name]) for name in ("A1", "A2", "RO", "D1", "D2", "ROB")}
    assert dict(PUBLISHED) == expected


@pytest.mark.parametrize(
    ("spelling", "name"),
    [("a1.6", "A1.GE"), ("A1.Germany", "A1.GE"), ("RO11", "RO.SV"), ("rob.11", "ROB.SV"), (" sigma ", "SIGMA")],
)
def test_a_coefficient_takes_its_countrys_number_code_or_name(spelling, name):
    assert coefficient_name(spelling, (), FIRST_EDITION) == name


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ROXEN": 1}, '"ROXEN" is not a coefficient'),
        ({"A1.16": 1}, '"A1.16" is not a coefficient'),
        ({"A1.Sverge": 1}, "Did you mean Sweden"),
        ({"SIGMA": 0}, "SIGMA must be above 0"),
        ({"ETAX": float("nan")}, "ETAX must be a finite number"),
        ({"ALFA1": 0.5}, "sum to 1.5, not 1"),
    ],
)
def test_impossible_changes_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        with_changes(PUBLISHED, changes, (), FIRST_EDITION)


def test_thirds_with_six_decimals_pass_as_lag_weights():
    assert (
        with_changes(PUBLISHED, dict.fromkeys(["ALFA0", "ALFA1", "ALFA2"], 0.333333), (), FIRST_EDITION)["ALFA2"]
        == 0.333333
    )
