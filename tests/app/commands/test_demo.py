import os


def test_the_demo_plays_the_dialogue_in_80_columns_and_keeps_nothing(modex, home):
    status, out, err = modex("demo")
    assert (status, err) == (0, "")
    assert "TROLL COMMAND: &modex" in out
    assert "1985  117.1   2.50 *  135.2   6.00 *  133.4   5.00 *" in out
    assert max(map(len, out.splitlines())) <= 80
    assert not home.exists()
    assert os.environ["MODEX_HOME"] == str(home)


def test_the_demo_as_csv_is_the_examples_result(modex, assert_csv_matches):
    assert_csv_matches(modex("demo", "--format", "csv", "--country", "all").out, "expected-example.csv")
