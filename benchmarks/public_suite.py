#!/usr/bin/env python3
"""Time `auto` on the public files of public_suite.tsv, beside their usual tools and single engines.

REPOSITORIES holds a copy of each GitHub repository that the list names, as OWNER/NAME. The rivals
must be on PATH; one that is missing is left out. The script writes ordinary experiments into FOLDER
and runs them there, so a second call resumes them, and `atlbench report --db FOLDER/runs.db` shows
them. It prints a row for each file, and then a summary on standard error. It fails if two verdicts
differ, or if a program crashes.

A file's time is the sum of the CPU times of its formulas, with one process for each. A run without
a verdict counts as the limit. A file is left out of a comparison if one side refuses it or crashes,
or if neither decides any of it. The single engines run afterwards, and are cut off once they are
slower than `auto` was, or at a third of the limit. Last, `symbolic` runs on each of its two BDD
packages, on the files that it has decided in more than 20 ms.
"""

from __future__ import annotations

import argparse
import glob
import json
import math
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from places import HERE, PROGRAM, table

Row = dict[str, str]

SINGLE = ["explicit", "explicit:on-the-fly", "symbolic", "qbf", "parity", "parity:tangle"]
OINK_SOLVERS = ["tl", "zlk", "npp", "fpj"]
RIVALS = {"ispl": "mcmas", "strategy-logic": "mcmas-sl", "pg": "oink", "cnf": "cadical",
          "qdimacs": "depqbf", "tlsf": "ltlsynt", "stv": "stv"}
REDUCTIONS = {"cnf": "sat-to-ats", "qdimacs": "qbf2-to-implicit-cgs"}
TOOLS = {"oinks": {"preset": "oink", "variants": {"solver": OINK_SOLVERS},
                   "command": ["oink", "--{solver}", "-w", "-1", "{model}", "/dev/stdout"]}}
ALLOWANCE = 0.05  # seconds, by which a small time may exceed a multiple of another


@dataclass
class Cost:
    """What one engine spent on all formulas of one file."""

    seconds: float = 0
    slowest: float = 0
    decided: int = 0
    undecided: int = 0
    is_refused: bool = False

    def __str__(self) -> str:
        return "refused" if self.is_refused else f"{'>' * bool(self.undecided)}{self.seconds:.4f}"


def path_of(row: Row) -> str:
    return f"{row['repository']}/{row['path']}"


def rivals_of(row: Row) -> list[str]:
    rival = RIVALS.get(row["format"])
    if rival is None or shutil.which(rival) is None:
        return []
    return ["oinks"] if rival == "oink" else [rival]


def entry_for(row: Row, engines: list[str]) -> dict[str, Any]:
    entry: dict[str, Any] = {"files": glob.escape(path_of(row)), "engines": engines}
    if row["format"] in REDUCTIONS:
        entry["reduction"] = REDUCTIONS[row["format"]]
    if row["query"]:
        entry["formula_files"] = f"{row['repository']}/{row['query']}"
    return entry


class Suite:
    def __init__(self, arguments: argparse.Namespace, database: str) -> None:
        self.arguments = arguments
        self.database = arguments.folder / database
        self.has_failed = False
        arguments.folder.mkdir(parents=True, exist_ok=True)

    def run(self, name: str, seconds: float, entries: list[dict[str, Any]]) -> None:
        engines = sorted({engine for entry in entries for engine in entry["engines"]})
        config = self.arguments.folder / f"{name}.json"
        config.write_text(json.dumps({
            "folder": str(self.arguments.repositories.resolve()), "engines": engines,
            "limits": {"cpu_time": f"{round(1000 * seconds)}ms", "time": f"{5 + 3 * seconds:.0f}s"},
            **({"tools": TOOLS} if "oinks" in engines else {}), "instances": entries}, indent=1))
        status = subprocess.call([self.arguments.program, "run", config, "--db", self.database,
                                  "--jobs", self.arguments.jobs], stdout=sys.stderr)
        if status > 1:
            sys.exit(status)
        self.has_failed |= status == 1

    def costs(self, rows: list[Row]) -> dict[str, dict[str, Cost]]:
        """By the file's path, and then by engine."""
        runs = json.loads(subprocess.check_output(
            [self.arguments.program, "export", "--format", "json", "--db", self.database]))
        costs: dict[str, dict[str, Cost]] = {path_of(row): defaultdict(Cost) for row in rows}
        for run in runs:
            path = next((word for word in run["instance"].split() if word in costs), None)
            if path is None or not run["current"]:
                continue
            cost = costs[path][run["engine"]]
            is_decided = run["status"] == "ok"
            seconds = run["cpu_seconds"] if is_decided else run["cpu_time_limit_seconds"]
            cost.seconds += seconds
            cost.slowest = max(cost.slowest, seconds)
            cost.decided += is_decided
            cost.undecided += not is_decided
            cost.is_refused |= run["status"] in ("unsupported", "error", "crash")
        return costs


def best_of(costs: dict[str, Cost], engines: Iterable[str]) -> tuple[str, Cost | None]:
    taking = [engine for engine in engines if not costs[engine].is_refused]
    best = min(taking, key=lambda name: (costs[name].undecided, costs[name].seconds), default="-")
    return best, costs.get(best)


def summary(title: str, pairs: list[tuple[Cost, Cost]], factor: int) -> str:
    """Each pair has the cost of `auto`, and the one that it is compared with."""
    pairs = [(ours, other) for ours, other in pairs
             if not ours.is_refused and ours.decided + other.decided > 0]
    if not pairs:
        return f"{title}: no files"
    ratios = [other.seconds / ours.seconds for ours, other in pairs]
    within = sum(ours.undecided <= other.undecided
                 and ours.seconds <= factor * other.seconds + ALLOWANCE for ours, other in pairs)
    in_full = [sum(not cost.undecided for cost in side) for side in zip(*pairs)]
    return (f"{title}: {len(pairs)} files, decided in full {in_full[0]} against {in_full[1]}; "
            f"speed-up {geometric_mean(ratios):.2f}, least {min(ratios):.2f}, "
            f"faster on {sum(ratio > 1 for ratio in ratios)}; "
            f"within {factor} times plus 50 ms on {within}")


def report(rows: list[Row], costs: dict[str, dict[str, Cost]]) -> None:
    beside_single: list[tuple[Cost, Cost]] = []
    beside_rival: dict[str, list[tuple[Cost, Cost]]] = defaultdict(list)
    print("format\tfile\tauto_seconds\tbest_engine\tits_seconds\trival\trival_seconds")
    for row in rows:
        of_file = costs[path_of(row)]
        ours = of_file["auto"]
        engine, single = best_of(of_file, [name for name in of_file if name in SINGLE])
        rival, theirs = best_of(of_file, sorted(of_file.keys() - {"auto", *SINGLE}))
        print(row["format"], path_of(row), ours, engine, single or "-", rival, theirs or "-",
              sep="\t")
        if single and not single.undecided:
            beside_single.append((ours, single))
        if theirs:
            beside_rival[RIVALS[row["format"]]].append((ours, theirs))
    if beside_single:
        print(summary("best single engine", beside_single, 3), file=sys.stderr)
    for rival, pairs in beside_rival.items():
        factor = {"ltlsynt": 5, "cadical": 10, "depqbf": 10}.get(rival, 1)
        slow = [(ours, theirs) for ours, theirs in pairs if theirs.seconds > 1]
        print(summary(rival, pairs, factor), file=sys.stderr)
        print(summary("  where it takes over 1 s", slow, factor), file=sys.stderr)


def compare_packages(arguments: argparse.Namespace, rows: list[Row],
                     costs: dict[str, dict[str, Cost]]) -> bool:
    """Returns whether all went well."""
    own, buddy = "symbolic", "symbolic:package=buddy"
    rows = [row for row in rows for cost in [costs[path_of(row)][own]]
            if not cost.undecided and cost.slowest > 0.02]
    if not rows:
        return True
    suite = Suite(arguments, "packages.db")
    suite.run("packages", arguments.seconds, [entry_for(row, [own, buddy]) for row in rows])
    pairs = [(of_file[own], of_file[buddy]) for of_file in suite.costs(rows).values()]
    print(summary("symbolic, beside itself on BuDDy", pairs, 1), file=sys.stderr)
    return not suite.has_failed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repositories", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--program", default=PROGRAM)
    parser.add_argument("--half", choices=["tune", "report"], default="report")
    parser.add_argument("--format", action="append", help="only this format; repeatable")
    parser.add_argument("--seconds", type=float, default=10, help="the limit on a run's CPU time")
    parser.add_argument("--rivals-only", action="store_true", help="leave out the single engines")
    parser.add_argument("--jobs", default="1")
    arguments = parser.parse_args()

    rows = [row for row in table(HERE / "public_suite.tsv") if row["half"] == arguments.half]
    rows = [row for row in rows if not arguments.format or row["format"] in arguments.format]
    suite = Suite(arguments, "runs.db")
    entries = [entry_for(row, ["auto", *rivals_of(row)]) for row in rows]
    suite.run("rivals", arguments.seconds, entries)

    costs = suite.costs(rows)
    if arguments.rivals_only:
        report(rows, costs)
        sys.exit(suite.has_failed)
    by_limit: dict[float, list[Row]] = defaultdict(list)
    for row in rows:
        enough = 2 ** math.ceil(math.log2(max(costs[path_of(row)]["auto"].slowest, ALLOWANCE)))
        by_limit[min(enough, arguments.seconds / 3)].append(row)
    for number, (seconds, group) in enumerate(sorted(by_limit.items()), start=1):
        suite.run(f"engines-{number}", seconds, [entry_for(row, SINGLE) for row in group])

    costs = suite.costs(rows)
    report(rows, costs)
    sys.exit(not compare_packages(arguments, rows, costs) or suite.has_failed)


if __name__ == "__main__":
    main()
