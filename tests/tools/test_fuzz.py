"""ci/fuzz, on a mock of libFuzzer."""

import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# It adds two inputs to its corpus, and a merge keeps the ones that are not called spare.
FUZZER = """#!/usr/bin/env python3
import os, pathlib, sys
folders = [pathlib.Path(word) for word in sys.argv[1:] if not word.startswith("-")]
if "-merge=1" in sys.argv:
    for found in folders[1].glob("[!s]*"):
        (folders[0] / found.name).touch()
    sys.exit(pathlib.Path(sys.argv[0]).name == "fuzz-ba")
(folders[0] / f"input-{os.getpid()}").touch()
(folders[0] / "spare").touch()
if sys.argv[0].endswith("fuzz-gc"):
    sys.exit("gc violates lemma-1 (A)\\n  replay touchstone-out/gc-1.json\\nTest unit written to gc-crash-1")
"""


class Fuzz(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "bin").mkdir()
        for name in ("bba", "gc", "ba"):
            (self.folder / f"bin/fuzz-{name}").write_text(FUZZER)
            (self.folder / f"bin/fuzz-{name}").chmod(0o755)

    def fuzz(self, *words):
        places = ["--build", self.folder, "--corpus", self.folder / "corpus", "--findings", self.folder / "findings"]
        return subprocess.run([ROOT / "ci/fuzz", *places, *words], capture_output=True, text=True)

    def kept(self, name):
        return sorted(path.name[:5] for path in (self.folder / "corpus" / name).iterdir())

    def test_corpora_are_kept_and_minimized_even_after_a_stop_between_the_renames(self):
        self.assertEqual(self.fuzz("bba").returncode, 0)
        (self.folder / "corpus/bba").rename(self.folder / "corpus/bba.old")
        self.assertEqual(self.fuzz("bba").returncode, 0)
        self.assertEqual(self.kept("bba"), ["input", "input"])

    def test_a_failed_merge_loses_nothing(self):
        self.fuzz("ba")
        self.assertEqual(self.kept("ba"), ["input", "spare"])

    def test_a_failure_names_its_trace_and_the_other_targets_still_run(self):
        ended = self.fuzz("gc", "bba", "--jobs", "1")
        self.assertEqual(ended.returncode, 1)
        self.assertIn("FAILED: gc violates lemma-1", ended.stdout)
        self.assertIn(f"replay {self.folder}/findings/touchstone-out/gc-1.json", ended.stdout)
        self.assertEqual(self.kept("bba"), ["input"])

    def test_bad_usage(self):
        for words, why in [(["bbba"], "no target 'bbba'"), (["--time", "soon"], "not a time"), (["wba"], "is missing")]:
            ended = self.fuzz(*words)
            self.assertEqual(ended.returncode, 2)
            self.assertIn(why, ended.stderr)


if __name__ == "__main__":
    unittest.main()
