import pytest

from modex.core.model.tariffs import Tariff
from modex.core.text import verbatim
from modex.sessions import edits, grid
from modex.sessions.pasting import paste_into

US = Tariff("US")
ON_BRITAIN = Tariff("US", "UK")


def edit(analyst, action, *arguments):
    return analyst.dialogue.edit(verbatim("edit"), lambda turn: action(turn, *arguments)).refusal


def test_a_tariff_from_the_grid_is_saved_undone_stored_and_solved(start):
    analyst = start("&modex mr 1985")
    edit(analyst, edits.add_tariff, edits.tariff_named("usa"))
    assert US in grid.grid_rows(analyst.dialogue.basis, analyst.state.work.tariffs)
    edit(analyst, grid.type_into, grid.GridPosition(US, 1981), "15")
    edit(analyst, grid.type_into, grid.GridPosition(US, 1984), "0")
    analyst.type("&undo")

    analyst = start("&modex mr 1985")
    assert analyst.state.work.tariffs == {US: {1981: 15}}
    assert "DELETE TOLL;" in analyst.store_input("taxed")
    analyst.type("&simuler 1 taxed.out 4", "delete toll;")
    analyst.store_input("free")
    analyst.type("&simuler 1 free.out")
    import_prices = [analyst.result(name).index("PB.US")[1985] for name in ("TAXED.OUT", "FREE.OUT")]
    assert import_prices[0] == pytest.approx(1.15 * import_prices[1])


def test_delete_lets_the_figure_before_hold_and_at_last_empties_the_row(troll):
    edit(troll, grid.type_into, grid.GridPosition(US, 1981), "15 10 5")
    edit(troll, grid.clear_from, grid.GridPosition(US, 1983))
    assert troll.state.work.tariffs == {US: {1981: 15, 1982: 10}}
    assert "above -100" in edit(troll, grid.type_into, grid.GridPosition(US, 1981), "-100").en
    edit(troll, grid.clear_from, grid.GridPosition(US, 1981))
    assert troll.state.work.tariffs == {US: {}}


def test_a_paste_adds_the_tariffs_that_it_names_and_spills_into_no_other_kind(troll):
    corner = grid.GridPosition(grid.grid_rows(troll.dialogue.basis)[0], 1980)
    assert edit(troll, paste_into, corner, "\t\t1980\t1981\t1982\nTOLL\tUS\t\t15\t\ntoll\tUS.UK\t10\t\t0") is None
    assert troll.state.work.tariffs == {US: {1981: 15}, ON_BRITAIN: {1980: 10, 1982: 0}}
    assert "last row of its kind" in edit(troll, paste_into, grid.GridPosition(US, 1980), "1\n2\n3").en


def test_skift_takes_a_tariff_and_a_last_year_also_across_a_restart(start):
    analyst = start("&modex mr 1985")
    analyst.store_input("in")
    analyst.type("&simuler 1 ref 4", "&skift ref toll.usa 15 r.sv 2 ;")
    assert "før det begynner" in analyst.refused("1983-1981")
    analyst.type("1981-1982")

    analyst = start("&modex mr 1985", "&resume")
    assert "amerikansk toll" in analyst.type("toll 3")
    for series, level in (("PB.US", 1.15), ("R.SV", 1.02)):
        ratios = [
            analyst.result("TOLL").index(series)[y] / analyst.result("REF").index(series)[y] for y in (1982, 1983)
        ]
        assert ratios == pytest.approx([level, 1])
