"""The figures of the speed part, and their tables and charts."""
from dataclasses import dataclass, field

from ..fit import geometric_mean, ratio
from ..results import Bars, Cell, Curves, Table, Target, format_cell, targets_table
from ..session import ENGINES, Sample
from ..stats import Stats


@dataclass
class Speed:
    program: str
    files: int
    recorded_svf_megabytes: float | None
    floor: Sample = Sample()
    cold: Sample = Sample()
    warm: Sample = Sample()
    edited: Sample = Sample()
    edited_file: str | None = None
    report_megabytes: float | None = None
    engines: dict[str, Sample] = field(default_factory=dict)
    gcc_seconds: float | None = None
    svf: Sample = Sample()
    faults: list[str] = field(default_factory=list)

    @property
    def over_floor(self) -> float | None:
        return ratio(self.cold.seconds, self.floor.seconds)

    @property
    def edited_over_cold(self) -> float | None:
        return ratio(self.edited.seconds, self.cold.seconds)

    @property
    def over_gcc(self) -> float | None:
        return ratio(self.warm.stats.link_and_solve, self.gcc_seconds)

    @property
    def svf_megabytes(self) -> float | None:
        """Unlike times, memory carries over from another machine."""
        return self.svf.megabytes or self.recorded_svf_megabytes

    @property
    def over_svf_memory(self) -> float | None:
        return ratio(self.warm.megabytes, self.svf_megabytes)


def seconds(sample: Sample) -> Cell:
    return sample.failure or sample.seconds


def runs_table(speeds: list[Speed]) -> Table:
    return Table(
        "Whole runs",
        ["program", "files", "parse floor, s", "cold, s", "cold / floor", "warm, s", "edited, s",
         "edited / cold", "cold peak, MB", "report, MB"],
        [[each.program, each.files, seconds(each.floor), seconds(each.cold), each.over_floor,
          seconds(each.warm), seconds(each.edited), each.edited_over_cold, each.cold.megabytes,
          each.report_megabytes] for each in speeds])


def phase_cell(stats: Stats, phase: str) -> Cell:
    if phase not in stats.phases:
        return None
    return f"{format_cell(stats.phases[phase])} ({stats.peaks[phase]:,.0f})"


def phases_table(speeds: list[Speed]) -> Table:
    samples = {f"{each.program}, {kind}": sample for each in speeds for kind, sample
               in (("cold", each.cold), ("warm", each.warm), ("edited", each.edited))}
    phases = list(dict.fromkeys(name for each in samples.values() for name in each.stats.phases))
    return Table("Phases: seconds, and the main process's peak MB so far", ["run", *phases],
                 [[name, *(phase_cell(sample.stats, phase) for phase in phases)]
                  for name, sample in samples.items()])


def peers_table(speeds: list[Speed]) -> Table:
    return Table(
        "Link and solve, beside GCC's pass and SVF",
        ["program", "cpa, s", "GCC, s", "cpa / GCC", "SVF, s", "cpa, MB", "SVF, MB",
         "cpa / SVF, memory"],
        [[each.program, each.warm.stats.link_and_solve, each.gcc_seconds, each.over_gcc,
          seconds(each.svf), each.warm.megabytes, each.svf_megabytes, each.over_svf_memory]
         for each in speeds])


def engines_table(speeds: list[Speed]) -> Table:
    def cells(sample: Sample) -> list[Cell]:
        return [sample.failure or sample.stats.link_and_solve, sample.megabytes]

    return Table("Link and solve, by engine",
                 ["program", *(f"{engine}, {unit}" for engine in ENGINES for unit in ("s", "MB"))],
                 [[each.program, *(cell for sample in each.engines.values()
                                   for cell in cells(sample))]
                  for each in speeds if each.engines])


def targets(speeds: list[Speed]) -> list[Target]:
    found = [
        Target("cold / floor, geometric mean",
               geometric_mean(each.over_floor for each in speeds), 1.5),
        Target("link and solve / GCC's pass, geometric mean",
               geometric_mean(each.over_gcc for each in speeds), 0.5),
        Target("memory / SVF's, geometric mean where SVF finishes",
               geometric_mean(each.over_svf_memory for each in speeds if each.svf_megabytes), 0.1)]
    for git in (each for each in speeds if each.program == "git"):
        found += [Target("git: cold / floor", git.over_floor, 1),
                  Target("git: edited / cold", git.edited_over_cold, 0.1),
                  Target("git: report, MB", git.report_megabytes, 50)]
    return found


def tables(speeds: list[Speed]) -> list[Table]:
    return [runs_table(speeds), phases_table(speeds), peers_table(speeds), engines_table(speeds),
            targets_table(targets(speeds))]


def charts(speeds: list[Speed]) -> list[Bars | Curves]:
    names = [each.program for each in speeds]
    return [Bars("Whole runs, seconds", names,
                 {"parse floor": [each.floor.seconds for each in speeds],
                  "cpa, cold": [each.cold.seconds for each in speeds],
                  "cpa, warm": [each.warm.seconds for each in speeds],
                  "cpa, after an edit": [each.edited.seconds for each in speeds]}),
            Bars("Link and solve, seconds", names,
                 {"cpa": [each.warm.stats.link_and_solve for each in speeds],
                  "GCC's pass": [each.gcc_seconds for each in speeds],
                  "SVF": [each.svf.seconds for each in speeds]})]
