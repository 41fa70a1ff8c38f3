"""Shares a time among the fuzz targets, keeps and minimizes their corpora, and reports the coverage of spec/.

Exit status: 0 nothing was found; 1 a target failed; 2 bad usage; 3 the build failed.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import coverage
from processes import CORES, ROOT, Ended, duration, positive, run, write_whole

SEEDS = ROOT / "fuzz/corpus"
MOST_SEEDS = 6
LIMITS = ["-timeout=120", "-rss_limit_mb=4096", "-print_funcs=0", "-purge_allocator_interval=-1"]
# Runs allocate much and keep little, so with ASan's defaults most of the time goes on fresh pages.
ASAN_OPTIONS = "quarantine_size_mb=32:allocator_release_to_os_interval_ms=-1:malloc_context_size=8"


@dataclass(frozen=True)
class Target:
    name: str
    options: argparse.Namespace

    @property
    def program(self) -> Path:
        return Path(self.options.build, "bin", f"fuzz-{self.name}")

    @property
    def corpus(self) -> Path:
        return Path(self.options.corpus, self.name)

    def run(self, *arguments: str | Path) -> Ended:
        """In the findings' folder, where a protocol's harness also leaves its trace."""
        profile = Path(self.options.build, "profiles", f"{self.name}-%p.profraw")
        return run([self.program, *LIMITS, f"-artifact_prefix={self.options.findings}/{self.name}-", *arguments],
                   self.options.findings, {"LLVM_PROFILE_FILE": str(profile), "ASAN_OPTIONS": ASAN_OPTIONS})

    def minimize(self) -> Ended:
        """The old corpus stays until the new one is whole, and `recover` mends a stop between the two renames."""
        fresh, old = self.corpus.with_suffix(".new"), self.corpus.with_suffix(".old")
        fresh.mkdir()
        with tempfile.TemporaryDirectory() as scratch:
            control = Path(scratch, "control")
            ended = self.run("-merge=1", f"-merge_control_file={control}", fresh, self.corpus)
            if ended.status == 0 and self.options.update_seeds:
                self.update_seeds(control.read_text(encoding="utf-8").splitlines())
        if ended.status == 0:
            self.corpus.rename(old)
            fresh.rename(self.corpus)
        self.recover()
        return ended

    def update_seeds(self, control: list[str]) -> None:
        """Puts the inputs that added the most code in the place of the seeds that are named by their hash.

        A merge's control file has two counts, the inputs' paths, and then "COV input place..." for each.
        """
        inputs = [Path(line) for line in control[2:2 + int(control[0])]]
        added = [(len(words), inputs[int(words[1])]) for words in map(str.split, control) if words[:1] == ["COV"]]
        for seed in (SEEDS / self.name).glob("[0-9a-f]" * 40):
            seed.unlink()
        for _, best in sorted(added, reverse=True)[:MOST_SEEDS]:
            shutil.copy(best, SEEDS / self.name)

    def recover(self) -> None:
        if not self.corpus.exists() and self.corpus.with_suffix(".old").exists():
            self.corpus.with_suffix(".old").rename(self.corpus)
        for leftover in (".new", ".old"):
            shutil.rmtree(self.corpus.with_suffix(leftover), ignore_errors=True)
        self.corpus.mkdir(parents=True, exist_ok=True)


def describe_failure(target: Target, ended: Ended) -> str:
    log = Path(target.options.findings, f"{target.name}.log")
    write_whole(log, ended.err)
    cause = re.search(r"^(\S+ violates .*|\s*what\(\):.*|.*runtime error: .*|.*ERROR: .*)$", ended.err, re.MULTILINE)
    lines = [f"  FAILED: {cause[1].strip() if cause else f'status {ended.status}'}", f"  log: {log}"]
    if trace := re.search(r"touchstone-out/\S+\.json", ended.err):
        lines.append(f"  trace: ./touchstone replay {Path(target.options.findings, trace[0])}")
    if stored := re.search(r"Test unit written to (.*)", ended.err):
        lines.append(f"  input: {target.program} {stored[1]}")
    return "\n".join(lines)


def attack(target: Target, seconds: float) -> tuple[float, bool]:
    """Returns the CPU time of the fuzzing itself, and whether all went well."""
    target.recover()
    extent = f"-max_total_time={max(1, round(seconds))}" if seconds > 0 else "-runs=0"
    ended = target.run(extent, "-print_final_stats=1", "-entropic_scale_per_exec_time=1", target.corpus,
                       SEEDS / target.name)
    if ended.status == 0 and seconds > 0 and not target.options.no_minimize:
        target.minimize()
    inputs = re.search(r"number_of_executed_units: (\d+)", ended.err)
    print(f"{target.name:22}{int(inputs[1]) if inputs else 0:>12,} inputs {ended.seconds:7.0f} s of CPU"
          f"{len(list(target.corpus.iterdir())):7,} kept"
          + (f"\n{describe_failure(target, ended)}" if ended.status != 0 else ""), flush=True)
    return ended.seconds, ended.status == 0


def build() -> None:
    for command in (["ci/deps", "build", "test"], ["cmake", "--preset", "fuzz", "--log-level=WARNING"],
                    ["cmake", "--build", "--preset", "fuzz", "--parallel", str(CORES)]):
        if subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=False).returncode != 0:
            print("error: the fuzzers could not be built; the cause is above", file=sys.stderr)
            sys.exit(3)


def parse_options(known: list[str]) -> argparse.Namespace:
    def folder(written: str) -> Path:
        return Path(written).resolve()

    parser = argparse.ArgumentParser(prog="ci/fuzz", description=__doc__, epilog="Example: ci/fuzz --time 1h")
    parser.add_argument("targets", nargs="*", metavar="TARGET", help="folders of fuzz/corpus (default: all)")
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--time", type=duration, default="10m", help="for all targets together (default 10m)")
    extent.add_argument("--replay", action="store_true", help="only run the corpora, to see their coverage")
    parser.add_argument("--no-minimize", action="store_true", help="spend all the time on fuzzing")
    parser.add_argument("--update-seeds", action="store_true", help="also renew the small corpora of fuzz/corpus")
    parser.add_argument("--jobs", type=positive, default=CORES, help="targets at a time (default: one a core)")
    parser.add_argument("--corpus", type=folder, default=ROOT / "build/corpus", help="default build/corpus")
    parser.add_argument("--findings", type=folder, default=ROOT / "build/findings", help="default build/findings")
    parser.add_argument("--build", type=folder, help="use this build as it is, instead of making build/fuzz")
    options = parser.parse_args()
    for name in set(options.targets) - set(known):
        parser.error(f"there is no target {name!r}; choose from {', '.join(known)}")
    return options


def main() -> int:
    known = sorted(path.name for path in SEEDS.iterdir())
    options = parse_options(known)
    if options.build is None:
        build()
        options.build = ROOT / "build/fuzz"
    targets = [Target(name, options) for name in dict.fromkeys(options.targets or known)]
    for target in targets:
        if not target.program.exists():
            print(f"error: {target.program} is missing", file=sys.stderr)
            return 2
    profiles = options.build / "profiles"
    shutil.rmtree(profiles, ignore_errors=True)
    options.findings.mkdir(parents=True, exist_ok=True)

    # Each target's share is of what is left, so minimizing and early failures do not upset the total.
    deadline = time.monotonic() + options.time

    def take_turn(turn: int) -> tuple[float, bool]:
        turns_left = -((turn - len(targets)) // options.jobs)
        return attack(targets[turn], 0 if options.replay else max(1, (deadline - time.monotonic()) / turns_left))

    with ThreadPoolExecutor(options.jobs) as pool:
        try:
            results = list(pool.map(take_turn, range(len(targets))))
        except KeyboardInterrupt:
            pool.shutdown(cancel_futures=True)
            print(f"Interrupted. The corpora are kept in {options.corpus}.", file=sys.stderr)
            return 130
    failed = sum(not passed for _, passed in results)
    print(f"\n{sum(seconds for seconds, _ in results) / 3600:.2f} core-hours; {failed} of {len(targets)} targets failed")
    if any(profiles.glob("*.profraw")):
        home = re.search(r"^CMAKE_HOME_DIRECTORY:INTERNAL=(.*)", (options.build / "CMakeCache.txt").read_text(), re.M)
        print("\n" + coverage.report([target.program for target in targets], profiles, Path(home[1]) if home else ROOT))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
