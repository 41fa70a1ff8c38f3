"""ci/cluster, with stand-ins for Slurm's commands. ci/cluster-trial uses the real ones."""

import json
import os
import subprocess
import unittest

from harness import PROGRAM, ROOT, CampaignTest

# Runs the tasks at once, from another folder. A task whose number is in the file `lost` is lost, once for each line.
SBATCH = r"""#!/bin/bash
printf '%s\n' "$@" >>"$HOME/submitted"
while [[ $1 == -* ]]; do
  [[ $1 != --array=* ]] || ranges=${1#*=}
  shift
done
cd /
for range in ${ranges//,/ }; do
  for task in $(seq "${range%-*}" "${range#*-}"); do
    if grep -qsx "$task" "$HOME/lost"; then
      sed -i "0,/^$task\$/{//d}" "$HOME/lost"
    else
      SLURM_ARRAY_TASK_ID=$task "$@" >/dev/null
    fi
  done
done
echo 7
"""


class Cluster(CampaignTest):
    def cluster(self, status, *arguments):
        for name, script in (("bin/sbatch", SBATCH), ("bin/squeue", "#!/bin/sh\n")):
            self.store(name, script)
            (self.folder / name).chmod(0o755)
        environment = {**os.environ, "HOME": str(self.folder), "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        command = [ROOT / "ci" / "cluster", "--program", PROGRAM, *arguments]
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def arrays(self):
        return [line for line in (self.folder / "submitted").read_text().split("\n") if line.startswith("--array=")]

    def test_only_unfinished_shards_are_submitted_again(self):
        self.store("lost", "0\n2\n3\n3\n")
        arguments = ("--shards", "4", "--attempts", "2", "--json", "--", "gc", "--runs", "100")
        self.assertIn("shards 3 are unfinished", self.cluster(3, *arguments).stderr)
        self.assertEqual(json.loads(self.cluster(0, *arguments).stdout), self.report("check gc --runs 100"))
        self.assertEqual(self.arrays(), ["--array=0-3", "--array=0,2-3", "--array=3"])
        self.assertIn("other arguments", self.cluster(2, *arguments, "--seed", "2").stderr)
        self.assertIn("another build", self.cluster(2, "--program", "/bin/true", *arguments).stderr)

    def test_arguments_stay_text(self):
        name = "a b'\"; $(touch injected) `touch injected` *\n%a"
        self.store(name, 'protocol = "gc"\nruns = 10\n')
        os.rename(self.folder / name, self.folder / f"{name}.toml")
        own = ("--shards", "2", "--dir", name, "--sbatch", f"--comment={name}", "--report", f"{name}.json")
        self.cluster(0, *own, "--", "--scenario", f"{name}.toml")
        self.assertEqual(self.load(f"{name}.json")["results"][0]["runs"], 10)
        self.assertIn(f"--comment={name}\n", (self.folder / "submitted").read_text())
        self.assertNotIn("injected", self.files())

    def test_bad_usage_submits_nothing(self):
        for arguments, why in (
            (("--shards", "2", "--", "algorand3"), "unknown protocol"),
            (("--shards", "a[$(touch injected)]"), "--shards needs a number"),
            (("--shards", "2", "--", "gc", "--shard=0/2"), "leave out --shard"),
            (("--shards", "2", "--", "gc", "--json"), "give --json before --"),
            (("--shards",), "needs a value"),
        ):
            self.assertIn(why, self.cluster(2, *arguments).stderr)
        self.assertEqual(self.files(), ["bin", "bin/sbatch", "bin/squeue"])


if __name__ == "__main__":
    unittest.main()
