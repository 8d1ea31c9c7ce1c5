"""The settings that all parts share, and running cpa with them."""
import dataclasses
import shutil
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .corpus import Program, prepare
from .measure import Limits, Run, measure
from .stats import Stats, parse_stats
from .system import CORES, say

ENGINES = ["fast", "cubic", "matrix", "unify"]


@dataclass(frozen=True)
class Sample:
    """A measured run. One that failed has no figures, so that it can never count as fast."""
    failure: str | None = None
    seconds: float | None = None
    megabytes: float | None = None
    stats: Stats = dataclasses.field(default_factory=Stats)

    @staticmethod
    def of(run: Run) -> "Sample":
        if run.failure:
            return Sample(run.failure)
        return Sample(None, run.seconds, run.megabytes, parse_stats(run.errors))


def checked(label: str, run: Run) -> Sample:
    """For a run that should succeed: shows the end of its messages if it did not."""
    if run.failure:
        say("\n  ".join([f"{label}: {run.failure}", *run.errors.splitlines()[-5:]]))
    return Sample.of(run)


@dataclass(frozen=True)
class Session:
    binary: Path
    corpus: Path
    programs: list[Program]
    work: Path  # A scratch folder.
    repeat: int
    limits: Limits
    variant_limits: Limits  # For the other engines, and with a technique off.
    skipped: frozenset[str]
    wpa: Path | None
    with_stats: bool = True

    @property
    def cache(self) -> Path:
        return self.work / "cache"

    def clear_cache(self) -> None:
        shutil.rmtree(self.cache, ignore_errors=True)

    def prepared(self, small_only: bool = False) -> list[Program]:
        """With `small_only`, a choice that holds no small program is taken as it is."""
        small = [program for program in self.programs if small_only and program.recipe.small]
        for program in small or self.programs:
            prepare(program)
        return small or self.programs

    def cpa(self, *arguments: str | Path, limits: Limits | None = None) -> Run:
        stats = ["--stats"] if self.with_stats else []
        return measure([self.binary, *arguments, *stats, "--quiet"], limits or self.limits)

    def analyse(self, database: Path, report: Path, *options: str,
                limits: Limits | None = None) -> Run:
        report.unlink(missing_ok=True)
        cache = [] if "--no-cache" in options else ["--cache-dir", str(self.cache)]
        return self.cpa(database, "-j", str(CORES), "-o", report, *cache, *options, limits=limits)

    def cold(self, database: Path, report: Path) -> Run:
        self.clear_cache()
        return self.analyse(database, report)

    def median(self, label: str, attempt: Callable[[], Run]) -> Sample:
        """The repetition with the median time, or the first that fails."""
        runs = []
        for _ in range(self.repeat):
            runs.append(attempt())
            if runs[-1].failure:
                return checked(label, runs[-1])
        middle = statistics.median_low(run.seconds for run in runs)
        return Sample.of(next(run for run in runs if run.seconds == middle))

    def profile(self, label: str, attempt: Callable[["Session"], Run]) -> Sample:
        """Counting for --stats takes time, so the phases come from a run of their own."""
        plain = dataclasses.replace(self, with_stats=False)
        sample = self.median(label, lambda: attempt(plain))
        if sample.failure:
            return sample
        return dataclasses.replace(sample, stats=checked(label, attempt(self)).stats)
