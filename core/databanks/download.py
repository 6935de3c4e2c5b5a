"""Downloads AMECO from the European Commission, and tables from Statistics Norway's StatBank."""

from datetime import date
from urllib.parse import urlsplit

from modex.core.databanks.ameco import AMECO_ROWS
from modex.core.databanks.ameco_file import read_ameco_zip
from modex.core.databanks.fetching import Fetch, FetchError, address_to_record, fetch, without_full_stop
from modex.core.databanks.importing import DownloadedAmeco, make_ameco_databank
from modex.core.databanks.provenance import Download
from modex.core.databanks.servers import Servers
from modex.core.databanks.statbank import FORECASTS, NATIONAL_ACCOUNTS, StatbankFile, StatbankTable, TableSpec
from modex.core.databanks.statbank_file import MOST_STATBANK_BYTES
from modex.core.databanks.statbank_json import read_json_stat
from modex.core.databanks.today import Sources
from modex.core.errors import InputError, ModexError
from modex.core.files.opening import MOST_BYTES, decoded
from modex.core.files.zips import is_zip
from modex.core.stages import ReportStage
from modex.core.text import Bilingual, _, printable, verbatim

_AMECO = verbatim("AMECO")
_WAITS = (1.0, 2.0, 4.0)


class DownloadError(ModexError):
    def __init__(self, name: Bilingual, cause: Bilingual, url: str, command: str) -> None:
        super().__init__(
            _(
                "Could not download {name}: {cause}. Nothing is changed.\n"
                "To do it by hand, save {url} with a browser, then run: {command}",
                name=name,
                cause=without_full_stop(cause),
                url=printable(url),
                command=command,
            )
        )


def download_ameco(servers: Servers, report: ReportStage) -> DownloadedAmeco:
    """For `modex databank download`. The files are known to make a databank."""
    refusal = _("--url {url} is not a plain http or https address. For a file, use: modex databank import")
    job = Fetch(servers.ameco_url, _AMECO, servers.timeout, MOST_BYTES)
    return _download_ameco(job, refusal, "modex databank import ameco0.zip --name ameco", report)


def download_what_is_lacking(sources: Sources, servers: Servers, report: ReportStage) -> None:
    """Adds to the sources. The small table comes first, so that a fault in it shows before the long wait."""
    numbers = {file.number for file in sources.statbank}
    if NATIONAL_ACCOUNTS.number not in numbers:
        try:
            sources.statbank.append(_download_table(NATIONAL_ACCOUNTS, servers, report))
        except FetchError as error:
            url = _table_url(NATIONAL_ACCOUNTS, servers)
            raise DownloadError(_name(NATIONAL_ACCOUNTS), error.text, url, "modex update 09189.json") from error
    if not sources.ameco:
        refusal = _("--ameco-url {url} is not a plain http or https address. A file is named without an option.")
        job = Fetch(servers.ameco_url, _AMECO, servers.timeout, MOST_BYTES, _WAITS)
        downloaded = _download_ameco(job, refusal, "modex update ameco0.zip", report)
        sources.ameco += downloaded.files
        sources.ameco_download = downloaded.download
    if FORECASTS.number not in numbers:
        try:
            sources.statbank.append(_download_table(FORECASTS, servers, report))
        except FetchError as error:
            cause = without_full_stop(error.text)
            sources.remarks.append(_("Could not download {name}: {cause}.", name=_name(FORECASTS), cause=cause))


def _download_ameco(job: Fetch, refusal: Bilingual, command: str, report: ReportStage) -> DownloadedAmeco:
    address = address_to_record(job.url, refusal)
    name = address.rpartition("/")[2] or "ameco0.zip"
    try:
        content = fetch(job, report)
        if not is_zip(content):
            raise FetchError(_("the server sent something other than a zip, probably an error page"))
        files, __ = read_ameco_zip(name, content, AMECO_ROWS)
        make_ameco_databank("ameco", files, None)
    except (FetchError, InputError) as error:
        raise DownloadError(_AMECO, error.text, job.url, command) from error
    return DownloadedAmeco(files, Download(date.today(), address))


def _download_table(spec: TableSpec, servers: Servers, report: ReportStage) -> StatbankFile:
    """It is known to have every row that is needed."""
    refusal = _("--statbank-url {url} is not a plain http or https address. A file is named without an option.")
    address_to_record(servers.statbank_url, refusal)
    url = _table_url(spec, servers)
    content = fetch(Fetch(url, _name(spec), servers.timeout, MOST_STATBANK_BYTES, _WAITS), report)
    try:
        text = decoded(content).lstrip()
        if not text.startswith("{"):
            raise FetchError(_("the server sent something other than a table, probably an error page"))
        file = read_json_stat(spec.number, text)
        if file.number != spec.number:
            raise FetchError(_("the server sent table {number}", number=file.number))
        file = file._replace(download=Download(date.today(), address_to_record(url, refusal)))
        StatbankTable(spec, [file])
    except InputError as error:
        raise FetchError(error.text) from error
    return file


def _table_url(spec: TableSpec, servers: Servers) -> str:
    base = urlsplit(servers.statbank_url)
    query = [base.query] if base.query else []
    query += ["lang=no", "outputFormat=json-stat2"]
    for dimension, categories in spec.dimensions.items():
        query.append(f"valuecodes[{dimension}]=" + ",".join(category.code for category in categories))
    query.append("valuecodes[Tid]=*")
    path = f"{base.path.rstrip('/')}/tables/{spec.number}/data"
    return base._replace(path=path, query="&".join(query), fragment="").geturl()


def _name(spec: TableSpec) -> Bilingual:
    return _("StatBank {number}", number=spec.number)
