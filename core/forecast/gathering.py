"""One forecast's assumptions from the outlook, a file and downloads. Each goes on top of the last, series by series."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from modex.core.databanks.databank import Databank
from modex.core.errors import InputError
from modex.core.forecast.assumptions import Assumptions
from modex.core.forecast.assumptions_file import read_assumptions_file
from modex.core.forecast.download_rates import read_download_rates
from modex.core.forecast.outlook import has_outlook, outlook_assumptions
from modex.core.frozen import FrozenDict
from modex.core.model.download_file import SeriesFile
from modex.core.model.series import name_series
from modex.core.model.versions import ModelVersion
from modex.core.text import Bilingual, _


def gather_assumptions(
    path: Path | None, series_files: Sequence[SeriesFile], databank: Databank, version: ModelVersion
) -> tuple[Assumptions, list[Bilingual]]:
    """All that the model needs, and remarks on the files. The result's own notes name what is the outlook's."""
    nothing = Assumptions(databank.base_year, FrozenDict())
    outlook = outlook_assumptions(databank) if has_outlook(databank) else nothing
    downloaded = nothing
    remarks = []
    for request in series_files:
        one_variable, own_remarks = read_download_rates(request, databank.base_year, version.edition)
        downloaded = _overlaid(downloaded, one_variable)
        remarks += own_remarks

    given = downloaded
    if path:
        elsewhere = [*outlook.rates, *downloaded.rates]
        in_file, own_remarks = read_assumptions_file(path, databank.base_year, model=version, elsewhere=elsewhere)
        given = _overlaid(in_file, downloaded)
        remarks = own_remarks + remarks

    lacking = given.missing(version.assumed)
    _check_outlook(outlook, given, version, databank.name)
    if not (path or series_files):
        return outlook, remarks
    from_outlook = FrozenDict((series, outlook.rates[series]) for series in lacking)
    return replace(given, rates=given.rates | from_outlook), remarks


def _overlaid(below: Assumptions, above: Assumptions) -> Assumptions:
    return replace(below, rates=below.rates | above.rates, pins=below.pins | above.pins)


def _check_outlook(outlook: Assumptions, given: Assumptions, version: ModelVersion, name: str) -> None:
    missing = outlook.missing(given.missing(version.assumed))
    if not missing:
        return
    if outlook.rates:
        fault = _("Give an assumptions file. The outlook of {name} lacks {series}.")
    elif given.rates:
        fault = _("Give an assumptions file for {series}. The databank {name} has no outlook to use in its place.")
    else:
        fault = _("Give an assumptions file. The databank {name} has no outlook to use in its place.")
    raise InputError(fault.format(name=name, series=name_series(missing)))
