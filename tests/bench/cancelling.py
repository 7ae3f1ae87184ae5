"""Cancels exercises near the limits at several moments, and prints how long they took to stop."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from sizes import cloud, convex_game, front, quadratic_program, terms, whole
from timing import matrix_text, print_header, print_row

MOMENTS = ["0.02", "0.15", "0.5", "1.2"]
CURVED = "\nsubject to:" + "".join(f"\n  x{i}^2 + x{i + 1}^4 <= {i}" for i in range(1, 6))
SIMPLEX = f"c: {matrix_text(-whole(60))}\nA: {matrix_text(whole(140, 60))}\n"
EXERCISES = [
    ("convex-sets", "2000 points in 8 dimensions", "method: hull\npoints: points.csv"),
    (
        "convex-sets",
        "a polytope",
        "subject to:\n"
        + "\n".join(
            f"  {terms(12, str(k) + 'x{i}')} - {k * k}x{k % 12 + 1} <= 9" for k in range(200)
        ),
    ),
    ("convex-functions", "60 variables", "function: " + terms(60, "log(1 + exp(x{i} x{j}))")),
    ("optimality", "curved constraints", "minimize: " + terms(6, "sin(x{i} x{j})") + CURVED),
    ("optimality", "60 variables", quadratic_program(60)),
    ("duality", "curved constraints", "minimize: " + terms(6, "x{i}^3 x{j}") + CURVED),
    (
        "descent",
        "1000 variables",
        "method: newton\nminimize: " + terms(1000, "(x{i} - {j})^4 + x{i} x{j}"),
    ),
    (
        "constrained",
        "60 variables",
        "method: frank-wolfe\nlb: zeros(1, 60)\n" + quadratic_program(60),
    ),
    (
        "constrained",
        "exact simplex",
        f"method: simplex\n{SIMPLEX}b: {matrix_text(whole(140))}\nlb: zeros(1, 60)",
    ),
    ("svm", "1,000,000 points", "kernel: gaussian\ndata: many.csv"),
    ("regression", "a linear program", "degree: 20\nnorm: 1\ndata: curve.csv"),
    ("regression", "1,000,000 points", "degree: 30\ncolumns: 1\ntarget: 2\ndata: many.csv"),
    ("clustering", "1,000,000 points", "method: k-median\nk: 1000\ndata: many.csv"),
    ("pareto", "59 variables", front(59)),
    ("pareto", "2000 points", "method: finite\npoints: points.csv"),
    ("matrix-game", "300×300", f"C: {matrix_text(whole(300, 300))}"),
    (
        "bimatrix-game",
        "16×16",
        f"C1: {matrix_text(whole(16, 16))}\nC2: {matrix_text(whole(2, 16, 16)[1])}",
    ),
    (
        "bimatrix-game",
        "300×300",
        f"method: qp\nC1: {matrix_text(whole(300, 300))}\nC2: {matrix_text(whole(2, 300, 300)[1])}",
    ),
    ("convex-game", "60 variables", "method: merit\n" + convex_game(60)),
]


def main() -> None:
    inside = Path(sys.argv[1]).resolve() / "inside"
    print_header("topic", "exercise", "longest time to stop")
    with tempfile.TemporaryDirectory() as name:
        folder, many = Path(name), cloud(1_000_000)
        tables = {
            "points": whole(2000, 8),
            "curve": cloud(20_000),
            "many": np.column_stack([many, many[:, 0] > 0]),
        }
        for table, rows in tables.items():
            np.savetxt(folder / f"{table}.csv", rows, fmt="%g", delimiter=",")
        path = folder / "long.saddle"
        for topic, what, keys in EXERCISES:
            path.write_text(f"topic: {topic}\n{keys}")
            runs = (
                subprocess.run([inside, path, at], check=True, capture_output=True)
                for at in MOMENTS
            )
            print_row(f"`{topic}`", what, f"{1000 * max(float(run.stderr) for run in runs):.0f} ms")


if __name__ == "__main__":
    main()
