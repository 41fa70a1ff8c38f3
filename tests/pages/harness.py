"""What the tests of `view` and `--html` share. The program under test is named by the variable TOUCHSTONE."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["TOUCHSTONE"]
SAMPLES = Path(__file__).resolve().parent.parent / "samples"


def settings(**values):
    return [word for name, value in values.items() for word in ("--set", f"{name}={value}")]


def data_of(page):
    """What a page is drawn from."""
    return json.loads(re.search(r'<script type="application/json" id="data">(.*?)</script>', page.read_text(), re.S)[1])


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *words, statuses=(0,)):
        done = subprocess.run([PROGRAM, *words, "--json"], cwd=self.folder, capture_output=True, check=False)
        self.assertIn(done.returncode, statuses, done.stderr[-3000:])
        return json.loads(done.stdout)

    def sample(self, name):
        return Path(shutil.copy(SAMPLES / f"trace-v1-{name}.json", self.folder / f"{name}.json"))

    def trace(self, protocol, *flags):
        """The trace of one run, and the report's result."""
        path = self.folder / f"{protocol}.json"
        return path, self.call("run", protocol, *flags, "--trace", path, statuses=(0, 1, 3))["results"][0]

    def violation(self, scenario):
        """The shrunk trace of a stored attack."""
        report = self.call("check", "--scenario", scenario, "--fail-fast", "--jobs", "1", statuses=(1,))
        return self.folder / report["results"][0]["violations"][0]["trace"]

    def view(self, trace, *flags):
        return self.folder / self.call("view", trace, *flags)["output"]

    @staticmethod
    def edit(trace, **fields):
        trace.write_text(json.dumps(json.loads(trace.read_text()) | fields))
