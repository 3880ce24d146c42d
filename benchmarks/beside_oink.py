#!/usr/bin/env python3
"""Time plain `check` beside Oink, which must be on PATH, on the games of parity_families.tsv.

Oink runs the solver that the table names as its best for the row. The two programs take turns. A
time is the median CPU time of the whole process and its children. Our solving time is the engine's
own `cpu_seconds`, and our reading time is all the rest. Oink's is the time that it prints, which is
by the wall clock. The two must find the same winning region, of the table's size if unscaled.
"""

from __future__ import annotations

import argparse
import json
import random
import re
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from parity_families import FAMILIES
from places import HERE, PROGRAM, table
from whole_process import timed


def game_text(family: str, size: int, shuffle: bool) -> str:
    vertices = list(FAMILIES[family](size))
    numbers = list(range(len(vertices)))
    if shuffle:
        random.Random(1).shuffle(numbers)
    lines = [""] * len(vertices)
    for number, (priority, owner, moves) in zip(numbers, vertices):
        targets = ",".join(str(numbers[move]) for move in dict.fromkeys(moves))
        lines[number] = f"{number} {priority} {owner} {targets};\n"
    return f"parity {len(lines) - 1};\n" + "".join(lines)


def won_by_even(ours: list[str], theirs: list[str], solution: Path) -> int:
    result = json.loads(timed([*ours, "--states", "--json"]).output)["results"][0]
    timed([*theirs, str(solution)])
    region = re.findall(r"^(\d+) 0[ ;]", solution.read_text(), re.MULTILINE)
    if result.get("states") != region:
        sys.exit(f"{' '.join(ours)} and Oink differ on the winning region")
    return len(region)


def one_round(ours: list[str], theirs: list[str]) -> tuple[float, float, float, float]:
    """The whole time and the solving time, of us and then of Oink."""
    own, peer = timed(ours), timed(theirs)
    solving = re.search(r"total solving time: ([\d.]+)", peer.output)
    if own.status != 0 or solving is None:
        sys.exit(f"a run on {ours[-1]} failed")
    answer = json.loads(timed([*ours, "--json"]).output)["results"][0]["answers"][0]
    return own.seconds, answer["cpu_seconds"], peer.seconds, float(solving[1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=PROGRAM)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--scale", type=float, default=1, help="a factor on each row's n")
    parser.add_argument("--shuffle", action="store_true", help="number the vertices at random")
    arguments = parser.parse_args()
    if shutil.which("oink") is None:
        parser.error("oink is not on PATH")
    rows = table(HERE / "parity_families.tsv")

    print("game", "atlbench_seconds", "reading", "solving", "oink_solver", "oink_seconds",
          "oink_solving", "ratio", sep="\t")
    ratios = []
    for row in rows:
        size = max(2, round(int(row["n"]) * arguments.scale))
        with tempfile.TemporaryDirectory() as folder:
            game = Path(folder, row["family"] + ".pg")
            game.write_text(game_text(row["family"], size, arguments.shuffle))
            ours = [arguments.program, "check", str(game)]
            theirs = ["oink", "--" + row["best_oink_solver"], "-w", "-1", str(game)]
            won = won_by_even(ours, theirs, Path(folder, "solution"))
            if size == int(row["n"]) and won != int(row["won_by_even"]):
                sys.exit(f"Even wins {won} vertices of {row['family']}, not {row['won_by_even']}")
            rounds = [one_round(ours, theirs) for _ in range(arguments.repeats)]
        own, solving, peer, peer_solving = (statistics.median(times) for times in zip(*rounds))
        ratios.append(peer / own)
        print(f"{row['family']} {size}", f"{own:.3f}", f"{max(own - solving, 0):.3f}",
              f"{solving:.3f}", row["best_oink_solver"], f"{peer:.3f}", f"{peer_solving:.3f}",
              f"{ratios[-1]:.1f}", sep="\t", flush=True)
    print("geometric mean", *[""] * 6, f"{statistics.geometric_mean(ratios):.1f}", sep="\t")


if __name__ == "__main__":
    main()
