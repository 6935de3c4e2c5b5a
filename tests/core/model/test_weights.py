import csv

import numpy as np
import pytest

from modex.core import load_databank
from modex.core.errors import InputError
from modex.core.model.weights import TradeMatrix

TRADE = load_databank().trade


@pytest.fixture
def weights(note):
    """Each printed weight's row, with MODEX's value."""
    kinds = {
        "import_share": TRADE.import_shares,
        "competitor_weight": TRADE.price_effects,
        "market_weight": TRADE.export_shares,
    }
    with (note / "printed-weights.csv").open() as file:
        return [(row, kinds[row["weight"]][row["country"]][row["partner"]]) for row in csv.DictReader(file)]


def test_weights_are_those_calculated_separately_from_the_matrix(weights):
    assert [own for _, own in weights] == pytest.approx([float(r["from_trade_matrix"]) for r, _ in weights], abs=1e-6)


def test_nine_in_ten_printed_weights_agree_and_32_are_far_off(weights):
    gaps = np.array([abs(own - float(row["printed"])) for row, own in weights])
    assert len(gaps) == 449
    assert (gaps <= 1e-4).mean() == pytest.approx(0.9, abs=0.005)
    assert (gaps > 1e-3).sum() == 32


@pytest.mark.parametrize("kind", ["import_shares", "export_shares", "competitor_weights"])
def test_each_countrys_weights_sum_to_one(kind):
    assert [sum(row.values()) for row in getattr(TRADE, kind).values()] == pytest.approx([1] * 15)


@pytest.mark.parametrize(("where", "side"), [(np.s_[2, :], "exports"), (np.s_[:, 2], "imports")])
def test_every_country_needs_exports_and_imports(where, side):
    flows = 1 - np.eye(15)
    flows[where] = 0
    with pytest.raises(InputError, match=f"JA has no {side}"):
        TradeMatrix(tuple(map(tuple, flows)))


def test_an_exporter_alone_in_its_markets_has_no_competitor_weights():
    ring = TradeMatrix(tuple(map(tuple, np.roll(np.eye(15), 1, axis=1))))
    with pytest.raises(InputError, match="CA has no competitor"):
        _ = ring.competitor_weights
