"""The sentences that open a brief, and its assumptions in words."""

from dataclasses import replace

import pytest

from modex.core.analysis.shifts import shift
from modex.core.databanks.provenance import Good
from modex.core.errors import InputError
from modex.core.model.countries import CODES
from modex.core.model.series import Series
from modex.core.reports.parts import Heading, Paragraph


def plain(text, language="en"):
    return text.show(language).replace("\u00a0", " ")


def lead(report, language="en"):
    (text,) = [part.text for part in report.parts if isinstance(part, Paragraph) and part.role == "lead"]
    return plain(text, language)


def assumptions(report, language="en"):
    """The lines of the list, with its subheadings."""
    lines = []
    for part in report.parts:
        if isinstance(part, Heading) and part.is_minor:
            lines.append(plain(part.text, language))
        elif isinstance(part, Paragraph) and part.role == "item":
            lines.append(plain(part.labelled_text, language))
    return lines


def notes(report):
    return " ".join(plain(note.text) for note in report.warnings + report.notes)


def test_the_example_of_1981_is_told_with_the_figures_of_the_separate_solution(brief, example, note):
    rows = [line.split(",") for line in (note / "expected-standard.csv").read_text().splitlines()]
    growth = {(row[0], row[2]): f"{float(row[4]):.1f}" for row in rows if row[1] == "NO"}
    assert lead(brief(example())).startswith(
        f"The volume of Norway's exports of manufactures is forecast to rise by {growth['XEN', '1980']} % in 1980 "
        f"and by {growth['XEN', '1981']} % in 1981. Export prices in kroner are forecast to rise by "
        f"{growth['PE', '1980']} % in 1980 and by {growth['PE', '1981']} % in 1981. In 1980 the volume is lifted"
    )


@pytest.mark.parametrize(
    ("first", "second", "english", "norwegian"),
    [
        (2.5, 1, "rise by 2.5 % in 1980 and by 1.0 % in 1981", "øke med 2,5 % i 1980 og med 1,0 % i 1981"),
        (-2.5, -1, "fall by 2.5 % in 1980 and by 1.0 % in 1981", "falle med 2,5 % i 1980 og med 1,0 % i 1981"),
        (-2.5, 1, "fall by 2.5 % in 1980 and rise by 1.0 % in 1981", "falle med 2,5 % i 1980 og øke med 1,0 % i 1981"),
        (-0.04, 0.04, "be unchanged in 1980 and in 1981", "være uendret i 1980 og i 1981"),
        (3, 0, "rise by 3.0 % in 1980 and be unchanged in 1981", "øke med 3,0 % i 1980 og være uendret i 1981"),
    ],
)
def test_rises_falls_and_no_change_are_called_so_and_pins_are_owned_up_to(
    brief, example, first, second, english, norwegian
):
    report = brief(example(1981, pins={"XEN": {1980: first, 1981: second}}))
    for language, expected, pinned in (
        ("en", english, " (set by the analyst)"),
        ("no", norwegian, " (fastsatt av analytikeren)"),
    ):
        assert lead(report, language).count(pinned) == 2
        assert f" {expected}. " in lead(report, language).replace(pinned, "")


def test_a_horizon_of_one_year_tells_of_that_year_alone(brief, example):
    text = lead(brief(example(1980)))
    assert text.count("in 1980.") == 2
    assert "1981" not in text


def test_without_any_growth_nothing_is_said_to_drive_it(brief, example):
    still = {f"{variable}.{code}": (0,) for variable in ("R", "V", "PA") for code in CODES}
    assert lead(brief(example(1981, rates=still | {"KAP": (0,)}))) == (
        "The volume of Norway's exports of manufactures is forecast to be unchanged in 1980 and in 1981. "
        "Export prices in kroner are forecast to be unchanged in 1980 and in 1981."
    )


def test_a_revision_is_given_with_its_direction_and_its_cause(brief, example):
    old = example()
    new = shift(old, {Series("V", "NO"): 5}, 1981)
    volume = old.growth("XEN")[1981] - new.growth("XEN")[1981]
    price = new.growth("PE")[1981] - old.growth("PE")[1981]
    assert lead(brief(new, old)).endswith(
        f"Against the earlier forecast, volume growth is {volume:.1f} percentage points lower in 1981, "
        f"mainly because of Norway's costs, and price growth is {price:.1f} percentage points higher in 1981, "
        "mainly because of Norway's costs."
    )
    assert f"er volumveksten {volume:.1f} prosentpoeng høyere i 1981".replace(".", ",") in lead(brief(old, new), "no")


def test_a_revision_too_small_to_show_is_none(brief, example):
    old = example()
    report = brief(shift(old, {Series("R", "JA"): 0.01}), old)
    assert lead(report).endswith("That is practically the same as in the earlier forecast.")
    assert "Why the forecast has changed" not in [table.caption.en for table in report.answer if hasattr(table, "rows")]


def test_a_revision_of_later_years_only_is_not_passed_over(brief, example):
    old = example()
    assert "higher in 1984, mainly because of demand abroad" in lead(
        brief(shift(old, {Series("R", "SV"): 5}, 1984), old)
    )


def test_the_main_cause_pulls_the_way_of_the_revision(brief, example):
    """Costs take away the most, but demand and capacity together add more."""
    old = example(1980)
    costs = {Series("V", "NO"): 5}
    demand = {Series("R", code): 2 for code in CODES}
    capacity = {Series("KAP", "NO"): 1}
    effects = [shift(old, one).growth("XEN")[1980] - old.growth("XEN")[1980] for one in (costs, demand, capacity)]
    assert sum(effects) > 0.1, effects
    assert -effects[0] > effects[1] > effects[2], effects
    assert "higher in 1980, mainly because of demand abroad" in lead(brief(shift(old, costs | demand | capacity), old))


def test_across_base_years_what_the_assumptions_cannot_explain_is_new_data(brief, outlook, older_databank):
    report = brief(outlook(), outlook(databank=older_databank))
    assert "because of new data" in lead(report)
    assert "The earlier forecast had outcomes up to 2024." in notes(report)


def test_an_earlier_forecast_that_has_become_history_gives_no_revision(brief, outlook, older_databank):
    report = brief(outlook(2026), outlook(2025, older_databank))
    assert lead(report).endswith("The earlier forecast has no figures for these years, so there is no revision.")


def test_the_runs_in_the_wrong_order_or_far_apart_are_refused(brief, outlook, older_databank, example):
    with pytest.raises(InputError, match="starts from 2025, and the other from 2024"):
        brief(outlook(databank=older_databank), outlook())
    with pytest.raises(InputError, match="no year in common"):
        brief(outlook(), example())


def test_each_tariff_is_named_and_comes_with_the_caution(brief, example):
    """The effect of the first is -0.34 % in the closed-form solution."""
    old = example()
    report = brief(example(tariffs={"US.NO": {1981: 15}}), old)
    assert "lower in 1981, mainly because of a change in the US tariff on Norwegian goods" in lead(report)
    assert "på grunn av en endring i amerikansk toll på norske varer" in lead(report, "no")
    assert "The tariffs change the export volume by −0.34 %" in notes(report)
    assert "studies of tariffs" in notes(report)

    both = example(tariffs={"US": {1981: 12.5, 1984: 0}, "US.UK": {1982: 10}})
    assert assumptions(brief(both))[:2] == [
        "US tariff: 12.5 % from 1981 and 0 % from 1984 on exporters without a rate of their own, "
        "on top of the tariff in 1979.",
        "US tariff on British goods: 12.5 % from 1981 and 10 % from 1982, on top of the tariff in 1979.",
    ]
    assert "studies of tariffs" in notes(brief(old, both))
    assert "tariff" not in notes(brief(old))


def test_what_differs_from_the_outlook_comes_first(brief, outlook, today_databank):
    sweden = Series("R", "SV")
    levels = today_databank.history[sweden] | today_databank.outlook[sweden]
    published = [100 * levels[year] / levels[year - 1] - 100 for year in (2026, 2027, 2028)]
    free = outlook(rates={"R.SV": (published[0], -1.5, published[2]), "FX": (10, 0)})
    pinned = outlook(rates={"R.SV": (published[0], -1.5, published[2]), "FX": (10, 0)}, pins={"XEN": {2026: -3}})
    lines = assumptions(brief(pinned))
    assert lines[:5] == [
        "Where the analyst departs from the published outlook",
        f"GDP, Sweden: −1.5 % in 2027 (outlook: {published[1]:+.1f}).",
        "The price of foreign currency (a rise is a weaker krone): +10.0 % in 2026.",
        f"Export volume: set at −3.0 % in 2026 (the model alone: {free.growth('XEN')[2026]:+.1f}).",
        "As in the published outlook",
    ]
    assert lines[5].startswith("GDP, the other 13 countries: ")
    assert assumptions(brief(outlook()))[0] == "As in the published outlook"


def test_countries_abroad_are_weighted_by_norways_exports(brief, example):
    run = example(rates={f"R.{code}": (10 if code == "SV" else 0,) for code in CODES})
    flows = run.databank.trade.flows[CODES.index("NO")]
    mean = 10 * flows[CODES.index("SV")] / sum(flows)
    assert assumptions(brief(run))[0] == f"GDP abroad: +{mean:.1f} % a year in 1980–1985."


def test_an_own_model_is_said_to_be_so_and_may_take_the_volume_as_given(brief, example, edited):
    model = edited(example().databank, "deleq XEN; changesym exogenous XEN;")
    report = brief(example(1980, rates={"XEN": (4,)}, model=model))
    assert "rise by 4.0 % in 1980 (set by the analyst)." in lead(report)
    assert "The analyst has edited its equations." in notes(report)
    assert "Norway's export volume: +4.0 % in 1980." in assumptions(report)


def test_old_data_and_other_goods_are_warned_of(brief, outlook, today_databank):
    provenance = today_databank.provenance
    ahead = tuple(source._replace(last_outcome=2027) for source in provenance.sources)
    stale = replace(today_databank, provenance=provenance._replace(sources=ahead, good=Good.USERS_OWN))
    assert [warning.text.en for warning in brief(outlook(2026, stale), outlook(2026)).warnings] == [
        "The data are old: the forecast starts from 2025, although some outcomes are known up to 2027.",
        "The earlier forecast is for traditional goods, so the two are not fully comparable.",
    ]
    assert not brief(outlook(2026)).warnings


def test_figures_in_kroner_are_said_to_stand_before_a_move_of_the_krone(brief, outlook):
    def says_so(run):
        paragraphs = [plain(part.text) for part in brief(run).parts if isinstance(part, Paragraph)]
        return any("krone comes on top" in text for text in paragraphs)

    assert says_so(outlook(rates={"FX": (10, 0)}))
    assert not says_so(outlook())
