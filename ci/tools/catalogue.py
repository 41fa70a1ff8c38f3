"""The mutants of properties/mutants/."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from processes import ROOT

FOLDER = ROOT / "properties/mutants"
MOST_BYTES = 1 << 20
REQUIRED = {"protocols": list, "file": str, "from": str, "to": str}
OPTIONAL = {"suite": str, "target": str, "harmless": str}


class MutantError(Exception):
    pass


@dataclass(frozen=True)
class Mutant:
    name: str
    group: str  # The name of its TOML file.
    protocols: tuple[str, ...]
    file: str
    before: str
    after: str
    suite: str | None = None  # These two, for the fast cryptography, name its RapidCheck suite and its fuzzer.
    target: str | None = None
    harmless: str | None = None  # Why it cannot break a guarantee.

    def applied_to(self, root: Path) -> str:
        path = (root / self.file).resolve()
        if not path.is_relative_to(root.resolve()) or not path.is_file():
            raise MutantError(f"{self.name} no longer applies: the tree has no file {self.file}")
        source = path.read_text(encoding="utf-8")
        if (places := source.count(self.before)) != 1:
            raise MutantError(f"{self.name} no longer applies: {self.file} has {self.before!r} {places} times")
        return source.replace(self.before, self.after)


def read(path: Path) -> list[Mutant]:
    try:
        if path.stat().st_size > MOST_BYTES:
            raise MutantError(f"{path}: it is larger than the limit of {MOST_BYTES} bytes")
        tables = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError, RecursionError) as error:
        raise MutantError(f"{path}: {error}") from error
    mutants = []
    for name, table in tables.items():
        fields = table if isinstance(table, dict) else {}
        for key in [*REQUIRED, *fields]:
            wanted = (REQUIRED | OPTIONAL).get(key)
            if wanted is None:
                raise MutantError(f"{path}: {name} has the unknown key {key!r}")
            if not isinstance(fields.get(key), wanted) or (key != "to" and not fields[key]):
                raise MutantError(f"{path}: {name} needs {key!r}, as a {wanted.__name__}")
        if fields["from"] == fields["to"]:
            raise MutantError(f"{path}: {name} changes nothing")
        mutants.append(Mutant(name, path.stem, tuple(map(str, fields["protocols"])), fields["file"], fields["from"],
                              fields["to"], **{key: fields[key] for key in OPTIONAL if key in fields}))
    return mutants


def load(folder: Path = FOLDER) -> list[Mutant]:
    mutants: dict[str, Mutant] = {}
    for path in sorted(folder.glob("*.toml")):
        for mutant in read(path):
            if mutants.setdefault(mutant.name, mutant) is not mutant:
                raise MutantError(f"{path}: {mutant.name} is also in {mutants[mutant.name].group}.toml")
    return list(mutants.values())
