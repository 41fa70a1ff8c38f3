"""Programs that misbehave."""

import json
import sys
import time
import unittest
from pathlib import Path

from harness import SERVE, DiffTest, tampering

GREETING = """
import json, os, subprocess, sys, time
child = subprocess.Popen(["sleep", "600"], stdout=subprocess.DEVNULL)
open("pids", "w").write(f"{os.getpid()} {child.pid}")
sys.stdin.readline()
print(json.dumps({"id": 1, "name": "unruly", "ops": ["node.init", "node.step"]}), flush=True)
sys.stdin.readline()
print("my last words", file=sys.stderr, flush=True)
"""


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Failures(DiffTest):
    def fails(self, code, words, timeout="60s"):
        error = self.diff(["bba", "--timeout", timeout], [sys.executable, "-S", "-c", GREETING + code], 3)["error"]
        self.assertIn(words, error)
        self.assertIn('request: {"id":2,"op":"node.init"', error)
        pids = (self.folder / "pids").read_text().split()
        # A signal takes a moment to end a process.
        for _ in range(1000):
            if any(map(is_running, pids)):
                time.sleep(0.01)
        self.assertEqual([pid for pid in pids if is_running(pid)], [])
        return error

    def test_a_hang(self):
        self.assertIn("my last words", self.fails("time.sleep(600)", "did not answer within", "3s"))

    def test_a_crash(self):
        self.assertIn("my last words", self.fails("os.kill(os.getpid(), 11)", "Segmentation fault"))

    def test_an_exit(self):
        self.fails("sys.exit(7)", "exit status 7")

    def test_a_flood(self):
        self.fails("while True: sys.stdout.write('x' * 65536)", "a line of over")

    def test_a_flood_of_logs(self):
        self.assertLess(len(self.fails("while True: sys.stderr.write('x' * 65536)", "did not answer", "3s")), 5000)

    def test_a_line_that_is_not_json(self):
        error = self.fails("print('\\x1b[2Jready', flush=True); time.sleep(600)", "ready")
        self.assertNotIn("\x1b", error)

    def test_another_id(self):
        self.fails("print('{\"id\": 99}', flush=True); time.sleep(600)", "the request's id")

    def test_an_error(self):
        self.fails("print('{\"id\": 2, \"error\": \"oh dear\"}', flush=True); time.sleep(600)", "oh dear")

    def test_actions_that_make_no_sense(self):
        vote = {"kind": "bit", "step": 1, "bit": 0, "final": False}
        for action, words in [
            ({"type": "multicst"}, "multicast"),
            ({"type": "timer", "delay": -1, "timer": 0}, "delay"),
            ({"type": "seal", "message": {**vote, "bit": 2}}, "'bit' is 2"),
            ({"type": "seal", "message": {**vote, "step": 4000000000}}, "the limit is 1000000"),
            ({"type": "seal", "message": {**vote, "coins": None}}, "coins"),
            ({"type": "output", "message": vote}, "decided"),
            ({"type": "vdf"}, "no VDF"),
        ]:
            with self.subTest(action=action):
                self.assertIn(words, self.diff(["bba"], tampering("add", json.dumps(action)), 3)["error"])

    def test_timers_without_end(self):
        timer = json.dumps({"type": "timer", "delay": 0, "timer": 0})
        self.assertIn("one tick", self.diff(["yabba", "--set", "n=1"], tampering("add", timer), 3)["error"])

    def test_the_command_meets_no_shell(self):
        self.assertIn("without a shell", self.diff(["bba"], ["true; touch made"], 2)["error"])
        self.assertFalse((self.folder / "made").exists())

    def test_bad_usage(self):
        for flags, command, words in [
            (["bba"], [], "after --"),
            (["bbb"], SERVE, "bba"),
            (["bba", "--mode", "lock"], SERVE, "lockstep"),
            (["bba", "--cases", "0"], SERVE, "--cases"),
            (["bba", "--suite", "tai"], SERVE, "for ops"),
            (["sortition", "--set", "n=4"], SERVE, "is an op"),
        ]:
            with self.subTest(flags=flags):
                self.assertIn(words, self.diff(flags, command, 2)["error"])


if __name__ == "__main__":
    unittest.main()
