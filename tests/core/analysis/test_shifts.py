import json
from dataclasses import replace
from math import log

import pytest

from modex.core import Result, load_databank
from modex.core.analysis.shifts import shift
from modex.core.analysis.words import figures_by_series, figures_by_word, shiftable
from modex.core.errors import InputError, SolveError
from modex.core.model.countries import CODES
from modex.core.model.series import FX, Series

COSTS, CAPACITY = Series("V", "NO"), Series("KAP", "NO")
BANK = load_databank()
DEMAND = 1.3522 * BANK.trade.price_effects["NO"]["NO"]  # SIGMA*W10.10
ETAX, ETAK, ETAV = 1.35, -1.59, 0.92


def log_deviation(alternative, reference, series, year):
    return log(alternative.index(series)[year] / reference.index(series)[year])


def reloaded(result):
    stored = json.loads(json.dumps(result.to_json(), sort_keys=True))
    return Result.from_json(stored, result.databank, result.model_text, result.horizon)


@pytest.mark.parametrize(("series", "elasticity"), [(CAPACITY, ETAK), (COSTS, ETAV)])
def test_shifts_agree_with_the_multipliers_of_norways_two_equations(series, elasticity, run, made_up):
    # x = DEMAND*p and p = ETAX*x + elasticity*z. With A1.NO at zero, Norway's costs leave the world alone.
    reference = run(databank=made_up, coefficients={"A1.NO": 0})
    shifted = shift(reference, {series: 10}, 1981)
    price = elasticity * log(1.1) / (1 - ETAX * DEMAND)
    for year in range(1981, 1986):
        assert log_deviation(shifted, reference, str(series), year) == pytest.approx(log(1.1))
        assert log_deviation(shifted, reference, "PE.NO", year) == pytest.approx(price)
        assert log_deviation(shifted, reference, "XEN", year) == pytest.approx(DEMAND * price)
    assert shifted.index("XEN")[1980] == reference.index("XEN")[1980]


@pytest.mark.parametrize("instruments", [(), ("V.NO", "R.SV")])
@pytest.mark.parametrize("series", [COSTS, FX])
def test_a_shift_of_zero_gives_the_stored_figures_exactly(series, instruments, run, made_up):
    pins = {"XEN": {1980: 3, 1982: 1}, "B.SV": {1981: 2}}
    reference = reloaded(run(pins=pins, instruments=instruments, databank=made_up))
    shifted = shift(reference, {series: 0}, 1981)
    assert {one: shifted.figures.columns[one] for one in reference.figures.columns} == dict(reference.figures.columns)


@pytest.mark.parametrize("instruments", [(), ("V.NO",)])
def test_a_pinned_series_moves_in_a_shift_as_it_would_without_the_pin(instruments, run):
    free, pinned = run(), reloaded(run(pins={"XEN": {1980: 3, 1981: 1}}, instruments=instruments))
    first = reloaded(shift(pinned, {CAPACITY: 5}))
    twice = shift(first, {CAPACITY: 5})
    for year in (1980, 1985):
        effect = log_deviation(shift(free, {CAPACITY: 5}), free, "XEN", year)
        assert effect > 0.03
        assert log_deviation(first, pinned, "XEN", year) == pytest.approx(effect)
        assert log_deviation(twice, pinned, "XEN", year) == pytest.approx(2 * effect)


def test_the_krone_passes_through_in_full_and_at_once(run, made_up):
    reference = run(databank=made_up)
    weaker = shift(reference, {FX: 10}, 1981)
    for year in range(1981, 1986):
        for name in ("WP.NO", "PB.NO", "PE.US", "PE.SV", "FX"):
            before = 100 if name == "FX" else reference.index(name)[year]
            assert weaker.index(name)[year] / before == pytest.approx(1.1)
        for name in ("BEN", "B.US", "V.SV", "PA.SV"):
            assert weaker.index(name)[year] == pytest.approx(reference.index(name)[year])
        volume = -DEMAND * log(1.1) / (1 - ETAX * DEMAND)
        assert log_deviation(weaker, reference, "XEN", year) == pytest.approx(volume)


def test_a_result_whose_figures_do_not_follow_from_its_inputs_is_refused(run):
    with pytest.raises(SolveError, match="do not follow from the assumptions"):
        shift(replace(run(), figures=run(rates={"V.NO": (9,)}).figures), {COSTS: 1})


def test_a_countrys_own_figure_wins_over_all(run):
    reference = run()
    assert shiftable("r.alle", reference) == tuple(Series("R", code) for code in CODES)
    assert shiftable("fx", reference) == shiftable("FX.all", reference) == (FX,)
    percents = figures_by_series(figures_by_word(["r.sverige=2,5", "R.*=1%"], reference), reference)
    assert (len(percents), percents["R", "SV"], percents["R", "DA"]) == (15, 2.5, 1)


@pytest.mark.parametrize(
    ("words", "year", "message"),
    [
        (["XEN=1"], None, "XEN.NO is a result, not an assumption"),
        (["PE.all=1"], None, "is a result"),
        (["V.Sverge=1"], None, "Did you mean Sweden"),
        (["FX.SV=1"], None, "Norway only"),
        (["V.NO"], None, "Write NAME=VALUE"),
        (["V.NO=nan"], None, "not a number"),
        (["V.NO=1", "V10=2"], None, "already has another figure"),
        (["V.NO=-100"], None, "above -100"),
        (["V.NO=1e9"], None, "more than 1,000,000"),
        (["V.NO=1"], 1979, "from 1980 to 1985, not 1979"),
        (["V.NO=1"], 1986, "from 1980 to 1985, not 1986"),
    ],
)
def test_a_wrong_shift_is_refused_with_its_cause(words, year, message, run):
    with pytest.raises(InputError, match=message):
        shift(run(), figures_by_series(figures_by_word(words, run()), run()), year)
