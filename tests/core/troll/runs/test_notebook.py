import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from modex.core import ModexError, read_model, shift_model, solve_model

PAGE = (Path(__file__).parents[4] / "docs" / "models.md").read_text("utf-8")


def block(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


@pytest.fixture
def root(tmp_path):
    path = tmp_path / "root.inp"
    path.write_text("addeq x'n = a'c*sqrt(z); value a = 1;")
    return path


def test_the_manuals_lines_give_the_multipliers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("income.inp").write_text(block("troll"))
    Path("income.csv").write_text(block("csv"))
    names = {}
    with pytest.warns(UserWarning, match=r"took a residual: 1 \(USE\)"):
        exec(block("python"), names)  # noqa: S102
    assert names["solution"].loc[2001:, "y"].tolist() == pytest.approx([80, 88])
    assert names["multipliers"]["Y"].to_dict() == pytest.approx({2001: 2, 2002: 2.4})
    assert names["data"].loc[2001, "y"] == 82


@pytest.mark.parametrize("index", [pd.period_range("2001Q1", periods=4, freq="Q"), [f"2001Q{n}" for n in range(1, 5)]])
def test_the_answer_has_the_datas_kind_of_periods(root, index):
    model = read_model(root, coefficients={"a": 2})
    data = pd.DataFrame({"z": [1, 4, 9, 16], "remark": "text"}, index=index)
    solution = solve_model(model, data, index[0], index[-1])
    assert data.join(solution["X"])["X"].tolist() == pytest.approx([2, 4, 6, 8])
    shift = shift_model(model, data, "2001Q1", "2001Q4", ["Z+300%"])
    assert shift["period"].tolist() == 2 * list(index)
    assert shift_model(model, data, "2001Q1", "2001Q4", "Z+300%", annual="sum")["difference"][0] == pytest.approx(20)


def test_a_failure_carries_the_periods_solved(root):
    data = pd.DataFrame({"year": [2001, 2002], "z": [4, -1]})
    with pytest.raises(ModexError, match="2002") as failure:
        solve_model(read_model(root), data, 2001, 2002)
    assert failure.value.partial["X"].to_dict() == {2001: 2}


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (pd.DataFrame({"z": [1]}), {}, '"0" is not a period'),
        (pd.DataFrame({"z": [1]}, pd.to_datetime(["2001-01-01"])), {}, "to_period"),
        (pd.DataFrame({"z": [1, 2]}, [2001, 2001]), {}, "two rows for 2001"),
        (pd.DataFrame({"z": [1], "Z": [1]}, [2001]), {}, "Two columns"),
        (pd.DataFrame({"z": ["1,5"]}, [2001]), {}, 'Z is "1,5" in 2001'),
        (pd.DataFrame({"z": [np.inf]}, [2001]), {}, "not a number"),
        (pd.DataFrame({"z": [None]}, [2001]), {}, "Z in 2001"),
        (pd.DataFrame({"z": [1]}, [2001]), {"extend": "trend"}, "extend must be one of"),
        ("data.csv", {}, "must be a pandas DataFrame"),
    ],
)
def test_wrong_data_are_named(root, data, options, message):
    with pytest.raises(ModexError, match=message):
        solve_model(read_model(root), data, 2001, 2001, **options)


def test_a_misspelt_coefficient_is_refused(root):
    with pytest.raises(ModexError, match="Did you mean A"):
        read_model(root, coefficients={"aa": 2})


def test_importing_the_package_or_the_commands_loads_neither_pandas_nor_numpy():
    code = "import sys, modex.core, modex.app.commands.model; sys.exit(bool({'pandas', 'numpy'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_model_shows_as_one_line_and_a_file_name_in_its_place_is_explained(root):
    assert repr(read_model(root)) == "<Model: equations 1, unknowns 1, exogenous 1, coefficients 1>"
    with pytest.raises(ModexError, match="read_model"):
        solve_model(root, pd.DataFrame({"z": [4]}, index=[2001]), 2001, 2001)
    with pytest.raises(ModexError, match="one by one"):
        read_model([root])
