"""Each reader on the largest file that it accepts, and on a tenth of it, with 2 GB of address space.

The exit status is 1 if one takes 1 GB, or more than 12 times as long as the tenth. Name some cases to run only those.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from itertools import count, cycle, islice, product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, mkdtemp
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from modex.core.databanks.ameco import AMECO_ROWS
from modex.core.files.opening import MOST_BYTES
from modex.core.files.table_rows import MOST_CELLS
from modex.core.files.workbook import MOST_UNPACKED_BYTES
from modex.core.model.countries import CODES, COUNTRIES
from modex.core.model.download_file import SeriesFile
from modex.core.troll.language.statements import parse_model
from modex.core.troll.runs.model_file import MOST_MODEL_BYTES

HIGHEST_MEGABYTES = 1000
HIGHEST_RATIO = 12
ALMOST = 0.99
FIFTEEN = [country.iso3 for country in COUNTRIES.values()]
WORLD = FIFTEEN + [f"X{number:02X}" for number in range(225)]

Writer = Callable[[Path, float], None]  # given the share of the largest size


class Case(NamedTuple):
    write: Writer
    reader: str  # in modex.core, unless it begins with modex
    call: Callable[[Callable[..., object], Path], object] = lambda read, path: read(path)


def up_to_bytes(limit: int, header: str, rows: Callable[[], Iterable[str]], ending: str = "") -> Writer:
    def write(path: Path, share: float) -> None:
        with path.open("wb") as file:
            for line in _lines_within(limit * share, header, rows()):
                file.write(line)
            file.write(ending.encode())

    return write


def up_to_cells(header: str, rows: Callable[[], Iterable[str]]) -> Writer:
    """For a table whose rows are all kept."""

    def write(path: Path, share: float) -> None:
        first_row = next(iter(rows()))
        cells_in_row = first_row.count(",") + 4 + len(first_row.replace(",", "")) // 60
        lines = islice(rows(), int(ALMOST * share * MOST_CELLS / cells_in_row))
        with path.open("w", encoding="utf-8") as file:
            file.write(header + "\n")
            file.writelines(line + "\n" for line in lines)

    return write


def _lines_within(size: float, header: str, rows: Iterable[str]) -> Iterator[bytes]:
    yield f"{header}\n".encode()
    for row in rows:
        line = f"{row}\n".encode()
        size -= len(line) / ALMOST
        if size < 0:
            return
        yield line


def world_trade() -> Iterator[str]:
    for year, exporter, importer in product(range(1800, 2999), WORLD, WORLD):
        yield f"{year},{exporter},{importer},123456.5"


def oecd_trade() -> Iterator[str]:
    for year, exporter, importer in product(range(1800, 2999), WORLD, WORLD):
        yield f'OECD:DSD(1.0),{exporter},{importer},X,"Manufacturing, total",{year},123456.5,A'


def download() -> Iterator[str]:
    for measure in count():
        for country, year in product(WORLD, range(1960, 2030)):
            yield f'OECD:EO(1.0),{country},M{measure},"Côte d’Ivoire, €",{year},1234.5,A'


def yearly_series() -> Iterator[str]:
    for variable, code, year in cycle(product(["V", "R", "PA"], CODES, range(1980, 2030))):
        yield f"{variable},{code},{year},2.5"


def write_square(path: Path, share: float) -> None:
    names = FIFTEEN + [f"X{number}" for number in range(980)]
    rows = [f"{name}{',12.5' * len(names)}\n" for name in names[: int(share * len(names))]]
    path.write_text(",".join(["exporter", *names]) + "\n" + "".join(rows))


def write_workbook(path: Path, share: float) -> None:
    """A world's trade, where every row also has a text of its own."""
    from openpyxl import Workbook

    Workbook().save(path.with_suffix(".xlsx"))
    names = ["year", "exporter", "importer", "trade", "comment", *WORLD]
    positions = {name: position for position, name in enumerate(names)}
    rows = ["<row>" + "".join(f'<c t="s"><v>{position}</v></c>' for position in range(5)) + "</row>"]
    for number, line in enumerate(islice(world_trade(), int(share * MOST_UNPACKED_BYTES / 165))):
        year, exporter, importer, trade = line.split(",")
        texts = [positions[exporter], positions[importer]]
        cells = "".join(f'<c t="s"><v>{text}</v></c>' for text in texts)
        rows.append(f'<row><c><v>{year}</v></c>{cells}<c><v>{trade}</v></c><c t="s"><v>{len(names)}</v></c></row>')
        names.append(f"note {number}")
    namespace = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    size = f'<dimension ref="A1:E{len(rows)}"/>'
    strings = "".join(f"<si><t>{name}</t></si>" for name in names)
    parts = {
        "xl/worksheets/sheet1.xml": f"<worksheet {namespace}>{size}<sheetData>{''.join(rows)}</sheetData></worksheet>",
        "xl/sharedStrings.xml": f"<sst {namespace}>{strings}</sst>",
    }
    with ZipFile(path.with_suffix(".xlsx")) as empty, ZipFile(path, "w", ZIP_DEFLATED) as book:
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
        listing = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
        parts["[Content_Types].xml"] = empty.read("[Content_Types].xml").decode().replace("</Types>", listing)
        for name in dict.fromkeys([*empty.namelist(), *parts]):
            book.writestr(name, parts.get(name) or empty.read(name))


def write_export(path: Path, share: float) -> None:
    from modex.core.forecast.simulation import simulate
    from modex.sessions.archive.database import Archive
    from modex.sessions.archive.datasets import store_result
    from modex.sessions.archive.transfer import export_archive
    from modex.sessions.macros.example import example_assumptions

    os.environ["MODEX_HOME"] = mkdtemp(dir=path.parent)
    result = simulate(example_assumptions(), 2029)
    bytes_of_result = len(json.dumps(result.to_json())) + 500
    archive = Archive("FULL")
    with archive.writing():
        for number in range(int(ALMOST * share * MOST_BYTES / bytes_of_result)):
            store_result(archive, f"R{number}", result, "benchmark")
    export_archive(archive, path)


def read_download(read: Callable[..., object], path: Path) -> object:
    from modex.core.files.sdmx import Condition

    return read(SeriesFile("R", path, (Condition("MEASURE", "M0"),)))


TRADE = "databanks.trade_file.read_trade_file"
HISTORY = "databanks.history_file.read_history_file"
LONG_HEADER = "variable,country,year,value"
MODEL_NAMES = [f"X{number}" for number in range(1000)]
AMECO_YEARS = ";".join(map(str, range(1960, 2025)))
CASES = {
    "trade": Case(up_to_bytes(MOST_BYTES, "year,exporter,importer,trade", world_trade), TRADE),
    "trade-oecd": Case(
        up_to_bytes(MOST_BYTES, "DATAFLOW,REF_AREA,COUNTERPART_AREA,FLOW,GOOD,TIME_PERIOD,OBS_VALUE,S", oecd_trade),
        TRADE,
    ),
    "trade-square": Case(write_square, TRADE),
    "workbook": Case(write_workbook, TRADE, lambda read, path: read(path, 1800)),
    "download": Case(
        up_to_bytes(MOST_BYTES, "DATAFLOW,REF_AREA,MEASURE,Label,TIME_PERIOD,OBS_VALUE,OBS_STATUS", download),
        "databanks.history_file.read_download_history",
        read_download,
    ),
    "history": Case(up_to_cells(LONG_HEADER, yearly_series), HISTORY),
    "history-comments": Case(
        up_to_cells(LONG_HEADER + ",comment", lambda: (f"{row},{'x' * 500}📈" for row in yearly_series())), HISTORY
    ),
    "assumptions": Case(
        up_to_cells(LONG_HEADER, yearly_series),
        "forecast.assumptions_file.read_assumptions_file",
        lambda read, path: read(path, 1979, complete=False),
    ),
    "totals": Case(
        up_to_cells("country,exports,imports", lambda: (f"{code},10.5,10.5" for code in cycle(CODES))),
        "trade.totals_file.read_totals_file",
    ),
    "parameters": Case(
        up_to_cells("version,method,parameter,country,value", lambda: cycle(["1,hickman-lau,price,NO,1.5"])),
        "trade.parameters_file.read_parameters_file",
    ),
    "model-data": Case(
        up_to_cells(
            ",".join(["period", *MODEL_NAMES]),
            lambda: (f"{1000 + serial // 4}Q{serial % 4 + 1}{',123.456789' * 1000}" for serial in count()),
        ),
        "troll.runs.data_file.read_data_file",
        lambda read, path: read(path, set(MODEL_NAMES)),
    ),
    "coefficients": Case(
        up_to_cells("name,value", lambda: (f"A{number},0.5" for number in count())),
        "troll.runs.coefficients_file.with_coefficients_file",
        lambda read, path: read(parse_model("addeq bottom y'n = a1;"), path),
    ),
    "model": Case(
        up_to_bytes(
            MOST_MODEL_BYTES,
            "addeq bottom",
            lambda: (f"y{number}'n = 0{' + 0.5*x(-1)' * 30}," for number in count()),
            "z'n = 1;",
        ),
        "troll.runs.model_file.read_model_files",
        lambda read, path: read([path]),
    ),
    "archive-export": Case(write_export, "modex.sessions.archive.transfer.import_archive"),
    "ameco": Case(
        up_to_bytes(
            40_000_000, f"CODE;COUNTRY;{AMECO_YEARS}", lambda: (f"{code};Land{';12.5' * 65}" for code in ameco_codes())
        ),
        "databanks.ameco_file.read_ameco",
        lambda read, path: read(path, AMECO_ROWS),
    ),
}


def ameco_codes() -> Iterator[str]:
    yield from sorted(AMECO_ROWS)
    yield from (f"NOR.1.0.0.0.X{number}" for number in count())


def read_and_report(name: str, path: Path) -> None:
    """In a process of its own."""
    module, __, function = CASES[name].reader.rpartition(".")
    if not module.startswith("modex."):
        module = f"modex.core.{module}"
    read = getattr(import_module(module), function)
    os.environ["MODEX_HOME"] = mkdtemp(dir=path.parent)
    started = time.process_time()
    CASES[name].call(read, path)
    print(time.process_time() - started)


def measure(name: str, path: Path) -> tuple[float, float]:
    """Seconds of the processor, and megabytes."""
    command = ["sh", "-c", 'ulimit -v 2000000; exec "$@"', "sh", sys.executable, __file__, "--read", name, str(path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        __, status, usage = os.wait4(process.pid, 0)
        if status or not process.stdout:
            return float("inf"), float("inf")
        return float(process.stdout.read()), usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main(names: list[str]) -> int:
    is_met = True
    print(f"{'':18}{'file':>8}{'memory':>10}{'time':>9}  against a tenth")
    for name in names or CASES:
        with TemporaryDirectory() as folder:
            tenth = Path(folder, "tenth")
            whole = Path(folder, "whole")
            # Elsewhere, since a child's peak memory starts from its parent's.
            subprocess.run([sys.executable, __file__, "--write", name, folder], check=True)
            before = measure(name, tenth)[0]
            seconds, megabytes = measure(name, whole)
            ratio = seconds / median([before, measure(name, tenth)[0], measure(name, tenth)[0]])
            size = whole.stat().st_size / 1e6
        print(f"{name:18}{size:5.0f} MB{megabytes:7.0f} MB{seconds:7.1f} s  {ratio:.1f} x", flush=True)
        is_met &= megabytes < HIGHEST_MEGABYTES and ratio <= HIGHEST_RATIO
    print(f"Target: under {HIGHEST_MEGABYTES} MB, and at most {HIGHEST_RATIO} x. {'Met' if is_met else 'Missed'}.")
    return 0 if is_met else 1


if __name__ == "__main__":
    if sys.argv[1:2] == ["--read"]:
        read_and_report(sys.argv[2], Path(sys.argv[3]))
    elif sys.argv[1:2] == ["--write"]:
        CASES[sys.argv[2]].write(Path(sys.argv[3], "tenth"), 0.1)
        CASES[sys.argv[2]].write(Path(sys.argv[3], "whole"), 1)
    else:
        sys.exit(main(sys.argv[1:]))
