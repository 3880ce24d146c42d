#!/usr/bin/env python3
"""Time `qbf` on reduced two-block QBFs beside DepQBF, which must be on PATH, on their sources.

The QBFs are `generate qbf2 prefix=ae variables=N --seed S`: equal blocks, and the number of clauses
at which about half are true. qbf_instances.tsv lists every one with N of 55 or 60 and S from 1 to 8
that took DepQBF 1 to 60 s. `--select` prints that table afresh, and runs none of our engines.
A time is the CPU time of one run of the whole process. The verdicts must be the table's.
"""

from __future__ import annotations

import argparse
import itertools
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from places import HERE, PROGRAM, table
from whole_process import timed

VARIABLES = (55, 60)
SEEDS = range(1, 9)
SHORTEST, LONGEST = 1, 60
DEPQBF_VERDICTS = {10: "true", 20: "false"}


def generated(program: str, variables: int, seed: int, folder: str) -> str:
    source = str(Path(folder, "source.qdimacs"))
    subprocess.run([program, "generate", "qbf2", "prefix=ae", f"variables={variables}",
                    "--seed", str(seed), "-o", source], check=True, capture_output=True)
    return source


def select(program: str, folder: str) -> None:
    print("variables", "seed", "verdict", "depqbf_seconds", sep="\t")
    for variables, seed in itertools.product(VARIABLES, SEEDS):
        run = timed(["depqbf", generated(program, variables, seed, folder)], LONGEST)
        if run.status in DEPQBF_VERDICTS and run.seconds >= SHORTEST:
            print(variables, seed, DEPQBF_VERDICTS[run.status], f"{run.seconds:.2f}",
                  sep="\t", flush=True)


def compare(program: str, folder: str) -> None:
    rows = table(HERE / "qbf_instances.tsv")
    print("variables", "seed", "verdict", "atlbench_seconds", "depqbf_seconds", "ratio", sep="\t")
    ratios: dict[str, list[float]] = {"true": [], "false": [], "all": []}
    for row in rows:
        source = generated(program, int(row["variables"]), int(row["seed"]), folder)
        model = str(Path(folder, "model.json"))
        subprocess.run([program, "reduce", "qbf2-to-implicit-cgs", source, "--no-expect",
                        "-o", model], check=True, capture_output=True)
        own, peer = timed([program, "check", model, "-e", "qbf"]), timed(["depqbf", source])
        verdicts = {own.output.partition(" ")[0], DEPQBF_VERDICTS.get(peer.status)}
        if verdicts != {row["verdict"]}:
            sys.exit(f"the verdicts on {row} are {verdicts}")
        ratio = peer.seconds / own.seconds
        for group in (row["verdict"], "all"):
            ratios[group].append(ratio)
        print(row["variables"], row["seed"], row["verdict"], f"{own.seconds:.3f}",
              f"{peer.seconds:.3f}", f"{ratio:.1f}", sep="\t", flush=True)
    for group, values in ratios.items():
        if values:
            print("geometric mean", "", group, "", "", f"{statistics.geometric_mean(values):.1f}",
                  sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=PROGRAM)
    parser.add_argument("--select", action="store_true")
    arguments = parser.parse_args()
    if shutil.which("depqbf") is None:
        parser.error("depqbf is not on PATH")
    with tempfile.TemporaryDirectory() as folder:
        (select if arguments.select else compare)(arguments.program, folder)


if __name__ == "__main__":
    main()
