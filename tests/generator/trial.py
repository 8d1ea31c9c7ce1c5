"""One generated program: write it, run it, and compare cpa's reports with what it did."""
import json
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .facts import Facts, Report
from .program import FILES
from .routes import generate

RUNTIME = Path(__file__).resolve().parent / "runtime"
TECHNIQUES = ("wrappers", "pools", "types", "helpers", "reachability", "splitting", "plugins")
# What is tried besides the default options. --library leaves out the file that has `main`.
VARIANTS = (*(("--without", technique) for technique in TECHNIQUES),
            ("--context", "2,1"), ("--fields", "off"), ("--library",), ("--crowd-limit", "1"),
            ("--crowd-limit", "3"), ("--engine", "unify"),
            ("--engine", "cubic"))


class TrialError(Exception):
    """The program could not be compiled, run or analysed."""


class Trial:
    def __init__(self, seed: int, folder: Path) -> None:
        self.seed = seed
        self.folder = folder
        for name, text in generate(seed).items():
            (folder / name).write_text(text)

    def command(self, *words: str | Path) -> str:
        run = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, timeout=300)
        if run.returncode:
            raise TrialError(f"{words[0]} gave status {run.returncode}: {run.stderr.strip()}")
        return run.stdout

    def run(self, compiler: Sequence[str] = ("tcc",)) -> Facts:
        self.command(*compiler, "-w", "-DNATIVE", f"-I{RUNTIME}", *FILES, RUNTIME / "runtime.c",
                     RUNTIME / "probes.c", "-o", "program")
        return Facts(self.command("./program"))

    def analyse(self, cpa: Sequence[str | Path], options: Sequence[str]) -> Report:
        files = FILES[1:] if "--library" in options else FILES
        report: Report = json.loads(self.command(
            *cpa, *files, RUNTIME / "runtime.c", "-j", "1", *options, "--", f"-I{RUNTIME}"))
        return report

    def misses(self, facts: Facts, cpa: Sequence[str | Path], every_variant: bool) -> list[str]:
        """With the default options and one variant, which the seed picks, or with every one."""
        variants = VARIANTS if every_variant else [VARIANTS[self.seed % len(VARIANTS)]]
        misses: list[str] = []
        for options in ((), *variants):
            report = self.analyse(cpa, options)
            missed = (facts.missed_calls(report, absent_file=FILES[0]) if "--library" in options
                      else facts.missed_by(report))
            misses += (f"{' '.join(options) or 'default options'}: {fact}" for fact in missed)
        return misses
