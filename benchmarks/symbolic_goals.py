#!/usr/bin/env python3
"""Time `symbolic` on two goals of ATL*, for each group of each small model of ispl_families.tsv.

A time is the CPU time of the whole process, for the group that takes longest.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import tempfile

from ispl_families import FAMILIES
from places import HERE, PROGRAM, table
from whole_process import children_cpu

GOALS = ["(GF {p} -> GF {q})", "(!{q} U X ({p} U X {q}))"]


def names_in(text: str, section: str, pattern: str) -> list[str]:
    return re.findall(pattern, text[text.index(section):text.index(f"end {section}")])


def seconds_for(program: str, model: str, formula: str) -> float:
    before = children_cpu()
    command = [program, "check", model, "-f", formula, "--engine", "symbolic", "--time", "60s"]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return children_cpu() - before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=PROGRAM)
    program = parser.parse_args().program
    rows = [row for row in table(HERE / "ispl_families.tsv") if row["size"] == "small"]

    print("model", "goal", "seconds", sep="\t")
    for row in rows:
        family, size = row["arguments"].split()
        text = FAMILIES[family](int(size)).text()
        p, q = names_in(text, "Evaluation", r"(\w+) if")[:2]
        with tempfile.NamedTemporaryFile("w", suffix=".ispl") as model:
            print(text, file=model, flush=True)
            for goal in (goal.format(p=p, q=q) for goal in GOALS):
                longest = max(
                    seconds_for(program, model.name, f"<<{group}>> {goal}")
                    for group in names_in(text, "Groups", r"(\w+) ?= ?\{")
                )
                print(row["arguments"], goal, f"{longest:.2f}", sep="\t", flush=True)


if __name__ == "__main__":
    main()
