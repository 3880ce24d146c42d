"""Each controller that `check` writes is read back, and checked by `controllers.py`.

With ATLBENCH_TLSF set to a folder, so are the controllers for every TLSF file under it.
"""

import os
import random
import re
import signal
import subprocess
import unittest
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from controllers import (Controller, Specification, TooLarge, fault_of, read_aiger, read_basic_tlsf,
                         read_hoa)
from support import PROGRAM, ROOT, InFolder, atlbench, wait_until, write

FILES = ["c.aag", "c.aig", "c.hoa"]
OPTIONS = [f"--controller={name}" for name in FILES]
ARBITER = str(ROOT / "configs/models/arbiter.tlsf")


def read_back(name):
    path = Path(name)
    return read_hoa(path.read_text()) if path.suffix == ".hoa" else read_aiger(path.read_bytes())


def children_of(pid):
    children = []
    for status in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError):  # the process has ended meanwhile
            if f"\nPPid:\t{pid}\n" in status.read_text(errors="replace"):
                children.append(int(status.parent.name))
    return children


def random_formula(rng, signals, depth):
    if depth == 0:
        return rng.choice(signals)
    op = rng.choice(["!", "X", "X", "F", "G", "&&", "||", "->", "<->", "U", "R", "W"])
    return (op, *(random_formula(rng, signals, rng.randrange(depth))
                  for _ in range(1 if op in "!XFG" else 2)))


def random_specification(rng):
    """Ties outputs to the past of the inputs, so that most controllers need memory."""
    inputs, outputs = ["a", "b"][:rng.randint(1, 2)], ["x", "y"]
    tie = ("G", (rng.choice(["->", "<->"]), random_formula(rng, inputs, 1),
                 rng.choice([("X", "x"), ("X", ("X", "x")), ("F", "x"), "x"])))
    formula = ("&&", tie, random_formula(rng, inputs + outputs + ["y"], 4))
    if rng.random() < 0.3:
        formula = ("->", ("G", ("F", random_formula(rng, inputs, 1))), formula)
    return Specification(inputs, outputs, formula, is_moore=rng.random() < 0.3)


def text_of(formula):
    if isinstance(formula, str):
        return formula
    op, *operands = formula
    return f"({text_of(operands[0]) if len(operands) == 2 else ''} {op} {text_of(operands[-1])})"


def tlsf_of(specification):
    kind = "Moore" if specification.is_moore else "Mealy"
    return (f"INFO {{ SEMANTICS: {kind} TARGET: {kind} }} MAIN {{\n"
            f"INPUTS {{ {';'.join(specification.inputs)} }}\n"
            f"OUTPUTS {{ {';'.join(specification.outputs)} }}\n"
            f"GUARANTEE {{ {text_of(specification.formula)} }} }}\n")


class TheChecker(unittest.TestCase):
    DELAY = Controller(["a"], ["x"], (False,), lambda state, given: (state, given))

    def test_it_knows_what_a_delay_does(self):
        for formula, holds in [
                (("G", ("<->", "a", ("X", "x"))), True), (("G", ("<->", "a", "x")), False),
                (("->", ("G", ("F", "a")), ("G", ("F", "x"))), True), (("G", ("F", "x")), False),
                (("W", ("!", "x"), "a"), True), (("U", ("!", "x"), "a"), False),
                (("R", "a", ("!", "x")), True), (("R", "x", ("!", "a")), False),
                (("||", ("F", ("G", "x")), ("F", ("G", ("!", "x")))), False)]:
            fault = fault_of(self.DELAY, Specification(["a"], ["x"], formula, is_moore=True))
            self.assertEqual(fault is None, holds, formula)

    def test_a_copy_of_the_input_is_no_moore_machine(self):
        copy = replace(self.DELAY, step=lambda state, given: (given, state))
        self.assertIn("current inputs", fault_of(copy, Specification(["a"], ["x"], True, True)))


class Written(InFolder):
    def synthesize(self, *arguments):
        """Whether there is a controller."""
        for name in FILES:
            Path(name).unlink(missing_ok=True)
        is_realizable = self.output_of("check", *arguments, *OPTIONS).startswith("true")
        self.assertEqual([Path(name).exists() for name in FILES], [is_realizable] * len(FILES))
        return is_realizable

    def basic(self, *arguments):
        return read_basic_tlsf(self.output_of("convert", *arguments, "-o-", "--output-format=tlsf"))

    def assert_realize(self, specification):
        for name in FILES:
            self.assertIsNone(fault_of(read_back(name), specification), name)


class OfOwnSpecifications(Written):
    def test_random_ones(self):
        verdicts = Counter()
        for seed in range(int(os.environ.get("ATLBENCH_TRIALS", 150))):
            specification = random_specification(random.Random(seed))
            write("s.tlsf", tlsf_of(specification))
            with self.subTest(tlsf_of(specification)):
                is_realizable = self.synthesize("s.tlsf")
                verdicts[is_realizable, specification.is_moore] += 1
                if is_realizable:
                    self.assert_realize(specification)
        self.assertEqual(len(verdicts), 4, verdicts)

    def test_the_samples(self):
        for arguments in [[ARBITER, f"--set=n={n}"] for n in range(4)] + [
                [str(ROOT / "tests/data/samples/specification.tlsf")]]:
            self.assertTrue(self.synthesize(*arguments), arguments)
            self.assert_realize(self.basic(*arguments))

    def test_a_controller_is_of_the_kind_that_the_target_names(self):
        write("s.tlsf", "INFO { SEMANTICS: Mealy TARGET: Moore }"
                        "MAIN { INPUTS { a } OUTPUTS { x } ASSERT { a <-> x } }")
        self.assertTrue(self.synthesize("s.tlsf"))
        self.assert_realize(Specification(["a"], ["x"], ("G", ("<->", "a", ("X", "x"))), True))

    def test_a_machine_has_no_two_states_that_behave_alike(self):
        write("s.tlsf", "INFO { SEMANTICS: Mealy TARGET: Mealy } MAIN { INPUTS { a } OUTPUTS { x }"
                        "PRESET { G[0:2] !x } ASSERT { a <-> X[3] x } }")
        self.assertTrue(self.synthesize("s.tlsf"))
        self.assertIn("States: 8\n", Path("c.hoa").read_text())

    def test_a_planted_fault_is_found(self):
        self.synthesize(ARBITER, "--set=n=3")
        lines = Path("c.aag").read_text().split("\n")
        first_output = 1 + sum(map(int, lines[0].split()[2:4]))
        lines[first_output] = "0"  # the first client starves
        write("c.aag", "\n".join(lines))
        write("c.hoa", re.sub(r"\] \d+", "] 0", Path("c.hoa").read_text()))  # it has no memory
        for name in "c.aag", "c.hoa":
            self.assertIn("violates", fault_of(read_back(name), self.basic(ARBITER, "--set=n=3")))

    def test_a_worker_that_is_killed_while_it_writes_leaves_no_file(self):
        os.mkfifo("pipe.aag")  # nobody reads it, so the worker waits
        with subprocess.Popen([PROGRAM, "check", ARBITER, "--set=n=3", "--controller=pipe.aag",
                               "--controller=c.aag"], stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL) as run:
            wait_until(lambda: children_of(run.pid))
            [worker] = children_of(run.pid)
            write(f"c.aag.{worker}.part", "aag")
            os.kill(worker, signal.SIGKILL)  # as at a time limit
        self.assertEqual(list(Path().glob("c.aag*")), [])

    def test_the_formula_is_cut_short_except_in_json(self):
        self.assertLess(len(self.output_of("check", ARBITER, "--set=n=3")), 320)
        self.assertNotIn("...", self.output_of("check", ARBITER, "--set=n=3", "--json"))

    def test_what_cannot_be_written_is_refused(self):
        self.assert_refused(atlbench("check", ARBITER, "--controller=c.txt"), ".aag, .aig or .hoa")
        self.assert_refused(atlbench("check", ARBITER, "--controller=no/c.aag"), "no/c.aag")
        self.assert_refused(atlbench("check", ARBITER, "-f", "true", *OPTIONS), "takes a TLSF file")


@unittest.skipUnless(os.environ.get("ATLBENCH_TLSF"), "ATLBENCH_TLSF names no folder")
class OfPublicSpecifications(Written):
    def test_all_that_are_quick_to_find_and_to_check(self):
        outcomes = Counter()
        limit = os.environ.get("ATLBENCH_CORPUS_TIME", "1s")
        for file in map(str, sorted(Path(os.environ["ATLBENCH_TLSF"]).rglob("*.tlsf"))):
            with self.subTest(file):
                run = atlbench("check", file, "--cpu-time", limit, *OPTIONS)
                if "was expected" in run.stdout:  # some recorded statuses are wrong
                    print(file, "contradicts its status")
                else:
                    self.assertIn(run.returncode, (0, 3), run.stdout[-300:] + run.stderr)
                outcome = "not written" if run.returncode == 3 else "unrealizable"
                if run.returncode != 3 and run.stdout.startswith("true"):
                    try:
                        self.assert_realize(self.basic(file))
                        outcome = "checked"
                    except (TooLarge, RecursionError):
                        outcome = "too large to check"
                outcomes[outcome] += 1
        print(dict(outcomes))
        self.assertGreater(outcomes["checked"], 0)


if __name__ == "__main__":
    unittest.main()
