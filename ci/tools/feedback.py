"""Whether feedback on protocol state catches mutants in fewer runs than plain seeds do."""

import sys
from statistics import geometric_mean

from catalogue import Mutant
from catches import markdown
from engines import Attempt, Task, check, libfuzzer
from workshop import Workshop

ARMS = {"plain seeds": (check, "off"), "code coverage": (libfuzzer, "off"), "and protocol state": (libfuzzer, "on")}


def cell(attempts: list[Attempt]) -> str:
    """A miss counts with the runs that it made, which flatters it."""
    misses = sum(not attempt.invariant for attempt in attempts)
    runs = geometric_mean(attempt.runs or 1 for attempt in attempts)
    return f"{runs:,.0f}" + (f" ({misses} missed)" if misses else "")


def race(mutants: list[Mutant], workshop: Workshop, seeds: int, seconds: float) -> str:
    rows = []
    overall: dict[str, list[Attempt]] = {arm: [] for arm in ARMS}
    for mutant in mutants:
        with workshop.holding(mutant):
            for arm, (engine, state) in ARMS.items():
                overall[arm] += [engine(Task(workshop, mutant, mutant.protocols[0], seed, seconds,
                                             env={"TOUCHSTONE_FEEDBACK": state})) for seed in range(1, seeds + 1)]
        rows.append([mutant.name, *(cell(attempts[-seeds:]) for attempts in overall.values())])
        print(*rows[-1], sep="\t", file=sys.stderr)
    rows.append(["all", *map(cell, overall.values())])
    rows.append(["seconds of CPU", *(f"{sum(one.seconds for one in arm):.0f}" for arm in overall.values())])
    return markdown(["runs to the catch", *ARMS], rows)
