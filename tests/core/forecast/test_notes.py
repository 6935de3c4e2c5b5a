from dataclasses import replace

import pytest

from modex.core import load_databank, read_assumptions, simulate
from modex.core.databanks.provenance import (
    EstimationMethod,
    EstimationRecord,
    LackingCode,
    Provenance,
    Publisher,
    Source,
)
from modex.core.forecast.notes import result_notes
from modex.core.frozen import FrozenDict
from modex.core.model.series import FX, Series
from modex.core.reports.parts import Level

BANK = load_databank()
LATER = replace(BANK, name="later", base_year=2021, printed=None)
IMPORTS, VOLUME = Series("B", "JA"), Series("XEN", "NO")


@pytest.fixture(scope="module")
def notes(note):
    """Those of a two-year forecast in which nothing grows, so that every index stays at 100."""
    example = read_assumptions(note / "example-assumptions.csv")

    def run(databank=BANK, rates=(), pins=(), **options):
        flat = FrozenDict((series, (0.0,)) for series in example.rates) | dict(rates)
        assumptions = replace(example, base_year=databank.base_year, rates=flat, pins=FrozenDict(pins))
        return result_notes(simulate(assumptions, databank.base_year + 2, databank=databank, **options))

    return run


@pytest.fixture(scope="module")
def said(notes):
    def lines(*arguments, language="en", **options):
        return "\n".join(note.text.show(language) for note in notes(*arguments, **options))

    return lines


def with_outlook(series, levels):
    return replace(
        LATER, history=FrozenDict({series: FrozenDict({2021: 50})}), outlook=FrozenDict({series: FrozenDict(levels)})
    )


def test_estimated_coefficients_are_named_with_their_data_and_wrong_signs(said):
    record = EstimationRecord(
        EstimationMethod.TWO_STAGE_AR1, "ameco.1", 1990, 2021, False, without_data=(VOLUME,), wrong_signs=("D2.JA",)
    )
    databank = replace(LATER, provenance=Provenance(estimation=record))
    words = said(databank)
    assert "coefficients are estimated on ameco.1, 1990-2021" in words
    assert "XEN.NO are as in 1981." in words
    assert "Wrong sign: D2.JA." in words
    assert "may not suit" not in words
    words = said(databank, coefficients={"D2.JA": 0.5})
    assert "Changed coefficients: D2.JA=0.5.\nThe databank's coefficients are estimated on ameco.1" in words
    assert "Wrong sign" not in words
    assert "er estimert på ameco.1" in said(databank, language="no")


def test_runs_that_differ_only_in_their_gap_from_the_outlook_share_every_other_note(notes):
    databank = with_outlook(IMPORTS, {2022: 60, 2023: 70})
    (difference,) = set(notes(databank)) - set(notes(databank, rates={Series("R", "JA"): (1.0,)}))
    assert difference.level is Level.REMARK
    assert "largest gap" in difference.text.en


def test_a_plain_run_has_no_warning_and_a_troubled_one_has_short_ones(notes):
    assert not [note for note in notes() if note.level is Level.WARNING]
    source = Source(Publisher.AMECO, lacking_codes=(LackingCode("PE", "3.1.0.0.PXGN", "AMECO9.TXT"),))
    databank = replace(with_outlook(VOLUME, {2022: 51}), provenance=Provenance((source,)))
    warnings = [note.text for note in notes(databank, rates={FX: (10,)}) if note.level is Level.WARNING]
    assert len(warnings) == 4
    assert all(len(text.en) < 160 and len(text.no) < 170 for text in warnings)


def test_the_1981_coefficients_on_a_later_base_year_point_to_update_and_name_a_large_gap(said):
    assert "modex update" not in said()
    assert "may not suit 2021. modex update" in said(with_outlook(IMPORTS, {2022: 51, 2023: 52, 2024: 99}))
    assert "B.JA is 100.0 in 2023, against 140.0 in" in said(with_outlook(IMPORTS, {2022: 60, 2023: 70}))
    assert "SIGMA=1.\nThe databank's coefficients are as published in 1981." in said(LATER, coefficients={"SIGMA": 1})


def test_own_outcomes_after_the_base_year_are_called_unused_until_they_are_pinned(said):
    databank = with_outlook(VOLUME, {2022: 51})
    assert "Your figures for XEN.NO after 2021 are not used. To pin" in said(databank)
    assert "Your figures" not in said(databank, pins={VOLUME: FrozenDict({2022: 2})})


@pytest.mark.parametrize(("rates", "goes_on"), [((10,), True), ((10, 0), False), ((10, 10), False), ((0,), False)])
def test_a_krone_that_goes_on_changing_is_remarked_on(said, rates, goes_on):
    assert ("FX goes on changing by 10 % every year after 1980" in said(rates={FX: rates})) == goes_on
