"""Signals, checkpoints and --resume."""

import json
import os
import signal
import subprocess
import time
import unittest

from harness import ENDLESS, FORKING, SAMPLES, CampaignTest, not_when_slow

OFTEN = "--checkpoint-every 1ms"


class Interrupted(CampaignTest):
    def interrupt(self, flags, how, status, **options):
        process = self.start(f"check {flags} {OFTEN}", **options)
        self.await_checkpoint(process)
        process.send_signal(how)
        return self.finish(process, status)


class Signals(Interrupted):
    def test_the_report_so_far_is_that_of_the_first_runs(self):
        for how in (signal.SIGINT, signal.SIGTERM):
            flags = f"gc ba {ENDLESS} --seed {int(how)} --jobs 3 --report r.json --junit r.xml"
            out, err = self.interrupt(flags, how, 3)
            self.assertIn("The campaign was interrupted", out)
            self.assertIn("--resume", err)
            self.assertIn("interrupted", (self.folder / "r.xml").read_text())
            report = self.load("r.json")
            begun, waiting = report["results"]
            self.assertEqual((report["interrupted"], begun["verdict"], waiting["runs"]), (True, "no verdict", 0))
            unbroken = self.report(f"check gc --seed {int(how)} --runs {begun['runs']}")
            self.assertEqual(begun["digest"], unbroken["results"][0]["digest"])
            (checkpoint,) = self.checkpoints()
            self.assertEqual(json.loads(checkpoint.read_text())["results"][0]["runs"], begun["runs"])
            checkpoint.unlink()

    def test_a_violation_so_far_gives_1_and_its_trace(self):
        process = self.start(f"check {FORKING} {ENDLESS} {OFTEN} --json")
        self.await_checkpoint(process, lambda results: results[0]["violated"] > 0)
        process.send_signal(signal.SIGINT)
        report = json.loads(self.finish(process, 1)[0])
        self.assertTrue(report["interrupted"])
        self.command(["replay", report["results"][0]["violations"][0]["trace"]], 1)

    def test_merge_refuses_an_interrupted_shard(self):
        self.interrupt(f"gc {ENDLESS} --shard 0/1 --report 0.json", signal.SIGTERM, 3)
        self.refuses("merge 0.json", "0.json (shard 0/1) was interrupted")

    def test_a_second_ctrl_c_ends_at_once(self):
        os.mkfifo(self.folder / "unread")  # The report waits here for ever.
        process = self.start(f"check gc {ENDLESS} {OFTEN} --report unread")
        self.await_checkpoint(process)
        process.send_signal(signal.SIGINT)
        self.assertIn("interrupted", process.stderr.readline())
        for _ in range(3000):
            process.send_signal(signal.SIGINT)
            time.sleep(0.01)
            if process.poll() is not None:
                break
        self.assertEqual(process.poll(), -signal.SIGINT)

    def test_the_files_are_written_though_the_pipes_reader_is_gone(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.interrupt(f"gc {ENDLESS} --report r.json", signal.SIGINT, 3, stdout=writer, stderr=subprocess.STDOUT)
        os.close(writer)
        self.assertTrue(self.load("r.json")["interrupted"])


class Resuming(Interrupted):
    def survives_kills(self, flags, *stages):
        for stage in stages:
            self.kill_at_checkpoint(f"check {flags} --resume --jobs 2", stage)
        out, err = self.command(f"check {flags} --resume --jobs 3 --json")
        self.assertRegex(err, "resuming after [1-9]")
        self.assertEqual([name for name in self.files() if "checkpoint" in name], [])
        self.assertEqual(out, self.command(f"check {flags} --jobs 1 --json")[0])

    def test_several_protocols(self):
        flags = "bba gc --variant as-published --set n=5 --set t=1 --runs 1500"
        self.survives_kills(flags, lambda results: results[0]["violated"] > 0, lambda results: results[1]["runs"] > 0)

    def test_a_shard(self):
        self.survives_kills("gc --runs 9001 --shard 1/3", lambda results: results[0]["runs"] > 0)

    @not_when_slow
    def test_the_default_suite(self):
        self.survives_kills("gc", lambda results: results[0]["runs"] > 0)

    def test_saved_runs_are_not_made_again_and_saved_time_counts(self):
        self.interrupt("gc --time 1h", signal.SIGTERM, 3)
        (path,) = self.checkpoints()
        saved = json.loads(path.read_text())
        saved["results"][0].update(milliseconds=3_600_000, digest="00000000000000ff")
        path.write_text(json.dumps(saved))
        result = self.report("check gc --time 1h --resume", 0)["results"][0]
        self.assertEqual((result["runs"], result["digest"]), (saved["results"][0]["runs"], "00000000000000ff"))

    def test_other_flags_are_refused_by_name(self):
        self.interrupt(f"gc {ENDLESS} --shard 0/2", signal.SIGTERM, 3)
        (path,) = self.checkpoints()
        self.refuses(f"check gc {ENDLESS} --shard 0/2 --seed 2 --resume", path.name, "--seed is 1, not 2")
        self.refuses(f"check gc {ENDLESS} --shard 0/2 --set n=4 --resume", "the setting 'n' is open, not 4")
        self.refuses(f"check gc {ENDLESS} --resume", "the count of --shard is 2, not none")
        self.assertIn("no checkpoint", self.command("check gc --runs 2 --shard 1/2 --resume", 0)[1])
        saved = json.loads(path.read_text())
        path.write_text(json.dumps({**saved, "program": {**saved["program"], "build": "other"}}))
        self.refuses(f"check gc {ENDLESS} --shard 0/2 --resume", "the program's build is 'other'")
        path.write_text(json.dumps(saved)[:200])
        self.refuses(f"check gc {ENDLESS} --shard 0/2 --resume", path.name, "not valid JSON")

    def test_forgetting_resume_loses_nothing(self):
        self.interrupt(f"gc {ENDLESS}", signal.SIGTERM, 3)
        (path,) = self.checkpoints()
        saved = json.loads(path.read_text())
        saved["results"][0].update(runs=900_000_000, held=900_000_000)
        path.write_text(json.dumps(saved))
        process = self.start(f"check gc {ENDLESS} {OFTEN}")
        self.assertIn("--resume would go on from the 900000000 runs", process.stderr.readline())
        process.terminate()
        self.finish(process, 3)
        self.command("check gc --runs 5", 0)
        self.assertEqual(json.loads(path.read_text()), saved)

    def test_a_campaign_checkpoints_unasked(self):
        process = self.start(f"check gc {ENDLESS} --jobs 1")
        while not self.checkpoints():  # Stopped for most of the time, to spare the processor.
            self.assertIsNone(process.poll())
            time.sleep(0.02)
            process.send_signal(signal.SIGSTOP)
            time.sleep(0.7)
            process.send_signal(signal.SIGCONT)

    def test_a_finished_campaign_leaves_no_litter(self):
        self.command("check gc --runs 10", 0)
        self.command(f"check gc --runs 1000 {OFTEN} --out new/folder", 0)
        self.assertEqual(self.files(), [])

    def test_the_sample_of_version_1_resumes(self):
        sample = json.loads((SAMPLES / "checkpoint-v1.json").read_text())
        sample["program"] = self.report("check gc --runs 1 --shard 0/1")["program"]
        self.store("touchstone-out/checkpoint-sample.json", sample)
        out, err = self.command("check gc bba --set n=4 --runs 5000 --resume --json", 0)
        self.assertIn(f"resuming after {sum(result['runs'] for result in sample['results'])} runs", err)
        self.assertEqual([result["runs"] for result in json.loads(out)["results"]], [5000, 5000])


if __name__ == "__main__":
    unittest.main()
