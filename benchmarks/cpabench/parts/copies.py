"""Ten renamed copies of a program, linked as one, against a single copy."""
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ..corpus import Program
from ..database import Entry, copy_project, read_database, write_database
from ..fit import ratio
from ..results import Result, Table, Target, targets_table
from ..score import read_report
from ..session import Sample, Session
from ..system import say

COPIES = 10


@dataclass(frozen=True)
class Measured:
    cold: Sample
    warm: Sample
    indirect_calls: int | None
    targets: int | None

    def figures(self) -> list[float | None]:
        return [self.cold.seconds, self.warm.stats.link_and_solve, self.cold.megabytes,
                self.warm.megabytes, self.indirect_calls, self.targets]


def defined_names(executable: Path) -> list[str]:
    """The program's own external names: not the start-up code's, nor copies of libc's data."""
    rows = subprocess.check_output(["nm", "--defined-only", "--extern-only", "--format=posix",
                                    executable], text=True).splitlines()
    return [name for name, *_ in map(str.split, rows) if name.isidentifier()]


def renamed_copy(program: Program, number: int, folder: Path) -> list[Entry]:
    entries = copy_project(read_database(program.database), program.source, folder)
    renames = folder / "benchmark_renames.h"
    renames.write_text("".join(f"#define {name} copy{number}_{name}\n"
                               for name in defined_names(program.executable)))
    for entry in entries:
        entry["arguments"][1:1] = ["-include", str(renames)]
    return entries


def joined(copies: list[list[Entry]], folder: Path) -> Path:
    """A database of the copies, and of a main that calls each one's."""
    mains = [f"copy{number}_main" for number in range(len(copies))]
    (folder / "main.c").write_text(
        "".join(f"int {main}();\n" for main in mains)
        + "int main(int argc, char **argv, char **envp) {\n"
        + "".join(f"  {main}(argc, argv, envp);\n" for main in mains) + "}\n")
    entry = Entry(directory=str(folder), file="main.c", arguments=["cc", "-c", "main.c"])
    return write_database(folder, [entry, *(each for copy in copies for each in copy)])


def measure_database(session: Session, database: Path) -> Measured:
    report = database.with_name("report.json")
    cold = session.median("cold run", lambda: session.cold(database, report))
    if cold.failure:
        return Measured(cold, Sample(), None, None)
    calls = [call for call in read_report(report)["calls"] if call["indirect"]]
    warm = session.median("warm run", lambda: session.analyse(database, report))
    return Measured(cold, warm, len(calls), sum(len(call["targets"]) for call in calls))


def compare(session: Session, program: Program) -> tuple[Measured, Measured]:
    say(f"copies: {program.name}")
    with tempfile.TemporaryDirectory(dir=session.work) as name:
        folder = Path(name)
        copies = [renamed_copy(program, number, folder / f"copy{number}")
                  for number in range(COPIES)]
        return (measure_database(session, joined(copies[:1], folder)),
                measure_database(session, joined(copies, folder)))


def run(session: Session) -> Result:
    pairs = {program.name: compare(session, program)
             for program in session.prepared(small_only=True)}
    measures = ["cold, s", "link and solve, s", "cold peak, MB", "warm peak, MB"]
    rows, targets, faults = [], [], []
    for name, (one, many) in pairs.items():
        ratios = list(map(ratio, many.figures(), one.figures()))
        rows += [(f"{name} x 1", *one.figures()), (f"{name} x {COPIES}", *many.figures()),
                 (f"{name}, ratio", *ratios)]
        targets += [Target(f"{name}: ratio of {measure.partition(',')[0]}", value, 15)
                    for measure, value in zip(measures, ratios)]
        if failure := one.cold.failure or many.cold.failure:
            faults.append(f"{name}: no full report ({failure})")
        elif not one.indirect_calls or many.indirect_calls != COPIES * one.indirect_calls:
            faults.append(f"{name}: {COPIES} copies do not have {COPIES} times the calls of one")
    table = Table("Renamed copies", ["input", *measures, "indirect calls", "their targets"], rows)
    return Result(pairs, [table, targets_table(targets)], faults=faults)
