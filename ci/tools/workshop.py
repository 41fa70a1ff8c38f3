"""A copy of the tree that takes one mutant at a time."""

import fcntl
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from catalogue import Mutant, MutantError
from processes import CORES, ROOT, run

MARK = "mutants.lock"


class Workshop:
    def __init__(self, tree: Path) -> None:
        if tree.exists() and any(tree.iterdir()) and not (tree / MARK).exists():
            raise MutantError(f"{tree} holds other files, which would be lost; name an empty folder")
        self.tree = tree
        self.scratch = tree / "build/scratch"
        self.scratch.mkdir(parents=True, exist_ok=True)
        self.lock = open(tree / MARK, "w", encoding="utf-8")
        try:
            fcntl.flock(self.lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise MutantError(f"{tree} is in use; name another with --tree") from error
        self.copy_tree()
        ended = run(["cmake", "--preset", "mutants"], tree)
        if ended.status != 0:
            raise MutantError(f"the copy could not be configured:\n{ended.err}")

    def copy_tree(self) -> None:
        """Writes only what differs, which also undoes a mutant that a killed run left."""
        listed = subprocess.run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT,
                                check=True, capture_output=True, text=True).stdout.split("\0")
        names = {name for name in listed if (ROOT / name).is_file()}
        for name in names:
            content, copy = (ROOT / name).read_bytes(), self.tree / name
            if not copy.exists() or copy.read_bytes() != content:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
        for folder in {name.split("/")[0] for name in names}:
            for copy in (self.tree / folder).rglob("*"):
                if copy.is_file() and str(copy.relative_to(self.tree)) not in names:
                    copy.unlink()

    def build(self, target: str) -> None:
        ended = run(["ninja", "-C", "build/mutants", "-j", str(CORES), target], self.tree)
        if ended.status != 0:
            errors = [line for line in (ended.out + ended.err).splitlines() if "error:" in line]
            raise MutantError(f"{target} does not build: " + (errors[0] if errors else ended.out[-2000:]))

    def program(self, target: str) -> Path:
        self.build(target)
        return self.tree / "build/mutants/bin" / target

    @contextmanager
    def holding(self, mutant: Mutant) -> Iterator[None]:
        changed = mutant.applied_to(self.tree)
        path = self.tree / mutant.file
        original = path.read_bytes()
        try:
            path.write_text(changed, encoding="utf-8")
            yield
        finally:
            path.write_bytes(original)
