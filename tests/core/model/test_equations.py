from modex.core import load_databank
from modex.core.model.editions import FIRST_EDITION
from modex.core.troll.language.statements import parse_model
from modex.core.troll.solver.blocks import order_blocks

MODEL = parse_model(FIRST_EDITION.text(load_databank().trade))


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
