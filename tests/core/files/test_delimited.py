import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from modex.core.errors import InputError
from modex.core.files.delimited import grids_of_pieces, split_text


def cells(text, separator=","):
    return [(row.line, [cell.text for cell in row.cells.values()]) for row in split_text(text, separator).rows()]


def test_lines_are_counted_through_empty_rows_and_quoted_breaks():
    assert cells('a\r\n\r\n"b\nc",d\re') == [(1, ["a"]), (3, ["b\nc", "d"]), (5, ["e"])]


def test_spaces_may_stand_around_quotes():
    assert cells('a, "2,5" ,b') == [(1, ["a", "2,5", "b"])]


def test_an_unclosed_quote_does_not_swallow_the_rows_below():
    assert cells('a,"b\nc,d\n') == [(1, ["a", '"b']), (2, ["c", "d"])]


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.lists(st.text('a1,;\t"\n ', max_size=5), max_size=4), max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_what_the_csv_module_writes_is_read_back(rows, separator, quoting):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, quoting=quoting).writerows(rows)
    written = [{column: text.strip() for column, text in enumerate(row) if text.strip()} for row in rows]
    read = split_text(file.getvalue(), separator).rows()
    assert [{column: cell.text for column, cell in row.cells.items()} for row in read] == list(filter(None, written))


@settings(derandomize=True, deadline=None, database=None)
@given(st.text("a1,;\t\r\n ", max_size=30), st.sampled_from(",;\t"))
def test_a_quote_further_down_does_not_change_how_the_rows_above_are_read(text, separator):
    """A text with a space beside a quote takes the slower of the two parsers."""
    *rows_above, last_row = split_text(text + '\n "z"', separator).rows()
    assert last_row.first.text == "z"
    assert list(split_text(text, separator).rows()) == rows_above


def test_runs_of_empty_rows_are_counted_and_a_row_keeps_its_empty_cells():
    rows = list(split_text(";;\n" * 1000 + " \n;;a\n;;\n\n;b\n;;", ";").rows())
    assert [(row.line, row.first.column) for row in rows] == [(1002, 2), (1005, 1)]


def test_an_endless_line_is_refused():
    with pytest.raises(InputError, match="Line 2 has more than 100,000 columns"):
        list(split_text("a\n" + "," * 100_000, ",").rows())


@settings(derandomize=True, deadline=None, database=None)
@given(st.lists(st.lists(st.text('a,"\nø', max_size=3), min_size=1, max_size=3), max_size=6), st.integers(1, 9))
def test_a_text_in_pieces_has_the_rows_of_the_whole(rows, size):
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    text = file.getvalue()
    pieces = [text[start : start + size] for start in range(0, len(text), size)]
    *__, with_commas = grids_of_pieces(lambda: pieces, 0)
    assert list(with_commas.rows()) == list(split_text(text, ",").rows())
