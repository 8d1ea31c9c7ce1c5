"""What every part needs from the machine: logged commands, packages, files and errors."""
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parent.parent
CORES = len(os.sched_getaffinity(0))


class BenchmarkError(Exception):
    """A failure to tell the user about, without a traceback."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def write_atomically(path: Path, text: str) -> None:
    """The file's presence may then stand for finished work."""
    partial = path.with_name(path.name + ".partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(path)


class Log:
    """Runs set-up commands, and appends all that they print to one file."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def run(self, command: str | Sequence[str], folder: Path,
            environment: Mapping[str, str] | None = None) -> None:
        """A string is a bash script. `environment` adds to this process's."""
        words = ["bash", "-eo", "pipefail", "-c", command] if isinstance(command, str) else command
        with self.path.open("a") as output:
            print("+", shlex.join(words), file=output, flush=True)
            status = subprocess.run(words, cwd=folder, env={**os.environ, **(environment or {})},
                                    stdin=subprocess.DEVNULL, stdout=output,
                                    stderr=output).returncode
        if status:
            raise BenchmarkError(f"`{shlex.join(words)}` ended with status {status}; "
                                 f"see {self.path}")


def is_installed(package: str) -> bool:
    query = subprocess.run(["dpkg-query", "-W", "-f=${db:Status-Status}\n", package],
                           capture_output=True, text=True)
    return "installed" in query.stdout.split()


def require_packages(packages: Sequence[str]) -> None:
    """Installs the Debian packages that are missing, and says so first."""
    if not shutil.which("dpkg-query"):
        raise BenchmarkError("fetching programs needs Debian's apt and dpkg; prepare the corpus "
                             "on Debian 12 and name its folder with --corpus")
    missing = [package for package in packages if not is_installed(package)]
    if not missing:
        return
    apt = [*(["sudo"] if os.geteuid() else []), "apt-get", "-o", "DPkg::Lock::Timeout=300"]
    install = [*apt, "install", "-y", "-qq", "--no-install-recommends", *missing]
    say(f"installing missing packages: {shlex.join(install)}")
    for command in [*apt, "update", "-qq"], install:
        if subprocess.run(command, stdout=sys.stderr).returncode:
            raise BenchmarkError(f"could not install {', '.join(missing)}")


def describe_machine() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return f"{model[1] if model else platform.machine()}, {CORES} cores, {memory:.0f} GB"
