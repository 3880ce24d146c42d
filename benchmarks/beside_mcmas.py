#!/usr/bin/env python3
"""Time an engine beside MCMAS, which must be on PATH, on the models of ispl_families.tsv.

The two programs take turns. A time is the median CPU time of the whole process and its children.
Both must give the table's verdicts.
"""

from __future__ import annotations

import argparse
import csv
import json
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from ispl_families import FAMILIES

HERE = Path(__file__).resolve().parent


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(command: list[str], verdicts_in: Callable[[str], list[str]], expected: str) -> float:
    before = children_cpu()
    output = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    seconds = children_cpu() - before
    verdicts = ",".join(verdicts_in(output))
    if verdicts != expected:
        sys.exit(f"{' '.join(command)} gave '{verdicts}', not '{expected}'")
    return seconds


def our_verdicts(output: str) -> list[str]:
    return [result["verdict"] for result in json.loads(output)["results"]]


def mcmas_verdicts(output: str) -> list[str]:
    return [word.lower() for word in re.findall(r"is (TRUE|FALSE) in the model", output)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(HERE.parent / "build/release/atlbench"))
    parser.add_argument("--engine", default="symbolic")
    parser.add_argument("--size", choices=["small", "large"], default="small")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    if shutil.which("mcmas") is None:
        parser.error("mcmas is not on PATH")
    with (HERE / "ispl_families.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))

    print("model", "atlbench_seconds", "mcmas_seconds", "ratio", sep="\t")
    ratios = []
    for row in (row for row in rows if row["size"] == arguments.size):
        family, size = row["arguments"].split()
        with tempfile.NamedTemporaryFile("w", suffix=".ispl") as model:
            print(FAMILIES[family](int(size)).text(), file=model, flush=True)
            ours = [arguments.program, "check", model.name, "--engine", arguments.engine, "--json"]
            theirs = ["mcmas", "-atlk", "1", model.name]
            rounds = [
                (
                    timed(ours, our_verdicts, row["verdicts"]),
                    timed(theirs, mcmas_verdicts, row["verdicts"]),
                )
                for _ in range(arguments.repeats)
            ]
        own, peer = (statistics.median(times) for times in zip(*rounds))
        ratios.append(peer / own)
        print(row["arguments"], f"{own:.3f}", f"{peer:.3f}", f"{ratios[-1]:.1f}", sep="\t")
    print("geometric mean", "", "", f"{statistics.geometric_mean(ratios):.1f}", sep="\t")


if __name__ == "__main__":
    main()
