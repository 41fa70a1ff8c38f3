"""Files are whole or absent, and a full disk is never a success."""

import json
import os
import resource
import unittest

from harness import ENDLESS, FORKING, CampaignTest


def little_room():
    resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))


class FullDisk(CampaignTest):
    def test_old_files_stay_whole(self):
        self.store("real/old", "old")
        (self.folder / "link").symlink_to("real/old")
        outputs = ("--report link", "--junit real/old", "--junit real/new")
        for some in (outputs[:2], outputs[2:]):
            err = self.command(f"check gc --runs 5 {' '.join(some)}", 2, preexec_fn=little_room)[1]
            for output in some:
                self.assertIn(f"{output}: cannot write it: File too large", err)
        self.assertEqual(self.files(), ["link", "real", "real/old"])
        self.assertEqual((self.folder / "link").read_text(), "old")

    def test_standard_output(self):
        with open("/dev/full", "w") as full:
            for line in ("check gc --runs 5 --json", "--help"):
                self.assertIn("cannot write to standard output", self.command(line, 3, stdout=full)[1])
        self.assertIn("No space left", self.command("check gc --runs 5 --report /dev/full", 2)[1])

    def test_a_trace_is_not_left_in_part(self):
        out = self.command(f"check {FORKING} --runs 200 --out . --json", 1, preexec_fn=little_room)[0]
        self.assertIsNone(json.loads(out)["results"][0]["violations"][0]["trace"])
        self.assertEqual(self.files(), [])

    def test_the_last_checkpoint_stays_and_resumes(self):
        flags = "check gc --runs 5000 --json"
        self.kill_at_checkpoint(flags)
        (path,) = self.checkpoints()
        saved = path.read_text()
        out, err = self.command(f"{flags} --resume", 2, preexec_fn=little_room)
        self.assertIn("no room for the checkpoint", err)
        self.assertEqual(path.read_text(), saved)
        self.assertEqual(out, self.command(f"{flags} --resume", 0)[0])
        self.assertEqual(self.files(), ["touchstone-out"])

    def test_a_report_that_was_lost_needs_no_run_again(self):
        flags = "check gc --runs 1000 --checkpoint-every 1ms --json"
        with open("/dev/full", "w") as full:
            self.command(flags, 3, stdout=full)
        self.assertIn("resuming after 1000 runs", self.command(f"{flags} --resume", 0)[1])

    def test_a_folder_that_takes_no_checkpoint_costs_no_verdict(self):
        self.store("file", "")
        err = self.command("check gc --runs 1000 --checkpoint-every 1ms --out file", 0)[1]
        self.assertEqual(err.count("warning: checkpoint"), 1)


class Places(CampaignTest):
    def test_links_and_permissions_are_kept(self):
        self.store("real/old", "old")
        (self.folder / "real/old").chmod(0o600)
        (self.folder / "real/step").symlink_to("old")
        for link, target in (("link", "real/step"), ("dangling", "real/new")):
            (self.folder / link).symlink_to(target)
            self.assertEqual(self.report(f"check gc --runs 5 --report {link}", 0), self.load(target))
            self.assertTrue((self.folder / link).is_symlink())
        self.assertEqual((self.folder / "real/old").stat().st_mode & 0o777, 0o600)

    def test_an_open_descriptor_is_written_in_place(self):
        with open(self.folder / "open", "w+") as file:
            self.command(f"check gc --runs 5 --report /dev/fd/{file.fileno()}", 0, pass_fds=[file.fileno()])
            self.assertEqual(json.load(file)["results"][0]["runs"], 5)

    def test_impossible_places_are_named(self):
        (self.folder / "loop").symlink_to("loop")
        for path, why in (("loop", "symbolic links"), (".", "Is a directory"), ("new/", "a file's name")):
            self.assertIn(why, self.command(f"check gc --runs 5 --report {path}", 2)[1])

    def test_a_killed_writers_draft_goes_and_other_files_stay(self):
        for name in (".r.json.touchstone-1-2.partial", "r.json.partial"):
            self.store(name, "{")
        self.command("check gc --runs 5 --report r.json", 0)
        self.assertEqual(self.files(), ["r.json", "r.json.partial"])

    def test_a_kill_leaves_nothing_half_written(self):
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except OSError:
            self.skipTest("this file system has no unnamed files")
        for seed in range(4):
            line = f"check gc {ENDLESS} --seed {seed} --jobs 1"
            self.kill_at_checkpoint(line, lambda results, seed=seed: results[0]["seed"] == str(seed))
        for path in (self.folder / "touchstone-out").iterdir():
            self.assertEqual(json.loads(path.read_text())["format"], "touchstone-checkpoint")


if __name__ == "__main__":
    unittest.main()
