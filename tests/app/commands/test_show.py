import pytest


@pytest.mark.parametrize("form", ["csv", "json"])
def test_a_stored_result_is_shown_as_it_was_run(modex, run_example, form):
    options = "--format", form, "--country", "all"
    ran = run_example("--save", "mr/jan", "--set", "ETAX=0.7", *options)
    assert "Saved as MR/JAN." in ran.err
    assert modex("show", "Mr/Jan", *options) == (0, ran.out, "")


def test_text_names_the_source_and_the_changed_coefficients(modex, run_example):
    ran = run_example("--save", "mr/jan", "--set", "ETAX=0.7")
    first, rest = modex("show", "mr/jan").out.split("\n", 1)
    assert first == "Forecast to 1985: MR/JAN"
    assert "example-assumptions.csv" in rest
    assert "ETAX=0.7" in rest
    assert ran.out.endswith(rest)


@pytest.mark.parametrize(
    ("run", "message"), [("jan", "INITIALS/NAME"), ("xx/jan", "There are: MR."), ("mr/feb", "no data set FEB")]
)
def test_an_unknown_run_has_status_2(modex, run_example, run, message):
    run_example("--save", "mr/jan")
    status, out, err = modex("show", run)
    assert (status, out) == (2, "")
    assert message in err
