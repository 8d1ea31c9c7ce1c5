"""The share of a real program's facts that the matrix engine finds within each --bound."""
from dataclasses import dataclass, field

from ..corpus import Program
from ..results import Cell, Curves, Result, Table
from ..score import count_facts, read_report
from ..session import Session, checked
from ..system import say

BOUNDS = [0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32]
STOPPED_EARLY = 3  # cpa's exit status.


@dataclass
class Shares:
    program: str
    facts: int | None = None  # Of the least solution.
    percent: dict[int, float] = field(default_factory=dict)
    seconds: dict[int, float] = field(default_factory=dict)
    stopped_by: str | None = None


def try_bounds(session: Session, program: Program) -> Shares:
    say(f"bounds: {program.name}")
    shares, report = Shares(program.name), session.work / "bounded.json"
    shares.stopped_by = checked(program.name, session.analyse(program.database, report)).failure
    if shares.stopped_by:
        return shares
    shares.facts = count_facts(read_report(report))
    for bound in BOUNDS:
        run = session.analyse(program.database, report, "--engine", "matrix",
                              "--bound", str(bound), limits=session.variant_limits)
        if run.status not in (0, STOPPED_EARLY):
            shares.stopped_by = checked(program.name, run).failure
            break
        shares.percent[bound] = 100 * count_facts(read_report(report)) / shares.facts
        shares.seconds[bound] = run.seconds
        if run.status == 0:
            shares.stopped_by = "complete"
            break
    return shares


def run(session: Session) -> Result:
    every = [try_bounds(session, program) for program in session.prepared(small_only=True)]
    bounds = sorted({bound for each in every for bound in each.percent})
    columns = [f"J = {bound}" for bound in bounds]
    shares: list[list[Cell]] = [[each.program, each.facts, *map(each.percent.get, bounds),
                                 each.stopped_by or "last bound"] for each in every]
    times: list[list[Cell]] = [[each.program, *map(each.seconds.get, bounds)] for each in every]
    title = "Percent of the facts found with --bound J"
    return Result(every,
                  [Table(title, ["program", "facts", *columns, "stopped by"], shares),
                   Table("Seconds with --bound J and a warm cache", ["program", *columns], times)],
                  [Curves(title, "J", {each.program: list(each.percent.items()) for each in every},
                          logarithmic=False)])
