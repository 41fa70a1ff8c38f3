"""What the tests of campaigns share. The program under test is named by the variable TOUCHSTONE."""

import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["TOUCHSTONE"])
ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "tests" / "samples"
FORKING = "bba --variant as-published --set n=5 --set t=1"
ENDLESS = "--runs 1000000000"
not_when_slow = unittest.skipIf("TOUCHSTONE_SLOW" in os.environ, "too slow under the sanitizers")


def words(line):
    return line.split() if isinstance(line, str) else line


class CampaignTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def start(self, line, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen([PROGRAM, *words(line)], cwd=self.folder, text=True, **options)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status):
        """Gives standard output and standard error. A status of None stands for any verdict."""
        out, err = process.communicate()
        self.assertIn(process.returncode, (0, 1, 3) if status is None else (status,), f"{process.args}\n{err}")
        return out, err

    def command(self, line, status=None, **options):
        return self.finish(self.start(line, **options), status)

    def report(self, line, status=None):
        return json.loads(self.command([*words(line), "--json"], status)[0])

    def refuses(self, line, *parts):
        out, err = self.command(line, 2)
        self.assertEqual(out, "")
        for part in parts:
            self.assertIn(part, err)
        return err

    def load(self, name):
        return json.loads((self.folder / name).read_text())

    def store(self, name, content):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(content if isinstance(content, str) else json.dumps(content))

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*"))

    def checkpoints(self):
        return sorted(self.folder.glob("*/checkpoint-*.json"))

    def kill_at_checkpoint(self, line, *stage):
        """The report goes to a pipe that nobody reads, so the campaign cannot end before it is killed."""
        os.mkfifo(self.folder / "unread")
        process = self.start(f"{line} --checkpoint-every 1ms --report unread")
        self.await_checkpoint(process, *stage)
        process.kill()
        self.finish(process, -signal.SIGKILL)
        (self.folder / "unread").unlink()

    def await_checkpoint(self, process, is_far_enough=lambda results: results[0]["runs"] > 0):
        """Every checkpoint that it sees on the way must be whole."""
        while True:
            for path in self.checkpoints():
                results = json.loads(path.read_text())["results"]
                if is_far_enough(results):
                    return
            self.assertIsNone(process.poll(), "the campaign ended first")
            time.sleep(0.01)
