"""Applies each mutant of properties/mutants/ to a copy of the tree, and records which engine catches it.

Exit status: 0 every mutant that can break a guarantee was caught; 1 one survived, or one that is called harmless was
caught; 2 bad usage, a mutant that no longer applies or builds, or an engine that fails without a mutant.
"""

import argparse
import dataclasses
import fnmatch
import subprocess
import sys
from pathlib import Path

import catalogue
import catches
import feedback
import generator
from catalogue import Mutant, MutantError
from engines import ENGINES, MOST_RUNS, Attempt, Task
from processes import ROOT, duration, positive
from workshop import Workshop


class Hunt:
    def __init__(self, workshop: Workshop, options: argparse.Namespace) -> None:
        self.workshop = workshop
        self.options = options
        self.longest: dict[tuple[str, str, str | None], Task] = {}  # Of the catches, for each engine and subject.

    def set_on(self, engine: str, mutant: Mutant) -> Attempt | None:
        """A mutant's protocols share the time."""
        total: Attempt | None = None
        for protocol in mutant.protocols:
            task = Task(self.workshop, mutant, protocol, self.options.seed, self.options.time / len(mutant.protocols))
            if (attempt := ENGINES[engine](task)) is None:
                continue
            if attempt.invariant:
                key = (engine, protocol, mutant.suite)
                runs = max(attempt.runs or MOST_RUNS, self.longest[key].runs if key in self.longest else 1)
                self.longest[key] = dataclasses.replace(task, runs=runs)  # After a crash, for the whole time.
            total = attempt if total is None else Attempt(
                attempt.invariant, attempt.runs and attempt.runs + (total.runs or 0), attempt.seconds + total.seconds)
            if attempt.invariant:
                break
        return total

    def attempts_on(self, mutant: Mutant) -> dict[str, Attempt]:
        attempts = {}
        engines = self.options.engines[:1] if mutant.harmless and not self.options.all_engines else self.options.engines
        with self.workshop.holding(mutant):
            for engine in engines:
                if attempt := self.set_on(engine, mutant):
                    attempts[engine] = attempt
                    if attempt.invariant and not self.options.all_engines:
                        break
        return attempts

    def require_clean_baseline(self) -> None:
        """A catch means nothing if the same runs fail without the mutant."""
        for (engine, protocol, _), task in self.longest.items():
            if (attempt := ENGINES[engine](task)) and attempt.invariant:
                raise MutantError(f"{engine} finds {attempt.invariant} in {protocol} without any mutant")


def hunt(mutants: list[Mutant], workshop: Workshop, options: argparse.Namespace) -> int:
    records = catches.load(options.results)
    session = Hunt(workshop, options)
    errors = 0
    for mutant in mutants:
        records.pop(mutant.name, None)
        try:
            records[mutant.name] = session.attempts_on(mutant)
            print(catches.line(mutant, records[mutant.name]), flush=True)
        except MutantError as error:
            print(f"error: {mutant.name}: {error}", file=sys.stderr, flush=True)
            errors += 1
        catches.save(options.results, records)
    session.require_clean_baseline()
    print("\n" + catches.summary(mutants, records))
    if errors:
        return 2
    return int(any(bool(catches.first_catch(records[one.name])) == bool(one.harmless) for one in mutants))


def engine_list(written: str) -> list[str]:
    for name in written.split(","):
        if name not in ENGINES:
            raise argparse.ArgumentTypeError(f"there is no engine {name!r}; choose from {', '.join(ENGINES)}")
    return written.split(",")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="ci/mutants", description=__doc__, epilog="Example: ci/mutants 'bba-*'")
    parser.add_argument("names", nargs="*", metavar="NAME", help="mutants, patterns or TOML files' names (default: all)")
    parser.add_argument("--time", type=duration, default="10s", help="of CPU, for each engine (default 10s)")
    parser.add_argument("--seed", type=positive, default=1)
    parser.add_argument("--engines", type=engine_list, default=list(ENGINES), help=f"default {','.join(ENGINES)}")
    parser.add_argument("--all-engines", action="store_true", help="go on after the first catch")
    parser.add_argument("--tree", type=Path, default=ROOT / "build/mutants/tree", help="the folder for the copy")
    parser.add_argument("--results", type=Path, default=ROOT / "build/mutants/results.json",
                        help="the record, which keeps each mutant's latest result")
    other = parser.add_mutually_exclusive_group()
    other.add_argument("--verify", action="store_true", help="only see that each mutant still applies")
    other.add_argument("--table", action="store_true", help="only print the record as Markdown")
    other.add_argument("--generate", type=positive, metavar="N", help="print N mechanical mutants as TOML")
    other.add_argument("--feedback", type=positive, metavar="SEEDS",
                       help="race plain seeds against libFuzzer, with and without protocol state")
    return parser.parse_args()


def chosen(names: list[str]) -> list[Mutant]:
    mutants = catalogue.load()

    def matches(mutant: Mutant, name: str) -> bool:
        return name == mutant.group or fnmatch.fnmatchcase(mutant.name, name)

    for name in names:
        if not any(matches(mutant, name) for mutant in mutants):
            raise MutantError(f"no mutant is called {name!r}")
    return [mutant for mutant in mutants if not names or any(matches(mutant, name) for name in names)]


def main() -> int:
    options = parse_options()
    mutants = chosen(options.names)
    for mutant in mutants:
        mutant.applied_to(ROOT)
    if options.verify:
        print(f"All {len(mutants)} mutants apply.")
    elif options.table:
        records = catches.load(options.results)
        print(catches.summary(mutants, records), catches.table(mutants, records), sep="\n\n")
    else:
        if subprocess.run([ROOT / "ci/deps", "build", "test", "mutants"], check=False).returncode != 0:
            return 2
        print("Building the copy of the tree.", file=sys.stderr)
        workshop = Workshop(options.tree.resolve())
        workshop.program("touchstone")
        if options.generate:
            print(generator.generate(workshop, options.generate, options.seed), end="")
        elif options.feedback:
            print(feedback.race(mutants, workshop, options.feedback, options.time))
        else:
            return hunt(mutants, workshop, options)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except MutantError as failure:
        print(f"error: {failure}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
