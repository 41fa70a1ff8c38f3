"""The example in each command's --help works as it stands."""

import os
import re
import subprocess
import unittest

from harness import PROGRAM, CampaignTest, not_when_slow

# These take many seconds, and other suites run them.
LONG = ("bench", "vectors")


class Help(CampaignTest):
    @not_when_slow
    def test_every_example_works(self):
        (self.folder / "bin").mkdir()
        (self.folder / "bin/touchstone").symlink_to(PROGRAM)
        environment = {**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        listed = self.command("--help", 0)[0].split("Subcommands:")[1].split("Exit status")[0]
        commands = re.findall(r"^  ([a-z]+) ", listed, re.M)
        self.assertIn("merge", commands)
        for command in ("", *commands):
            lines = self.command(f"{command} --help", 0)[0].partition("Example:\n")[2].strip().split("\n")
            self.assertIn(f"touchstone {command}", lines[-1])
            folder = self.folder / f"in-{command}"
            folder.mkdir()
            for line in lines if command not in LONG else ():
                done = subprocess.run(["sh", "-c", line], cwd=folder, env=environment, capture_output=True, check=False)
                with self.subTest(line):
                    self.assertEqual(done.returncode, 1 if "as-published" in line else 0, done.stderr)


if __name__ == "__main__":
    unittest.main()
