import csv
import io
import json
from dataclasses import replace

import numpy as np
import pytest

from modex.core.databanks.builtin import builtin_databank
from modex.core.databanks.provenance import Provenance
from modex.core.databanks.store import databank_names, load_databank, save_databank
from modex.core.frozen import FrozenDict
from modex.core.model.countries import CODES
from modex.core.model.series import Series


def made_up(follows_world=0.0):
    """1981-2020. Imports grow twice as fast as GDP, and prices follow own costs and perhaps the world's."""
    rng = np.random.default_rng(0)
    v, r, pa = rng.normal(0.03, 0.03, (3, 15, 40))
    v += rng.normal(0, 0.05, 40)
    shocks = rng.normal(0, 0.002, (2, 15, 40))
    prices = 0.5 * v - follows_world * v.mean(axis=0) + shocks[0]
    growth = {"V": v, "R": r, "PA": pa, "PE": prices, "B": 2 * r + shocks[1]}
    history = FrozenDict(
        (Series(variable, code), FrozenDict(zip(range(1981, 2021), np.exp(one.cumsum()).tolist(), strict=True)))
        for variable, by_country in growth.items()
        for code, one in zip(CODES, by_country, strict=True)
    )
    note = builtin_databank()
    return replace(note, name="own", base_year=2020, history=history, printed=None, provenance=Provenance())


@pytest.fixture(autouse=True)
def own(home):
    save_databank(made_up())


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_estimate_lists_every_coefficient_and_saves_them_in_a_new_databank(modex):
    status, out, err = modex("estimate", "--databank", "own", "--save-as", "New", "--format", "csv")
    found = {row["name"]: row for row in rows(out)}
    assert (status, out.splitlines()[0], len(found)) == (0, "name,value,std_error,published", 101)
    assert float(found["D1.GE"]["value"]) == pytest.approx(2, abs=0.05)
    assert float(found["D1.GE"]["published"]) == 3.336
    assert list(found["A2.NO"].values()) == ["A2.NO", "1.000000000", "", "1.000000000"]
    assert "Wrong sign:" in err
    assert "Saved as the databank new." in err
    assert load_databank("new").coefficients == pytest.approx(
        {name: float(one["value"]) for name, one in found.items()}, abs=1e-8
    )
    assert load_databank("own") == made_up()


def test_a_reestimated_databank_tells_its_method_and_forecasts(modex, tmp_path):
    modex("estimate", "--databank", "own", "--save-as", "new", "--from", 1990, "--to", 2015, "--restrict")
    shown = modex("databank", "show", "new").out
    assert "estimated on own, 1990-2015" in shown
    assert "held at zero: " in shown
    assert "as published in 1981" not in shown
    (file := tmp_path / "rates.csv").write_text("variable,country,2021\nV,*,0\nR,*,1\nPA,*,0\nKAP,NO,0\n")
    out = modex("run", file, "--databank", "new", "--horizon", 2025, "--format", "csv").out
    market = next(row for row in rows(out) if (row["variable"], row["year"]) == ("BEN", "2025"))
    assert float(market["growth"]) == pytest.approx(2, abs=0.05)


def test_saving_under_a_used_name_keeps_the_old_databank(modex):
    save_databank(replace(made_up(), name="new"))
    assert "is kept as new.1" in modex("estimate", "--databank", "own", "--save-as", "new").err
    assert load_databank("new.1").coefficients == builtin_databank().coefficients


def test_without_save_as_the_estimates_are_only_shown(modex):
    status, out, err = modex("estimate", "--databank", "own", "--lang", "no")
    assert (status, databank_names()) == (0, ["1979", "own"])
    assert "Standardfeil" in out
    assert "Ingenting er lagret" in err


def test_an_unstable_set_fails_and_saves_nothing(modex):
    save_databank(replace(made_up(follows_world=1.5), name="wild"))
    status, out, err = modex("estimate", "--databank", "wild", "--save-as", "new")
    assert (status, out, databank_names()) == (1, "", ["1979", "own", "wild"])
    assert "unstable" in err


def test_backtest_gives_a_row_for_each_series_and_year_ahead(modex):
    options = ("--from", 2018, "--to", 2020, "--ahead", 2, "--estimate", "--country", "SV", "--format", "json")
    status, out, err = modex("backtest", "--databank", "own", *options)
    found = json.loads(out)
    assert (status, list(found[0])) == (0, ["variable", "country", "ahead", "n", "rmse", "bias", "rmse_naive"])
    expected = [(variable, "SV", ahead, 3) for variable in ("PE", "B", "WP", "PB") for ahead in (1, 2)]
    assert [tuple(row.values())[:4] for row in found] == expected
    assert found[2]["rmse"] < 0.6  # the shock to imports is 0.2 points
    assert "take the assumptions as known" in err


def test_backtest_says_what_it_cannot_score(modex):
    out = modex("backtest", "--databank", "own", "--from", 2018, "--to", 2020).out
    assert "The coefficients are those of 1981." in out
    assert "No outcomes to score against: XEN.NO, MNE.NO." in out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("estimate --databank 1979 --save-as new", "1979 has no history"),
        ("estimate --databank own --save-as OWN", "a name other than own"),
        ("estimate --databank own --save-as 1979", "belongs to the built-in"),
        ("estimate --databank own --save-as a/b", "cannot be a name"),
        ("estimate --databank own --save-as new --to 2021", "--to must be a year from 1981 to 2020, not 2021"),
        ("estimate --databank own --save-as new --from 2010 --to 2000", "--from 2010 comes after --to 2000"),
        ("estimate --databank own --save-as new --from 2015", "at least 10 years"),
        ("backtest --databank 1979 --from 1978 --to 1979", "1979 has no history"),
        ("backtest --databank own --from 2000 --to 2021", "--to must be a year from 1982 to 2020"),
        ("backtest --databank own --from 1983 --to 2000 --ahead 3", "--from must be a year from 1984 to 2020"),
        ("backtest --databank own --from 2000 --to 2010 --ahead 0", "--ahead must be from 1 to 39"),
        ("backtest --databank own --from 2000 --to 2010 --restrict", "Add --estimate"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(modex, line, message):
    status, out, err = modex(*line.split())
    assert (status, out, err.count("\n"), databank_names()) == (2, "", 1, ["1979", "own"])
    assert message in err
