"""Runs `check` on fresh seeds: each protocol's default suite, each adversary alone, the printed rules and the stored
scenarios. Violations are expected of the last two, and must shrink to traces that replay.

Exit status: 0 all was clean; 1 something was found; 2 bad usage; 3 the program could not be built; 130 Ctrl-C.
"""

import argparse
import json
import random
import shlex
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from processes import CORES, ROOT, duration, positive, run, write_whole

Result = dict[str, Any]

# Of CPU, beyond a campaign's own time. The slowest stored scenario takes well under a minute.
PATIENCE = 300
LONGEST_SLICE = 10


@dataclass(frozen=True)
class Campaign:
    words: tuple[str, ...]
    is_timed: bool  # Otherwise it has a length of its own.
    may_violate: bool = False


@dataclass
class Tally:
    campaigns: int = 0
    runs: int = 0
    excused: int = 0
    shrunk: int = 0
    findings: int = 0


def campaigns_of(listing: dict[str, Any]) -> list[Campaign]:
    campaigns = []
    for protocol in listing["protocols"]:
        name = protocol["id"]
        campaigns.append(Campaign((name,), is_timed=False))
        campaigns.append(Campaign((name, "--variant", "as-published"), is_timed=True, may_violate=True))
        campaigns += [Campaign((name, "--adversary", one), is_timed=True) for one in protocol["adversaries"]]
    for scenario in listing["scenarios"]:
        campaigns.append(Campaign(("--scenario", scenario["name"]), False, scenario["expect"] == "violated"))
    return campaigns


def complaints_about(result: Result, may_violate: bool) -> Iterator[str]:
    if fault := result["fault"]:
        yield f"a fault of the harness in run {fault['run']}: {fault['error']}"
    elif result["verdict"] == "no verdict" and not may_violate:
        yield f"no verdict, because {result['no_verdict_because']}"
    for violation in result["violations"]:
        if violation["fault"]:
            yield f"a fault of the harness: {violation['fault']}"
        if not may_violate:
            yield f"{violation['invariant']} is violated: {violation['explanation']}"
    for excused in result["excused_breaches"]:
        if excused["premise"] is None:
            yield f"{excused['invariant']} was excused with no bound"


class Soak:
    def __init__(self, options: argparse.Namespace, campaigns: list[Campaign]) -> None:
        self.options = options
        self.campaigns = campaigns
        self.tally = Tally()
        self.lock = threading.Lock()
        self.is_stopped = False
        self.deadline = time.monotonic() + options.time
        # The timed campaigns of one pass get a third of the time, so that each is made on more than one seed.
        timed = sum(campaign.is_timed for campaign in campaigns)
        self.slice = min(max(options.time * options.jobs / 3 / max(timed, 1), 0.01), LONGEST_SLICE)

    def turns(self) -> Iterator[tuple[Campaign, int]]:
        """The first pass is always made whole."""
        dice = random.Random(self.options.seed)
        is_first_pass = True
        while True:
            for campaign in dice.sample(self.campaigns, len(self.campaigns)):
                if self.is_stopped or (not is_first_pass and time.monotonic() >= self.deadline):
                    return
                yield campaign, dice.getrandbits(48)
            is_first_pass = False

    def result_of(self, *words: str) -> Result | str:
        """Or else what went wrong."""
        ended = run([self.options.program, *words, "--json"], self.options.findings, cpu_limit=self.slice + PATIENCE)
        try:
            result: Result = json.loads(ended.out)["results"][0]
        except (ValueError, KeyError):
            return f"it ended with status {ended.status} and no report: {ended.err.strip()[-500:]}"
        return result

    def replay_complaints(self, violation: Result) -> Iterator[str]:
        if violation["trace"] is None:
            if violation["runs"] > 0:
                yield f"{violation['invariant']} has no trace"
            return
        again = self.result_of("replay", violation["trace"])
        if isinstance(again, str):
            yield f"replay {violation['trace']}: {again}"
        elif [one["explanation"] for one in again["violations"]] != [violation["explanation"]]:
            yield f"replay {violation['trace']} does not repeat its violation"

    def attempt(self, campaign: Campaign, seed: int) -> None:
        folder = Path(self.options.findings, str(seed))
        words = ["check", *campaign.words, "--seed", str(seed)]
        extent = ["--time", f"{self.slice:.3f}s"] if campaign.is_timed else []
        result = self.result_of(*words, *extent, "--jobs", "1", "--out", str(folder))
        if isinstance(result, str):
            return self.conclude([*words, *extent], [result], folder, None)
        complaints = list(complaints_about(result, campaign.may_violate))
        for violation in result["violations"]:
            complaints += self.replay_complaints(violation)
        if campaign.is_timed:
            words += ["--runs", str(result["runs"] + bool(result["fault"]))]
        return self.conclude(words, complaints, folder, result)

    def conclude(self, words: list[str], complaints: list[str], folder: Path, result: Result | None) -> None:
        with self.lock:
            if self.is_stopped:  # Ctrl-C has reached the campaign too.
                shutil.rmtree(folder, ignore_errors=True)
                return
            self.tally.campaigns += 1
            if result:
                self.tally.runs += result["runs"]
                self.tally.excused += result["excused"]
                self.tally.shrunk += sum(one["trace"] is not None for one in result["violations"])
            if not complaints:
                shutil.rmtree(folder, ignore_errors=True)
                return
            self.tally.findings += 1
            finding = "\n  ".join([f"FAILED: touchstone {shlex.join(words)}", *complaints])
            write_whole(folder / "finding.txt", f"{finding}\n")
            print(finding, flush=True)

    def run(self) -> None:
        turns = self.turns()

        def work() -> None:
            while True:
                with self.lock:
                    turn = next(turns, None)
                if turn is None:
                    return
                self.attempt(*turn)

        with ThreadPoolExecutor(self.options.jobs) as pool:
            try:
                for worker in [pool.submit(work) for _ in range(self.options.jobs)]:
                    worker.result()
            except BaseException:
                self.is_stopped = True
                raise


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="ci/soak", description=__doc__)
    parser.add_argument("protocols", nargs="*", metavar="ID", help="default: all")
    parser.add_argument("--time", type=duration, default="30m", help="default: 30m; one whole pass is made anyway")
    parser.add_argument("--jobs", type=positive, default=CORES, help="campaigns side by side; default: one a core")
    parser.add_argument("--seed", type=positive, default=random.SystemRandom().getrandbits(48) + 1,
                        help="gives the order of the campaigns and their seeds; default: a fresh one")
    parser.add_argument("--program", type=lambda path: Path(path).absolute(), default=ROOT / "touchstone")
    parser.add_argument("--findings", type=lambda path: Path(path).absolute(), default=ROOT / "build/soak",
                        help="where each finding keeps its command and traces; default: build/soak")
    options = parser.parse_args()
    if not options.program.is_file():
        parser.error(f"--program: {options.program} is missing")
    return options


def main() -> int:
    options = parse_arguments()
    listed = subprocess.run([options.program, "list", "--json", "--", *options.protocols], stdout=subprocess.PIPE,
                            text=True, check=False)
    if listed.returncode != 0:
        return 2 if listed.returncode == 2 else 3
    options.findings.mkdir(parents=True, exist_ok=True)
    soak = Soak(options, campaigns_of(json.loads(listed.stdout)))
    print(f"Soaking {len(soak.campaigns)} kinds of campaign, with --seed {options.seed}.", flush=True)
    try:
        soak.run()
    except KeyboardInterrupt:
        print("Interrupted.")
    tally = soak.tally
    print(f"{tally.campaigns} campaigns, {tally.runs} runs, {tally.excused} excused, {tally.shrunk} traces shrunk and "
          f"replayed; {f'{tally.findings} findings, in {options.findings}' if tally.findings else 'no finding'}.")
    return 1 if tally.findings else 130 if soak.is_stopped else 0


if __name__ == "__main__":
    sys.exit(main())
