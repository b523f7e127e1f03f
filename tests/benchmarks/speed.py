"""`make bench`: ratios within one run, printed as the tables of book/performance.md."""

import os
import platform
import subprocess
import sys
import tempfile
import time
import tracemalloc
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pandas as pd
from skcriteria.agg.simple import wsm
from skcriteria.preprocessing.scalers import matrix_scale_by_cenit_distance
from skcriteria.preprocessing.weighters import std_weights

import evoweight as ew

COSTS = [0, 3]


def peer(table):
    """scikit-criteria's low-level path, the fastest of the ranking libraries."""
    matrix = np.asarray(table)
    objectives = np.ones(matrix.shape[1], dtype=int)
    objectives[COSTS] = -1
    scaled = matrix_scale_by_cenit_distance(matrix, objectives)
    return wsm(scaled, std_weights(scaled))


def floor(table):
    """The bare arithmetic, with no checks, labels or ties."""
    x = np.asarray(table)
    low, high, mean = x.min(axis=0), x.max(axis=0), x.mean(axis=0)
    slope, means = 1 / high, mean / high
    slope[COSTS], means[COSTS] = -slope[COSTS], (1 - (mean - low) / high)[COSTS]
    return np.argsort(x @ (slope / (means + 0.5)))


def medians(calls, rounds):
    """Take turns, so that a slow spell of the machine hits all alike. The first round warms up."""
    seconds = np.empty((rounds + 1, len(calls)))
    for index in np.ndindex(seconds.shape):
        start = time.perf_counter()
        calls[index[1]]()
        seconds[index] = time.perf_counter() - start
    return np.median(seconds[1:], axis=0)


def peak_bytes(call):
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def layouts(array):
    # read_csv gives each column its own block of memory, which both sides must first join.
    scattered = pd.DataFrame({j: column.copy() for j, column in enumerate(array.T)}, copy=False)
    return {"array": array, "DataFrame": pd.DataFrame(array), "by columns": scattered}


def compare(tables, rounds, remark=""):
    for kind, table in tables.items():
        rank, (n, m) = partial(ew.rank, table, cost=COSTS), table.shape
        ours, theirs, least = medians([rank, partial(peer, table), partial(floor, table)], rounds)
        extra = peak_bytes(rank) / (8 * n * m)
        print(
            f"| {n:,} × {m:,} {kind}{remark} | {1000 * ours:.1f} | {1000 * theirs:.1f} "
            f"| {theirs / ours:.1f} | {ours / least:.1f} | {extra:.2f} |"
        )


def in_memory(random):
    print("| Table | `ew.rank`, ms | Peer, ms | Times as fast | Time ÷ floor | Memory ÷ input |")
    print("|---|--:|--:|--:|--:|--:|")
    square = layouts(random.random((1000, 1000)))
    square["whole numbers"] = random.integers(1, 1000, (1000, 1000))
    compare(square, 101)
    compare(layouts(random.random((1_000_000, 10))), 11)
    # Once a block this large is freed, glibc keeps smaller ones and does not ask the system again.
    np.ones(4_000_000)
    compare(square, 101, ", memory reused")


def from_files(random, folder):
    print("| File | Output | `evoweight rank` | `pandas.read_csv` | Ratio |")
    print("|---|---|--:|--:|--:|")
    cases = [(1_000_000, "clean", "table"), (1_000_000, "clean", "csv")]
    cases += [(10_000, "euro signs", "table"), (100_000, "euro signs", "table")]
    for n, style, form in cases:
        path = Path(folder) / f"{n}-{style}.csv"
        if not path.exists():
            table = pd.DataFrame(random.uniform(1, 100_000, (n, 10)).round(2)).add_prefix("f")
            table = table.add_prefix("row ", axis=0).rename_axis("Name")
            table.to_csv(path, float_format=None if style == "clean" else "€%.2f")
        commands = (
            ["-m", "evoweight", "rank", path, "--cost", "f0", "--format", form],
            ["-c", "import sys, pandas; pandas.read_csv(sys.argv[1])", path],
        )
        run = partial(subprocess.run, check=True, capture_output=True)
        ours, theirs = medians(
            [partial(run, [sys.executable, *words]) for words in commands],
            7 if (style, form) == ("clean", "table") else 1,
        )
        print(
            f"| {n:,} × 10, {style} | {form} "
            f"| {ours:.1f} s | {theirs:.1f} s | {ours / theirs:.1f} |"
        )


if __name__ == "__main__":
    packages = ", ".join(
        f"{name} {version(name)}" for name in ("numpy", "pandas", "scikit-criteria")
    )
    print(
        f"{os.cpu_count()} cores, {platform.machine()}, "
        f"Python {platform.python_version()}, {packages}\n"
    )
    in_memory(np.random.default_rng(0))
    print()
    with tempfile.TemporaryDirectory() as scratch:
        from_files(np.random.default_rng(0), scratch)
