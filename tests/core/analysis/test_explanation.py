from collections import defaultdict
from dataclasses import replace
from itertools import permutations
from math import log

import pytest

from modex.core import load_databank
from modex.core.analysis.explanation import explanation_report
from modex.core.analysis.shifts import shift
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.model.weights import TradeMatrix
from modex.core.reports.text import report_text


def explained(reference, alternative):
    parts = defaultdict(dict)
    for variable, country, year, source, figure in explanation_report(
        "A", reference, "B", alternative, CODES
    ).records.rows:
        parts[f"{variable}.{country}", year][source] = figure
    return parts


def deviation(reference, alternative, series="XEN", year=1985):
    return 100 * log(alternative.index(series)[year] / reference.index(series)[year])


@pytest.fixture(scope="module")
def far_apart(run, made_up):
    rates, pins = {"V.NO": (9, 1), "R.SV": (1,), "FX": (5, 0)}, {"PE.NO": {1981: 2}}
    return run({"FX": (0,)}), run(rates, pins, databank=made_up, coefficients={"SIGMA": 0.9, "RONE": 0.8, "D1.SV": 1})


def test_each_series_gets_the_effect_that_it_has_alone(run):
    reference, percents = run(), {Series("V", "NO"): 10, Series("R", "SV"): 3}
    both = shift(reference, percents, 1981)
    alone = {str(one): deviation(reference, shift(reference, {one: percents[one]}, 1981)) for one in percents}
    assert explained(reference, both)["XEN.NO", 1985] == pytest.approx(alone)
    text = report_text(explanation_report("A", reference, "B", both, ["NO"]), "en")
    assert f"Swedish GDP {alone['R.SV']:+.2f}, Norwegian costs {alone['V.NO']:+.2f}\n" in text


def test_the_parts_add_up_when_everything_differs(far_apart):
    parts = explained(*far_apart)
    assert len(parts) == 111 * 6
    assert set(parts["XEN.NO", 1985]) == {"V.NO", "R.SV", "FX.NO", "coefficients", "start", "add-factors"}
    for (series, year), own in parts.items():
        assert sum(own.values()) == pytest.approx(deviation(*far_apart, series, year), abs=1e-10)


def test_swapping_the_runs_only_turns_the_signs(far_apart):
    forth, back = (explained(*runs)["XEN.NO", 1983] for runs in (far_apart, far_apart[::-1]))
    assert {source: -figure for source, figure in back.items()} == pytest.approx(forth)


def test_causes_that_interact_get_their_mean_effect_over_every_order(run, made_up):
    changes = {"V.NO": {"rates": {"V.NO": (9,)}}, "coefficients": {"coefficients": {"SIGMA": 0.6, "RONE": 0.9}}}
    changes["start"] = {"start": "rest"}

    def with_changes(names):
        return run(databank=made_up, **{key: value for name in names for key, value in changes[name].items()})

    expected = dict.fromkeys(changes, 0.0)
    for order in permutations(changes):
        for at, name in enumerate(order):
            expected[name] += deviation(with_changes(order[:at]), with_changes(order[: at + 1])) / 6
    assert explained(with_changes([]), with_changes(changes))["XEN.NO", 1985] == pytest.approx(expected)


def test_other_trade_weights_count_as_coefficients(run):
    bank = load_databank()
    flows = tuple(tuple(flow * (1 + at) for at, flow in enumerate(row)) for row in bank.trade.flows)
    runs = run(), run(databank=replace(bank, trade=TradeMatrix(flows)))
    assert explained(*runs)["XEN.NO", 1985] == pytest.approx({"coefficients": deviation(*runs)})


def test_equal_runs_have_nothing_to_explain(run):
    report = explanation_report("A", run(), "B", run(), ["NO"])
    assert (report.records.rows, "Nothing differs" in report_text(report, "en")) == ([], True)
