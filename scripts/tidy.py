#!/usr/bin/env python3
"""Runs clang-tidy on every source file of a build, or on those named.

Usage: scripts/tidy.py BUILD [FILE]...

Most of its time goes into the library headers, so files that can share a translation unit are
checked together. A batch that does not compile is halved, so every file is checked in the end.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MOST_FILES = 12
UNNAMED_NAMESPACE = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.M | re.S)
DECLARATION = re.compile(
    r"^(?:enum class|enum|class|struct|using) (\w+)|^(?!TEST)\w[^(={\n]* (\w+)(?:\(| =|\{)", re.M
)


@dataclass
class Batch:
    flags: list[str]
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def private_names(file: Path) -> set[str]:
    """Roughly what the file declares in unnamed namespaces, and whether it has a `main`."""
    text = file.read_text()
    return {
        kind or other
        for block in UNNAMED_NAMESPACE.findall(text)
        for kind, other in DECLARATION.findall(block)
    } | ({"main"} if "main(" in text else set())


def batches(build: Path, wanted: set[Path]) -> list[Batch]:
    made: list[Batch] = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"]).resolve()
        if file.is_relative_to(build) or (wanted and file not in wanted):
            continue
        words = shlex.split(entry["command"])
        flags = words[1:words.index("-o")]
        names = private_names(file)
        fitting = (
            batch
            for batch in made
            if batch.flags == flags and len(batch.files) < MOST_FILES and not batch.names & names
        )
        batch = next(fitting, Batch(flags))
        if not batch.files:
            made.append(batch)
        batch.files.append(file)
        batch.names |= names
    return sorted(made, key=lambda batch: -len(batch.files))


def findings(files: list[Path], flags: list[str]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{file}"  // NOLINT\n' for file in files)
        unit.flush()
        run = subprocess.run(
            ["clang-tidy-16", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
             f"--header-filter=^{re.escape(str(ROOT))}/", unit.name, "--", *flags,
             "-Wno-shadow"],  # which files in one batch do to each other; the build checks it
            capture_output=True, text=True, check=False,
        )
    if len(files) > 1 and "[clang-diagnostic-" in run.stdout:
        half = len(files) // 2
        return findings(files[:half], flags) + findings(files[half:], flags)
    return "" if run.returncode == 0 else run.stdout or run.stderr or f"{files}: it failed\n"


def main() -> int:
    work = batches(Path(sys.argv[1]).resolve(), {Path(name).resolve() for name in sys.argv[2:]})
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        report = "".join(pool.map(lambda batch: findings(batch.files, batch.flags), work))
    print(report, end="")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
