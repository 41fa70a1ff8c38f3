"""What the tests of `diff` share. The program under test is named by the variable TOUCHSTONE."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["TOUCHSTONE"]
HERE = Path(__file__).resolve().parent
SERVE = [PROGRAM, "serve"]


def small(protocol):
    """Flags for short runs."""
    if protocol.startswith("sleepy"):
        settings = ["n=4", "steps=60", "corrupt=0.25", "awake=1", "delta=1"]
    elif protocol.startswith("instant"):
        settings = ["n=4", "corrupt=0.25"] + (["k=3"] if protocol in ("instant", "instant-bba") else [])
    elif protocol.startswith("algorand"):
        settings = ["n=5", "rounds=2"]
    else:
        settings = ["n=4"]
    return [word for setting in settings for word in ("--set", setting)]


def protocols():
    return [entry["id"] for entry in json.loads(subprocess.check_output([PROGRAM, "list", "--json"]))["protocols"]]


def tampering(*rule):
    return [sys.executable, "-S", str(HERE / "tamper.py"), *rule, *SERVE]


class DiffTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_json(self, words, status):
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stdout[:3000] + done.stderr[-3000:])
        return json.loads(done.stdout)

    def diff(self, flags, command, status):
        return self.run_json([PROGRAM, "diff", *flags, "--json", "--", *command], status)
