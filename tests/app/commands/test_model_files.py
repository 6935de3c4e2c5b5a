import pytest


@pytest.fixture
def model(modex, tmp_path):
    """Runs a `modex model` command for 2001 on a model's text and its data."""

    def run(command, text, data, *options):
        (tmp_path / "m.inp").write_text(text)
        if isinstance(data, str):
            (tmp_path / "d.csv").write_text(data)
            data = tmp_path / "d.csv"
        return modex("model", command, tmp_path / "m.inp", "--data", data, "--from", 2001, "--to", 2001, *options)

    return run


@pytest.mark.parametrize("command", ["check", "solve"])
def test_a_value_that_no_equation_uses_gets_a_remark(model, command):
    text, data = "addeq y'n = a*x; value a = 0.5;", "period,x,y\n2001,2,1\n"
    assert model(command, text, data, "--format", "csv").err == ""
    outcome = model(command, text + "value aa = 0.9;", data, "--format", "csv")
    assert outcome.status == 0
    assert outcome.err.endswith("that the model does not use: AA.\n")
    below_title = model(command, text + "value aa = 0.9;", data).out.splitlines()[1]
    assert below_title.endswith("that the model does not use: AA.")


@pytest.mark.parametrize("heading", ["period", "year"])
def test_a_solution_in_a_workbook_is_the_data_of_another_run(model, tmp_path, heading):
    text, book = "addeq y'n = y(-1) + x;", tmp_path / "s.xlsx"
    assert model("solve", text, f"{heading},y,x\n2000,1.125,\n2001,,2\n", "--output", book, "--lang", "no").status == 0
    again = model("solve", text, book, "--format", "csv")
    assert (again.err, again.out.split()) == ("", [f"{heading},y,x", "2000,1.125000,", "2001,3.125000,2.000000"])


@pytest.mark.parametrize("heading", ["period", "year", "obs"])
def test_data_given_as_residuals_are_refused_for_naming_no_equation(model, tmp_path, heading):
    outcome = model("solve", "addeq y'n = x;", f"{heading},y,x\n2001,1,2\n", "--residuals", tmp_path / "d.csv")
    assert outcome.status == 2
    assert 'No column names an equation of the model, such as Y#1. The columns are "y", "x".' in outcome.err


def test_data_of_another_model_are_refused_for_naming_no_variable(model):
    assert "No column names a variable of the model" in model("solve", "addeq y'n = x;", "year,a\n2001,1\n").err
