"""How each engine's steps and time grow on the generated families."""
import random
from dataclasses import dataclass, field

from ..families import FAMILIES, Family, count_variables
from ..fit import fit_exponent
from ..results import Bars, Curves, Result, Table, Target, targets_table
from ..session import ENGINES, Sample, Session
from ..system import say

# After a run this long, the next size would take several times more.
ENOUGH_SECONDS = 0.5
NOISE_SECONDS = 0.001
# The count in --stats that stands for an engine's steps, where it has another name.
STEP_COUNTS = {"matrix": "products", "unify": "joins"}


@dataclass
class Series:
    """One engine on one family, by the number of variables."""
    family: str
    engine: str
    samples: dict[int, Sample] = field(default_factory=dict)
    stopped_by: str | None = None

    def steps(self) -> list[tuple[float, float]]:
        name = STEP_COUNTS.get(self.engine, "steps")
        return [(size, sample.stats.counts[name]) for size, sample in self.samples.items()
                if sample.stats.counts.get(name)]

    def times(self) -> list[tuple[float, float]]:
        return [(size, sample.stats.phases["solve"]) for size, sample in self.samples.items()
                if sample.stats.phases["solve"] > NOISE_SECONDS]

    def add(self, variables: int, sample: Sample) -> None:
        self.stopped_by = sample.failure
        if not sample.failure:
            self.samples[variables] = sample
            if sample.stats.phases["solve"] > ENOUGH_SECONDS:
                self.stopped_by = "long enough"


def grow(session: Session, name: str, family: Family) -> list[Series]:
    say(f"families: {name}")
    every = [Series(name, engine) for engine in ENGINES]
    instance, report = session.work / "family.apa", session.work / "family.json"
    for size in family.sizes:
        running = [series for series in every if not series.stopped_by]
        if not running:
            break
        statements = family.generate(size, random.Random(size))
        instance.write_text("\n".join(statements) + "\n")
        variables = count_variables(statements)
        for series in running:
            series.add(variables, Sample.of(session.cpa(
                "solve", instance, "--engine", series.engine, "-o", report,
                limits=session.variant_limits)))
    return every


def exponents_table(every: list[Series]) -> Table:
    return Table(
        "Fitted exponents in the number of variables",
        ["family, engine", "steps", "time", "largest size", "its solve time, s", "stopped by"],
        [[f"{each.family}, {each.engine}", fit_exponent(each.steps()), fit_exponent(each.times()),
          max(each.samples, default=None),
          each.samples[max(each.samples)].stats.phases["solve"] if each.samples else None,
          each.stopped_by or "last size"] for each in every])


def steps_target(series: Series) -> Target:
    """A finite fit strays by hundredths: n^3 - n^2 has a slope above 3 at every size."""
    exponent = fit_exponent(series.steps())
    return Target(f"{series.family}: exponent of {series.engine}'s steps, to one decimal",
                  exponent and round(exponent, 1), FAMILIES[series.family].cubic_bound)


def run(session: Session) -> Result:
    grown = {name: grow(session, name, family) for name, family in FAMILIES.items()}
    every = [series for family in grown.values() for series in family]
    targets = [steps_target(each) for each in every if each.engine == "cubic"]
    charts: list[Bars | Curves] = [
        Curves(f"{name}: {title}", "variables", {each.engine: points(each) for each in family})
        for name, family in grown.items()
        for title, points in (("steps", Series.steps), ("seconds to solve", Series.times))]
    return Result(every, [exponents_table(every), targets_table(targets)], charts,
                  [f"{each.family}: the {each.engine} engine solved nothing ({each.stopped_by})"
                   for each in every if not each.samples])
