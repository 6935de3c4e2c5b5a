"""Made-up nonlinear models of any size, with data, in a notation that both MODEX and ssb-model-solver read.

They have powers, products and ratios, but no logs: the peer cannot evaluate those. Nor can it solve those with leads.
"""

import csv
import random
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

FIRST = 2001
PERIODS = 20


class Generated(NamedTuple):
    equations: dict[str, str]  # by the unknown that each determines
    exogenous: list[str]


def recursive(size: int) -> Generated:
    """Each equation needs the one before it, so no two can be solved side by side."""
    return _network(size, lambda i, draw: (max(i - 1, 0), draw.randrange(max(i, 1))), first_is_given=True)


def simultaneous(size: int) -> Generated:
    """One block: a ring, in which each equation also looks up to 20 places ahead."""
    return _network(size, lambda i, draw: ((i - 1) % size, (i + draw.randint(1, 20)) % size))


def entangled(size: int) -> Generated:
    """One block: a ring, in which each equation also looks at any other. No order keeps its LU factors sparse."""
    return _network(size, lambda i, draw: ((i - 1) % size, draw.randrange(size)))


def regions(size: int) -> Generated:
    """A simultaneous block of five equations for each region, whose exports follow the region before."""
    draw, equations = random.Random(1), {}
    for r in range(size // 5):
        a, b, c = (round(draw.uniform(0.2, 0.4), 4) for _ in range(3))
        exports = f"0.2*Y{r - 1}" if r else "0.4"
        equations |= {
            f"Y{r}": f"Y{r} = C{r} + J{r} + G{r % 20} + {exports} - M{r}",
            f"C{r}": f"C{r} = {a}*Y{r}**0.9 - 0.3*T{r} + 0.4*C{r}(-1)",
            f"J{r}": f"J{r} = {b}*Y{r}**0.5 + 0.2*J{r}(-1)",
            f"M{r}": f"M{r} = {c}*Y{r}",
            f"T{r}": f"T{r} = 0.2*Y{r}**1.1",
        }
    return Generated(equations, [f"G{k}" for k in range(20)])


def expectant(size: int) -> Generated:
    """One block, in which each equation has a lag, and a lead of any other unknown."""
    draw = random.Random(1)
    equations = {}
    for i in range(size):
        expected = f"X{draw.randrange(size)}(+1)"
        equations[f"X{i}"] = f"X{i} = 0.3*X{(i - 1) % size}**0.9 + 0.3*{expected} + 0.2*X{i}(-1) + 0.5*G{i % 20}"
    return Generated(equations, [f"G{k}" for k in range(20)])


def new_keynesian(size: int) -> Generated:
    """Economies with an Euler equation, a Phillips curve and a Taylor rule, which trade with a neighbour and any other.

    The feedback is too strong for Jacobi's sweeps, so the system must be factorised.
    """
    draw = random.Random(1)
    count = size // 5
    equations = {}
    for r in range(count):
        equations |= {
            f"C{r}": f"C{r} = C{r}(+1)**0.6*C{r}(-1)**0.4*(P{r}(+1)/R{r})**0.8",
            f"Y{r}": f"Y{r} = 0.6*C{r} + 0.2*G{r % 20} + X{r}",
            f"X{r}": f"X{r} = 0.1*Y{(r - 1) % count} + 0.1*Y{draw.randrange(count)}",
            f"P{r}": f"P{r} = P{r}(+1)**0.7*P{r}(-1)**0.29*Y{r}**0.1",
            f"R{r}": f"R{r} = R{r}(-1)**0.5*(P{r}**1.5*Y{r}**0.5)**0.5",
        }
    return Generated(equations, [f"G{k}" for k in range(20)])


def _network(
    size: int, links: Callable[[int, random.Random], tuple[int, int]], first_is_given: bool = False
) -> Generated:
    draw, equations = random.Random(1), {}
    for i in range(size):
        near, far = ("G0", "G1") if first_is_given and not i else (f"X{k}" for k in links(i, draw))
        a, b = (round(draw.uniform(0.2, 0.3), 4) for _ in range(2))
        equations[f"X{i}"] = (
            f"X{i} = {a}*{near} + {b}*{far} + 0.2*X{i}(-1) + 0.5*G{i % 20}",
            f"X{i} = {a}*{near}*G{i % 20} + {b}*{far}/X{i}(-1) + 0.5",
            f"X{i} = {near}**{a}*{far}**{b} + 0.1*X{i}(-1)",
        )[i % 3]
    return Generated(equations, [f"G{k}" for k in range(20)])


def write_model(model: Generated, path: Path) -> None:
    equations = ",\n".join(model.equations.values())
    path.write_text(f"addsym endogenous {' '.join(model.equations)};\naddeq bottom\n{equations};\n")


def write_data(model: Generated, path: Path, periods: int) -> None:
    """The unknowns are 1 in every period: the peer cannot start from an empty cell."""
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["period", *model.equations, *model.exogenous])
        for year in range(FIRST - 1, FIRST + periods):
            given = [
                round((1 + k / 1000) ** ((year - FIRST) * PERIODS / periods), 6) for k in range(len(model.exogenous))
            ]
            writer.writerow([year, *[1] * len(model.equations), *given])


def written(model: Generated, stem: Path, periods: int = PERIODS) -> list[str]:
    """Writes the model and its data, and gives the arguments with which `modex` solves it."""
    text, data = stem.with_suffix(".inp"), stem.with_suffix(".csv")
    write_model(model, text)
    write_data(model, data, periods)
    span = ["--from", str(FIRST), "--to", str(FIRST + periods - 1)]
    return ["model", "solve", str(text), "--data", str(data), *span, "--format", "csv"]
