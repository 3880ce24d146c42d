"""`run --slurm` on a real Slurm. scripts/with-slurm starts this."""

import subprocess
import time
import unittest
from pathlib import Path

from support import InFolder, atlbench, rows

MEASURED = {"cpu_seconds", "wall_seconds", "engine_seconds", "peak_bytes", "concurrent_runs",
            "load_average", "host", "started_at"}

CONFIG = """
repeats: 2
warmup: 1
skip_after_timeout: true
engines: [explicit, symbolic, gated]
slurm: {runs_per_task: 30}
tools:
  gated:
    command: [sh, gate.sh, "{model}"]
    true_if: ^holds
    false_if: ^fails
instances:
  - {family: chain, parameters: {length: [4, 8]}, formulas: [{formula: EF goal, expect: true}]}
  - {family: random, parameters: {formulas: 1}, seeds: 1..8, formulas: [EX true]}
"""

# While the file `closed` exists, each task waits here, so the test can cancel it in mid-run.
GATE = """
while test -e closed; do touch "waiting-$SLURM_ARRAY_TASK_ID"; sleep 0.05; done
echo holds
"""


def slurm(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)


def exact_part(database):
    return [{key: row[key] for key in row.keys() - MEASURED} for row in rows(database)]


class Slurm(InFolder):
    def setUp(self):
        super().setUp()
        Path("e.yaml").write_text(CONFIG)
        Path("gate.sh").write_text(GATE)
        self.assertEqual(atlbench("run", "e.yaml", "--db", "local.db").returncode, 0)
        self.assertEqual(len(rows("local.db")), 60)

    def submit(self, *options):
        return atlbench("run", "e.yaml", "--db", "cluster.db", "--slurm", *options)

    def assert_same_rows(self):
        self.assertEqual(exact_part("cluster.db"), exact_part("local.db"))
        self.assertFalse(Path("cluster.db.slurm").exists())

    def submit_and_hold(self):
        Path("closed").touch()
        submitted = self.submit("--detach")
        self.assertEqual(submitted.returncode, 0, submitted.stderr)
        self.assertIn("60 runs in 2 tasks", submitted.stderr)
        wait_until(lambda: len(list(Path().glob("waiting-*"))) == 2)
        return slurm("squeue", "--noheader", "--format=%F").split()[0]

    def test_the_rows_are_those_of_a_local_run(self):
        done = self.submit()
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("No disagreements", done.stdout)
        self.assert_same_rows()
        again = self.submit()
        self.assertEqual(again.returncode, 0)
        self.assertNotIn("Submitted", again.stderr)

    def test_a_cancelled_task_is_made_up_for_on_resuming(self):
        job = self.submit_and_hold()
        self.assertNotIn("Submitted", self.submit("--detach").stderr)
        slurm("scancel", f"{job}_0")
        wait_until(lambda: slurm("squeue", "--noheader", "--format=%K").split() == ["1"])
        Path("closed").unlink()
        resumed = self.submit()
        self.assertEqual(resumed.returncode, 0, resumed.stderr)
        self.assertIn("in 1 task", resumed.stderr)
        self.assert_same_rows()

    def test_a_requeued_task_goes_on_where_it_was(self):
        job = self.submit_and_hold()
        slurm("scontrol", "requeue", f"{job}_1")
        wait_until(lambda: "1 PENDING" in slurm("squeue", "--noheader", "--format=%K %T"))
        Path("closed").unlink()
        slurm("scontrol", "update", f"JobId={job}_1", "StartTime=now")  # or it waits two minutes
        done = self.submit()
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assert_same_rows()

    def test_an_option_that_slurm_refuses_leaves_nothing_behind(self):
        Path("e.yaml").write_text(CONFIG.replace("runs_per_task: 30", "options: [--partition=no]"))
        refused = self.submit()
        self.assertEqual(refused.returncode, 2)
        self.assertIn("invalid partition", refused.stderr)
        self.assertFalse(Path("cluster.db.slurm").exists())


if __name__ == "__main__":
    unittest.main()
