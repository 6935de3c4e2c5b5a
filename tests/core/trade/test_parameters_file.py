import pytest

from modex.core.frozen import FrozenDict
from modex.core.text import verbatim
from modex.core.trade.methods import Parameter, Parameters
from modex.core.trade.parameters_file import read_parameters_file, write_parameters_file

HEADER = "version,method,parameter,country,value\n"
PARAMETERS = Parameters("in.csv", FrozenDict({Parameter("taplin", "price", "SV"): -1.25}))


def test_what_is_written_is_read_back_whatever_the_notes_hold(saved):
    path = saved("")
    write_parameters_file(path, PARAMETERS, [verbatim('a;method;parameter,=1+1\n"b')])
    assert read_parameters_file(path) == (PARAMETERS, [])


def test_norwegian_excel_gives_the_same_parameters(saved):
    path = saved("Version;Method;Parameter;Land;Verdi\r\n1;Taplin;Price;Sverige;-1,25\r\n")
    assert read_parameters_file(path) == (PARAMETERS, [])


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2,taplin,price,SV,1", 'The version is "2"'),
        ("1,tapling,price,SV,1", '"tapling" is not a method'),
        ("1,taplin,market,SV,1", "taplin, which has price, lag"),
        ("1,crs,price,SV,1", "crs, which has none"),
        ("1,taplin,price,XX,1", "not one of the 15 countries"),
        ("1,taplin,price,SV,", "The value is missing"),
        ("1,klein-van-peetersen,std_error,SV,-1", "cannot be below 0"),
        ("1,taplin,price,SV,1\n1,taplin,price,SE,2", "line 3: taplin price SV has another value in line 2"),
    ],
)
def test_a_wrong_row_is_refused(saved, refusal, row, message):
    assert message in refusal(read_parameters_file, saved(HEADER + row))
