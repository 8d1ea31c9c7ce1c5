"""The engines and the constraint text, on C programs."""
import json

import pytest

from cpa_testing import REPOSITORY, Report, write_project
from test_why import PROGRAM

# Each store needs the one before it.
TWO_ROUNDS = """\
int x, *a, **b, ***p = &b;
int main(void) {
  *p = &a;
  *b = &x;
  return *a;
}
"""


@pytest.fixture(params=["varied", "example"])
def program(request, tmp_path):
    if request.param == "example":
        return sorted((REPOSITORY / "docs/example").glob("*.c"))
    return [write_project(tmp_path, {"a.c": PROGRAM})]


def facts(report):
    return {(pointer["id"], target["id"])
            for pointer in report["pointers"] for target in report.objects_of(pointer)}


def edges(report):
    return {(call["id"], target) for call in report["calls"] for target in call["targets"]}


@pytest.mark.parametrize("options", [[], ["--fields", "off"], ["--context", "1"]])
def test_exact_engines_write_the_same_bytes(cpa, program, options):
    assert len({cpa(*program, *options, "--engine", engine).stdout
                for engine in ("fast", "cubic", "matrix")}) == 1


def test_unification_covers_inclusion(cpa, program):
    exact, coarse = cpa.report(*program), cpa.report(*program, "--engine", "unify")
    assert edges(exact) <= edges(coarse)
    pointers = {pointer["id"]: pointer for pointer in coarse["pointers"]}
    for pointer in exact["pointers"]:
        if exact.objects_of(pointer):
            places = {(target["base"], target["offset"])
                      for target in coarse.objects_of(pointers[pointer["id"]])}
            for target in exact.objects_of(pointer):
                assert places & {(target["base"], target["offset"]), (target["base"], None)}


def test_constraints_solve_to_the_same_facts(cpa, program):
    """A report says more than the solution about unknown code, and about untyped heap memory."""
    report = cpa.report(*program)
    solved = Report(json.loads(cpa("solve", "-", input=cpa("constraints", *program).stdout).stdout))
    compared = 0
    for pointer in report["pointers"]:
        targets = report.points_to(pointer["id"])
        if "<unknown>" not in targets:
            assert {target.removesuffix(".*") for target in targets} == {
                target.removesuffix(".*") for target in solved.points_to(pointer["id"])}, pointer
            compared += bool(targets)
    assert compared > 5


def test_constraints_need_a_whole_solution(cpa):
    assert "limit" in cpa("constraints", "--engine", "matrix", "--bound", "1", status=2).stderr


def test_each_bound_adds_a_round_of_stores(cpa, tmp_path):
    database = write_project(tmp_path, {"a.c": TWO_ROUNDS})
    for bound, expected in enumerate([{("p", "b")}, {("p", "b"), ("b", "a")}]):
        report = cpa.report(database, "--engine", "matrix", "--bound", bound, status=3)
        assert (report["complete"], report["bound"], facts(report)) == (False, bound, expected)
    assert cpa.report(database, "--engine", "matrix", "--bound", 2) == cpa.report(database)


def test_a_time_limit_gives_an_incomplete_report(cpa, tmp_path):
    database = write_project(tmp_path, {"a.c": TWO_ROUNDS})
    run = cpa(database, "--engine", "matrix", "--time-limit", "0.000000001", status=3)
    assert "under-approximation" in run.stderr and json.loads(run.stdout)["bound"] == 0


@pytest.mark.parametrize("question", [("points-to", "a"), ("why", "a", "x")])
def test_an_answer_from_a_bounded_run_is_marked(cpa, tmp_path, question):
    write_project(tmp_path, {"a.c": TWO_ROUNDS})
    run = cpa(*question, "--engine", "matrix", "--bound", 1, status=3)
    assert "under-approximation" in run.stderr and "may point to" not in run.stdout


def test_the_matrix_engine_refuses_a_large_input_and_names_the_memory(cpa):
    text = "".join(f"p = &x{i}\n" for i in range(100_000))
    run = cpa("solve", "-", "--engine", "matrix", input=text, status=2)
    assert "would need at least 11.7 GiB" in run.stderr and run.stdout == ""
