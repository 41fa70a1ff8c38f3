"""A pretended machine. Its PATH has only mocks and a few plain tools, so nothing is really installed or compiled."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
TOOLS = "bash cat cp dirname env find flock grep mkdir mv nproc readlink sed sha256sum sort tail touch tr"
NOT_ROOT = {"user": 65534, "group": 65534, "extra_groups": []} if os.getuid() == 0 else {}

# The file `absent` names the packages, headers and modules that the machine lacks.
PREAMBLE = """log() { echo "$line" >>"$state/log"; }
read -r absent <"$state/absent"
lacks() { [[ " $absent " == *" $1 "* ]]; }
"""
MOCKS = {
    "uname": "echo Linux",
    "id": "echo 0",
    "sudo": 'log; exec "$@"',
    "dpkg-query": 'for name in "${@:4}"; do lacks "$name" || echo -n "<$name installed>"; done',
    "apt-get": 'log; [ "$1" = update ] || : >"$state/absent"',
    "pkg-config": '! lacks "${!#}"',
    "ninja": "",
    "g++": 'if [ "$1" = -dumpversion ]; then echo 12; else IFS="<>" read -r _ header _; ! lacks "$header"; fi',
    "cmake": """
        case $1 in
          --version) echo cmake version 3.25.1 ;;
          --build) log; echo compiling; [ ! -e "$state/compiler" ] || . "$state/compiler"
                   mkdir -p "$2/bin" && cp "$state/program" "$2/bin/touchstone" ;;
          *) log; [ ! -e "$state/configuration" ] || . "$state/configuration"
             while [ $# -gt 0 ]; do case $1 in -S) from=$2 ;; -B) to=$2 ;; esac; shift; done
             [ -e "$from/CMakeLists.txt" ] && touch "$to/build.ninja" &&
               echo "CMAKE_HOME_DIRECTORY:INTERNAL=$from" >"$to/CMakeCache.txt" ;;
        esac""",
}


class MachineTest(unittest.TestCase):
    """It starts as a Debian 12 with every package, whose user is root."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="touchstone launcher ")
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name).resolve()
        self.scratch.chmod(0o755)
        self.bin, self.state, self.home, self.empty = (self.scratch / name for name in ("bin", "state", "home", "empty"))
        for path in self.bin, self.state, self.home, self.empty:
            path.mkdir()
            path.chmod(0o777)
        for tool in TOOLS.split():
            (self.bin / tool).symlink_to(shutil.which(tool))
        for name, body in MOCKS.items():
            self.mock(name, body)
        self.write("log", "")
        self.lack()

    def write(self, name, content):
        (self.state / name).write_text(content)
        (self.state / name).chmod(0o777)

    def mock(self, name, body):
        (self.bin / name).write_text(f'#!/bin/bash\nstate="{self.state}"\nline="{name} $*"\n{PREAMBLE}{body}\n')
        (self.bin / name).chmod(0o755)

    def remove(self, *commands):
        for command in commands:
            (self.bin / command).unlink()

    def lack(self, *names):
        self.write("absent", " ".join(names))

    def calls(self, start):
        return [line for line in (self.state / "log").read_text().splitlines() if line.startswith(start)]

    def start(self, *command, variables=None, **options):
        environment = {"PATH": str(self.bin), "HOME": str(self.home)} | (variables or {})
        return subprocess.Popen(command, cwd=self.empty, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE, text=True, **options)

    def run_command(self, *command, status=0, stdin="", **options):
        process = self.start(*command, **options)
        out, err = process.communicate(stdin)
        self.assertEqual(process.returncode, status, out + err)
        return out, err
