import pytest
from made_up_sources import accounts_figures

from modex.core.databanks.provenance import Good
from modex.core.model.series import Series


def test_norways_series_are_volumes_and_deflators_of_the_national_accounts(today):
    figures = accounts_figures()
    assert (today.base_year, today.edition, today.provenance.good) == (2025, "revised", Good.TRADITIONAL)
    for name, code in {"XEN": "eks.nrtradvare", "B": "imp.nrtradvare", "R": "bnpb.nr23_9fn"}.items():
        assert dict(today.history[Series(name, "NO")]) == figures[code, "Faste"]
    deflators = {"PE": "eks.nrtradvare", "PO": "eks.puboljegs", "V": "bnpb.nr23_9fn", "PA": "bnpb.nr23_9fn"}
    for name, code in deflators.items():
        deflator = 100 * figures[code, "Priser"][2001] / figures[code, "Faste"][2001]
        assert today.history[Series(name, "NO")][2001] == pytest.approx(deflator)
