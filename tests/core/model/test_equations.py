import pytest

from modex.core import load_databank
from modex.core.model.editions import FIRST_EDITION
from modex.core.model.versions import ModelVersion, model_text, standard_version
from modex.core.model.weights import TradeMatrix
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.blocks import order_blocks

MODEL = parse_model(model_text(FIRST_EDITION, load_databank().trade))


def family(name):
    return [f"{name}{number}" for number in range(1, 16)]


def test_the_97_equations_have_the_notes_numbering():
    prices = [name.replace("PE10", "PE10H") for name in family("PE")]
    expected = [*family("WP"), *family("HPE"), *prices, *family("PB"), *family("HB"), *family("B")]
    expected += ["BEN", "HXEN", "XEN", "H10", "PE10", "MNB", "MNE"]
    assert len(expected) == 97
    assert [equation.label for equation in MODEL.equations] == expected
    assert MODEL.endogenous == set(expected)


def test_only_costs_gdp_home_prices_and_capacity_are_assumed():
    assert MODEL.variables.keys() - MODEL.endogenous == {*family("V"), *family("R"), *family("PA"), "KAP"}


def test_only_world_prices_and_norways_demand_and_supply_are_simultaneous():
    blocks = [[at + 1 for at in block.equations] for block in order_blocks(MODEL) if len(block.equations) > 1]
    assert blocks == [list(range(1, 46)), [92, 93, 94, 95]]


def ring_of_trade():
    """Each country sells to the next two, but Canada sells to the USA alone: most weights are zero, and one is 1."""
    flows = [[0.0] * 15 for __ in range(15)]
    for exporter in range(15):
        flows[exporter][(exporter + 1) % 15] = 2.0
        flows[exporter][(exporter + 2) % 15] = 1.0 if exporter else 0.0
    return TradeMatrix(tuple(map(tuple, flows)))


@pytest.mark.parametrize("edition", ["1981", "revised"])
@pytest.mark.parametrize("trade", [load_databank().trade, ring_of_trade()], ids=["1979", "ring"])
def test_the_text_that_a_result_keeps_is_the_model_that_was_solved(edition, trade):
    solved = standard_version(trade, edition)
    kept = ModelVersion("", solved.text)
    assert kept == solved
    assert kept.model.equations == solved.model.equations
    assert kept.model.values == solved.model.values


def test_a_price_with_no_weight_stands_in_no_price_index():
    text = standard_version(ring_of_trade(), "1981").text
    assert "PB3: PB3 == 1*LOG(PE2),\n" in text
