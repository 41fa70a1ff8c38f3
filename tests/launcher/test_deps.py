"""ci/deps, on pretended machines."""

import unittest

from machine import SOURCE, MachineTest


class DepsTest(MachineTest):
    def deps(self, *groups, **options):
        out, err = self.run_command(SOURCE / "ci/deps", *groups, **options)
        self.assertEqual(out, "")
        return err


class OnDebian(DepsTest):
    def installed(self):
        return [word for call in self.calls("apt-get install") for word in call.split()[2:] if word[0] != "-"]

    def test_nothing_is_done_if_nothing_is_missing(self):
        self.assertEqual(self.deps(), "")
        self.assertEqual(self.calls(""), [])

    def test_root_installs_just_what_is_missing(self):
        self.lack("libz3-dev", "cmake", "valgrind")
        self.deps("build")
        self.assertEqual((self.installed(), self.calls("sudo")), (["cmake", "libz3-dev"], []))

    def test_another_user_goes_through_sudo(self):
        self.mock("id", "echo 1000")
        self.lack("libz3-dev")
        self.deps("build")
        self.assertEqual((self.installed(), len(self.calls("sudo"))), (["libz3-dev"], 2))

    def test_without_leave_to_install_it_gives_the_command(self):
        self.mock("id", "echo 1000")
        self.lack("libz3-dev")
        self.mock("sudo", "log; echo 'not in the sudoers file' >&2; exit 1")
        self.assertIn("apt-get install libz3-dev\n", self.deps("build", status=1))
        self.assertEqual(len(self.calls("sudo")), 1)
        self.remove("sudo")
        self.assertIn("apt-get install libz3-dev\n", self.deps("build", status=1))
        self.assertEqual(self.calls("apt-get"), [])

    def test_large_groups_come_only_when_asked_for(self):
        for groups, variables, expected in [([], {}, []), (["test"], {"CI": "true"}, ["chromium"]),
                                            (["browser"], {}, ["chromium"]), ([], {"CI": "true"}, ["chromium"]),
                                            (["mutants", "cluster"], {}, ["ccache", "slurmd"])]:
            self.write("log", "")
            self.lack("chromium", "ccache", "slurmd")
            self.deps(*groups, variables=variables)
            self.assertEqual(self.installed(), expected, (groups, variables))

    def test_an_unknown_group_is_refused_before_anything_is_installed(self):
        self.lack("cmake")
        self.assertIn("unknown group 'tests'", self.deps("tests", "build", status=2))
        self.assertEqual(self.calls(""), [])

    def test_old_tools_are_refused_and_new_ones_taken(self):
        self.mock("cmake", "echo cmake version 3.9.6")
        self.assertIn("needs cmake 3.25 or later, and the one on PATH is 3.9.6", self.deps("build", status=1))
        self.mock("cmake", "echo cmake version 4.0.1")
        self.deps("build")
        self.mock("g++", "echo 9.4.0")
        self.assertIn("needs g++ 12 or later", self.deps("build", status=1))


class Elsewhere(DepsTest):
    def setUp(self):
        super().setUp()
        self.remove("apt-get", "dpkg-query")

    def test_it_passes_if_everything_is_there(self):
        self.assertEqual(self.deps("build"), "")
        self.assertIn("librapidcheck-dev", self.deps("test"))

    def test_it_names_what_is_missing_for_the_package_manager_at_hand(self):
        self.lack("z3", "nlohmann/json.hpp")
        self.remove("ninja")
        for manager, command in {"dnf": "dnf install ninja-build z3-devel json-devel",
                                 "pacman": "pacman -S ninja z3 nlohmann-json",
                                 "zypper": "zypper install ninja z3-devel nlohmann_json-devel"}.items():
            self.mock(manager, "log")
            lines = self.deps("build", status=1).splitlines()
            self.assertEqual([line.split(": ")[1] for line in lines if line.startswith("  ")], [command])
            self.remove(manager)
        self.assertEqual(self.calls(""), [])

    def test_on_an_unknown_system_it_names_the_packages_of_all(self):
        self.remove("g++", "cmake", "pkg-config")
        said = self.deps("build", status=1)
        for package in "libsodium-dev ", "libsodium-devel ", "libsodium ", "boost-devel ", "cmake ":
            self.assertIn(package, said)
        self.assertNotIn("command not found", said)

    def test_debians_tools_alone_do_not_make_a_debian(self):
        self.mock("apt-get", "log")
        self.mock("dpkg-query", "exit 1")
        self.deps("build")
        self.assertEqual(self.calls("apt-get"), [])

    def test_it_says_that_it_needs_linux(self):
        self.mock("uname", "echo Darwin")
        self.assertRegex(self.deps("build", status=1), r"Linux only, and this is Darwin.*\n.*libsodium-dev")


if __name__ == "__main__":
    unittest.main()
