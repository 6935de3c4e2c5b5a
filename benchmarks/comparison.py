"""Times whole commands against a baseline. They take turns, so that a busy moment slows them all alike."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from statistics import median
from typing import NamedTuple

_BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024  # of ru_maxrss


class Sample(NamedTuple):
    seconds: float
    megabytes: float


class Measurement(NamedTuple):
    seconds: float  # the median
    ratio: float  # the median of each round's time over the baseline's
    megabytes: float  # the highest resident memory of any round


def compare(
    commands: Mapping[str, Sequence[str]],
    environment: Mapping[str, str],
    rounds: int = 21,
    *,
    processor_time: bool = False,
) -> dict[str, Measurement]:
    """The first command is the baseline. One extra round comes first, to fill the caches.

    The processor's time moves less with the machine's load than the clock does.
    """
    samples = [
        [_sample(command, environment, processor_time) for command in commands.values()] for _ in range(rounds + 1)
    ][1:]
    return {
        name: Measurement(
            median(turn[at].seconds for turn in samples),
            median(turn[at].seconds / turn[0].seconds for turn in samples),
            max(turn[at].megabytes for turn in samples),
        )
        for at, name in enumerate(commands)
    }


def report(measurements: Mapping[str, Measurement]) -> None:
    width = max(map(len, measurements))
    for name, (seconds, ratio, megabytes) in measurements.items():
        print(f"{name:{width}}  {seconds * 1000:6.0f} ms  {ratio:5.2f} x  {megabytes:5.0f} MB")


def _sample(command: Sequence[str], environment: Mapping[str, str], processor_time: bool) -> Sample:
    started = time.perf_counter()
    process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)  # unlike `wait`, it gives this one process's memory
    seconds = usage.ru_utime + usage.ru_stime if processor_time else time.perf_counter() - started
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Sample(seconds, usage.ru_maxrss * _BYTES_PER_UNIT / 1e6)
