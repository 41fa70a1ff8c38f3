"""Every protocol's nodes, through the line protocol."""

import json
import unittest

import jsonschema
from harness import HERE, PROGRAM, SERVE, DiffTest, protocols, small, tampering


def shape(value):
    """What is left of a line without its numbers and bytes."""
    if isinstance(value, dict):
        return frozenset((key, inner if key in ("type", "kind") else shape(inner)) for key, inner in value.items())
    return frozenset(map(shape, value)) if isinstance(value, list) else type(value)


class EveryProtocol(DiffTest):
    def test_serve_agrees_in_every_mode(self):
        for protocol in protocols():
            for seed, mode in enumerate(("lockstep", "invariants", "mixed")):
                with self.subTest(protocol=protocol, mode=mode):
                    flags = [protocol, *small(protocol), "--mode", mode, "--cases", "3", "--seed", str(seed)]
                    self.assertGreater(self.diff(flags, SERVE, 0)["steps"], 0)

    def test_serve_agrees_with_a_silent_adversary(self):
        for protocol in protocols():
            with self.subTest(protocol=protocol):
                flags = [protocol, *small(protocol), "--adversary", "silent", "--cases", "1"]
                self.assertGreater(self.diff(flags, SERVE, 0)["steps"], 0)

    def test_a_mute_node_is_caught_and_the_paper_is_cited(self):
        for protocol in protocols():
            with self.subTest(protocol=protocol):
                report = self.diff([protocol, *small(protocol)], tampering("drop", "multicast"), 1)
                mismatch = report["mismatches"][0]
                self.assertRegex(mismatch["kind"], "^missing multicast ")
                self.assertRegex(mismatch["explanation"], r"and did not \((Algorand|Sleepy|Instant|Delay|Enig), ")

    def test_every_line_fits_the_schema(self):
        for protocol in protocols():
            with self.subTest(protocol=protocol):
                schema = self.run_json([PROGRAM, "schema", protocol], 0)
                validator = jsonschema.Draft202012Validator(schema)
                self.diff([protocol, *small(protocol), "--cases", "1"], tampering("record", "log"), 0)
                lines = map(json.loads, (self.folder / "log").read_text().splitlines())
                samples = {shape(line): line for line in lines}.values()
                for line in samples:
                    validator.validate(line)
                delivery = next(line for line in samples if line.get("event", {}).get("type") == "message")
                delivery["event"]["message"]["surplus"] = 1
                self.assertFalse(validator.is_valid(delivery))
        jsonschema.Draft202012Validator.check_schema(schema)


class Verdicts(DiffTest):
    def test_a_broken_guarantee_replays_against_the_foreign_program(self):
        report = self.diff(["bba", "--mode", "invariants"], tampering("flip", "output"), 1)
        mismatch = report["mismatches"][0]
        self.assertRegex(mismatch["kind"], "^theorem-3.1-(agreement|consistency)$")
        repeat = [PROGRAM, *mismatch["repeat"][1 : mismatch["repeat"].index("--")], "--json", "--"]
        self.assertEqual(self.run_json(repeat + tampering("flip", "output"), 1)["mismatches"][0]["kind"], mismatch["kind"])
        self.assertEqual(self.run_json(repeat + SERVE, 0)["verdict"], "agrees")

    def test_the_printed_rules_fail_in_foreign_nodes_too(self):
        flags = ["bba", "--variant", "as-published", "--set", "n=5", "--set", "t=1"]
        self.assertEqual(self.diff(flags, SERVE, 0)["verdict"], "agrees")
        report = self.diff([*flags, "--mode", "invariants"], SERVE, 1)
        self.assertEqual(report["mismatches"][0]["kind"], "theorem-3.1-agreement")

    def test_a_node_that_does_not_repeat_itself_gets_no_verdict(self):
        self.assertIn("its events alone", self.diff(["bba"], tampering("drop-once", "output"), 3)["error"])

    def test_skipping_every_run_gives_no_verdict(self):
        report = self.diff(["bba", "--cases", "4"], tampering("refuse", "not today"), 3)
        self.assertEqual((report["verdict"], report["cases"]), ("no verdict", 0))
        self.assertIn("not today", report["notes"][0])

    def test_the_report_keeps_the_fields_of_version_1(self):
        stored = json.loads((HERE.parent / "samples" / "comparison-v1.json").read_text())
        report = self.diff(["bba", "--set", "n=4"], tampering("flip", "output"), 1)
        self.assertLessEqual(stored.keys(), report.keys())
        self.assertLessEqual(stored["mismatches"][0].keys(), report["mismatches"][0].keys())


if __name__ == "__main__":
    unittest.main()
