"""Runs one command under limits, and measures its wall time and peak memory."""
import contextlib
import os
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Limits:
    seconds: float
    gigabytes: float


@dataclass(frozen=True)
class Run:
    status: int | None  # None when the time limit ended it.
    seconds: float
    megabytes: float  # The peak resident size of its largest process.
    errors: str  # Standard error.

    @property
    def failure(self) -> str | None:
        """Why it gave no full answer, in the few words that fit a table."""
        if self.status is None:
            return f"over {self.seconds:.0f} s"
        if self.status == 0:
            return None
        if "out of memory" in self.errors.lower() or "bad_alloc" in self.errors:
            return "out of memory"
        return {2: "refused", 3: "incomplete"}.get(self.status, f"status {self.status}")


def ends_within(process: "subprocess.Popen[bytes]", seconds: float) -> bool:
    """Popen.wait polls when given a timeout, which would add up to 50 ms to a measurement."""
    descriptor = os.pidfd_open(process.pid)
    try:
        return bool(select.select([descriptor], [], [], seconds)[0])
    finally:
        os.close(descriptor)


def measure(command: Sequence[str | Path], limits: Limits) -> Run:
    with tempfile.NamedTemporaryFile("r") as usage, tempfile.TemporaryFile() as errors:
        # GNU time stands between, because a direct child would inherit this process's peak.
        words = ["time", "-q", "-f", "%M", "-o", usage.name,
                 "prlimit", f"--as={int(limits.gigabytes * 2**30)}", "--core=0", *command]
        start = time.perf_counter()
        process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                                   stderr=errors, process_group=0)
        try:
            ended = ends_within(process, limits.seconds)
            seconds = time.perf_counter() - start
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        errors.seek(0)
        return Run(process.returncode if ended else None, seconds,
                   int(usage.read().strip() or 0) * 1024 / 1e6,
                   errors.read().decode(errors="replace"))
