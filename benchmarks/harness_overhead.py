#!/usr/bin/env python3
"""Measure what the harness costs for each run, beside a bare process start, and its memory.

Each run decides a proposition on a game of two states, so all its time counts as the harness's:
planning, starting the worker, storing and summing up. Every run has an instance of its own, which
is the dearest shape of experiment. Runs go one at a time, as do the starts of `true`. The
last row has `echo` as an outside tool, and leaves out what starting that costs.
"""

from __future__ import annotations

import argparse
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from places import PROGRAM


CONFIG = """
engines: [{engine}]
tools: {{echo: {{command: [echo, holds, "{{model}}"], true_if: ^holds, false_if: ^fails}}}}
instances:
  - {{family: random, parameters: {{states: 2, formulas: 1}}, seeds: 1..{runs}, formulas: ["true"]}}
"""


def seconds_for_start(name: str, starts: int = 2000) -> float:
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    program = shutil.which(name) or name
    begin = time.perf_counter()
    for _ in range(starts):
        os.waitpid(os.posix_spawn(program, [program], os.environ, file_actions=quiet), 0)
    return (time.perf_counter() - begin) / starts


def peak_kilobytes(pid: int) -> int:
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) if found else 0


def run_experiment(program: str, engine: str, runs: int) -> tuple[float, int]:
    """The wall time for each run, and the harness's own peak memory in kilobytes."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "e.yaml").write_text(CONFIG.format(engine=engine, runs=runs))
        command = [program, "run", "e.yaml", "--jobs", "1"]
        begin = time.perf_counter()
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet) as harness:
            peak = 0
            while harness.poll() is None:
                peak = max(peak, peak_kilobytes(harness.pid))
                time.sleep(0.05)
        if harness.returncode != 0:
            raise SystemExit(f"the experiment ended with status {harness.returncode}")
        return (time.perf_counter() - begin) / runs, peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=PROGRAM)
    parser.add_argument("--runs", type=int, nargs="+", default=[10_000, 100_000])
    arguments = parser.parse_args()
    program = os.path.abspath(arguments.program)

    print("engine", "runs", "ms_per_run", "ms_per_bare_start", "added_starts", "peak_mb", sep="\t")
    cases = [("explicit", runs) for runs in arguments.runs] + [("echo", min(arguments.runs))]
    for engine, runs in cases:
        before = seconds_for_start("true")
        seconds, peak = run_experiment(program, engine, runs)
        bare = (before + seconds_for_start("true")) / 2
        added = seconds - (seconds_for_start("echo") if engine == "echo" else 0)
        figures = (1000 * seconds, 1000 * bare, added / bare, peak / 1024)
        print(engine, runs, *(f"{figure:.2f}" for figure in figures), sep="\t", flush=True)


if __name__ == "__main__":
    main()
