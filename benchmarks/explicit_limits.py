#!/usr/bin/env python3
"""Measure how near `explicit` comes to the machine's limits, in time, memory and threads.

The games are random and turn-based, with 5 edges a state. The formula is `<<a0>> F p0`.

- The kernels run on the large game, beside a breadth-first search of the same arrays. `attractor`
  has the arrays already. `solving` builds them, and its memory is all that it adds to the model's,
  with nothing allowed for the states. A `deep` game keeps one goal state in 10,000.
- `atlbench run` reads and solves that game and one a tenth its size, for the whole process's CPU.
  The peak memory for each further edge comes from the small game and one with more edges.
- It also explores ISPL models with one thread and with two, which needs two idle cores.

A time is the least of the repeats, since other load only ever adds to it.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from places import BUILD, HERE

EXPLORED = [("castles", 5), ("nim", 7), ("tianji", 10), ("trains", 12)]

Row = dict[str, Any]


def output_of(*command: object, **options: Any) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, timeout=900, **options)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(words)} failed:\n{done.stderr}")
    return str(done.stdout)


def print_ratio(figure: str, subject: str, value: float, base: float, target: str) -> None:
    numbers = (f"{number:.0f}" if number >= 1000 else f"{number:.3f}" for number in (value, base))
    print(figure, subject, *numbers, f"{value / base:.2f}", target, sep="\t", flush=True)


class Bench:
    def __init__(self, program: Path, kernels: Path, folder: Path, repeats: int) -> None:
        self.program = program
        self.kernels = kernels
        self.folder = folder
        self.repeats = repeats

    def random_game(self, states: int, most_moves: int) -> Path:
        path = self.folder / f"random-{states}-{most_moves}.json"
        sizes = (f"states={states}", f"moves={most_moves}")
        output_of(self.program, "generate", "random", "kind=turn-based", *sizes, "-o", path)
        return path

    def best_run(self, model: Path, formula: str, measure: str, threads: int = 1) -> Row:
        config = self.folder / f"{model.stem}-{threads}.yaml"
        config.write_text(json.dumps({
            "engines": ["explicit"],
            "repeats": self.repeats,
            "limits": {"time": "5m", "memory": "8GB", "threads": threads},
            "instances": [{"files": model.name, "formulas": [formula]}]}))
        database = ("--db", config.with_suffix(".db"))
        output_of(self.program, "run", config, "--jobs", 1, *database)
        rows: list[Row] = json.loads(
            output_of(self.program, "export", "--format", "json", *database))
        if any(row["status"] != "ok" for row in rows):
            raise SystemExit(f"a run on {model.name} gave no answer")
        return min(rows, key=lambda row: float(row[measure]))

    def beside_search(self, game: Path) -> None:
        report = output_of(
            self.kernels, "--benchmark_filter=^(search|attractor|solving/)",
            "--benchmark_format=json", "--benchmark_min_time=0",
            f"--benchmark_repetitions={self.repeats}",
            env={**os.environ, "ATLBENCH_KERNEL_MODEL": str(game)})
        runs = [run for run in json.loads(report)["benchmarks"] if run["run_type"] == "iteration"]

        def values(kernel: str, key: str) -> list[float]:
            return [run[key] for run in runs if run["name"] == kernel]

        search = min(values("search", "cpu_time")) / 1e6
        for kernel in ("attractor", "solving/shallow", "solving/deep"):
            seconds = min(values(kernel, "cpu_time")) / 1e6
            print_ratio("cpu_seconds / search's", kernel, seconds, search, "<= 3")
        for kernel in ("solving/shallow", "solving/deep"):
            added = max(values(kernel, "added_bytes"))
            print_ratio("bytes / edges", kernel, added, values("search", "edges")[0], "<= 16")

    def whole_process(self, large_game: Path, states: int) -> None:
        games = (large_game, self.random_game(states // 10, 9), self.random_game(states // 10, 99))
        large, small, dense = (self.best_run(game, "<<a0>> F p0", "cpu_seconds") for game in games)
        print_ratio("cpu_seconds / a tenth's", f"JSON of {states} states", large["cpu_seconds"],
                    small["cpu_seconds"], "<= 15")
        print_ratio("further bytes / further edges", f"JSON of {states // 10} states",
                    dense["peak_bytes"] - small["peak_bytes"],
                    dense["counters"]["joint_moves"] - small["counters"]["joint_moves"], "<= 16")

    def threads(self, family: str, size: int) -> None:
        model = self.folder / f"{family}-{size}.ispl"
        model.write_text(output_of(sys.executable, HERE / "ispl_families.py", family, size))
        one, two = (self.best_run(model, "true", "wall_seconds", count) for count in (1, 2))
        if one["counters"] != two["counters"]:
            raise SystemExit(f"the counters on {model.name} depend on the threads")
        print_ratio("wall_seconds / two threads'", f"{family} {size}", one["wall_seconds"],
                    two["wall_seconds"], ">= 1.5")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", type=Path, default=BUILD / "atlbench")
    parser.add_argument("--kernels", type=Path, default=BUILD / "tests/atlbench_kernels")
    parser.add_argument("--states", type=int, default=2_000_000, help="of the large game")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()

    print("figure", "subject", "value", "base", "ratio", "target", sep="\t")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.program, arguments.kernels, Path(folder), arguments.repeats)
        game = bench.random_game(arguments.states, 9)
        bench.beside_search(game)
        bench.whole_process(game, arguments.states)
        for family, size in EXPLORED:
            bench.threads(family, size)


if __name__ == "__main__":
    main()
