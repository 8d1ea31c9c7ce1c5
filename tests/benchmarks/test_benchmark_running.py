"""The benchmark's handling of commands, databases and its own command line."""
import subprocess
import sys

import pytest
from cpa_testing import REPOSITORY, write_files
from cpabench.corpus import linked_entries, select_programs
from cpabench.database import copy_project, without_outputs, write_database
from cpabench.measure import Limits, measure
from cpabench.score import read_observed
from cpabench.session import Sample
from cpabench.stats import parse_stats
from cpabench.system import BenchmarkError

LIMITS = Limits(seconds=60, gigabytes=1)


def test_peak_memory_is_the_commands_own():
    ballast = b"x" * 200_000_000
    small = measure(["true"], LIMITS)
    large = measure([sys.executable, "-c", "b'x' * 100_000_000"], LIMITS)
    assert small.megabytes < 50 < 100 < large.megabytes < len(ballast) / 1e6


def test_a_run_past_a_limit_has_no_figures():
    slow = Sample.of(measure(["sleep", "600"], Limits(0.1, 1)))
    assert slow.failure.startswith("over") and slow.seconds is None
    greedy = measure([sys.executable, "-c", "bytes(2**31)"], LIMITS)
    assert greedy.failure and "MemoryError" in greedy.errors


def test_an_incomplete_report_is_a_failure():
    assert measure(["sh", "-c", "exit 3"], LIMITS).failure == "incomplete"


def test_cpas_stats_are_understood(cpa):
    stats = parse_stats(cpa("solve", "-", "--engine", "cubic", "--stats", input="a = &b").stderr)
    assert list(stats.phases) == list(stats.peaks) == ["read", "solve", "report"]
    assert stats.counts["steps"] > 0


def test_flags_that_write_files_are_dropped():
    command = "gcc -MD -MF a.d -Wp,-MMD,a.d -DX -c a.c -o a.o".split()
    assert without_outputs(command) == ["-DX", "-c", "a.c"]


def test_a_copy_refers_to_itself_alone(tmp_path):
    old, new = write_files(tmp_path / "old", {"a.c": "", "a.o": ""}), tmp_path / "new"
    entry = {"directory": str(old), "file": f"{old}/a.c", "arguments": ["cc", f"-I{old}/x"]}
    assert copy_project([entry], old, new) == [
        {"directory": str(new), "file": f"{new}/a.c", "arguments": ["cc", f"-I{new}/x"]}]
    assert [path.name for path in new.iterdir()] == ["a.c"]
    with pytest.raises(BenchmarkError, match="cannot be moved"):
        copy_project([entry], new, tmp_path / "third")


def test_only_linked_files_belong_to_a_program(tmp_path):
    write_files(tmp_path, {"main.c": "int main(void) { return 0; }\n", "other.c": "int x;\n"})
    subprocess.run(["cc", "-g", "main.c", "-o", "main"], cwd=tmp_path, check=True)
    entries = [{"directory": str(tmp_path), "file": name, "arguments": []}
               for name in ("main.c", "other.c")]
    assert linked_entries(write_database(tmp_path, entries), tmp_path / "main") == entries[:1]


def test_every_recipe_has_a_workload_and_observed_calls(tmp_path):
    programs = select_programs(["corpus", "held-out", "lua"], tmp_path)
    assert len(programs) == len({program.name for program in programs}) > 8
    for program in programs:
        assert program.workload.is_file() and read_observed(program.observed)


@pytest.mark.parametrize("arguments, cause", [
    (["sped"], "unknown part 'sped'"),
    (["--programs", "lua,absent"], "unknown program 'absent'"),
    (["--time-limit", "0"], "not a positive number"),
    (["--cpa", "absent"], "absent is not a program")])
def test_wrong_usage(tmp_path, arguments, cause):
    run = subprocess.run([sys.executable, REPOSITORY / "benchmarks" / "run", *arguments,
                          "--corpus", "corpus", "--out", "out"],
                         cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 2 and cause in run.stderr
    assert not list(tmp_path.iterdir())
