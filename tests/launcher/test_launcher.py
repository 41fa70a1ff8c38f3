"""./touchstone, out of a clone on a pretended machine. TOUCHSTONE names the real program, which one test has it "build"."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from machine import NOT_ROOT, SOURCE, MachineTest

WATCHED = ["CMakeLists.txt", "CMakePresets.json", "cmake/TouchstoneConfig.cmake.in", "include/touchstone/vrf.hpp",
           "packaging/CMakeLists.txt", "spec/model/units.hpp", "impl/registry.cpp", "scenarios/bba-small-quorum.toml"]


def git(*arguments):
    environment = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
    subprocess.run(["git", "-c", "user.name=test", "-c", "user.email=", *arguments], env=environment, check=True, umask=0o022)


class Launcher(MachineTest):
    @classmethod
    def setUpClass(cls):
        """A repository with the scripts as they are now, committed or not, and one file of each kind of source."""
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.origin = Path(folder.name)
        for name in ["touchstone", "ci/deps", "README.md", *WATCHED]:
            (cls.origin / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(SOURCE / name, cls.origin / name)
        for command in ["init", "-q", "-b", "main"], ["add", "."], ["commit", "-qm", "Sources"]:
            git("-C", cls.origin, *command)

    def setUp(self):
        super().setUp()
        self.clone = self.scratch / "my clone"
        git("clone", "-q", self.origin.as_uri(), self.clone)
        self.launcher = self.clone / "touchstone"
        self.write("program", '#!/bin/bash\nprintf "%s\\n" "$PWD" "$@"; cat; exit "${STATUS:-0}"\n')

    def launch(self, *arguments, **options):
        return self.run_command(self.launcher, *arguments, **options)

    def builds(self):
        return len(self.calls("cmake --build"))

    def edit(self, name):
        """Dates it just after the last build and all else before, whatever the clock's grain."""
        for path in self.clone.rglob("*"):
            os.utime(path, (1000, 1000))
        os.utime(self.clone / name, (1001, 1001))

    def lock_clone(self):
        subprocess.run(["chmod", "-R", "a+rX,a-w", self.clone], check=True)
        self.mock("id", "echo 1000")
        self.remove("sudo")

    def test_the_real_program_checks_from_an_empty_folder(self):
        self.write("program", f'#!/bin/bash\nexec "{os.environ["TOUCHSTONE"]}" "$@"\n')
        out, err = self.launch("check", "gc", "--runs", "20", "--json")
        self.assertEqual(json.loads(out)["results"][0]["held"], 20)
        self.assertIn("compiling", err)
        self.assertEqual(list(self.empty.iterdir()), [])

    def test_arguments_input_folder_and_status_pass_through(self):
        self.write("compiler", "cat")
        out, _ = self.launch("a b", "", "*", stdin="input\n", variables={"STATUS": "1"}, status=1)
        self.assertEqual(out.splitlines(), [str(self.empty), "a b", "", "*", "input"])

    def test_it_builds_again_only_after_a_source_has_changed(self):
        self.launch()
        self.edit("README.md")
        self.assertEqual(self.launch()[1], "")
        self.edit("impl/registry.cpp")
        self.launch()
        self.assertEqual((self.builds(), len(self.calls("cmake --fresh"))), (2, 1))
        self.mock("uname", "echo Plan9")  # Ends the set-up at its first step.
        for name in WATCHED:
            self.edit(name)
            self.launch(status=3)

    def test_a_chain_of_links_leads_to_the_clone(self):
        (self.home / "first link").symlink_to("../my clone/touchstone")
        (self.bin / "touchstone").symlink_to(self.home / "first link")
        self.run_command("bash", "-c", "touchstone list")
        self.assertTrue((self.clone / "build/release/bin/touchstone").exists())

    def test_a_copied_clone_is_configured_anew(self):
        self.launch()
        self.clone = shutil.copytree(self.clone, self.scratch / "copy")
        self.edit("impl/registry.cpp")
        self.run_command(self.clone / "touchstone")
        self.assertIn(f"-S {self.clone} -B {self.clone}/build/release", self.calls("cmake --fresh")[1])

    def test_launchers_that_start_together_build_once(self):
        processes = [self.start(self.launcher) for _ in range(4)]
        for process in processes:
            said = process.communicate()
            self.assertEqual(process.returncode, 0, said)
        self.assertEqual(self.builds(), 1)

    def test_a_locked_clone_is_built_once_in_the_users_cache(self):
        self.lock_clone()
        for _ in range(2):
            self.launch(**NOT_ROOT)
        self.assertEqual((self.builds(), len(list(self.home.glob(".cache/touchstone/*/bin/touchstone")))), (1, 1))
        self.launch(variables={"XDG_CACHE_HOME": str(self.home / "else where")}, **NOT_ROOT)
        self.assertEqual(len(list(self.home.glob("else where/touchstone/*/bin/touchstone"))), 1)

    def test_a_locked_clone_that_its_owner_has_built_needs_no_build(self):
        self.launch(umask=0o022)
        self.lock_clone()
        self.assertEqual(self.launch(**NOT_ROOT)[1], "")
        self.edit("impl/registry.cpp")
        self.assertIn(str(self.home), self.launch(**NOT_ROOT)[1])

    def test_with_nowhere_to_build_it_says_what_to_set(self):
        self.lock_clone()
        for home in "", str(self.clone):
            self.assertIn("set XDG_CACHE_HOME", self.launch(variables={"HOME": home}, status=3, **NOT_ROOT)[1])

    def test_missing_packages_stop_it_before_cmake(self):
        self.mock("id", "echo 1000")
        self.remove("sudo")
        self.lack("libz3-dev", "z3")
        self.assertIn("apt-get install libz3-dev", self.launch(status=3)[1])
        self.remove("apt-get", "dpkg-query")
        self.assertIn("dnf install z3-devel", self.launch(status=3)[1])
        self.assertEqual(self.calls("cmake"), [])

    def test_only_cmakes_first_error_is_shown(self):
        self.write("configuration", 'for i in {1..50}; do printf "CMake Error $i\\n  a\\n  b\\n\\n\\n"; done >&2; exit 1')
        out, err = self.launch(status=3)
        self.assertEqual((out, err.count("CMake Error")), ("", 1))
        self.assertIn("CMake Error 50", (self.clone / "build/release/configure.log").read_text())

    def test_after_a_failed_build_the_old_program_does_not_run(self):
        self.launch()
        self.edit("impl/registry.cpp")
        self.write("compiler", "exit 1")
        for _ in range(2):
            self.assertEqual(self.launch(status=3)[0], "")

    def test_completion_can_forbid_a_build(self):
        self.assertIn("not built yet", self.launch(variables={"TOUCHSTONE_NO_BUILD": "1"}, status=3)[1])
        self.launch()
        self.edit("impl/registry.cpp")
        self.launch(variables={"TOUCHSTONE_NO_BUILD": "1"})
        self.assertEqual(self.builds(), 1)


if __name__ == "__main__":
    unittest.main()
