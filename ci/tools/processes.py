"""What the long-running tools share: running a program under a limit, and writing a file whole."""

import os
import re
import resource
import select
import signal
import subprocess
import tempfile
from argparse import ArgumentTypeError
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CORES = len(os.sched_getaffinity(0))

# A job in the background inherits an ignored Ctrl-C, and would pass that on to the programs that it must stop.
signal.signal(signal.SIGINT, signal.default_int_handler)


@dataclass(frozen=True)
class Ended:
    status: int  # Negative for a signal.
    out: str
    err: str
    seconds: float  # Of CPU, children included, so that a busy machine does not change them.


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text(encoding="utf-8").rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def hold_to(pid: int, seconds: float) -> None:
    """Returns when the process has ended. At the limit it gets Ctrl-C, and well past it, it is killed."""
    handle = os.pidfd_open(pid)
    warnings = [(seconds, signal.SIGINT), (seconds + max(seconds, 10), signal.SIGKILL)]
    while not select.select([handle], [], [], 0.05)[0]:
        if warnings and cpu_seconds(pid) >= warnings[0][0]:
            os.kill(pid, warnings.pop(0)[1])
    os.close(handle)


def run(command: Sequence[str | Path], cwd: Path, env: Mapping[str, str] | None = None,
        cpu_limit: float | None = None) -> Ended:
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        child = subprocess.Popen(command, cwd=cwd, env={**os.environ, **(env or {})}, stdin=subprocess.DEVNULL,
                                 stdout=out, stderr=err)
        try:
            resource.prlimit(child.pid, resource.RLIMIT_CORE, (0, 0))
            if cpu_limit is not None:
                resource.prlimit(child.pid, resource.RLIMIT_AS, (4 << 30, 4 << 30))
                hold_to(child.pid, cpu_limit)
            _, status, usage = os.wait4(child.pid, 0)
        except BaseException:
            child.terminate()
            raise
        child.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        return Ended(child.returncode, out.read().decode(errors="replace"), err.read().decode(errors="replace"),
                     usage.ru_utime + usage.ru_stime)


def write_whole(path: Path, content: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{path.name}.partial")
    partial.write_text(content, encoding="utf-8")
    partial.replace(path)


def duration(written: str) -> float:
    match = re.fullmatch(r"(\d+(?:\.\d+)?)([smh]?)", written)
    if not match or float(match[1]) == 0:
        raise ArgumentTypeError(f"{written!r} is not a time such as 30s, 5m or 1h")
    return float(match[1]) * {"": 1, "s": 1, "m": 60, "h": 3600}[match[2]]


def positive(written: str) -> int:
    if not written.isdecimal() or int(written) == 0:
        raise ArgumentTypeError(f"{written!r} is not a number from 1 up")
    return int(written)
