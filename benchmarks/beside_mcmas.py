#!/usr/bin/env python3
"""Time an engine beside MCMAS, which must be on PATH, and on CGAAL's models, by `atlbench run`.

The parts are:
  families  the rows of ispl_families.tsv
  shuffled  the same, with their declarations in a random order
  beyond    a size at which MCMAS stalls, so it is not run
  ispl      each file of CORPUS/ispl
  cgaal     three queries of CORPUS/lcgs, beside the time of MCMAS on `castles 6`
  lcgs      the rows of CORPUS/lcgs whose states nobody has counted

A time is the median CPU time of the whole process. An ISPL file is checked with all its formulas at
once, so both programs run as outside tools that are given the file itself. A time that starts with
`>` is the limit, which was passed, and the ratios that rest on it are bounds.
"""

from __future__ import annotations

import argparse
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ispl_families import FAMILIES
from places import HERE, PROGRAM, table

PARTS = ["families", "shuffled", "beyond", "ispl", "cgaal", "lcgs"]
NEED_CORPUS = {"ispl", "cgaal", "lcgs"}
MCMAS_LIMIT = 15
OWN_LIMIT = 60
SHUFFLE_SEED = 1
YARDSTICK = "castles 6"
BEYOND = {"arguments": "dining 100", "verdicts": "true,true,true,false"}
CGAAL_QUERIES = [
    ("fischer_10.lcgs", "ensure_mutual_exclusion"),
    ("gossipping_girls_circular_6p.lcgs", "p123456_omniscient_but_first"),
    ("mexican_standoff_5p_2hp.lcgs", "can_3_players"),
]


@dataclass(frozen=True)
class Time:
    seconds: float
    is_limit: bool = False

    def __str__(self) -> str:
        return f">{self.seconds:g}" if self.is_limit else f"{self.seconds:.3f}"


@dataclass(frozen=True)
class Row:
    model: str
    own: Time
    peer: Time | None = None


def time_of(runs: list[dict[str, Any]], limit: int) -> Time:
    for run in runs:
        if run["status"] == "timeout":
            return Time(limit, is_limit=True)
        if run["status"] != "ok" or run["expected"] not in (None, run["verdict"]):
            sys.exit(f"this run failed, or gave the wrong verdict: {run}")
    return Time(statistics.median(run["cpu_seconds"] for run in runs))


class Bench:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        self.program = str(Path(arguments.program).resolve())
        self.engine: str = arguments.engine
        self.repeats: int = arguments.repeats
        self.folder = folder
        self.experiments = 0

    def run(self, config: dict[str, Any], limit: int, jobs: int = 1) -> list[dict[str, Any]]:
        self.experiments += 1
        path = self.folder / f"{self.experiments}.yaml"
        path.write_text(json.dumps({"limits": {"time": f"{limit}s", "memory": "8GB"}, **config}))
        database = ["--db", str(path.with_suffix(".db"))]
        command = [self.program, "run", str(path), "--jobs", str(jobs), *database]
        ended = subprocess.run(command, capture_output=True, text=True, check=False)
        if ended.returncode > 1:
            sys.exit(ended.stderr)
        export = [self.program, "export", "--format", "json", *database]
        runs: list[dict[str, Any]] = json.loads(subprocess.check_output(export))
        return runs

    def check_command(self, model: Path) -> list[str]:
        return [self.program, "check", str(model), "--engine", self.engine, "--json"]

    def whole_file(self, name: str, model: Path, with_peer: bool = True) -> Row:
        """The harness would hand over one formula, so its question is only whether a tool ends."""
        tools = {
            "own": {
                "command": self.check_command(model),
                "true_if": '"results"',
                "false_if": '"verdict": ?"unknown"',
            },
            "peer": {
                "command": ["mcmas", "-atlk", "1", str(model)],
                "true_if": r"^done, \d+ formulae successfully read and checked$",
                "done_if": "^done, ",
                "false_if": "has error",
            },
        }
        engines = ["own", "peer"] if with_peer else ["own"]
        limit = MCMAS_LIMIT if with_peer else OWN_LIMIT
        config = {
            "repeats": self.repeats,
            "engines": engines,
            "tools": {engine: tools[engine] for engine in engines},
            "instances": [{"family": "chain", "formulas": ["true"]}],
        }
        runs = self.run(config, limit)
        times = (time_of([r for r in runs if r["engine"] == engine], limit) for engine in engines)
        return Row(name, *times)

    def member(self, row: dict[str, str], shuffled: bool = False, with_peer: bool = True) -> Row:
        family, size = row["arguments"].split()
        model = FAMILIES[family](int(size))
        path = self.folder / "member.ispl"
        path.write_text((model.shuffled(SHUFFLE_SEED) if shuffled else model).text() + "\n")
        results = json.loads(subprocess.check_output(self.check_command(path)))["results"]
        verdicts = ",".join(result["verdict"] for result in results)
        if verdicts != row["verdicts"]:
            sys.exit(f"{row['arguments']} gave '{verdicts}', not '{row['verdicts']}'")
        return self.whole_file(row["arguments"], path, with_peer)

    def queries(
        self, corpus: Path, rows: list[dict[str, str]], repeats: int, jobs: int
    ) -> Iterator[tuple[str, Time]]:
        instances = [
            {
                "files": str(corpus / row["model"]),
                "formula_files": str(corpus / row["query"]),
                "expected": str(corpus / "expected.tsv"),
            }
            for row in rows
        ]
        config = {"repeats": repeats, "engines": [self.engine], "instances": instances}
        runs = self.run(config, OWN_LIMIT, jobs)
        for row in rows:
            formula = (corpus / row["query"]).read_text().split()
            own = [
                run
                for run in runs
                if run["instance"].endswith(row["model"]) and run["formula"].split() == formula
            ]
            yield f"{Path(row['model']).stem} {Path(row['query']).stem}", time_of(own, OWN_LIMIT)


def is_cgaal_query(row: dict[str, str]) -> bool:
    model, query = Path(row["model"]).name, Path(row["query"]).name
    return any(model == name and query.startswith(start) for name, start in CGAAL_QUERIES)


def print_part(part: str, rows: Iterable[Row]) -> list[Row]:
    printed = []
    ratios = []
    for row in rows:
        printed.append(row)
        if row.peer is not None:
            ratios.append(row.peer.seconds / row.own.seconds)
        peer = ["", ""] if row.peer is None else [str(row.peer), f"{ratios[-1]:.1f}"]
        print(row.model, row.own, *peer, part, sep="\t", flush=True)
    if ratios:
        print("geometric mean", "", "", f"{statistics.geometric_mean(ratios):.1f}", part, sep="\t")
    return printed


def measure(bench: Bench, parts: list[str], size: str | None, corpus: Path) -> None:
    members = [row for row in table(HERE / "ispl_families.tsv") if size in (None, row["size"])]
    yardstick = None
    print("model", "atlbench_seconds", "mcmas_seconds", "ratio", "part", sep="\t")
    if "families" in parts:
        rows = print_part("families", map(bench.member, members))
        yardstick = next((row.peer for row in rows if row.model == YARDSTICK), None)
    if "shuffled" in parts:
        print_part("shuffled", (bench.member(row, shuffled=True) for row in members))
    if "beyond" in parts:
        print_part("beyond", [bench.member(BEYOND, with_peer=False)])
    if "ispl" in parts:
        files = sorted((corpus / "ispl").rglob("*.ispl"))
        print_part("ispl", (bench.whole_file(str(f.relative_to(corpus)), f) for f in files))
    if "cgaal" in parts:
        asked = list(filter(is_cgaal_query, table(corpus / "lcgs/expected.tsv")))
        times = bench.queries(corpus / "lcgs", asked, repeats=5, jobs=1)
        print_part("cgaal", (Row(name, own, yardstick) for name, own in times))
    if "lcgs" in parts:
        asked = [row for row in table(corpus / "lcgs/expected.tsv") if not row["reachable_states"]]
        times = bench.queries(corpus / "lcgs", asked, repeats=1, jobs=2)
        print_part("lcgs", (Row(name, own) for name, own in times))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--program", default=PROGRAM)
    parser.add_argument("--engine", default="auto")
    parser.add_argument("--corpus", type=Path, help="the folder that holds ispl/ and lcgs/")
    parser.add_argument("--part", action="append", choices=PARTS, help="default: all that can run")
    parser.add_argument("--size", choices=["small", "large"], help="of the families; default: both")
    parser.add_argument("--repeats", type=int, default=1, help="for ISPL files")
    arguments = parser.parse_args()
    possible = [part for part in PARTS if arguments.corpus or part not in NEED_CORPUS]
    parts = arguments.part or possible
    if not set(parts) <= set(possible):
        parser.error("that part needs --corpus")
    if {"families", "shuffled", "ispl"} & set(parts) and shutil.which("mcmas") is None:
        parser.error("mcmas is not on PATH")
    with tempfile.TemporaryDirectory() as folder:
        corpus = (arguments.corpus or Path()).resolve()
        measure(Bench(arguments, Path(folder)), parts, arguments.size, corpus)


if __name__ == "__main__":
    main()
