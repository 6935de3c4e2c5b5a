"""What must add up in REGARD, on the made-up country with seven regions."""

import csv
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from modex.core.regard.base_year import read_base_year
from modex.core.regard.layout import lay_out
from modex.core.regard.projection import Case, project
from modex.core.regard.scenario import read_scenario

COUNTRY = Path(__file__).parents[2] / "regard"
SCENARIO = pd.read_csv(COUNTRY / "scenario.csv")
JOBS = SCENARIO.filter(like="n.")


def rows_of(name):
    return list(csv.DictReader((COUNTRY / name).read_text().splitlines()))


def close(expected):
    return pytest.approx(np.asarray(expected, dtype=float), rel=1e-9, abs=1e-5)


@pytest.fixture(scope="module")
def base():
    return read_base_year(COUNTRY)


@pytest.fixture(scope="module")
def runs(base, tmp_path_factory):
    layout = lay_out(base.dimensions)
    less_oil = {"n.OIL": SCENARIO["n.OIL"] * 0.9**SCENARIO.index}
    changes = {
        "reference": ({}, 1),
        "fewer jobs": (dict(JOBS * 0.9), 1),
        "more labour": ({"antot": SCENARIO.antot * 1.1}, 1),
        "less oil": (less_oil, 1),
        "fixed": ({}, 0),
        "fixed, less oil": (less_oil, 0),
        "half": ({}, 0.5),
    }
    cases = []
    for columns, response in changes.values():
        path = tmp_path_factory.mktemp("scenario") / "scenario.csv"
        SCENARIO.assign(**columns).to_csv(path, index=False)
        cases.append(Case(read_scenario(path, base, layout), response))
    return dict(zip(changes, project(base, layout, cases), strict=True))


@pytest.fixture(scope="module")
def run(runs):
    return runs["reference"]


def series(run, name):
    return run.solution[:, run.layout.model.variables[name.upper()]]


def total(run, name, position=None):
    """Of a symbol's cells by their names, as one sum or as one for each member of the index at that position."""
    sums = defaultdict(float)
    for variable in run.layout.model.variables:
        symbol, *members = variable.split(".")
        if symbol == name.upper():
            sums[None if position is None else members[position]] += series(run, variable)
    return sums[None] if position is None else sums


def test_jobs_add_up(run):
    by_industry = total(run, "ls", 0)
    for column in JOBS:
        assert by_industry[column.removeprefix("n.")] == close(JOBS[column])
    by_place = total(run, "ls", 1)
    assert len(by_place) == 8
    for place, jobs in total(run, "l", 2).items():
        assert jobs == close(by_place[place])


def test_commuting_cancels_and_the_nations_totals_hold(run):
    for sex, level in np.ndindex(2, 3):
        commuting = [series(run, f"np.{sex + 1}.{level + 1}.{region}") for region in range(1, 8)]
        assert np.abs(commuting).max() > 100
        assert sum(commuting) == close(np.zeros(15))
    assert total(run, "syss") == close(JOBS.sum(axis=1))
    assert total(run, "as") == close(SCENARIO.antot)


def test_moves_cancel_in_every_cell_and_net_immigration_is_the_scenarios(run):
    assert run["in"].sum(axis=-1) == close(run["ut"].sum(axis=-1))
    assert run["inb"].sum(axis=-1) == close(run["utb"].sum(axis=-1))
    assert total(run, "inv") - total(run, "utv") == close(SCENARIO.nettoin)


def test_each_regions_population_changes_by_its_flows(run):
    summary = {column: figures[:, :7] for column, figures in run.summary().items()}
    at_start = pd.read_csv(COUNTRY / "population.csv").groupby("region").persons.sum()
    change = np.diff(summary["population"], axis=0, prepend=[at_start])
    natural = summary["births"] - summary["deaths"]
    assert change == close(natural + summary["net_immigration"] + summary["moved_in"] - summary["moved_out"])


def test_the_levels_of_education_add_up(run):
    assert run["befu"].sum(axis=3)[:, :, 16:75] == close(run["bef"][:, :, 16:75])
    for sex, group, region in np.ndindex(2, 7, 7):
        whole_group = series(run, f"bg.{sex + 1}.{group + 3}.{region + 1}")
        assert run["b"][:, sex, group + 2, :, region].sum(axis=1) == close(whole_group)


@pytest.mark.parametrize("name", ["reference", "half", "fixed"])
def test_the_base_year_gives_back_the_files_at_any_response(runs, name):
    def in_base_year(template, row=None):
        return series(runs[name], template.format_map(row or {}))[0]

    for row in rows_of("jobs.csv"):
        share = in_base_year("nyut.{sex}.{education}.{region}.{industry}", row)
        assert share * in_base_year("ls.{industry}.{region}", row) == close(row["persons"])
    for row in rows_of("labour.csv"):
        assert in_base_year("as.{sex}.{group}.{education}.{region}", row) == close(row["labour_force"])
    for row in rows_of("moves.csv"):
        if row["from"] == "abroad":
            moved = in_base_year("inv.{sex}.{group}.{to}", row)
        elif row["to"] == "abroad":
            moved = in_base_year("utv.{sex}.{group}.{from}", row)
        elif row["education"]:
            stayers = in_base_year("stay.{sex}.{group}.{education}.{from}", row)
            moved = stayers * in_base_year("odds.{sex}.{group}.{education}.{from}.{to}", row)
        else:
            children = in_base_year("bg.{sex}.{group}.{from}", row)
            moved = children * in_base_year("flrb.{sex}.{group}.{from}.{to}", row)
        assert moved == close(row["persons"])

    jobs = pd.read_csv(COUNTRY / "jobs.csv").groupby(["sex", "education"]).persons.sum()
    employed = pd.read_csv(COUNTRY / "labour.csv").groupby(["sex", "education", "region"]).employed.sum()
    scaled = employed * jobs / employed.groupby(["sex", "education"]).sum()
    assert runs[name]["syss"][0].ravel() == close(scaled)
    factors = [factor for factor in runs[name].layout.model.variables if factor.startswith(("MGAM", "JNP", "JAS"))]
    assert [in_base_year(factor) for factor in factors] == close(np.ones(8 + 6 + 1))


@pytest.mark.parametrize("name", ["fewer jobs", "more labour"])
def test_only_relative_tightness_moves_people(runs, run, name):
    assert np.abs(runs[name]["xml"] / run["xml"] - 1).min() > 0.05
    for symbol in ("in", "ut", "inb", "utb"):
        assert runs[name][symbol] == close(run[symbol])


def test_a_region_whose_industry_shrinks_loses_people_only_if_they_respond(runs):
    population = {name: run.summary()["population"][:, :7] for name, run in runs.items()}
    assert population["fixed, less oil"] == close(population["fixed"])
    oil_region = 3
    loss = population["reference"][:, oil_region] - population["less oil"][:, oil_region]
    assert np.diff(loss).min() > 100


def test_children_keep_their_rate_on_a_route_that_no_mother_took(base, run):
    moves = base.moves.copy()
    moves[1, 4, :, 0, 1] = 0
    without_mothers = replace(base, moves=moves)
    scenario = read_scenario(COUNTRY / "scenario.csv", base, run.layout)
    (changed,) = project(without_mothers, run.layout, [Case(scenario, 1)])
    rate = series(run, "flrb.1.1.1.2")[0]
    assert rate > 0
    assert series(changed, "flrb.1.1.1.2") == pytest.approx(np.full(15, rate))
