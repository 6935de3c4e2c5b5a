"""The split of a deviation, against calculations by hand."""

from dataclasses import replace
from math import exp

import pytest

from modex.core import load_databank
from modex.core.analysis.contributions import contributions
from modex.core.analysis.differences import Differences
from modex.core.errors import SolveError
from modex.core.model.series import Series
from modex.core.model.versions import ModelVersion, standard_version

COSTS = Series("V", "NO")


def test_three_causes_that_multiply_get_shapleys_weights(run):
    """100 x the log of Z is e*k*v. The equation takes e from 1 to 2, K goes from 1 to 3, and costs from 10 to 20."""

    def with_product(e, k, v):
        added = f"addeq bottom Z == 100*EXP({e}*K*LOG(V10/100)); value K = {k};"
        model = ModelVersion("product.inp", standard_version(load_databank().trade, "1981").text + added)
        return run({"V.NO": (100 * exp(v / 100) - 100,)}, horizon=1980, model=model)

    split = contributions(Differences(with_product(1, 1, 10), with_product(2, 3, 20)))
    column = split.series.index(Series("Z", "NO"))
    # A cause comes first in a third of the orders, last in a third, and after each of the others alone in a sixth.
    assert {source: table[0, column] for source, table in split.by_source.items()} == pytest.approx(
        {
            COSTS: 10 * (1 * 1 / 3 + 2 * 1 / 6 + 1 * 3 / 6 + 2 * 3 / 3),
            "coefficients": 2 * (1 * 10 / 3 + 2 * 10 / 6 + 1 * 20 / 6 + 2 * 20 / 3),
            "equations": 1 * (1 * 10 / 3 + 3 * 10 / 6 + 1 * 20 / 6 + 3 * 20 / 3),
        }
    )


def test_a_rest_that_no_cause_explains_is_refused_not_shared_out(run):
    alternative = run({"V.NO": (9,)})
    volume = Series("XEN", "NO")
    column = alternative.figures.columns[volume]
    indices = list(column.indices)
    indices[alternative.figures.years.index(1982)] += 1
    columns = alternative.figures.columns | {volume: column._replace(indices=tuple(indices))}
    altered = replace(alternative, figures=replace(alternative.figures, columns=columns))
    with pytest.raises(SolveError, match=r"do not add up to the deviation of XEN\.NO in 1982"):
        contributions(Differences(run(), altered))
