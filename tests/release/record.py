"""Records what the commands print as CSV and JSON, for later versions to be held against.

    python tests/release/record.py PATH/TO/modex FOLDER [AMECO-FILE...]

`figures/` is from version 0.1.0. Record it anew only to correct a wrong figure, and never from the code under test.
"""

import math
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

TESTS = Path(__file__).resolve().parents[1]
MADE_UP_AMECO = [TESTS / "ameco" / "made-up.txt"]
CODES = ["CA", "US", "JA", "BL", "NL", "GE", "FR", "IT", "UK", "NO", "SV", "DA", "SF", "AU", "CH"]

SETUP = """
databank import history.csv --name mine
databank import long-history.csv --name long
databank import AMECO --name ameco
run example.csv --horizon 1983 --save mr/example
run example.csv --horizon 1983 --save mr/history --databank mine --set SIGMA=0.9
run pinned.csv --horizon 1983 --save mr/pinned
run --databank ameco --horizon 2024 --save mr/outlook
shift mr/outlook V.NO=5 R.all=-1 --save mr/shifted
"""

COMMANDS = {
    "demo": "demo",
    "run": "run example.csv --horizon 1983 --country NO --country SV",
    "run-from-history": "run example.csv --horizon 1983 --databank mine --set A1.GE=0.4",
    "run-target": "run pinned.csv --horizon 1983 --instrument V.NO",
    "run-ameco": "run --databank ameco --horizon 2024",
    "show": "show mr/pinned",
    "compare": "compare mr/example mr/pinned",
    "compare-ameco": "compare mr/outlook mr/shifted",
    "shift": "shift mr/history R.SV=3 R.all=1 FX.NO=10 --from 1981",
    "explain": "explain mr/history --against mr/pinned",
    "explain-ameco": "explain mr/shifted --against mr/outlook",
    "fan": "fan example.csv --horizon 1983 --sd V.NO=2 --sd R.all=1 --draws 300",
    "fan-residuals": "fan --databank ameco --horizon 2024 --residuals --draws 300 --seed 7",
    "fan-history": "fan example.csv --horizon 1982 --databank long --residuals --draws 300",
    "archive-list": "archive list mr",
    "databank-list": "databank list",
    "databank-show": "databank show ameco --country GE",
    "databank-check": "databank check mine",
    "estimate": "estimate --databank long --restrict",
    "backtest": "backtest --databank long --from 1975 --to 1979 --ahead 2",
    "backtest-estimate": "backtest --databank long --from 1978 --to 1979 --estimate",
    "backtest-ameco": "backtest --databank ameco --from 2019 --to 2021",
    "trade-project": "trade project mr/example",
    "trade-project-ameco": "trade project mr/outlook --method cvs --country SV",
    "trade-evaluate": "trade evaluate flows.csv --databank long --base-year 1976",
    "trade-ras": "trade ras flows.csv --totals totals.csv",
    "model-check": "model check small.inp",
    "model-lookup": "model check small.inp --symbol c --equation 2",
    "model-residuals": "model check small.inp --data small.csv",
    "model-solve": "model solve small.inp --data small.csv --from 2001 --to 2003",
}

# These need more years than the made-up file has.
ON_REAL_AMECO = {
    "estimate-ameco": "estimate --databank ameco",
    "backtest-ameco-estimate": "backtest --databank ameco --from 2015 --to 2021 --ahead 2 --estimate --country all",
    "databank-check-ameco": "databank check ameco",
}


def wobble(*seeds):
    """Between -1 and 1, without a pattern, and the same on every machine."""
    angle = sum(seed * factor for seed, factor in zip(seeds, (12.9898, 78.233, 37.719), strict=True))
    return round(math.sin(angle * angle), 4)


def long_history():
    years = range(1940, 1980)
    lines = ["variable,country," + ",".join(map(str, years))]
    for number, code in enumerate(CODES):
        costs = [0.04 + 0.03 * wobble(1, number, year) + 0.03 * wobble(2, 0, year) for year in years]
        gdp = [0.03 + 0.02 * wobble(3, number, year) for year in years]
        growth = {
            "V": costs,
            "R": gdp,
            "PA": [0.04 + 0.03 * wobble(4, number, year) for year in years],
            "PE": [0.8 * cost + 0.005 * wobble(5, number, year) for year, cost in zip(years, costs, strict=True)],
            "B": [2 * rate + 0.005 * wobble(6, number, year) for year, rate in zip(years, gdp, strict=True)],
        }
        for variable, rates in growth.items():
            levels = [f"{100 * math.exp(sum(rates[:count])):.4f}" for count in range(len(rates))]
            lines.append(",".join([variable, code, *levels]))
    return "\n".join(lines) + "\n"


def trade_flows():
    lines = ["year,exporter,importer,trade"]
    for year in range(1968, 1980):
        for row, exporter in enumerate(CODES):
            for column, importer in enumerate(CODES):
                size = 5 + wobble(row, column, 1) + 0.1 * (year - 1968) + 0.05 * wobble(row, column, year)
                if exporter != importer:
                    lines.append(f"{year},{exporter},{importer},{math.exp(size):.3f}")
    return "\n".join(lines) + "\n"


def write_inputs(folder):
    example = (TESTS / "note" / "example-assumptions.csv").read_text()
    totals = [f"{code},{1000 + 10 * number},{1140 - 10 * number}\n" for number, code in enumerate(CODES)]
    files = {
        "example.csv": example,
        "pinned.csv": example + "FX,NO,10,0,\nXEN,NO,2,,\n",
        "history.csv": (TESTS / "note" / "made-up-history.csv").read_text(),
        "long-history.csv": long_history(),
        "flows.csv": trade_flows(),
        "totals.csv": "country,exports,imports\n" + "".join(totals),
        "small.inp": "addsym endogenous y c;\naddeq bottom income: y = c + g, c = 10 + 0.5*y + 0.2*c(-1);\n",
        "small.csv": "period,y,c,g\n2000,100,80,20\n2001,104,83,21\n2002,,,22\n2003,,,23\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text)


def arguments(line, ameco_files):
    return [str(argument) for word in line.split() for argument in (ameco_files if word == "AMECO" else [word])]


def record(program, target, ameco_files):
    commands = COMMANDS | (ON_REAL_AMECO if ameco_files else {})
    with TemporaryDirectory() as scratch:
        write_inputs(Path(scratch))

        def run(line):
            command = [program, *arguments(line, ameco_files or MADE_UP_AMECO)]
            environment = os.environ | {"MODEX_HOME": str(Path(scratch, "home"))}
            return subprocess.run(command, cwd=scratch, env=environment, stdout=subprocess.PIPE, check=True).stdout

        for line in SETUP.strip().splitlines():
            run(line)
        target.mkdir(parents=True, exist_ok=True)
        for name, line in commands.items():
            for form in ("csv", "json"):
                (target / f"{name}.{form}").write_bytes(run(f"{line} --format {form}"))


if __name__ == "__main__":
    record(sys.argv[1], Path(sys.argv[2]), [Path(name).resolve() for name in sys.argv[3:]])
