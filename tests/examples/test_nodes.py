"""Tests that `touchstone diff` passes the example nodes, and catches mistakes planted in copies of them.

    python3 tests/examples/test_nodes.py PATH/TO/touchstone
"""

import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
AGREES, DIFFERS, NO_VERDICT = 0, 1, 3
# `diff` stops at the first failing run, so this only bounds the cost of a miss.
# A search stops at its first failing run. The rarest mistake here shows in about one run of a hundred.
SEARCH_CASES = 2000


class Mistake(NamedTuple):
    right: str
    wrong: str


class ExampleChecks:
    """What holds of every example. A subclass names the example and its mistakes."""

    touchstone: Path

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)

    def command(self, folder=None):
        return [self.interpreter, str((folder or EXAMPLES / self.folder) / self.program)]

    def run_program(self, command, status, stdin=""):
        done = subprocess.run(command, input=stdin, capture_output=True, text=True, cwd=self.scratch)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}{done.stderr}")
        return done.stdout

    def diff(self, node, status, *options, protocol=None):
        command = [str(self.touchstone), "diff", protocol or self.protocol, "--json", "--out", str(self.scratch)]
        return json.loads(self.run_program([*command, *options, "--", *node], status))

    def plant(self, name, mistake):
        """Returns the command of a copy of the example that has the mistake."""
        copy = shutil.copytree(EXAMPLES / self.folder, self.scratch / name)
        rules = copy / self.rules
        text = rules.read_text(encoding="utf-8")
        self.assertEqual(text.count(mistake.right), 1, mistake.right)
        rules.write_text(text.replace(mistake.right, mistake.wrong), encoding="utf-8")
        return self.command(copy)

    def catch(self, name, mode):
        """Returns the mismatch that the mistake causes, having checked that it repeats until it is mended."""
        broken = self.plant(name, self.mistakes[name])
        # Runs of four nodes are the cheapest to shrink.
        report = self.diff(broken, DIFFERS, "--mode", mode, "--cases", str(SEARCH_CASES), "--set", "n=4")
        self.assertEqual(report["verdict"], "differs")
        self.assertTrue(report["mismatches"])
        mismatch = report["mismatches"][0]
        for field in ("kind", "explanation", "story"):
            self.assertTrue(mismatch[field], field)

        split = mismatch["repeat"].index("--")
        repeat, node = mismatch["repeat"][:split], mismatch["repeat"][split + 1:]
        self.assertEqual(node, broken)
        again = json.loads(self.run_program([*repeat, "--json", "--", *broken], DIFFERS))["mismatches"][0]
        self.assertEqual((again["kind"], again["explanation"]), (mismatch["kind"], mismatch["explanation"]))
        self.run_program([*repeat, "--", *self.command()], AGREES)
        return mismatch

    def test_agrees_in_every_mode(self):
        for mode in ("lockstep", "invariants", "mixed"):
            with self.subTest(mode):
                report = self.diff(self.command(), AGREES, "--mode", mode, "--cases", str(self.cases))
                self.assertEqual((report["verdict"], report["cases"]), ("agrees", self.cases))

    def test_lockstep_catches_mistakes(self):
        for name in self.mistakes:
            with self.subTest(name):
                mismatch = self.catch(name, "lockstep")
                self.assertNotEqual(mismatch["expected"], mismatch["actual"])

    def test_invariants_catch_unsafe_mistakes(self):
        for name, invariants in self.violations.items():
            with self.subTest(name):
                self.assertIn(self.catch(name, "invariants")["kind"], invariants)

    def test_skips_another_protocol(self):
        report = self.diff(self.command(), NO_VERDICT, "--cases", "2", protocol="gc")
        self.assertIn("unsupported", report["notes"][0])

    def test_outlives_bad_requests(self):
        lines = [
            "not JSON",
            "null",
            '{"id":1,"op":"dance"}',
            '{"id":2,"op":"node.step","node":0,"time":0,"event":{"type":"start"}}',
            json.dumps({"id": 3, "op": "node.init", "protocol": self.protocol, "variant": "default"}),
            '{"id":4,"op":"hello"}',
        ]
        output = self.run_program(self.command(), 0, stdin="\n".join(lines) + "\n")
        replies = [json.loads(line) for line in output.splitlines()]
        self.assertEqual([reply["id"] for reply in replies], [None, None, 1, 2, 3, 4])
        for reply in replies[:-1]:
            self.assertTrue(reply.get("error"), reply)
        self.assertEqual(replies[-1]["name"], self.folder)


class Bba(ExampleChecks, unittest.TestCase):
    protocol, folder = "bba", "bba-python"
    interpreter, program, rules = sys.executable, "node.py", "node.py"
    cases = 12
    mistakes = {
        "quorum-one-short": Mistake(">= self.quorum", ">= self.quorum - 1"),
        "quorum-one-over": Mistake(">= self.quorum", "> self.quorum"),
        "sender-counts-twice": Mistake(
            " or sender in self.votes:\n            return\n",
            ":\n            return\n        sender = len(self.votes) + 1000 if sender in self.votes else sender\n",
        ),
        "greatest-coin": Mistake("min(coins)", "max(coins)"),
        "finals-forgotten": Mistake("dict(self.finals)", "{}"),
        "halts-on-either-bit": Mistake(
            "self.bit = 1 if self.has_quorum(1) else 0",
            "if self.has_quorum(1):\n                return self.halt(1)\n            self.bit = 0",
        ),
        "step-of-two-ticks": Mistake('"delay": 1', '"delay": 2'),
    }
    violations = {
        "quorum-one-short": ["theorem-3.1-agreement"],
        "sender-counts-twice": ["theorem-3.1-agreement", "theorem-3.1-consistency"],
        "halts-on-either-bit": ["theorem-3.1-agreement"],
    }


class Yabba(ExampleChecks, unittest.TestCase):
    protocol, folder = "yabba", "yabba-javascript"
    interpreter, program, rules = "node", "node.js", "party.js"
    cases = 14
    mistakes = {
        "quorum-one-short": Mistake("rules.n - rules.t;", "rules.n - rules.t - 1;"),
        "sender-counts-twice": Mistake("[vote.message.from, vote.seats]", "[vote, vote.seats]"),
        "no-justification": Mistake("this.justified(vote)", "true"),
        "long-wait-too-short": Mistake("3 * wait", "2 * wait"),
        "lowest-priority": Mistake("b.priority > a.priority", "b.priority < a.priority"),
        "outputs-on-proposals": Mistake("this.hasQuorum(DOUBLE, k, b)", "this.hasQuorum(PROPOSAL, k, b)"),
        "outputs-on-any-quorum": Mistake("this.hasQuorum(DOUBLE, k, b)", "this.hasQuorum(DOUBLE, k)"),
    }
    violations = {
        "quorum-one-short": ["section-2.5-justified"],
        # Which guarantee fails first depends on the run.
        "no-justification": ["section-2.5-justified", "lemma-4-two-phases", "lemma-7-lucky-phase"],
        "outputs-on-proposals": ["section-2.5-justified"],
        "outputs-on-any-quorum": ["section-2.5-justified", "corollary-1-validity"],
    }

    def test_skips_the_published_rules(self):
        report = self.diff(self.command(), NO_VERDICT, "--cases", "2", "--variant", "as-published")
        self.assertIn("unsupported", report["notes"][0])


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    ExampleChecks.touchstone = Path(sys.argv.pop(1)).resolve()
    unittest.main()
