"""Where the benchmarks find the programs that they time, and their tables."""

from __future__ import annotations

import csv
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = HERE.parent / "build/release"
PROGRAM = str(BUILD / "atlbench")


def table(path: Path) -> list[dict[str, str]]:
    with path.open() as lines:
        return list(csv.DictReader(lines, delimiter="\t"))
