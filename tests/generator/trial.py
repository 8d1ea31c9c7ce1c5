"""One generated program: write it, run it, and compare cpa's reports with what it did."""
import json
import subprocess
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .facts import Facts, Report
from .program import FILES
from .routes import generate
from .shrink import Texts, shrink

RUNTIME = Path(__file__).resolve().parent / "runtime"
TECHNIQUES = ("wrappers", "pools", "types", "helpers", "reachability", "splitting", "plugins")
# What is tried besides the default options. --library leaves out the file that has `main`.
VARIANTS = (*(("--without", technique) for technique in TECHNIQUES),
            ("--context", "2,1"), ("--fields", "off"), ("--library",), ("--crowd-limit", "1"),
            ("--crowd-limit", "3"), ("--engine", "unify"),
            ("--engine", "cubic"))


class TrialError(Exception):
    """The program could not be compiled, run or analysed."""


def run_in(folder: Path, *words: str | Path) -> str:
    run = subprocess.run(words, cwd=folder, capture_output=True, text=True, timeout=300)
    if run.returncode:
        raise TrialError(f"{words[0]} gave status {run.returncode}: {run.stderr.strip()}")
    return run.stdout


@dataclass(frozen=True)
class Analyser:
    """cpa, run in the folder that holds each program's."""
    binary: Path
    cache: Path
    folder: Path

    def __call__(self, files: Iterable[Path], *words: str) -> str:
        return run_in(self.folder, self.binary, *words, *files, RUNTIME / "runtime.c", "-j", "1",
                      "--cache-dir", self.cache, "--", f"-I{RUNTIME}")

    def prepare(self, trials: Iterable["Trial"]) -> None:
        """Fills the cache in one run, since starting libclang costs more than parsing a program."""
        self((trial.folder / name for trial in trials for name in FILES), "lower", "-o", "units")


class Trial:
    """The seed picks the program, and one variant of the options."""

    def __init__(self, seed: int, parent: Path) -> None:
        self.seed = seed
        self.folder = parent / str(seed)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.option_sets = [(), VARIANTS[seed % len(VARIANTS)]]
        self.write(generate(seed).texts())

    def write(self, texts: Texts) -> None:
        for name, text in texts.items():
            (self.folder / name).write_text(text)

    def run(self, compiler: Sequence[str] = ("tcc",)) -> Facts:
        run_in(self.folder, *compiler, "-w", "-DNATIVE", f"-I{RUNTIME}", *FILES,
               RUNTIME / "runtime.c", RUNTIME / "probes.c", "-o", "program")
        return Facts(run_in(self.folder, "./program"))

    def analyse(self, cpa: Analyser, options: Sequence[str]) -> Report:
        names = FILES[1:] if "--library" in options else FILES
        report: Report = json.loads(cpa((self.folder / name for name in names), *options))
        return report

    def misses(self, facts: Facts, cpa: Analyser,
               check_report: Callable[[Report], object] = id) -> list[str]:
        misses: list[str] = []
        for options in self.option_sets:
            report = self.analyse(cpa, options)
            check_report(report)
            missed = (facts.missed_calls(report, absent_file=FILES[0]) if "--library" in options
                      else facts.missed_by(report))
            misses += (f"{' '.join(options) or 'default options'}: {fact}" for fact in missed)
        return misses

    def shrink(self, cpa: Analyser) -> list[str]:
        """Leaves a small program that still misses a fact, and gives what it misses."""
        def misses_in(texts: Texts) -> list[str]:
            self.write(texts)
            return self.misses(self.run(), cpa)

        return misses_in(shrink(self.seed, lambda texts: bool(misses_in(texts))))
