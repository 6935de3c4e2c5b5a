import json
from dataclasses import replace
from math import log

import pytest

from modex.core import Result, load_databank, simulate
from modex.core.analysis.comparison import comparison_report
from modex.core.analysis.explanation import explanation_report
from modex.core.analysis.fans import fan
from modex.core.analysis.shifts import shift
from modex.core.databanks.provenance import Provenance, Publisher, WeightsOrigin
from modex.core.errors import InputError
from modex.core.forecast.assumptions_file import read_assumptions_file
from modex.core.forecast.notes import result_notes
from modex.core.forecast.own_model_file import printed_model, read_model_version
from modex.core.frozen import FrozenDict
from modex.core.model.series import FX, Series
from modex.core.model.weights import TradeMatrix

BANK = load_databank()
PRINTED = printed_model(BANK, BANK.coefficients)
OIL, VOLUME = Series("OIL", "NO"), Series("XEN", "NO")
WITH_OIL = ("ETAV*LOG(V10)", "ETAV*LOG(V10) + ETAOIL*LOG(OIL)")


@pytest.fixture
def edited(tmp_path):
    """The printed model with pairs of old and new text, and with more statements at its end."""

    def read(*replacements, more=""):
        text = PRINTED
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "mine.inp").write_text(text + more)
        return read_model_version(tmp_path / "mine.inp")

    return read


def given(example, rates):
    return replace(example, rates=example.rates | rates)


def said(result):
    return " ".join(note.text.en for note in result_notes(result))


def test_a_printed_and_reread_modex_gives_the_same_results(edited, example, made_up):
    full = replace(given(example, {FX: (4, 0)}), pins=FrozenDict({VOLUME: FrozenDict({1981: 2})}))
    for assumptions, databank in ((example, BANK), (full, made_up)):
        ours, standard = (simulate(assumptions, 1989, databank=databank, model=one) for one in (edited(), None))
        assert ours.figures == standard.figures
    assert explanation_report("A", standard, "B", ours, ["NO"]).records.rows == []


def test_the_files_coefficients_override_the_databanks_and_yield_to_set(edited, example):
    version = edited(("SIGMA=1.3522", "SIGMA=0.9"), ("ETAX=1.35, ", ""), ("ETAV=0.92", "ETAV=0.5"))
    databank = replace(BANK, coefficients=BANK.coefficients | {"SIGMA": 2, "ETAX": 0.7, "ETAV": 0.1})
    result = simulate(example, 1985, databank=databank, model=version, coefficients={"etav": 0.3})
    assert result.figures == simulate(example, 1985, coefficients={"SIGMA": 0.9, "ETAX": 0.7, "ETAV": 0.3}).figures


def test_a_new_series_comes_from_the_assumptions_file(edited, note, tmp_path, made_up):
    version, path = edited(WITH_OIL, more="value ETAOIL = 0.2;"), tmp_path / "in.csv"
    assert (version.extra_series, version.coefficients["ETAOIL"]) == ((OIL,), 0.2)
    with pytest.raises(InputError, match=r"missing: OIL\.NO"):
        read_assumptions_file(note / "example-assumptions.csv", 1979, model=version)
    path.write_text((note / "example-assumptions.csv").read_text() + "oil,,10,0\n")
    assumptions, _ = read_assumptions_file(path, 1979, model=version)
    result = simulate(assumptions, 1985, databank=made_up, model=version, coefficients={"ETAOIL": 1.59})
    # At that coefficient dearer oil works as less capacity, and a constant history leaves the residual as it was.
    as_capacity = shift(simulate(assumptions, 1985, databank=made_up), {Series("KAP", "NO"): 100 / 1.1 - 100})
    assert result.index("XEN") == pytest.approx(as_capacity.index("XEN"))
    assert "100 up to the base year: OIL.NO" in said(result)


def test_definitions_may_come_in_any_order_and_have_lags(edited, example, made_up):
    more = "addeq top LATE == SALES(-3), SALES == WORTH(-1), WORTH == XEN*PE10;"
    result = simulate(example, 1985, databank=made_up, model=edited(more=more))
    worth = {year: result.index("XEN")[year] * result.index("PE")[year] / 100 for year in range(1976, 1986)}
    assert result.index("WORTH") == pytest.approx(worth)
    assert result.growth("LATE")[1985] == pytest.approx(100 * (worth[1981] / worth[1980] - 1))
    assert result.growth("LATE")[1981] == pytest.approx(100 * (worth[1977] / worth[1976] - 1))
    assert result.index("XEN") == pytest.approx(simulate(example, 1985, databank=made_up).index("XEN"))


def test_a_series_that_rests_on_its_own_past_starts_from_100(edited, example):
    more = "addeq bottom STOCK == 0.5*STOCK(-1) + KAP, EGG == 1.1*HEN(-1), HEN == EGG;"
    result = simulate(example, 1981, model=edited(more=more))
    assert [result.index("STOCK")[year] for year in (1980, 1981)] == pytest.approx([152, 76 + 105.06])
    assert result.index("HEN")[1981] == pytest.approx(121)


def test_a_result_that_is_not_above_zero_is_shown_as_a_level(edited, example):
    result = simulate(example, 1981, model=edited(more="addeq bottom GAP == KAP - V10;"))
    assert (result.index("GAP")[1980], result.growth("GAP")[1980]) == (pytest.approx(-1), None)
    assert "shown as a level without growth: GAP.NO" in said(result)
    runs = "A", result, "B", shift(result, {Series("V", "NO"): 1}), ["NO"]
    assert ("GAP", "NO", 1980, pytest.approx(-1), pytest.approx(-2.03), None, None) in comparison_report(
        *runs
    ).records.rows
    assert "GAP" not in {row[0] for row in explanation_report(*runs).records.rows}
    assert ("GAP", "NO") not in fan(result, {"V.NO": 1}, 5).percentiles


def test_a_result_without_a_finite_base_year_is_shown_as_a_level(edited, example):
    result = simulate(example, 1980, model=edited(more="addeq bottom Z == 1/(KAP - 100);"))
    assert (result.index("Z")[1980], result.growth("Z")[1980]) == (pytest.approx(0.5), None)


def test_an_assumed_series_can_get_an_equation_and_a_solved_one_lose_it(edited, example):
    more = (
        "addeq bottom DEL(LOG(V10)) = 0.5*DEL(LOG(PA10)); deleq B11 PB10; changesym endogenous V10, exogenous B11 PB10;"
    )
    version = edited(more=more)
    result = simulate(given(example, {Series("B", "SV"): (7,), Series("PB", "NO"): (3,)}), 1982, model=version)
    assert result.index("V.NO")[1980] == pytest.approx(100 * 1.045**0.5)
    assert (result.index("B.SV")[1981], result.index("PB")[1981]) == pytest.approx((114.49, 106.09))
    assert result.index("MNB")[1980] == pytest.approx(100 * (1.045 / 1.03) ** 0.199)
    assert "does not use the rates given for V.NO" in said(result)


def test_an_equation_may_use_the_krone(edited, example):
    version = edited(("ETAV*LOG(V10)", "ETAV*LOG(V10) + LOG(FX)"))
    reference = simulate(example, 1982, model=version)
    weaker = shift(reference, {FX: 10})
    assert reference.index("XEN") == pytest.approx(simulate(example, 1982).index("XEN"))
    assert weaker.index("XEN") == pytest.approx(reference.index("XEN"))
    assert weaker.index("PE")[1982] == pytest.approx(1.1 * reference.index("PE")[1982])


def test_a_stored_run_shifts_and_explains_from_its_own_text(edited, example):
    version = edited(("ETAV*LOG(V10)", "ETAV*LOG(V10 + SHARE*OIL*KAP/100)"), more="value SHARE = 0.5;")
    result = simulate(given(example, {OIL: (20,)}), 1983, model=version)
    stored = Result.from_json(json.loads(json.dumps(result.to_json())), BANK, result.model_text, 1983)
    assert stored == result
    shifted = shift(stored, {OIL: 50, Series("V", "NO"): 30, Series("KAP", "NO"): 40})
    for reference, third in ((stored, "OIL.NO"), (simulate(example, 1983), "equations")):
        rows = explanation_report("A", reference, "B", shifted, ["NO"]).records.rows
        parts = {row[3]: row[4] for row in rows if row[:3] == ("XEN", "NO", 1983)}
        assert parts.keys() == {"V.NO", "KAP.NO", third}
        total = 100 * log(shifted.index("XEN")[1983] / reference.index("XEN")[1983])
        assert sum(parts.values()) == pytest.approx(total, abs=1e-8)


def test_what_needs_a_label_that_is_gone_is_refused_by_name(edited, example, made_up):
    version = edited(("  XEN: ", "  "), ("  HB11: ", "  "))
    assert simulate(example, 1985, model=version).figures == simulate(example, 1985).figures
    with pytest.raises(InputError, match=r"XEN\.NO cannot be pinned.* no equation labelled XEN"):
        simulate(replace(example, pins=FrozenDict({VOLUME: FrozenDict({1980: 1})})), 1985, model=version)
    with pytest.raises(InputError, match=r"FX acts.* no equation labelled HB11"):
        simulate(given(example, {FX: (1,)}), 1985, model=version)
    with pytest.raises(InputError, match=r"base-year residual.* none labelled XEN"):
        simulate(example, 1985, databank=made_up, model=version)
    assert "XEN" in simulate(example, 1985, databank=made_up, model=version, start="rest").at_rest


def test_an_equation_rewritten_without_autocorrelation_carries_no_residual(edited, example, made_up):
    version = edited(more="repeq XEN XEN: DEL(LOG(XEN)) = DEL(BEN); deleq HXEN;")
    result = simulate(example, 1982, databank=made_up, model=version)
    assert result.at_rest == ("XEN",)
    assert result.index("XEN")[1982] == pytest.approx(result.index("BEN")[1982])


def test_a_misspelt_coefficient_is_remarked_on(edited):
    assert "SIGMAA stands in no equation" in edited(more="value SIGMAA = 1;").remarks[0].en


@pytest.mark.parametrize(
    ("replacements", "more", "message"),
    [
        ([WITH_OIL], "addsym coefficient ETAOIL;", "gives the coefficient ETAOIL no value"),
        ([("LOG(KAP)", "LOG(V)")], "", "V lacks a country's number"),
        ([("ETAV*LOG(V10)", "ETAV*LOG(V10(+1))")], "", "cannot have leads"),
        ([], "changesym endogenous KAP;", r"mine\.inp: .*97 equations"),
        ([("ETAV*LOG(V10)", "ETAV*LOG(V10) + 0.5*H10(-1)")], "", "H10 is defined by itself"),
        ([(PRINTED, "addeq Y == 2*X;")], "", "not a version of MODEX"),
    ],
)
def test_a_faulty_model_is_refused_with_its_cause(replacements, more, message, edited, example):
    with pytest.raises(InputError, match=message):
        simulate(given(example, {OIL: (1,)}), 1985, model=edited(*replacements, more=more))


GROWTH = "{h} - {h}(-1) + {rho}*(LOG({y}(-1)) - LOG({y}(-2)) - {h}(-1) + {h}(-2))"
FORMS = ["{y} = {y}(-1)*EXP({g})", "LOG({y}(-1)) + {g} = LOG({y})", "100*LOG({y}/{y}(-1)) = 100*({g})"]


@pytest.mark.parametrize("form", FORMS)
def test_an_add_factor_means_the_same_in_any_form_of_equation(form, edited, example, made_up):
    parts = [("B9", "HB9", "ROB9"), ("XEN", "HXEN", "RONE"), ("PE11", "HPE11", "RO11")]
    more = "".join(f"repeq {y} {form.format(y=y, g=GROWTH.format(y=y, h=h, rho=rho))};" for y, h, rho in parts)
    pins = FrozenDict({one: FrozenDict({1980: -4}) for one in (VOLUME, Series("B", "UK"), Series("PE", "SV"))})
    assumptions = replace(given(example, {FX: (10, 0)}), pins=pins)
    ours, standard = (simulate(assumptions, 1981, databank=made_up, model=one) for one in (edited(more=more), None))
    for series in pins:
        assert ours.add_factors[series][1980] == pytest.approx(standard.add_factors[series][1980], abs=1e-8)
    fans = [fan(one, {}, 20, residuals=True, countries=["NO", "UK", "SV"]).percentiles for one in (ours, standard)]
    for series in pins:
        assert fans[0][series][1] == pytest.approx(fans[1][series][1], abs=1e-4)


def test_a_pin_is_refused_where_its_label_is_on_another_equation(edited, example):
    version = edited(("  B9: ", "  OTHER: "), ("  MNB: ", "  B9: "))
    with pytest.raises(InputError, match="lacks this year's B9"):
        simulate(replace(example, pins=FrozenDict({Series("B", "UK"): FrozenDict({1980: 1})})), 1981, model=version)


def test_weights_that_are_not_the_databanks_get_a_warning_in_place_of_its_note(edited, example, tmp_path):
    flows = [list(row) for row in BANK.trade.flows]
    flows[0][1] *= 2
    provenance = Provenance(weights=WeightsOrigin(Publisher.USER, "new.csv"))
    other = replace(BANK, name="other", trade=TradeMatrix(tuple(map(tuple, flows))), provenance=provenance)
    words = said(simulate(example, 1980, databank=other, model=edited()))
    assert "weights are those of mine.inp, which differ" in words
    assert "Weights from new.csv." not in words
    more_terms = edited(("WP3 == ", "WP3 == 0.01*LOG(V3) + "))
    words = said(simulate(example, 1980, databank=replace(BANK, name="same", provenance=provenance), model=more_terms))
    assert "Weights from new.csv." in words
    assert "differ" not in words


def test_a_rebased_result_comes_with_its_value_in_the_base_year(edited, example, made_up):
    version = edited(more="addeq bottom INFL == 100*(PA10/PA10(-1) - 1), HALF == XEN/200, SAME == XEN;")
    prices = made_up.history["PA", "NO"]
    words = said(simulate(example, 1980, databank=made_up, model=version))
    assert f"100 is the value in 1979: INFL={100 * (prices[1979] / prices[1978] - 1):.6g}, HALF=0.5." in words
    assert "made-up history" not in words
    assert "made-up history, not that of the tables, for: PA10." in said(simulate(example, 1980, model=version))


def test_lags_that_are_made_up_for_an_edit_are_named(edited, example, made_up):
    version = edited(("LOG(XEN) - BEN", "LOG(XEN) - BEN + LOG(PE10(-2)/V10(-9))"))
    assert "for: PE10, V10." in said(simulate(example, 1980, model=version))
    assert "for: V10." in said(simulate(example, 1980, databank=made_up, model=version))
    assert "for: PE10, V10." in said(simulate(example, 1980, databank=made_up, model=version, start="rest"))
    assert "made-up history" not in said(simulate(example, 1980, model=edited()))
