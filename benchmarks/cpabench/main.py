"""The command line of benchmarks/run."""
import argparse
import dataclasses
import json
import math
import os
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from .corpus import select_programs
from .measure import Limits
from .observe import observe
from .parts import bounds, copies, growth, kernel, precision, speed
from .peers import gcc_objects
from .results import Result
from .session import Session
from .system import BENCHMARKS, BenchmarkError, describe_machine, require_packages, say

PARTS: dict[str, Callable[[Session], Result]] = {
    "speed": speed.run, "precision": precision.run, "families": growth.run, "copies": copies.run,
    "bounds": bounds.run, "kernel": kernel.run}
DEFAULT_PARTS = ["speed", "precision", "families", "copies"]
CHORES = ["prepare", "observe"]
RESULTS_VERSION = 1
PARTS_HELP = """parts (the first four are the default):
  speed      cpa cold, warm and after an edit, beside the parse floor, GCC and SVF
  precision  call targets against observed calls and peers, with each technique off
  families   each engine's growth on generated constraints
  copies     ten renamed copies of a program against one
  bounds     the share of the facts that each --bound of the matrix engine gives
  kernel     cpa lower and cpa link on Linux 6.1
  prepare    only fetch and build the programs, and GCC's objects
  observe    record the programs' indirect calls afresh, into benchmarks/corpus/observed/

Exit status: 0 done; 1 cpa failed or gave a wrong answer; 2 the benchmark could not run."""


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return float(text)


def parse_arguments(arguments: list[str]) -> argparse.Namespace:
    build = BENCHMARKS.parent / "build"
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    parser = argparse.ArgumentParser(
        prog="benchmarks/run", description="Measure cpa on real and generated programs.",
        epilog=PARTS_HELP, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART")
    add("--programs", default="corpus", metavar="A,B",
        help="names from benchmarks/corpus/recipes.toml, `corpus` (default) or `held-out`")
    add("--corpus", type=Path, default=os.environ.get("CORPUS") or cache / "cpa-corpus",
        metavar="DIR", help="where programs are built and kept ($CORPUS, or ~/.cache/cpa-corpus)")
    add("--out", type=Path, default=build / "results", metavar="DIR",
        help="for PART.json, PART.md and PART.svg (build/results)")
    add("--cpa", type=Path, default=build / "cpa", metavar="FILE", help="the binary (build/cpa)")
    add("--svf", type=Path, metavar="WPA", help="also time this wpa, built with LLVM 19")
    add("--skip", action="append", default=[], choices=["gcc", "engines", "variants"],
        help="leave out GCC's pass, the other engines, or the runs with a technique off")
    add("--repeat", type=positive, default=1, metavar="N", help="report the median of N runs (1)")
    add("--time-limit", type=positive, default=600, metavar="S", help="for a run (600)")
    add("--variant-limit", type=positive, default=15, metavar="S",
        help="for a run of a family, another engine or a bound, or with a technique off (15)")
    add("--memory-limit", type=positive, default=10, metavar="GB",
        help="address space of each process (10)")
    options = parser.parse_intermixed_args(arguments)
    for part in options.parts:
        if part not in (*PARTS, *CHORES):
            parser.error(f"unknown part {part!r}; choose from {', '.join((*PARTS, *CHORES))}")
    options.parts = options.parts or DEFAULT_PARTS
    return options


def check_tools(options: argparse.Namespace) -> None:
    """Fails now rather than after minutes of work."""
    if not os.access(options.cpa, os.X_OK):
        raise BenchmarkError(f"{options.cpa} is not a program: run scripts/build, or give --cpa")
    if options.svf and not os.access(options.svf, os.X_OK):
        raise BenchmarkError(f"--svf: {options.svf} is not a program")
    if shutil.which("dpkg-query"):
        require_packages(["time", "python3-matplotlib",
                          *(["clang-19", "llvm-19"] if options.svf else [])])


def publish(part: str, result: Result, session: Session, folder: Path) -> None:
    from .plot import plot  # Not before check_tools has installed matplotlib.

    machine = describe_machine()
    markdown = "\n".join([f"## {part.capitalize()}\n\nMeasured on: {machine}.\n",
                          *(table.markdown() for table in result.tables if table.rows),
                          *(f"- Fault: {fault}" for fault in result.faults)])
    print(markdown, flush=True)
    (folder / f"{part}.md").write_text(markdown.rstrip() + "\n")
    document = {"format": "cpa-benchmark", "version": RESULTS_VERSION, "part": part,
                "machine": machine, "repeat": session.repeat, "figures": result.figures,
                "tables": result.tables, "faults": result.faults}
    (folder / f"{part}.json").write_text(
        json.dumps(document, indent=1, default=dataclasses.asdict) + "\n")
    if result.charts:
        plot(result.charts, folder / f"{part}.svg")
    say(f"wrote {folder / part}.*")


def do_chore(chore: str, session: Session) -> None:
    for program in session.prepared():
        if chore == "observe":
            observe(program)
        elif "gcc" not in session.skipped:
            gcc_objects(program)


def run_parts(options: argparse.Namespace, work: Path) -> bool:
    """Tells whether cpa's answers were right."""
    corpus = options.corpus.resolve()
    session = Session(
        options.cpa.resolve(), corpus, select_programs(options.programs.split(","), corpus), work,
        math.ceil(options.repeat), Limits(options.time_limit, options.memory_limit),
        Limits(options.variant_limit, options.memory_limit), frozenset(options.skip),
        options.svf and options.svf.resolve())
    if PARTS.keys() & set(options.parts):
        check_tools(options)
        options.out.mkdir(parents=True, exist_ok=True)
    faults = []
    for part in options.parts:
        if part in CHORES:
            do_chore(part, session)
        else:
            result = PARTS[part](session)
            publish(part, result, session, options.out)
            faults += result.faults
    return not faults


def main(arguments: list[str]) -> int:
    options = parse_arguments(arguments)
    for ending in signal.SIGTERM, signal.SIGHUP:  # Unwinding stops the measured command too.
        signal.signal(ending, signal.default_int_handler)
    try:
        with tempfile.TemporaryDirectory(prefix="cpa-benchmark-") as work:
            return 0 if run_parts(options, Path(work).resolve()) else 1
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        say(f"benchmarks/run: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
