"""The CPU time of a whole process, with its children."""

from __future__ import annotations

import resource
import subprocess
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    output: str
    status: int


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(command: list[str], cpu_limit: int = 120) -> Run:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_limit, cpu_limit))

    before = children_cpu()
    done = subprocess.run(command, capture_output=True, text=True, check=False, preexec_fn=limit)
    return Run(children_cpu() - before, done.stdout, done.returncode)
