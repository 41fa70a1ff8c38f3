"""ci/soak, on the real program and behind a filter that spoils its reports."""

import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.path.abspath(os.environ["TOUCHSTONE"])

FILTER = """#!/usr/bin/env python3
import json, subprocess, sys
words = sys.argv[1:]
short = ["--runs", "50"] if words[0] == "check" and "--time" not in words and "--scenario" not in words else []
report = json.loads(subprocess.run([{program!r}, *words, *short], stdout=subprocess.PIPE).stdout)
if words[0] == "list":
    report["protocols"][0]["adversaries"] = ["silent", "twins"]
elif {word!r} in words:
    result = report["results"][0]
    {change}
print(json.dumps(report))
"""


class Soak(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def soak(self, program, *words):
        flags = ["--program", program, "--findings", self.folder / "found", "--time", "0.1s", "--jobs", "1"]
        return subprocess.run([ROOT / "ci/soak", *flags, *words], capture_output=True, text=True)

    def spoiled(self, word, change):
        program = self.folder / "program"
        program.write_text(FILTER.format(program=PROGRAM, word=word, change=change))
        program.chmod(0o755)
        ended = self.soak(program, "gc", "--seed", "5")
        self.assertEqual(ended.returncode, 1, ended.stdout + ended.stderr)
        return ended.stdout

    def test_a_clean_pass_shrinks_the_expected_violations_and_leaves_nothing(self):
        ended = self.soak(PROGRAM, "gc", "--seed", "5")
        self.assertEqual(ended.returncode, 0, ended.stdout + ended.stderr)
        self.assertRegex(ended.stdout, r"[1-9]\d* traces shrunk and replayed; no finding")
        self.assertEqual(list((self.folder / "found").iterdir()), [])

    def test_a_fault_comes_with_a_command_that_reaches_its_run(self):
        out = self.spoiled("twins", "result.update(runs=7, fault={'run': '7', 'error': 'boom'})")
        seed = re.search(r"FAILED: touchstone check gc --adversary twins --seed (\d+) --runs 8\n.* run 7: boom", out)[1]
        self.assertIn("boom", (self.folder / "found" / seed / "finding.txt").read_text())

    def test_each_kind_of_finding(self):
        violation = "{'invariant': 'x', 'explanation': 'y', 'runs': 0, 'trace': None, 'fault': None}"
        for word, change, complaint in [
            ("twins", f"result['violations'] = [{violation}]", "x is violated: y"),
            ("twins", "result.update(verdict='no verdict', no_verdict_because='z')", "no verdict, because z"),
            ("twins", "result['excused_breaches'] = [{'invariant': 'x', 'premise': None}]", "excused with no bound"),
            ("twins", "sys.exit('crash')", "no report: crash"),
            ("--scenario", "result['violations'][0]['fault'] = 'while shrinking'", "harness: while shrinking"),
            ("replay", "result['violations'] = []", "does not repeat its violation"),
        ]:
            self.assertIn(complaint, self.spoiled(word, change))

    def test_seeds_are_fresh(self):
        program = self.folder / "program"
        program.write_text("""#!/bin/sh\necho '{"protocols": [], "scenarios": [{"name": "a", "expect": "held"}]}'\n""")
        program.chmod(0o755)
        seeds = [re.search(r"--scenario a --seed (\d+)", self.soak(program).stdout)[1] for _ in range(2)]
        self.assertNotEqual(*seeds)

    def test_ctrl_c_ends_it_with_its_tally(self):
        program = self.folder / "program"
        program.write_text(f'#!/bin/sh\n[ "$1" = list ] || touch started\nexec "{PROGRAM}" "$@"\n')
        program.chmod(0o755)
        words = [ROOT / "ci/soak", "gc", "--program", program, "--findings", self.folder, "--time", "30s", "--jobs", "1"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as soak:
            while not (self.folder / "started").exists() and soak.poll() is None:
                time.sleep(0.01)
            soak.send_signal(signal.SIGINT)
            self.assertRegex(soak.stdout.read(), r"Interrupted.\n.*no finding")
        self.assertEqual(soak.returncode, 130)

    def test_bad_usage(self):
        for program, words, why in [(PROGRAM, ["gcc"], "did you mean 'gc'"), ("nothing", [], "is missing")]:
            ended = self.soak(program, *words)
            self.assertEqual(ended.returncode, 2)
            self.assertIn(why, ended.stderr)


if __name__ == "__main__":
    unittest.main()
