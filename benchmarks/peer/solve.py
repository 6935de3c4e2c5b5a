"""Solves a model with ssb-model-solver. This runs in the peer's own environment, which has no MODEX.

`solve.py MODEL DATA` prints the solution, with the setting that starts soonest.
`solve.py MODEL DATA DATA...` takes the setting that repeats fastest. For each line on standard input it solves for all
the data files, and prints the median seconds.
"""

import io
import json
import sys
import time
from contextlib import redirect_stdout
from pathlib import Path
from statistics import median

import pandas as pd
from model_solver import ModelSolver


def read(path: str) -> pd.DataFrame:
    """As one array. The peer is slower with one for each column, as `read_csv` leaves them."""
    table = pd.read_csv(path, index_col=0)
    return pd.DataFrame(table.to_numpy(dtype=float), table.index, table.columns)


def seconds(model: ModelSolver, data: pd.DataFrame) -> float:
    started = time.process_time()
    model.solve_model(data, jit=True)
    return time.process_time() - started


def main(model_file: str, *data_files: str) -> None:
    output = sys.stdout
    with redirect_stdout(io.StringIO()):  # its progress report
        model = ModelSolver(*json.loads(Path(model_file).read_text()))
        tables = [read(path) for path in data_files]
        if len(tables) == 1:
            model.solve_model(tables[0], jit=False).to_csv(output)
            return
        for _ in sys.stdin:
            print(median(seconds(model, table) for table in tables), file=output, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
