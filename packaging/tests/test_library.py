"""Builds the installed examples, and the programs of promised/, against the installed library, and runs them.

CXX and LDFLAGS apply as usual. Only the fuzz target is always built with Clang.
"""

import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

from unpacked import DATA, HERE, PREFIX, PROGRAM, SCRATCH, InEmptyFolder

BRACHA = SCRATCH / "bracha/bracha"
FUZZER = SCRATCH / "fuzz/fuzz-bracha"
BEACON = SCRATCH / "beacon/beacon"
PLEDGE = SCRATCH / "promised/pledge"
ANSWERS = SCRATCH / "promised/answers"
FEW_ECHOES = DATA / "examples/bracha/few-echoes.toml"


def cmake(*arguments):
    return subprocess.run(["cmake", *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, umask=0o022)


def configure(source, folder, *flags):
    return cmake("-G", "Ninja", "-S", source, "-B", folder, f"-DCMAKE_PREFIX_PATH={PREFIX}",
                 "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Wconversion -Werror", *flags)


def build(source, programs, *flags):
    done = configure(source, programs[0].parent, *flags)
    if done.returncode == 0:
        done = cmake("--build", programs[0].parent, "--target", *(program.name for program in programs))
    if done.returncode != 0:
        raise AssertionError(f"{source} does not build against the package:\n{done.stdout}")


def setUpModule():
    builds = [(HERE / "promised", [PLEDGE, ANSWERS]),
              (DATA / "examples/bracha", [BRACHA]),
              (DATA / "examples/bracha", [FUZZER], "-DCMAKE_CXX_COMPILER=clang++-19"),
              (DATA / "examples/vrf-vdf", [BEACON])]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        list(pool.map(lambda arguments: build(*arguments), builds))


class Cryptography(InEmptyFolder):
    def reference(self, operation, **fields):
        return self.report(PROGRAM, "call", operation, "--impl", "reference", *(f"{k}={v}" for k, v in fields.items()))

    def test_the_beacon_is_what_the_reference_computes(self):
        said = dict(line.split(": ") for line in self.run_program(BEACON, "r7").stdout.splitlines())
        draw = self.reference("vrf.prove", suite="ell2", sk="01" + "00" * 31, alpha=b"r7".hex())
        delayed = self.reference("vdf.prove", scheme="wesolowski", group="rsa", input=draw["beta"], iterations=20000)
        self.assertEqual(said, {"leader": draw["pk"], "ticket": draw["pi"], "beacon": delayed["y"], "as announced": "valid",
                                "from another leader": "invalid", "with another beacon": "invalid"})

    def test_every_suite_scheme_and_group_agrees_with_the_reference(self):
        expected = []
        for suite in "ell2", "tai", "draft03":
            made = self.reference("vrf.prove", suite=suite, sk="07" + "00" * 31, alpha="af82")
            expected.append(f"{made['pk']} {made['pi']} {made['beta']} 1 0")
        for scheme in "wesolowski", "pietrzak":
            for group in "rsa", "class":
                made = self.reference("vdf.prove", scheme=scheme, group=group, input="af82", iterations=100)
                expected.append(f"{made['y']} {made['proof']} 1 0")
        self.assertEqual(self.run_program(ANSWERS).stdout.splitlines(), expected + ["iterations must be at least 1"])


class Bracha(InEmptyFolder):
    def violations(self, *flags):
        found = self.report(BRACHA, "check", *flags, status=1)["results"][0]["violations"]
        return {violation["invariant"]: violation["trace"] for violation in found}

    def moves(self, trace):
        return json.loads((self.folder / trace).read_text())["moves"]

    def test_it_knows_only_its_own_protocol(self):
        listed = self.report(BRACHA, "list")
        self.assertEqual(([one["id"] for one in listed["protocols"]], listed["scenarios"]), (["bracha"], []))
        self.assertIn("twins", listed["protocols"][0]["adversaries"])

    def test_it_holds(self):
        [result] = self.report(BRACHA, "check", "--runs", "2000")["results"]
        self.assertEqual(result["held"], 2000)
        self.assertGreater(result["reached"]["delivery-from-corrupt-sender"], 0)

    def test_each_invariant_can_fail(self):
        self.assertIn("agreement", self.violations("--scenario", FEW_ECHOES))
        self.assertIn("validity", self.violations("--runs", "200", "--set", "n=4", "--set", "echoes=4"))
        self.assertIn("totality", self.violations("--runs", "500", "--set", "n=6", "--set", "t=2", "--set", "echoes=4"))

    def test_a_violation_is_shrunk_replayed_and_viewed(self):
        trace = self.violations("--scenario", FEW_ECHOES)["agreement"]
        # The sender's corruption, and a proposal, an echo and a ready for each side.
        self.assertLessEqual(len(self.moves(trace)), 7)
        story = self.run_program(BRACHA, "replay", trace, status=1).stdout
        self.assertIn("bracha violates agreement", story)
        self.assertIn("node 0 (corrupt) sends echo value=", story)
        self.run_program(BRACHA, "view", trace, "-o", "run.html")
        self.assertIn("No two honest nodes deliver different values.", (self.folder / "run.html").read_text())

    def test_the_fuzzer_finds_the_violation_and_no_other(self):
        self.assertIn("Done 1000 runs", self.run_program(FUZZER, "-seed=1", "-runs=1000").stderr)
        found = self.run_program(FUZZER, "-seed=1", "-runs=100000", status=77, TOUCHSTONE_SCENARIO=str(FEW_ECHOES))
        invariant = re.search(r"bracha violates (\S+)", found.stderr)[1]
        [trace] = (self.folder / "touchstone-out").iterdir()
        self.assertIn(f"bracha violates {invariant}", self.run_program(BRACHA, "replay", trace, status=1).stdout)

    def test_the_fuzzer_refuses_an_unknown_scenario(self):
        refused = self.run_program(FUZZER, "-runs=1", status=2, TOUCHSTONE_SCENARIO="absent.toml")
        self.assertIn("error: scenario absent.toml", refused.stderr)


class Promised(InEmptyFolder):
    def test_late_inputs_asynchrony_and_slow_timers_are_reached_on_both_back_ends(self):
        for crypto, runs in ("ideal", 500), ("real", 10):
            [result] = self.report(PLEDGE, "check", "--crypto", crypto, "--runs", str(runs))["results"]
            self.assertEqual(result["held"], runs)
            self.assertEqual({name for name, count in result["reached"].items() if count},
                             {"late-input", "asynchrony", "slow-timer"})

    def test_a_variant_is_violated_and_replays(self):
        [result] = self.report(PLEDGE, "check", "--variant", "as-published", "--runs", "200", status=1)["results"]
        replayed = self.run_program(PLEDGE, "replay", result["violations"][0]["trace"], status=1)
        self.assertIn("accepted a forgery", replayed.stdout)

    def test_a_protocol_needs_no_inputs(self):
        [result] = self.report(PLEDGE, "check", "--runs", "20", MISTAKE="no-inputs")["results"]
        self.assertEqual((result["held"], result["reached"]["late-input"]), (20, 0))

    def test_commands_without_support_say_so_even_for_the_id_of_a_built_in_protocol(self):
        for name, mistake in ("pledge", ""), ("bba", "built-in-id"):
            for words in (["prove"], ["prove", name], ["explore"], ["explore", name], ["params"], ["params", name],
                          ["schema", name], ["diff", name, "--", "true"]):
                refused = self.run_program(PLEDGE, *words, status=2, MISTAKE=mistake)
                self.assertIn(f"`{words[0]}` does not support {name}: only Touchstone's built-in", refused.stderr)

    def test_mistakes_in_a_definition_are_named(self):
        for mistake, complaint in {
            "path-as-id": "user_protocol(): the id '../pledge' must be a word",
            "no-settings": "`settings` is empty",
            "no-fallback": "the setting 'n' has no `fallback`",
            "no-invariants": "`invariants` is empty",
            "no-messages": "`message_kinds` is not set",
            "twin-kinds": "two kinds named 'pledge'",
            "no-instance": "`instantiate` is not set",
            "no-nodes": "`Assumptions::stakes` is empty",
            "stray-input": "choose_inputs: the kind 'stray' is not among `input_kinds`",
            "stray-node": "there is no node 3; the nodes are 0 to 2",
            "early-input": "time -1 is before the start",
            "no-choice": "give a bound of 1 or more",
        }.items():
            with self.subTest(mistake):
                refused = self.run_program(PLEDGE, "check", "--runs", "1", "--set", "n=3", status=2, MISTAKE=mistake)
                self.assertIn(complaint, refused.stderr)


class Configuring(InEmptyFolder):
    def test_without_libfuzzer_the_fuzz_target_says_what_it_needs(self):
        self.assertEqual(configure(DATA / "examples/bracha", self.folder, "-DTouchstone_HAS_LIBFUZZER=OFF").returncode, 0)
        done = cmake("--build", self.folder, "--target", "fuzz-bracha")
        self.assertNotEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"(?m)^error: fuzz-bracha needs libFuzzer")

    def test_a_missing_dependency_is_named(self):
        done = configure(DATA / "examples/vrf-vdf", self.folder, "-DTouchstone_z3_LIBRARY=OFF")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("Touchstone needs the development files of: libz3", done.stdout)
