"""Mechanical mutants: flipped comparisons, dropped conditions and constants off by one, drawn evenly from node code."""

import hashlib
import json
import re
from collections.abc import Iterator
from pathlib import Path

from catalogue import Mutant, MutantError
from workshop import Workshop

# The files that a node runs, and the protocols that use most of each.
NODE_CODE = {
    "algorand/agreement/bba": ["bba"],
    "algorand/agreement/gc": ["gc"],
    "algorand/chain/first_steps": ["algorand1"],
    "algorand/chain/{second_steps,user,block_tree,lazy_honesty,duty,ledger,lottery,round_basis}": ["algorand2"],
    "algorand/chain/{round_record,tally}": ["algorand2", "algorand1"],
    "sleepy/chain": ["sleepy"],
    "sleepy/node": ["sleepy", "enig-sps"],
    "sleepy/election": ["sleepy-adaptive", "sleepy"],
    "instant/{claims,committee,graded_broadcast,gc}": ["instant-gc"],
    "instant/bba": ["instant-bba"],
    "instant/next_block": ["instant"],
    "instant/node": ["instant", "instant-committee"],
    "delay/consensus": ["vdf-consensus"],
    "delay/clock": ["clock-sync"],
    "delay/{agreement,replica}": ["psync-bba"],
    "delay/ballot": ["psync-bba", "vdf-consensus"],
    "enig/yabba": ["yabba"],
    "enig/freeze": ["freeze"],
    "enig/{wba,participant}": ["wba"],
    "enig/ballot": ["yabba", "enig-sps"],
    "enig/{layer,session,given_tree,sleepy_tree}": ["enig-sps", "enig-hbd"],
    "enig/light/{inbox,justifications,record}": ["wba", "enig-sps"],
}
# What runs only under the printed rules, or only for another implementation's sake.
OTHER_FUNCTIONS = ("count_epoch", "strawman_view", "reported_committees", "with_new_signature", "claim_in")
OTHER_LINES = ("as_published", "leaves_choice", "strawman", "template", "constexpr", "#include")
FLIPS = {"<": [">=", "<="], "<=": [">", "<"], ">": ["<=", ">="], ">=": ["<", ">"], "==": ["!="], "!=": ["=="]}

Change = tuple[int, int, str]  # The text from the first place to the second gives way to the third.


def only_code(source: str) -> str:
    """With blanks for comments, strings and what is left out, so that places stay the same."""
    functions = rf"^\S[^\n]*\b(?:{'|'.join(OTHER_FUNCTIONS)})\(.*?^}}"
    lines = rf"^[^\n]*(?:{'|'.join(OTHER_LINES)})[^\n]*"
    for pattern in (r'//[^\n]*|"[^"\n]*"', functions, lines):
        source = re.sub(pattern, lambda found: re.sub(r"[^\n]", " ", found[0]), source, flags=re.M | re.S)
    return source


def flipped_comparisons(code: str) -> Iterator[Change]:
    for found in re.finditer(r"(?<= )(<=?|>=?|==|!=)(?= )(?! nullptr| \S*end\(\))", code):
        yield from ((found.start(), found.end(), flip) for flip in FLIPS[found[0]])


def constants_off_by_one(code: str) -> Iterator[Change]:
    for found in re.finditer(r"(?<![\w.'])\d+(?=U?\b(?![.']))", code):
        yield from ((found.start(), found.end(), str(int(found[0]) + step)) for step in (1, -1) if int(found[0]) + step >= 0)


def operands(code: str, start: int) -> tuple[list[tuple[int, int]], set[str]]:
    """Splits the expression at `start` at its outermost && and ||."""
    parts, operators, depth = [], set(), 0
    for token in re.compile(r"[(\[{]|[)\]};?]|&&|\|\|").finditer(code, start):
        if depth == 0 and token[0] not in "([{":
            parts.append((start, token.start()))
            if token[0] not in ("&&", "||"):
                break
            operators.add(token[0])
            start = token.end()
        else:
            depth += (token[0] in "([{") - (token[0] in ")]}")
    return parts, operators


def dropped_conditions(code: str) -> Iterator[Change]:
    for found in re.finditer(r"\bif \(|\breturn |\bconst bool \w+ =\s", code):
        parts, operators = operands(code, found.end())
        if len(operators) == 1:
            yield parts[0][0], parts[1][0] + 1, ""
            yield from ((before[1] - 1, part[1] - code[:part[1]].endswith(" "), "") for before, part in zip(parts, parts[1:]))
        elif not operators and parts and re.match(r"\)\s+(return|continue|break)\b", code[parts[0][1]:]):
            yield parts[0][0], parts[0][1], "false"


def in_context(source: str, change: Change) -> tuple[str, str]:
    """Whole lines, and enough of them to be unique."""
    start, end = source.rfind("\n", 0, change[0]) + 1, source.index("\n", change[1])
    while source.count(source[start:end].lstrip()) > 1:
        start = source.rfind("\n", 0, start - 1) + 1
    return source[start:end].lstrip(), (source[start:change[0]] + change[2] + source[change[1]:end]).lstrip()


def candidates(root: Path) -> Iterator[Mutant]:
    kinds = {"flip": flipped_comparisons, "drop": dropped_conditions, "constant": constants_off_by_one}
    for pattern, protocols in NODE_CODE.items():
        folder, _, stems = pattern.rpartition("/")
        for stem in stems.strip("{}").split(","):
            file = f"spec/{folder}/{stem}.cpp"
            source = (root / file).read_text(encoding="utf-8")
            for kind, changes in kinds.items():
                for number, change in enumerate(changes(only_code(source)), 1):
                    name = f"{folder.split('/')[0]}-{stem.replace('_', '-')}-{kind}-{number}"
                    yield Mutant(name, "generated", tuple(protocols), file, *in_context(source, change))


def generate(workshop: Workshop, count: int, seed: int) -> str:
    """Those that do not compile are passed over."""
    tables = [f"# From `ci/mutants --generate {count} --seed {seed}`.\n"]
    order = sorted(candidates(workshop.tree), key=lambda one: hashlib.sha256(f"{seed} {one.name}".encode()).digest())
    for mutant in order:
        if len(tables) > count:
            break
        try:
            with workshop.holding(mutant):
                workshop.build(f"spec/CMakeFiles/touchstone_spec.dir/{mutant.file.removeprefix('spec/')}.o")
        except MutantError:
            continue
        fields = {"protocols": mutant.protocols, "file": mutant.file, "from": mutant.before, "to": mutant.after}
        tables.append(f"[{mutant.name}]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in fields.items()))
    return "\n".join([tables[0], *sorted(tables[1:])])
