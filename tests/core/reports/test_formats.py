from pathlib import Path

import pytest

from modex.core.errors import InputError
from modex.core.reports.formats import FORMATS, format_named, format_of

STARTS = {
    "text": b"Forecast to 1985",
    "csv": b"variable,country",
    "excel-csv": b"\xef\xbb\xbfvariable;country",
    "json": b'[\n{"variable"',
    "xlsx": b"PK",
    "html": b"<!DOCTYPE html>",
    "markdown": b"# Forecast to 1985",
    "png": b"\x89PNG",
    "svg": b"<?xml",
}


@pytest.mark.parametrize("file_format", FORMATS, ids=lambda file_format: file_format.name)
def test_each_format_has_a_writer_of_its_own(forecast, report_of, written, file_format):
    path = written(report_of(forecast(), ["SV"]), file_format.ending.removeprefix("."))
    assert path.read_bytes().startswith(STARTS[file_format.name])


def test_an_unknown_format_is_refused():
    with pytest.raises(InputError, match='no format "pdf"'):
        format_named("pdf")
    with pytest.raises(InputError, match=r"End its name in \.txt, \.csv"):
        format_of(Path("a.pdf"))
