"""Times Saddle and a specialist tool on the same seeded input, and checks that they agree."""

import io
import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
from matplotlib.figure import Figure
from sklearn.cluster import KMeans
from sklearn.datasets import make_moons

REPEATS = 3
T = TypeVar("T")


class Race(NamedTuple):
    work: str
    peer: str
    ours: float
    theirs: float
    agree: bool | None  # None where there is no answer to compare


def fastest(work: Callable[[], T]) -> tuple[float, T]:
    runs = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        result = work()
        runs.append((time.perf_counter() - start, result))
    return min(runs, key=lambda run: run[0])


def command(*words: str | Path) -> tuple[float, str]:
    return fastest(lambda: subprocess.run(words, check=True, capture_output=True, text=True).stdout)


def solve(saddle: Path, folder: Path, exercise: str) -> tuple[float, Any]:
    path = folder / "race.saddle"
    path.write_text(exercise)
    seconds, output = command(saddle, "solve", path, "--json")
    return seconds, json.loads(output)["result"]


def matrix_text(a: np.ndarray) -> str:
    return "[" + "; ".join(" ".join(map(str, row)) for row in a) + "]"


def svm(saddle: Path, folder: Path, count: int) -> Race:
    points, labels = make_moons(count, noise=0.3, random_state=1)
    data = folder / "moons.libsvm"
    data.write_text(
        "".join(f"{2 * y - 1} 1:{a:.6f} 2:{b:.6f}\n" for (a, b), y in zip(points, labels))
    )
    keys = "topic: svm\nkernel: gaussian\nC: 10\ngamma: 1\ntolerance: 1e-3\n"
    ours, result = solve(saddle, folder, f"{keys}data: {data.name}\n")
    theirs, log = command("svm-train", "-c", "10", "-g", "1", "-e", "1e-3", data, folder / "model")
    dual = -float(re.findall(r"obj = ([^,]+)", log)[0])
    agree = abs(result["objective"] - dual) < 1e-4 * dual
    return Race(f"Gaussian SVM, {count:,} points", "LIBSVM", ours, theirs, agree)


def k_means(saddle: Path, folder: Path, count: int) -> Race:
    random = np.random.default_rng(1)
    centres = random.uniform(-6, 6, (8, 2))
    points = (centres[random.integers(8, size=count)] + random.normal(size=(count, 2))).round(5)
    data = folder / "blobs.csv"
    np.savetxt(data, points, fmt="%.5f", delimiter=",")
    keys = f"topic: clustering\ncentroids: {matrix_text(points[:8])}\ntolerance: 1e-9\n"
    ours, result = solve(saddle, folder, f"{keys}data: {data.name}\n")
    model = KMeans(8, init=points[:8], n_init=1, tol=0, max_iter=10_000, algorithm="lloyd")
    theirs, fit = fastest(lambda: model.fit(np.loadtxt(data, delimiter=",")))
    agree = np.allclose(result["centroids"], fit.cluster_centers_, atol=1e-6)
    return Race(f"k-means, {count:,} points", "scikit-learn", ours, theirs, agree)


def nash_pairs(log: str) -> set[tuple[Fraction, ...]]:
    """lrsnash lists some strategies of player 2, then the one of player 1 that goes with them."""
    pairs, waiting = set(), []
    for player, *numbers in (line.split() for line in re.findall(r"^[12] .*", log, re.M)):
        strategy = tuple(map(Fraction, numbers[:-1]))
        if player == "2":
            waiting.append(strategy)
        else:
            pairs |= {strategy + y for y in waiting}
            waiting = []
    return pairs


def game(saddle: Path, folder: Path, size: int) -> Race:
    a, b = np.random.default_rng(size).integers(1, 100, (2, size, size))
    keys = f"topic: bimatrix-game\nentries: payoffs\nC1: {matrix_text(a)}\nC2: {matrix_text(b)}\n"
    ours, result = solve(saddle, folder, keys)
    np.savetxt(folder / "game", np.vstack([a, b]), fmt="%d", header=f"{size} {size}", comments="")
    theirs, log = command("lrsnash", folder / "game")
    found = {tuple(map(Fraction, e["x"] + e["y"])) for e in result["equilibria"]}
    return Race(f"all equilibria, {size}×{size}", "lrsnash", ours, theirs, found == nash_pairs(log))


def draw_rosenbrock() -> None:
    x, y = np.meshgrid(np.linspace(-2, 2, 400), np.linspace(-1, 3, 280))
    z, levels = 100 * (y - x**2) ** 2 + (1 - x) ** 2, np.geomspace(0.1, 2500, 12)
    figure = Figure((10, 7), 100)
    axes = figure.add_subplot()
    axes.contourf(x, y, z, levels)
    axes.clabel(axes.contour(x, y, z, levels))
    figure.savefig(io.BytesIO(), format="png")


def contours(saddle: Path, folder: Path, _: int) -> Race:
    out = folder / "map.png"
    ours = command(saddle, "render", "example:rosenbrock", "-o", out, "--size", "1000x700")[0]
    return Race("contour map to PNG", "Matplotlib", ours, fastest(draw_rosenbrock)[0], None)


RACES = [(svm, 2000), (svm, 20_000), (k_means, 1_000_000), (game, 12), (game, 14), (contours, 0)]


def main() -> int:
    saddle, failed = Path(sys.argv[1]).resolve(), False
    print("| work | peer | Saddle | peer's time | speed ratio | same answer |\n" + "|---" * 6 + "|")
    for run, size in RACES:
        with tempfile.TemporaryDirectory() as folder:
            race = run(saddle, Path(folder), size)
        verdict = {True: "yes", False: "NO", None: "not compared"}[race.agree]
        failed |= verdict == "NO"
        print(
            f"| {race.work} | {race.peer} | {race.ours:.3f} s | {race.theirs:.3f} s "
            f"| {race.theirs / race.ours:.1f}× | {verdict} |",
            flush=True,
        )
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
