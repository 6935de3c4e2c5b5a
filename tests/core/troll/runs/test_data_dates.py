import math

import pytest

from modex.core.troll.runs.data_file import read_data_file


def read(path):
    return read_data_file(path, ["X"]).data


@pytest.mark.parametrize(
    ("dates", "periods"),
    [
        ("2001-01-01 2001-04-01 2001-07-01", "2001Q1 2001Q2 2001Q3"),
        ("2000-12-31 2001-03-31 2001-06-30", "2000Q4 2001Q1 2001Q2"),
        ("01.10.2000 01.01.2001 01.04.2001", "2000Q4 2001Q1 2001Q2"),
        ("1/1/2001 4/1/2001 7/1/2001", "2001Q1 2001Q2 2001Q3"),
        ("1/1/2001 1/4/2001 1/7/2001", "2001Q1 2001Q2 2001Q3"),
        ("2001-01-01T00:00:00 2001-04-01T00:00:00", "2001Q1 2001Q2"),
        ("2001-01-01 2002-01-01", "2001 2002"),
        ("31.12.2001 31.12.2002", "2001 2002"),
    ],
)
def test_the_whole_column_tells_whether_dates_are_years_or_quarters(dates, periods, saved):
    data = read(saved("date,x\n" + "".join(f"{date},1\n" for date in dates.split())))
    assert list(map(str, data.periods)) == periods.split()


def test_months_are_refused(saved, refusal):
    assert "are in the same quarter" in refusal(read, saved("date,x\n2001-01-01,1\n2001-02-01,2\n"))


@pytest.mark.parametrize("word", ["NaN", "nan", "#N/A", "#I/T", "NA"])
def test_a_programs_word_for_unknown_is_unknown(word, saved):
    data = read(saved(f"period,x,other\n2001,{word},{word}\n2002,2,3\n"))
    assert all(map(math.isnan, data.values[0]))
    assert data.values[1].tolist() == [2, 3]


def test_a_column_headed_date_may_stand_anywhere(saved):
    assert str(read(saved("x,Dato\n1,2001-04-01\n2,2001-07-01\n")).last) == "2001Q3"
