"""The package that ci/package made, unpacked once into a scratch folder, and what its tests share."""

import atexit
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
BUILD = Path(os.environ["TOUCHSTONE_BUILD"])
PACKAGE = os.environ["TOUCHSTONE_PACKAGE"]

SCRATCH = Path(tempfile.mkdtemp(prefix="touchstone package "))
atexit.register(shutil.rmtree, SCRATCH)
SCRATCH.chmod(0o755)
subprocess.run(["dpkg-deb", "--extract", PACKAGE, SCRATCH / "root"], check=True)
PREFIX = SCRATCH / "root/usr"
PROGRAM = PREFIX / "bin/touchstone"
DATA = PREFIX / "share/touchstone"

NOT_ROOT = {"user": 65534, "group": 65534, "extra_groups": []} if os.getuid() == 0 else {}


class InEmptyFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=SCRATCH))
        self.folder.chmod(0o777)

    def run_program(self, *command, status=0, **variables):
        """Runs it as a user who is not root, and requires that exit status."""
        done = subprocess.run(command, cwd=self.folder, env=os.environ | variables, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace", **NOT_ROOT)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}{done.stderr}")
        return done

    def report(self, *command, **options):
        return json.loads(self.run_program(*command, "--json", **options).stdout)
