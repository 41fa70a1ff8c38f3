"""The record of which engine caught which mutant, and its tables."""

import json
from collections import Counter, defaultdict
from dataclasses import asdict
from pathlib import Path

from catalogue import Mutant, MutantError
from engines import ENGINES, Attempt
from processes import write_whole

Attempts = dict[str, Attempt]  # By engine.
Records = dict[str, Attempts]  # By mutant.
HEADER = {"format": "touchstone-catches", "version": 1}
QUICK_SECONDS = 10


def load(path: Path) -> Records:
    if not path.exists():
        return {}
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
        if any(stored[key] != value for key, value in HEADER.items()):
            raise ValueError("it has another format or version")
        return {name: {engine: Attempt(**attempt) for engine, attempt in attempts.items()}
                for name, attempts in stored["mutants"].items()}
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise MutantError(f"{path} is no record of catches: {error}") from error


def save(path: Path, records: Records) -> None:
    mutants = {name: {engine: asdict(one) for engine, one in attempts.items()} for name, attempts in records.items()}
    write_whole(path, json.dumps(HEADER | {"mutants": mutants}, indent=1) + "\n")


def first_catch(attempts: Attempts) -> str | None:
    return next((engine for engine, attempt in attempts.items() if attempt.invariant), None)


def is_quick(attempts: Attempts) -> bool:
    return "check" in attempts and bool(attempts["check"].invariant) and attempts["check"].seconds <= QUICK_SECONDS


def count_of(attempt: Attempt) -> str:
    return "" if attempt.runs is None else f"{attempt.runs:,}"


def line(mutant: Mutant, attempts: Attempts) -> str:
    parts = [f"{engine}: {one.invariant or 'nothing'} ({count_of(one) or '?'} runs, {one.seconds:.1f} s)"
             for engine, one in attempts.items()]
    verdict = "caught" if first_catch(attempts) else "SURVIVED"
    if mutant.harmless:
        verdict = "HARMFUL" if first_catch(attempts) else "harmless"
    return f"{verdict:9}{mutant.name:46} {'; '.join(parts)}"


def summary(mutants: list[Mutant], records: Records) -> str:
    columns = ["mutants", "harmless", f"`check` within {QUICK_SECONDS} s", "otherwise caught", "survived"]
    groups: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for mutant in (one for one in mutants if one.name in records):
        attempts = records[mutant.name]
        column = 2 if is_quick(attempts) else 3 if first_catch(attempts) else 1 if mutant.harmless else 4
        groups[mutant.group].update([columns[0], columns[column]])
    groups["all"] = sum(groups.values(), Counter())
    return markdown(["", *columns], [[name, *(str(counts[one]) for one in columns)] for name, counts in groups.items()])


def table(mutants: list[Mutant], records: Records) -> str:
    rows = []
    for mutant in (one for one in mutants if one.name in records):
        attempts = records[mutant.name]
        if engine := first_catch(attempts):
            catch = attempts[engine]
            others = [name for name in ENGINES if name != engine and name in attempts and attempts[name].invariant]
            cells = [", ".join([engine, *others]), str(catch.invariant), count_of(catch), f"{catch.seconds:.1f}"]
        else:
            cells = ["harmless" if mutant.harmless else "**survived**", "", "", ""]
        rows.append([mutant.name, *cells])
    return markdown(["mutant", "caught by", "invariant", "runs", "seconds"], rows)


def markdown(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])
