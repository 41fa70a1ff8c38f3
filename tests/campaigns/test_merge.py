"""Shards and `merge`."""

import json
import re
import shutil
import unittest
from xml.etree import ElementTree

from harness import FORKING, SAMPLES, CampaignTest, not_when_slow


def without_seconds(table):
    return re.sub(r" +\d+\.\d  (?=held|violated|no verdict)", " ", table)


def keeps(then, now):
    """Whether `now` has every value of `then`."""
    if isinstance(then, dict):
        return all(name in now and keeps(value, now[name]) for name, value in then.items())
    if isinstance(then, list):
        return len(then) == len(now) and all(map(keeps, then, now))
    return then == now


class Shards(CampaignTest):
    def shards(self, flags, count, status=None):
        """Gives the reports' names, in falling order. The shards' traces are gone, as on another machine."""
        for index in range(count):
            self.command(f"check {flags} --shard {index}/{count} --report {index}.json --out far", status)
        shutil.rmtree(self.folder / "far", ignore_errors=True)
        return " ".join(f"{index}.json" for index in reversed(range(count)))

    def merges_to_whole(self, flags, count, status=None):
        merged = self.command(f"merge {self.shards(flags, count)} --json", status)[0]
        traces = {path: path.read_text() for path in self.folder.glob("touchstone-out/*")}
        self.assertEqual(merged, self.command(f"check {flags} --json", status)[0])
        self.assertEqual(traces, {path: path.read_text() for path in self.folder.glob("touchstone-out/*")})
        return json.loads(merged)["results"]


class Sums(Shards):
    def test_violations_keep_their_traces_and_stories(self):
        flags = f"{FORKING} --runs 500"
        self.merges_to_whole(flags, 3, 1)
        merged = self.command("merge 0.json 1.json 2.json --verbose --junit m.xml --html m.html", 1)[0]
        self.assertEqual(without_seconds(merged), without_seconds(self.command(f"check {flags} --verbose", 1)[0]))
        self.assertIn("time 0", ElementTree.parse(self.folder / "m.xml").find(".//failure").text)
        self.assertIn("time 0", (self.folder / "m.html").read_text())

    def test_every_protocol(self):
        results = self.merges_to_whole("--runs 2 --set n=7 --set rounds=2 --set steps=60 --set k=3", 2)
        self.assertTrue(all(sum(result["runs_by_multicasts"]) == 2 for result in results))

    def test_excuses(self):
        flags = "algorand2 --set n=5 --set threshold=3900 --set steps=15 --adversary silent --runs 6"
        self.assertTrue(self.merges_to_whole(flags, 2)[0]["excuses"])

    def test_excused_runs_are_weighed_against_all_runs(self):
        names = self.shards("bba --runs 20", 2, 0)
        for index, excused, status in ((0, 10, 0), (1, 1, 3)):
            shard = self.load(f"{index}.json")
            excuse = {"invariant": "theorem-3.1-agreement", "example_run": index, "example_events": 9 - index}
            excuses = [{**excuse, "runs": excused, "failed_premise": f"luck {index}"}]
            shard["results"][0].update(held=10 - excused, excused=excused, excuses=excuses)
            self.store(f"{index}.json", shard)
            self.assertIn(f"in run {index}, luck {index}", self.command(f"merge {names}", status)[0])

    def test_a_violation_is_traced_without_the_stake_file(self):
        self.store("stakes.csv", "".join(f"{amount}000000\n" for amount in range(100, 120)))
        flags = "--scenario algorand2-lost-block --stake stakes.csv --runs 30"
        names = self.shards(flags, 2)
        whole = self.report(f"check {flags}", 1)
        (self.folder / "stakes.csv").unlink()
        shutil.rmtree(self.folder / "touchstone-out")
        self.assertEqual(self.report(f"merge {names}", 1), whole)
        self.command(["replay", whole["results"][0]["violations"][0]["trace"]], 1)

    def test_shards_with_no_run(self):
        self.merges_to_whole("gc --runs 2", 4, 0)
        self.assertEqual(self.load("3.json")["results"][0]["runs"], 0)

    def test_a_claim_that_no_shard_refutes_falls_in_the_merge(self):
        names = self.shards("--scenario yabba-steered-coin --runs 120", 4, 0)
        result = self.report(f"merge {names}", 1)["results"][0]
        self.assertEqual([one["invariant"] for one in result["violations"]], ["corollary-3-agreement-rate"])
        self.assertEqual(result["violated"], 0)

    def test_verdicts_of_shards_do_not_outlive_the_merge(self):
        names = self.shards("bba --runs 400", 2, 0)
        for index, successes in enumerate((0, 1000)):
            shard = self.load(f"{index}.json")
            result = shard["results"][0]
            result["claims"][0].update(trials=1000, successes=successes, refuted=index == 0)
            result["claims_by_adversary"] = []
            if index == 0:
                claim = result["claims"][0]["invariant"]
                result["violations"] = [{"invariant": claim, "trace": None, "explanation": "too few", "runs": 0}]
            self.store(f"{index}.json", shard)
        self.assertEqual(self.report(f"merge {names}", 0)["results"][0]["claims"][0]["trials"], 2000)

    def test_measures_add_up(self):
        names = self.shards("bba --runs 4", 2, 0)
        for index in (0, 1):
            shard = self.load(f"{index}.json")
            measure = {"invariant": "theorem-3.1-agreement", "unit": "epochs", "sum_of_values": str(2**60 + index)}
            shard["results"][0]["measures"] = [{**measure, "sum_of_bounds": "5", "bins": [index] * 20 + [2]}]
            self.store(f"{index}.json", shard)
        expected = {**measure, "sum_of_values": str(2**61 + 1), "sum_of_bounds": "10", "bins": [1] * 20 + [4]}
        self.assertEqual(self.report(f"merge {names}", 0)["results"][0]["measures"], [expected])

    def test_timed_shards_add_up_the_runs_that_each_made(self):
        merged = self.report(f"merge {self.shards('gc --time 1ms', 2)}", 0)["results"][0]
        counts = [self.load(f"{index}.json")["results"][0]["runs"] for index in (0, 1)]
        again = [self.report(f"check gc --shard {i}/2 --runs {2 * counts[i]}")["results"][0] for i in (0, 1)]
        self.assertEqual(merged["runs"], sum(counts))
        self.assertEqual(int(merged["digest"], 16), sum(int(part["digest"], 16) for part in again) % 2**64)

    @not_when_slow
    def test_the_default_suite_runs_on_if_all_shards_missed_a_situation(self):
        shard = self.report("check gc --shard 0/10000", 0)
        result = shard["results"][0]
        planned = result["planned_runs"]
        shard["shard"]["count"] = 1
        result.update(runs=planned, held=planned, reached={})
        self.store("0.json", shard)
        self.assertEqual(self.report("merge 0.json", 0)["results"][0]["runs"], 2 * planned)
        self.store("0.json", {**shard, "program": {"version": "0", "build": "other"}})
        self.assertIn("never reached", self.report("merge 0.json", 3)["results"][0]["no_verdict_because"])

    def test_a_run_that_this_build_makes_differently_keeps_its_shards_trace(self):
        self.shards(f"{FORKING} --runs 200", 1, 1)
        shard = self.load("0.json")
        shard["results"][0]["violations"][0]["example_events"] += 1
        self.store("0.json", shard)
        out, err = self.command("merge 0.json", 1)
        self.assertIn("replay far/bba-", out)
        self.assertIn("is where that shard left it", err)


class Refusals(Shards):
    def test_missing_and_repeated_shards(self):
        self.shards("gc --runs 10", 5)
        shutil.copy(self.folder / "1.json", self.folder / "copy.json")
        self.refuses("merge 0.json 1.json 2.json 4.json", "shard 3/5 is missing")
        self.refuses("merge 1.json copy.json", "shards 0, 2-4 of 5 are missing", "1/5 is repeated: in 1.json and in copy")

    def test_each_flag_that_differs_is_named(self):
        self.store("a.csv", "3000000\n2000000\n1000000\n")
        self.store("b.csv", "3000000\n1000000\n2000000\n")
        self.command("check algorand2 --stake a.csv --set rounds=1 --runs 1 --shard 0/2 --report 0.json")
        odd = "--stake b.csv --set rounds=2 --seed 2 --variant as-published --crypto real --adversary silent"
        self.command(f"check algorand2 gc {odd} --fail-fast --runs 2 --shard 2/3 --report odd.json")
        self.refuses(
            "merge 0.json odd.json",
            "odd.json (shard 2/3) does not match 0.json (shard 0/2): the list of protocols is algorand2 gc, not algorand2",
            "the count of --shard is 3, not 2",
            "--seed for algorand2 is 2, not 1",
            "--variant for algorand2 is as-published, not default",
            "--crypto for algorand2 is real, not ideal",
            "--adversary for algorand2 is silent, not the mix",
            "the --stake table for algorand2 is",
            "--runs for algorand2 is 2, not 1",
            "--fail-fast for algorand2 is on, not off",
            "the setting 'rounds' for algorand2 is 2, not 1",
        )
        for index in (0, 1):
            self.command(f"check gc --time {index + 1}ms --shard {index}/2 --report {index}.json")
        self.refuses("merge 0.json 1.json", "--time is 0.002s, not 0.001s")

    def test_the_odd_program_gets_the_blame(self):
        self.shards("gc --runs 3", 3)
        for name in ("version", "build"):
            shard = self.load("0.json")
            shard["program"][name] = "other"
            self.store("odd.json", shard)
            why = f"odd.json (shard 0/3) does not match 1.json (shard 1/3): the program's {name} is 'other'"
            self.refuses("merge odd.json 1.json 2.json", why)

    def test_a_whole_campaign_is_no_shard(self):
        self.shards("gc --runs 3", 1)
        self.command("check gc --runs 3 --report whole.json")
        self.refuses("merge 0.json whole.json", "whole.json names no shard")

    def test_damage_is_named_with_its_file_and_place(self):
        self.shards("bba --runs 200", 1)
        good = (self.folder / "0.json").read_text()
        for content, why in (
            ("", "not valid JSON"),
            (good[:300], "at line"),
            ("[" * 100, "nested deeper than 32"),
            ('{"error": "unknown protocol"}', "a command that failed: 'unknown protocol'"),
            ((SAMPLES / "checkpoint-v1.json").read_text(), 'lacks "format": "touchstone-report"'),
            (good.replace('"version": 1', '"version": 2'), "version 2"),
            (good.replace('"index": 0', '"index": 1'), "shard: 'index' must be below"),
            (good.replace('"held": 200', '"held": 199'), "results[0]: 'held', 'excused' and 'violated' do not add up"),
            (good.replace('"measures"', '"other"'), "results[0]: the field 'measures' is missing"),
            (re.sub(r'"trials": \d+', '"trials": 0', good), "results[0]: claims[0]: the field 'successes'"),
            (good.replace("coin-flip", "coin-flap"), "reached: unknown situation 'coin-flap'"),
        ):
            self.store("bad.json", content)
            self.refuses("merge bad.json", "report bad.json: ", why)
        self.store("bad.json", good.replace('"planned_runs": 200', '"planned_runs": 300'))
        self.refuses("merge bad.json", "bad.json (shard 0/1) has 200 of its 300 runs")
        self.store("bad.json", good + " " * 2**25)
        self.refuses("merge bad.json", "report bad.json: ", "limit")


class WholeReports(CampaignTest):
    def test_the_first_release_opens_whole(self):
        sample = SAMPLES / "report-v1.json"
        opened = self.report(["merge", str(sample)], 1)
        self.assertTrue(keeps(json.loads(sample.read_text()), opened), opened)
        self.store("again.json", opened)
        self.assertEqual(self.report("merge again.json", 1), opened)

    def test_the_first_releases_default_suite_keeps_its_verdict(self):
        old = json.loads((SAMPLES / "report-v1.json").read_text())
        why = "the default suite never reached third-loop"
        old["results"][0].update(verdict="no verdict", no_verdict_because=why, held=2000, violated=0, violations=[])
        self.store("old.json", old)
        self.assertIn(why, self.report("merge old.json", 3)["results"][0]["no_verdict_because"])

    def test_text_from_a_report_stays_text(self):
        hostile = "\x1b[2J\x07\u009b]]><a b=\"&\ufffe"
        report = json.loads((SAMPLES / "report-v1.json").read_text())
        result = report["results"][0]
        result["violations"][0].update(explanation=hostile, trace=hostile)
        excuse = {"invariant": "theorem-3.1-agreement", "runs": 5, "example_run": "1", "failed_premise": hostile}
        result.update(held=1900, excused=5, excuses=[excuse], warnings=[hostile])
        self.store("r.json", report)
        self.store("bad.json", json.dumps(report).replace("theorem", "\\u001b"))
        said = "".join(self.command("merge r.json --junit r.xml", 1))
        self.assertEqual(said.count(r"\x1b[2J\x07"), 4)
        said += self.refuses("merge bad.json") + self.refuses(["merge", b"\x1b\xff.json"], r"\x1b\xff.json")
        self.assertRegex(said, r"\A[ -~\n]*\Z")
        failure = ElementTree.parse(self.folder / "r.xml").find(".//failure")
        self.assertIn(']]><a b="&', failure.get("message"))


if __name__ == "__main__":
    unittest.main()
