"""Solves a seeded exercise of each topic at a usual size, and at ten times that."""

import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from timing import matrix_text, print_header, print_row, solve


def whole(*shape: int) -> np.ndarray:
    return np.random.default_rng(sum(shape)).integers(1, 20, shape)


def cloud(count: int) -> np.ndarray:
    return np.random.default_rng(count).normal(size=(count, 2)).round(3)


def terms(count: int, term: str) -> str:
    return " + ".join(term.format(i=i, j=i % count + 1) for i in range(1, count + 1))


def quadratic_program(n: int) -> str:
    root = whole(n, n) - 10
    q, a = root @ root.T + np.eye(n, dtype=int), whole(n + 1, n) - 5
    parts = {"Q": q, "c": -30 * n * whole(n), "A": a, "b": whole(n + 1)}
    return "".join(f"{key}: {matrix_text(value)}\n" for key, value in parts.items())


def classes(count: int) -> str:
    return f"kernel: gaussian\nA: {matrix_text(cloud(count // 2))}\nB: " + matrix_text(
        cloud(count // 2 + 1) + 2
    )


def curve(count: int) -> str:
    x, noise = cloud(count).T
    data = np.column_stack([x, np.sin(2 * x) + noise / 5]).round(3)
    return f"method: svr\nkernel: gaussian\nC: 10\ndata: {matrix_text(data)}"


def convex_game(count: int) -> str:
    n = count // 2
    first, second = terms(n, "x{i}^2 - x{i} y{j} - x{i}"), terms(n, "y{i}^2 + x{i} y{i}")
    sets = f"player 1: {terms(n, 'x{i}')} <= 1\nplayer 2: {terms(n, 'y{i}')} >= 0"
    return f"f1: {first}\nf2: {second}\n{sets}"


def front(n: int) -> str:
    objectives = f"{terms(n, '(x{i} - 1)^2')}\n  {terms(n, '(x{i} + {j})^2')}"
    return f"minimize:\n  {objectives}\nsubject to: {terms(n, 'x{i}')} <= 0"


EXERCISES: list[tuple[str, int, str, Callable[[int], str]]] = [
    ("convex-sets", 20, "points", lambda n: f"method: hull\npoints: {matrix_text(cloud(n))}"),
    ("convex-functions", 3, "variables", lambda n: "function: " + terms(n, "exp(x{i} - x{j})")),
    ("optimality", 3, "variables", quadratic_program),
    ("duality", 3, "variables", quadratic_program),
    (
        "descent",
        10,
        "variables",
        lambda n: "method: bfgs\nminimize: " + terms(n, "(x{i} - {j})^4 + (x{i} - x{j})^2"),
    ),
    ("constrained", 4, "variables", quadratic_program),
    ("svm", 200, "points", classes),
    ("regression", 200, "points", curve),
    ("clustering", 200, "points", lambda n: f"k: 4\nrestarts: 10\ndata: {matrix_text(cloud(n))}"),
    ("pareto", 3, "variables", front),
    ("matrix-game", 4, "strategies", lambda n: f"C: {matrix_text(whole(n, n))}"),
    (
        "bimatrix-game",
        3,
        "strategies",
        lambda n: f"C1: {matrix_text(whole(n, n))}\nC2: {matrix_text(whole(2, n, n)[1])}",
    ),
    ("convex-game", 2, "variables", convex_game),
]


def main() -> None:
    programs = Path(sys.argv[1]).resolve()
    print_header("topic", "usual size", "time", "ten times as large", "growth", "peak memory")
    for topic, size, unit, keys in EXERCISES:
        with tempfile.TemporaryDirectory() as folder:
            usual, large = (
                solve(programs, Path(folder), f"topic: {topic}\n{keys(n)}")
                for n in (size, 10 * size)
            )
        times = (f"{1000 * solved.seconds:.1f} ms" for solved in (usual, large))
        growth = f"{large.seconds / usual.seconds:.0f}×"
        print_row(f"`{topic}`", f"{size} {unit}", *times, growth, f"{large.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
