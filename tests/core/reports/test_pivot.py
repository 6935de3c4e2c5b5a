import pytest

from modex.core.reports.pivot import years_across


def laid_out(columns, rows):
    return {
        table.subject.en: [(line.group and line.group.en, line.name.en, *line.cells) for line in table.lines]
        for table in years_across(columns.split(), rows, 1979)
    }


def test_a_comparison_has_both_levels_in_one_table_and_one_for_each_deviation():
    rows = [("PE", "SV", 1980, 100.0, 110.0, 10.0, 9.0), ("PE", "SV", 1981, 200.0, 210.0, 5.0, None)]
    assert laid_out("variable country year reference alternative percent points", rows) == {
        "Indices": [("Export price, Sweden", "Reference", 100, 200), ("Export price, Sweden", "Alternative", 110, 210)],
        "Deviation of level": [("Sweden", "Export price", 10, 5)],
        "Deviation of growth": [("Sweden", "Export price", 9, None)],
    }


def test_percentiles_share_a_table():
    assert laid_out("variable country year p5 p50", [("XEN", "NO", 1980, -1.0, 2.0)]) == {
        "Percentiles": [("Norway's export volume", "5th percentile", -1), ("Norway's export volume", "Median", 2)]
    }


def test_causes_are_named_under_the_series_that_they_move():
    rows = [("B", "NO", 1980, "R.SV", 0.8), ("B", "NO", 1980, "start", -0.1)]
    assert laid_out("variable country year source contribution", rows)["Contributions"] == [
        ("Import volume, Norway", "GDP volume, Sweden", 0.8),
        ("Import volume, Norway", "The start", -0.1),
    ]


def test_years_are_sorted_and_a_missing_one_is_unknown():
    rows = [(1981, "NO", "SV", 2.0), (1980, "NO", "SV", 1.0), (1981, "NO", "DA", 3.0)]
    assert laid_out("year exporter importer volume", rows)["Volume"] == [
        ("From Norway", "to Sweden", 1, 2),
        ("From Norway", "to Denmark", None, 3),
    ]


def test_unknown_series_and_columns_keep_their_names_and_norway_comes_first():
    rows = [("PE", "CA", 1980, 1.0), ("Oil", "NO", 1980, 2.0)]
    assert laid_out("variable country year gap", rows) == {"gap": [("Norway", "Oil", 2), ("Canada", "Export price", 1)]}


@pytest.mark.parametrize(
    ("columns", "rows"),
    [
        ("name year value", [("a", 1980, 1.0), ("a", 1980, 2.0)]),
        ("name year value", [("a", "1980Q1", 1.0)]),
        ("name year value", []),
        ("name value", [("a", 1.0)]),
    ],
)
def test_rows_that_do_not_fit_a_grid_of_years_are_not_forced_into_one(columns, rows):
    assert laid_out(columns, rows) == {}
