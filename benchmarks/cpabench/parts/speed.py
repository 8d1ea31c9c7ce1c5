"""cpa beside the parse floor, GCC and SVF: cold, warm, after an edit, and with each engine."""
import filecmp
import itertools
import subprocess
import tempfile
from pathlib import Path

from ..corpus import Program
from ..database import copy_project, read_database, source_of, write_database
from ..measure import Run, measure
from ..peers import recorded_figures, time_gcc, time_svf
from ..results import Result
from ..session import ENGINES, Sample, Session, checked
from ..system import CORES, BenchmarkError, say
from .speed_tables import Speed, charts, tables

# It adds an indirect call, so a stale cache would give a different call graph.
EDIT = """
static void benchmark_target_{0}(void) {{}}
static void (*benchmark_hook_{0})(void) = benchmark_target_{0};
__attribute__((constructor)) static void benchmark_edit_{0}(void) {{ benchmark_hook_{0}(); }}
"""


def build_parse_floor(build: Path) -> Path:
    run = subprocess.run(["cmake", "--build", build, "--target", "parse-floor"],
                         capture_output=True, text=True)
    if run.returncode:
        raise BenchmarkError(f"cannot build parse-floor in {build}, which must be cpa's CMake "
                             f"build folder:\n{run.stdout}{run.stderr}")
    return build / "parse-floor"


def same_bytes(one: Path, other: Path) -> bool:
    filecmp.clear_cache()
    return one.exists() and other.exists() and filecmp.cmp(one, other, shallow=False)


def time_runs(session: Session, database: Path, work: Path, speed: Speed) -> None:
    cold, warm = work / "cold.json", work / "warm.json"
    speed.cold = session.profile("cold run", lambda each: each.cold(database, cold))
    if speed.cold.failure:
        speed.faults.append(f"the cold run failed ({speed.cold.failure})")
        return
    speed.report_megabytes = cold.stat().st_size / 1e6
    speed.warm = session.profile("warm run", lambda each: each.analyse(database, warm))
    if not same_bytes(cold, warm):
        speed.faults.append("the warm run's report differs from the cold run's")


def time_engines(session: Session, database: Path, work: Path, speed: Speed) -> None:
    speed.engines["fast"] = speed.warm
    for engine in ENGINES[1:]:
        report = work / "engine.json"
        speed.engines[engine] = sample = Sample.of(session.analyse(
            database, report, "--engine", engine, limits=session.variant_limits))
        if engine != "unify" and not sample.failure and not same_bytes(work / "cold.json", report):
            speed.faults.append(f"the {engine} engine's report differs from the fast one's")


def time_edit(session: Session, database: Path, work: Path, speed: Speed) -> None:
    """Edits the file of median size, differently for each repetition."""
    files = sorted(map(source_of, read_database(database)), key=lambda file: file.stat().st_size)
    file, numbers = files[(len(files) - 1) // 2], itertools.count()
    edited, uncached = work / "edited.json", work / "uncached.json"

    def edit_and_analyse(each: Session) -> Run:
        file.chmod(0o644)
        with file.open("a") as source:
            source.write(EDIT.format(next(numbers)))
        return each.analyse(database, edited, "--only", "calls")

    speed.edited_file = file.name
    speed.edited = session.profile("run after an edit", edit_and_analyse)
    checked("uncached run", session.analyse(database, uncached, "--only", "calls", "--no-cache"))
    if not same_bytes(edited, uncached):
        speed.faults.append("the report after an edit differs from an uncached run's")
    elif b"benchmark_target_" not in edited.read_bytes():
        speed.faults.append("the report after an edit does not show the edit")


def time_program(session: Session, program: Program, parse_floor: Path, work: Path) -> Speed:
    """Works on a copy of the source, since it edits a file."""
    entries = copy_project(read_database(program.database), program.source, work / "src")
    database = write_database(work, entries)
    speed = Speed(program.name, len(entries), recorded_figures(program.name).get("svf_mb"))
    speed.floor = session.median(
        "parse floor", lambda: measure([parse_floor, database, str(CORES)], session.limits))
    time_runs(session, database, work, speed)
    if not speed.cold.failure:
        if "engines" not in session.skipped:
            time_engines(session, database, work, speed)
        time_edit(session, database, work, speed)
    if "gcc" not in session.skipped:
        speed.gcc_seconds = time_gcc(program, work, session.limits)
    if session.wpa:
        speed.svf = checked("SVF", time_svf(program, session.wpa, work, session.limits))
    return speed


def run(session: Session) -> Result:
    parse_floor, speeds = build_parse_floor(session.binary.parent), []
    for program in session.prepared():
        say(f"speed: {program.name}")
        with tempfile.TemporaryDirectory(dir=session.work) as work:
            speeds.append(time_program(session, program, parse_floor, Path(work)))
    return Result(speeds, tables(speeds), charts(speeds),
                  [f"{speed.program}: {fault}" for speed in speeds for fault in speed.faults])
