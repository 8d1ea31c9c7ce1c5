"""Call targets against the observed calls and the peers, with each technique on and off."""
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from ..corpus import Program
from ..fit import geometric_mean, ratio
from ..peers import recorded_figures
from ..results import Bars, Cell, Result, Table, Target, format_cell, targets_table
from ..score import Score, read_observed, read_report, score
from ..session import Sample, Session, checked
from ..system import CORES, say

TECHNIQUES = ["wrappers", "pools", "types", "helpers", "reachability", "splitting", "plugins",
              "crowds"]
VARIANTS = {**{f"no {technique}": [technique] for technique in TECHNIQUES}, "all off": TECHNIQUES}


@dataclass(frozen=True)
class Outcome:
    sample: Sample
    score: Score | None

    @property
    def mean(self) -> float | None:
        return self.score.mean if self.score else None

    def targets_cell(self) -> Cell:
        if not self.score:
            return self.sample.failure
        return with_missed(self.score.mean, len(self.score.missed))

    def dereferences_cell(self) -> Cell:
        counts = self.sample.stats.counts
        if "dereference_median" not in counts:
            return self.sample.failure
        mean = counts["dereference_mean_x100"] / 100
        return f"{counts['dereference_median']:,} / {format_cell(mean)}"


@dataclass(frozen=True)
class Precision:
    program: str
    peers: dict[str, float]
    outcomes: dict[str, Outcome]  # "default", then each of VARIANTS.

    @property
    def default(self) -> Outcome:
        return self.outcomes["default"]

    def over_best_peer(self, variant: str = "default") -> float | None:
        means = [self.peers[key] for key in ("signature_mean", "svf_mean") if key in self.peers]
        return ratio(self.outcomes[variant].mean, min(means, default=None))

    def peer_cell(self, peer: str) -> Cell:
        if f"{peer}_mean" not in self.peers:
            return None
        return with_missed(self.peers[f"{peer}_mean"], int(self.peers[f"{peer}_missed"]))


def with_missed(mean: float, missed: int) -> str:
    return f"{mean:.2f} ({missed})"


def try_variant(session: Session, program: Program, without: list[str]) -> Outcome:
    report = session.work / "-".join([program.name, *without, "report.json"])
    options = ["--without", ",".join(without)] if without else []
    run = session.analyse(program.database, report, "--only", "calls", *options,
                          limits=session.variant_limits if without else None)
    sample = Sample.of(run) if without else checked(program.name, run)
    if sample.failure:
        return Outcome(sample, None)
    return Outcome(sample, score(read_report(report), read_observed(program.observed)))


def score_program(session: Session, program: Program) -> Precision:
    say(f"precision: {program.name}")
    session.clear_cache()
    outcomes = {"default": try_variant(session, program, [])}
    if "variants" not in session.skipped:
        with ThreadPoolExecutor(CORES) as pool:  # Their times are not reported.
            outcomes.update(zip(VARIANTS, pool.map(
                lambda without: try_variant(session, program, without), VARIANTS.values())))
    return Precision(program.name, recorded_figures(program.name), outcomes)


def peers_table(scored: list[Precision]) -> Table:
    return Table(
        "Targets per call site, with the observed calls missed in brackets",
        ["program", "observed calls", "floor", "cpa", "type matching", "SVF", "cpa / best peer",
         "cold, s", "MB"],
        [[each.program, each.default.score.observed if each.default.score else None,
          each.default.score.floor if each.default.score else None, each.default.targets_cell(),
          each.peer_cell("signature"), each.peer_cell("svf"), each.over_best_peer(),
          each.default.sample.seconds, each.default.sample.megabytes] for each in scored])


def variant_tables(scored: list[Precision]) -> list[Table]:
    variants = list(scored[0].outcomes)
    means: list[Cell] = [geometric_mean(each.over_best_peer(variant) for each in scored
                                        if each.peers) for variant in variants]
    return [Table("Targets per call site, with techniques switched off", ["program", *variants],
                  [*([each.program, *map(Outcome.targets_cell, each.outcomes.values())]
                     for each in scored), ["over the best peer", *means]]),
            Table("Set size at dereferences, median / mean", ["program", *variants],
                  [[each.program, *map(Outcome.dereferences_cell, each.outcomes.values())]
                   for each in scored])]


def targets(scored: list[Precision]) -> list[Target]:
    scores = [each.default.score for each in scored if each.default.score]
    complete = len(scores) == len(scored)
    ratios = [each.over_best_peer() for each in scored if each.peers]
    return [Target("observed calls missed",
                   sum(len(each.missed) for each in scores) if complete else None, 0),
            Target("slowest run, s", max(each.default.sample.seconds or 0 for each in scored)
                   if complete else None, 60),
            Target("cpa / best peer, worst",
                   max(filter(None, ratios), default=None) if complete else None, 1),
            Target("cpa / best peer, geometric mean", geometric_mean(ratios), 0.7)]


def faults(precision: Precision) -> list[str]:
    """Switching a technique off must not lose a call either."""
    if precision.default.sample.failure:
        return [f"{precision.program}: no full report ({precision.default.sample.failure})"]
    return [f"{precision.program}, {variant}: missed {len(outcome.score.missed)}, "
            f"such as {outcome.score.missed[0]}"
            for variant, outcome in precision.outcomes.items()
            if outcome.score and outcome.score.missed]


def run(session: Session) -> Result:
    scored = [score_program(session, program) for program in session.prepared()]
    chart = Bars("Targets per call site", [each.program for each in scored],
                 {"floor": [each.default.score.floor if each.default.score else None
                            for each in scored],
                  "cpa": [each.default.mean for each in scored],
                  "type matching": [each.peers.get("signature_mean") for each in scored],
                  "SVF": [each.peers.get("svf_mean") for each in scored]})
    return Result(scored, [peers_table(scored), *variant_tables(scored),
                           targets_table(targets(scored))],
                  [chart], [fault for each in scored for fault in faults(each)])
