"""The catalogue of mutants, the generator, and what the engines count as a catch."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "ci/tools"))

import catalogue
import catches
import engines
import generator
from catalogue import Mutant, MutantError
from workshop import Workshop


class WithFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Catalogue(WithFolder):
    def test_every_mutant_applies_and_every_protocol_has_three(self):
        mutants = catalogue.load()
        for mutant in mutants:
            self.assertNotEqual(mutant.applied_to(ROOT), (ROOT / mutant.file).read_text())
        counts = Counter(one.protocols[0] for one in mutants if one.group != "generated" and not one.harmless)
        listed = json.loads(subprocess.check_output([os.environ["TOUCHSTONE"], "list", "--json"]))["protocols"]
        self.assertEqual(set(counts), {protocol["id"] for protocol in listed})
        self.assertGreaterEqual(min(counts.values()), 3)

    def test_a_mutant_must_fit_one_place_inside_the_tree(self):
        (self.folder / "a.cpp").write_text("x < y; x < z;")
        for file, before, why in [("a.cpp", "x <", "2 times"), ("a.cpp", "w", "0 times"), ("../a.cpp", "y", "no file")]:
            with self.assertRaisesRegex(MutantError, f"m no longer applies.*{why}"):
                Mutant("m", "g", ("bba",), file, before, "").applied_to(self.folder)

    def test_a_bad_entry_is_refused_by_name(self):
        whole = '[m]\nprotocols = ["bba"]\nfile = "a"\nfrom = "b"\nto = "c"\n'
        for content, why in [(whole + 'harmles = "x"', "m has the unknown key 'harmles'"), ("[m", "g.toml"),
                             (whole.replace('"c"', '"b"'), "m changes nothing"), (whole + 'harmless = ""', "m needs")]:
            (self.folder / "g.toml").write_text(content)
            with self.assertRaisesRegex(MutantError, why):
                catalogue.load(self.folder)

    def test_a_folder_with_other_files_is_not_taken_for_the_copy(self):
        (self.folder / "thesis.tex").write_text("")
        with self.assertRaisesRegex(MutantError, "holds other files"):
            Workshop(self.folder)


class Generator(unittest.TestCase):
    def changed(self, changes, line):
        return [generator.in_context(line + "\n", one)[1] for one in changes(generator.only_code(line + "\n"))]

    def test_each_kind_of_change(self):
        self.assertEqual(self.changed(generator.flipped_comparisons, "f<T>(a < b);  // c > d"),
                         ["f<T>(a >= b);  // c > d", "f<T>(a <= b);  // c > d"])
        self.assertEqual(self.changed(generator.constants_off_by_one, 'x2 = 0 + g("7");'), ['x2 = 1 + g("7");'])
        self.assertEqual(self.changed(generator.dropped_conditions, "if (a && f(b || c)) go();"),
                         ["if (f(b || c)) go();", "if (a) go();"])
        self.assertEqual(self.changed(generator.dropped_conditions, "if (a) continue;"), ["if (false) continue;"])


class MockWorkshop:
    def __init__(self, folder, script):
        self.scratch = folder
        (folder / "mock").write_text(f"#!/bin/sh\n{script}\n")
        (folder / "mock").chmod(0o755)

    def program(self, target):
        return self.scratch / "mock"


class Catches(WithFolder):
    def found(self, engine, script, seconds=10):
        mutant = Mutant("m", "g", ("bba",), "a.cpp", "a", "b")
        return engine(engines.Task(MockWorkshop(self.folder, script), mutant, "bba", 1, seconds))

    def test_check_counts_a_violation_or_a_crash_and_no_other_red(self):
        report = """echo '{"results": [{"runs": 7, "violations": [%s]}]}'; exit %d"""
        attempt = self.found(engines.check, report % ('{"invariant": "lemma-1"}', 1))
        self.assertEqual((attempt.invariant, attempt.runs), ("lemma-1", 7))
        self.assertIsNone(self.found(engines.check, report % ("", 3)).invariant)
        self.assertEqual(self.found(engines.check, "kill -SEGV $$").invariant, engines.CRASH)
        with self.assertRaisesRegex(MutantError, "no such flag"):
            self.found(engines.check, "echo no such flag >&2; exit 2")

    def test_only_the_stored_attacks_that_must_fail_are_run(self):
        stored = [{"name": "a", "protocol": "bba", "expect": "violated"}, {"name": "b", "protocol": "gc", "expect": "held"},
                  {"name": "c", "protocol": "bba", "expect": "held"}]
        script = f"""[ $1 = list ] && exec echo '{json.dumps({"scenarios": stored})}'
                     echo '{{"results": [{{"runs": 1, "violations": [{{"invariant": "'$3'"}}]}}]}}'"""
        self.assertEqual(self.found(engines.scenarios, script).invariant, "c")

    def test_running_out_of_time_is_no_catch(self):
        self.assertIsNone(self.found(engines.check, "while :; do :; done", seconds=0.1).invariant)

    def test_a_changed_digest_is_no_catch(self):
        failed = "echo 'Falsifiable after 3 tests' >&2; echo '%s' >&2; exit 1"
        self.assertIsNone(self.found(engines.rapidcheck, failed % "again.digest == trace.digest").invariant)
        self.assertEqual(self.found(engines.rapidcheck, failed % "bba violates lemma-1 (A)").invariant, "lemma-1")

    def test_the_record_of_version_1_opens(self):
        records = catches.load(ROOT / "tests/samples/catches-v1.json")
        self.assertEqual({name: (catches.first_catch(one), catches.is_quick(one)) for name, one in records.items()},
                         {"quick": ("check", True), "later": ("rapidcheck", False), "survivor": (None, False)})
        catches.save(self.folder / "again.json", records)
        self.assertEqual(catches.load(self.folder / "again.json"), records)


if __name__ == "__main__":
    unittest.main()
