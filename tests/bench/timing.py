"""Runs commands, and measures their time and memory."""

import json
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

T = TypeVar("T")


class Solved(NamedTuple):
    seconds: float
    megabytes: float
    answer: Any


def fastest(work: Callable[[], T], repeats: int = 3) -> tuple[float, T]:
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        runs.append((time.perf_counter() - start, result))
    return min(runs, key=lambda run: run[0])


def command(*words: str | Path) -> tuple[float, str]:
    return fastest(lambda: subprocess.run(words, capture_output=True, text=True).stdout, 1)


def first_line(program: Path) -> float:
    """The seconds until it prints. Its exit is left out, since the kernel is slow to close some."""
    start = time.perf_counter()
    with subprocess.Popen(program, stdout=subprocess.PIPE) as process:
        if not process.stdout or not process.stdout.readline():
            raise RuntimeError(f"{program.name} printed nothing")
        return time.perf_counter() - start


def solve(programs: Path, folder: Path, exercise: str, repeats: int = 3) -> Solved:
    path = folder / "race.saddle"
    path.write_text(exercise)
    runs = []
    for _ in range(repeats):
        words: list[str | Path] = ["time", "-f", "%M", programs / "inside", path]
        run = subprocess.run(words, check=True, capture_output=True, text=True)
        seconds, kilobytes = map(float, run.stderr.split())
        runs.append(Solved(seconds, kilobytes / 1024, json.loads(run.stdout)))
    return min(runs, key=lambda solved: solved.seconds)


def matrix_text(a: np.ndarray) -> str:
    return "[" + "; ".join(" ".join(map(str, row)) for row in np.atleast_2d(a)) + "]"


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print("|---" * len(cells) + "|")
