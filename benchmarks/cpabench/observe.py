"""Records the indirect calls that a program really makes while its workload runs."""
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path

from .corpus import Program
from .database import compile_all
from .system import BENCHMARKS, BenchmarkError, require_packages, say, write_atomically

TRACE_FLAGS = ["-w", "-O0", "-g", "-Wno-error=implicit-function-declaration",
               "-fsanitize-coverage=func,trace-pc,indirect-calls"]


def build_traced(program: Program, trace: Path, work: Path) -> Path:
    objects = compile_all(program.database, "clang-19", TRACE_FLAGS, work / "objects")
    needed = subprocess.check_output(["ldd", program.executable], text=True)
    traced = work / program.executable.resolve().name
    subprocess.run(["gcc", "-O2", "-no-pie", f'-DTRACE_FILE="{trace}"',
                    BENCHMARKS / "trace_calls.c", *objects, *re.findall(r"=> (/\S+)", needed),
                    "-o", traced], check=True)
    return traced


def name_calls(traced: Path, trace: Path) -> set[tuple[str, int, str, str]]:
    """Turns pairs of addresses into rows of file, line, caller and callee."""
    pairs = {tuple(line.split()) for line in trace.read_text().splitlines()}
    addresses = sorted({address for pair in pairs for address in pair})
    answers = subprocess.check_output(
        ["llvm-symbolizer-19", "--output-style=JSON", "--functions=short", "-e", traced],
        input="\n".join(addresses), text=True).splitlines()
    frames = {address: json.loads(answer)["Symbol"] for address, answer in zip(addresses, answers)}
    # A callee without a line is a stub that leads into a shared library.
    return {(Path(site["FileName"]).name, site["Line"], site["FunctionName"],
             callee["FunctionName"])
            for site, callee in ((frames[at][0], frames[to][-1]) for at, to in pairs)
            if callee["Line"]}


def observe(program: Program) -> None:
    """Replaces the program's file of observed calls."""
    require_packages(["clang-19", "llvm-19"])
    with tempfile.TemporaryDirectory() as folder:
        work, trace = Path(folder), Path(folder, "trace")
        trace.touch()
        traced = build_traced(program, trace, work)
        (work / "run").mkdir()
        # A workload runs failing commands on purpose, so its status means nothing.
        subprocess.run(["bash", program.workload], cwd=work / "run",
                       env={**os.environ, "EXE": str(traced), "SRC": str(program.source)},
                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL)
        rows = sorted(name_calls(traced, trace))
    if not rows:
        raise BenchmarkError(f"{program.workload} made no indirect call")
    write_atomically(program.observed, "".join("\t".join(map(str, row)) + "\n" for row in rows))
    say(f"{program.observed}: {len(rows)} calls")
