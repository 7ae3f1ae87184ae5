"""Times Saddle and a specialist tool on the same seeded input, and checks that they agree."""

import re
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from sklearn.cluster import KMeans
from sklearn.datasets import make_moons
from timing import Solved, command, fastest, first_line, matrix_text, print_header, print_row, solve

LEAST_SECONDS = 2


class Race(NamedTuple):
    work: str
    peer: str
    ours: Solved
    theirs: float
    agree: bool | None  # None where there is no answer to compare


def take_turns(
    programs: Path, folder: Path, exercise: str, *peer: str | Path
) -> tuple[Solved, float, str]:
    """Each side's best, the peer's less the time that it takes to start and print its usage.

    They alternate, since the machine's speed drifts, and short races get more turns.
    """
    ours, theirs, idle = [], [], []
    while len(theirs) < 3 or sum(seconds for seconds, _ in theirs) < LEAST_SECONDS:
        ours.append(solve(programs, folder, exercise, repeats=1))
        theirs.append(command(*peer))
        idle.append(command(peer[0])[0])
    seconds, log = min(theirs)
    return min(ours, key=lambda solved: solved.seconds), seconds - min(idle), log


def svm(programs: Path, folder: Path, count: int) -> Race:
    points, labels = make_moons(count, noise=0.3, random_state=1)
    data = folder / "moons.libsvm"
    data.write_text(
        "".join(f"{2 * y - 1} 1:{a:.6f} 2:{b:.6f}\n" for (a, b), y in zip(points, labels))
    )
    keys = "topic: svm\nkernel: gaussian\nC: 10\ngamma: 1\ntolerance: 1e-3\n"
    peer: list[str | Path] = ["svm-train", *"-c 10 -g 1 -e 1e-3".split(), data, folder / "model"]
    ours, theirs, log = take_turns(programs, folder, f"{keys}data: {data.name}\n", *peer)
    dual = -float(re.findall(r"obj = ([^,]+)", log)[0])
    agree = abs(ours.answer["result"]["objective"] - dual) < 1e-4 * dual
    return Race(f"Gaussian SVM, {count:,} points", "LIBSVM", ours, theirs, agree)


def k_means(programs: Path, folder: Path, count: int) -> Race:
    random = np.random.default_rng(1)
    centres = random.uniform(-6, 6, (8, 2))
    points = (centres[random.integers(8, size=count)] + random.normal(size=(count, 2))).round(5)
    data = folder / "blobs.csv"
    np.savetxt(data, points, fmt="%.5f", delimiter=",")
    keys = f"topic: clustering\ncentroids: {matrix_text(points[:8])}\ntolerance: 1e-9\n"
    ours = solve(programs, folder, f"{keys}data: {data.name}\n")
    model = KMeans(8, init=points[:8], n_init=1, tol=0, max_iter=10_000, algorithm="lloyd")
    theirs, fit = fastest(lambda: model.fit(points))
    agree = np.allclose(ours.answer["result"]["centroids"], fit.cluster_centers_, atol=1e-6)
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


def game(programs: Path, folder: Path, size: int) -> Race:
    a, b = np.random.default_rng(size).integers(1, 100, (2, size, size))
    keys = f"topic: bimatrix-game\nentries: payoffs\nC1: {matrix_text(a)}\nC2: {matrix_text(b)}\n"
    np.savetxt(folder / "game", np.vstack([a, b]), fmt="%d", header=f"{size} {size}", comments="")
    ours, theirs, log = take_turns(programs, folder, keys, "lrsnash", folder / "game")
    found = {tuple(map(Fraction, e["x"] + e["y"])) for e in ours.answer["result"]["equilibria"]}
    return Race(f"all equilibria, {size}×{size}", "lrsnash", ours, theirs, found == nash_pairs(log))


def draw_rosenbrock() -> None:
    x, y = np.meshgrid(np.linspace(-2, 2, 400), np.linspace(-1, 3, 280))
    z, levels = 100 * (y - x**2) ** 2 + (1 - x) ** 2, np.geomspace(0.1, 2500, 12)
    figure = Figure((10, 7), 100)
    axes = figure.add_subplot()
    axes.contourf(x, y, z, levels)
    axes.clabel(axes.contour(x, y, z, levels))
    FigureCanvasAgg(figure).draw()


def contours(programs: Path, folder: Path, _: int) -> Race:
    ours = Solved(float(subprocess.run(programs / "inside", capture_output=True).stderr), 0, None)
    return Race("contour map", "Matplotlib", ours, fastest(draw_rosenbrock, 5)[0], None)


def start(programs: Path, folder: Path, _: int) -> Race:
    """The two take turns, since the machine's speed drifts."""
    names = ["first-frame", "empty-window"] * 40
    times = [first_line(programs / name) for name in names]
    ours = Solved(median(times[::2]), 0, None)
    theirs = median(times[1::2])
    return Race("start to the first solved frame", "an empty window", ours, theirs, None)


RACES = [(svm, 2000), (svm, 20_000), (k_means, 1_000_000), (game, 12), (game, 14)]


def main() -> int:
    programs, failed = Path(sys.argv[1]).resolve(), False
    print_header(
        "work", "peer", "Saddle", "peer's time", "speed ratio", "same answer", "peak memory"
    )
    for run, size in [*RACES, (contours, 0), (start, 0)]:
        with tempfile.TemporaryDirectory() as folder:
            work, peer, ours, theirs, agree = run(programs, Path(folder), size)
        verdict = {True: "yes", False: "NO", None: ""}[agree]
        failed |= verdict == "NO"
        times = f"{ours.seconds:.3f} s", f"{theirs:.3f} s", f"{theirs / ours.seconds:.2f}×"
        print_row(work, peer, *times, verdict, f"{ours.megabytes:.0f} MB" if ours.megabytes else "")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
