"""The other analyses: GCC's points-to pass and SVF run here, and the recorded figures."""
import csv
import re
import subprocess
from pathlib import Path

from .corpus import DATA, Program
from .database import compile_all
from .measure import Limits, Run, measure

GCC_FLAGS = ["-O1", "-g0", "-w", "-fno-inline", "-flto", "-fipa-pta"]
BITCODE_FLAGS = ["-O0", "-g0", "-w", "-Wno-error=implicit-function-declaration", "-emit-llvm",
                 "-Xclang", "-disable-O0-optnone"]


def recorded_figures(name: str) -> dict[str, float]:
    """The program's row of peers.tsv, without the figures that are missing."""
    with (DATA / "peers.tsv").open() as table:
        return {column: float(value) for row in csv.DictReader(table, delimiter="\t")
                if row.pop("program") == name for column, value in row.items() if value != "-"}


def gcc_objects(program: Program) -> list[str]:
    """They are slow to compile, so they are kept beside the program, for each version of GCC."""
    version = subprocess.check_output(["gcc", "-dumpfullversion"], text=True).strip()
    return compile_all(program.database, "gcc", GCC_FLAGS, program.home / f"gcc-{version}-objects")


def pass_seconds(time_report: str) -> float | None:
    """The user time of the points-to pass in the output of -ftime-report."""
    rows = re.findall(r"ipa points-to\s*:\s*([\d.]+)", time_report)
    return sum(map(float, rows)) if rows else None


def time_gcc(program: Program, work: Path, limits: Limits) -> float | None:
    return pass_seconds(measure(
        ["gcc", *GCC_FLAGS, "-flto-partition=one", "-ftime-report", *gcc_objects(program),
         "-no-pie", "-Wl,--unresolved-symbols=ignore-all", "-o", work / "a.out"], limits).errors)


def time_svf(program: Program, wpa: Path, work: Path, limits: Limits) -> Run:
    """Times the analysis alone, without the making of its bitcode."""
    modules = compile_all(program.database, "clang-19", BITCODE_FLAGS, work / "bitcode")
    linked, promoted = work / "linked.bc", work / "program.bc"
    subprocess.run(["llvm-link-19", *modules, "-o", linked], check=True)
    subprocess.run(["opt-19", "-passes=mem2reg", linked, "-o", promoted], check=True)
    return measure([wpa, "-ander", "-print-fp", promoted], limits)
