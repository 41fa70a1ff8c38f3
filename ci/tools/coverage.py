"""The coverage of spec/, from the profiles that the fuzz build writes."""

import json
import subprocess
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path


def report(programs: Iterable[Path], profiles: Path, source: Path) -> str:
    """A table by folder. The lines themselves, with their counts, go to lines.txt among the profiles."""
    merged = profiles / "merged.profdata"
    subprocess.run(["llvm-profdata-19", "merge", "-sparse", "-o", merged, *profiles.glob("*.profraw")], check=True)
    first, *others = programs
    common = [str(first), *(f"-object={other}" for other in others), f"-instr-profile={merged}", str(source / "spec")]
    with open(profiles / "lines.txt", "w", encoding="utf-8") as lines:
        subprocess.run(["llvm-cov-19", "show", "-show-branches=count", "-show-instantiations=false", *common],
                       check=True, stdout=lines, stderr=subprocess.DEVNULL)
    exported = subprocess.run(["llvm-cov-19", "export", "-summary-only", *common], check=True, capture_output=True)

    folders: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for file in json.loads(exported.stdout)["data"][0]["files"]:
        folder = Path(file["filename"]).relative_to(source).parts[1]
        for what in ("lines", "branches"):
            for name in (f"spec/{folder}", "spec"):
                folders[name].update({what: file["summary"][what]["count"],
                                      f"covered {what}": file["summary"][what]["covered"]})

    def share(counts: Counter[str], what: str) -> str:
        return f"{100 * counts[f'covered {what}'] / counts[what]:.1f}% of {counts[what]:,}"

    rows = [f"| `{name}` | {share(counts, 'lines')} | {share(counts, 'branches')} |"
            for name, counts in sorted(folders.items())]
    return "\n".join(["| folder | lines | branches |", "| --- | --- | --- |", *rows])
