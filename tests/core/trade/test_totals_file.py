import pytest

from modex.core.model.countries import CODES
from modex.core.trade.totals_file import read_totals_file

TOTALS = "country,exports,imports\n" + "".join(f"{code},{n}.5,{n}0\n" for n, code in enumerate(CODES, 1))


def test_norwegian_excel_with_a_sum_row_gives_the_same_totals(saved):
    rows = TOTALS.replace(",", ";").replace(".", ",").splitlines()[:0:-1]
    totals = read_totals_file(saved("\r\n".join(["Land;Eksport;Import", *rows, "I alt;127,5;1200"])))
    assert totals.exports == tuple(n + 0.5 for n in range(1, 16))
    assert totals.imports == tuple(range(10, 160, 10))
    assert [remark.en for remark in totals.remarks] == ['in.csv, line 17: The row "I alt" is not read.']


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("", "no totals for SV"),
        ("Sverge,1,1", "Did you mean Sweden (SV)?"),
        ("SV,0,1", 'line 12: The exports of SV are "0"'),
        ("SV,1,", "line 12: The imports of SV are missing"),
        ("SV,1,many", '"many" is not a number'),
        ("SV,1,1\nSWE,1,2", "line 13: SV has other totals in line 12"),
    ],
)
def test_a_wrong_row_is_refused(saved, refusal, row, message):
    assert message in refusal(read_totals_file, saved(TOTALS.replace("SV,11.5,110", row)))
