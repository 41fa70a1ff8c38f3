"""The engines, as each is set on a mutant. Only a broken invariant, a refuted claim or a crash is a catch."""

import json
import re
import signal
from collections.abc import Callable
from dataclasses import dataclass, field

from catalogue import Mutant, MutantError
from processes import Ended, run
from workshop import Workshop

MOST_RUNS = 10**9
CRASH, HANG = "(crash)", "(hang)"


@dataclass(frozen=True)
class Attempt:
    invariant: str | None  # None if the mutant survived.
    runs: int | None  # States for explore; None where the engine did not say.
    seconds: float


@dataclass(frozen=True)
class Task:
    workshop: Workshop
    mutant: Mutant
    protocol: str
    seed: int
    seconds: float
    runs: int = MOST_RUNS
    env: dict[str, str] = field(default_factory=dict)

    def run(self, target: str, *arguments: str, **env: str) -> Ended:
        return run([self.workshop.program(target), *arguments], self.workshop.scratch, self.env | env,
                   0.97 * self.seconds)  # The rest is for the report, in which statistical claims are judged.


def breakdown(ended: Ended) -> str | None:
    """A run that never ends, or a node that throws or trips an assertion."""
    if ended.status == 2:
        raise MutantError(ended.err.strip())
    if ended.status == -signal.SIGKILL:
        return HANG
    return CRASH if (ended.status < 0 and ended.status != -signal.SIGINT) or '"error"' in ended.out[:20] else None


def check(task: Task) -> Attempt:
    real = ["--crypto", "real"] if task.mutant.suite else []
    return campaign(task, task.protocol, "--runs", str(task.runs), "--seed", str(task.seed), *real)


def scenarios(task: Task) -> Attempt | None:
    """The protocol's stored attacks that must fail, as the tests run them."""
    attempt = None
    for stored in json.loads(task.run("touchstone", "list", "--json").out)["scenarios"]:
        if (stored["protocol"], stored["expect"]) == (task.protocol, "held") and not (attempt and attempt.invariant):
            attempt = campaign(task, "--scenario", stored["name"])
    return attempt


def campaign(task: Task, *arguments: str) -> Attempt:
    ended = task.run("touchstone", "check", *arguments, "--jobs", "1", "--fail-fast", "--no-shrink", "--json")
    if (broke := breakdown(ended)) or not ended.out:
        return Attempt(broke, None, ended.seconds)
    result = json.loads(ended.out)["results"][0]
    caught = next((one["invariant"] for one in result["violations"]), CRASH if result.get("fault") else None)
    return Attempt(caught, result["runs"], ended.seconds)


def prove(task: Task) -> Attempt | None:
    """The solver sees only the rules that are written in headers."""
    if not task.mutant.file.endswith(".hpp"):
        return None
    ended = task.run("touchstone", "prove", task.protocol, "--json")
    obligations = json.loads(ended.out or "{}").get("obligations", [])
    return Attempt(next((one["name"] for one in obligations if one["result"] == "refuted"), None), None, ended.seconds)


def explore(task: Task) -> Attempt | None:
    ended = task.run("touchstone", "explore", task.protocol, "--json")
    if ended.status == 2:  # The protocol has no search.
        return None
    report = json.loads(ended.out or "{}")
    found = [one["invariant"] for one in report.get("violations", [])]
    return Attempt(found[0] if found else None, report.get("states"), ended.seconds)


def named_in(ended: Ended) -> str | None:
    found = re.search(r"^\S+ violates (\S+)|(the fast code and the reference differ)", ended.out + ended.err, re.M)
    return (found[1] or "fast-equals-reference") if found else None


def rapidcheck(task: Task) -> Attempt:
    """A failed replay is only a changed digest, so it does not count."""
    ended = task.run("properties", task.mutant.suite or task.protocol,
                     RC_PARAMS=f"seed={task.seed} max_success={min(task.runs, 20_000)} noshrink=1")
    cases = re.search(r"Falsifiable after (\d+) tests", ended.err)
    return Attempt(named_in(ended) or breakdown(ended), int(cases[1]) if cases else None, ended.seconds)


def libfuzzer(task: Task) -> Attempt:
    """From an empty corpus, and on the protocol's defaults, so that it meets the same runs as `check`."""
    scenario = task.workshop.scratch / "defaults.toml"
    scenario.write_text(f'protocol = "{task.protocol}"\n', encoding="utf-8")
    ended = task.run(f"fuzz-{task.mutant.target or task.protocol}", f"-seed={task.seed}", f"-runs={task.runs}",
                     "-print_final_stats=1", "-len_control=0", "-max_len=256", TOUCHSTONE_SCENARIO=str(scenario))
    inputs = re.search(r"number_of_executed_units: (\d+)", ended.err)
    crashed = CRASH if "deadly signal" in ended.err else None
    return Attempt(named_in(ended) or crashed, int(inputs[1]) if inputs else None, ended.seconds)


# In the order in which they are tried. One that gives None does not apply.
ENGINES: dict[str, Callable[[Task], Attempt | None]] = {
    "check": check, "prove": prove, "rapidcheck": rapidcheck, "explore": explore, "libfuzzer": libfuzzer,
    "scenarios": scenarios}
