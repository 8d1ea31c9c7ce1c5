"""The parts' steps on a tiny program: their checks and counts, never their times."""
import dataclasses
import subprocess

import pytest
from cpa_testing import write_project
from cpabench.corpus import Program, Recipe
from cpabench.measure import Limits
from cpabench.parts import bounds, copies, precision, speed
from cpabench.parts.speed_tables import Speed
from cpabench.session import Session

FILES = {"main.c": "void (*hook)(void); void set(void (**)(void));\n"
                   "int main(void) { set(&hook); hook(); return 0; }\n",
         "set.c": "void target(void) {}\nvoid set(void (**slot)(void)) { *slot = target; }\n"}


@pytest.fixture
def program(tmp_path):
    program = Program("tiny", Recipe("", "", ""), tmp_path.resolve() / "tiny")
    program.database.parent.mkdir(parents=True)
    write_project(program.source, FILES).rename(program.database)
    subprocess.run(["cc", *FILES, "-o", program.executable], cwd=program.source, check=True)
    return program


@pytest.fixture
def session(cpa_binary, program, tmp_path):
    limits = Limits(seconds=120, gigabytes=2**20)  # AddressSanitizer reserves terabytes.
    return Session(cpa_binary, tmp_path, [program], tmp_path, 1, limits, limits, frozenset(), None)


def test_the_speed_runs_agree_and_have_phases(session, program, tmp_path):
    figures = Speed("tiny", 2, None)
    for step in speed.time_runs, speed.time_engines, speed.time_edit:
        step(session, program.database, tmp_path, figures)
    assert figures.faults == []
    for sample in figures.cold, figures.edited, *figures.engines.values():
        assert sample.stats.link_and_solve is not None


def test_a_report_that_ignores_the_edit_is_a_fault(session, program, tmp_path):
    stale = tmp_path / "stale"
    stale.write_text('#!/bin/sh\nwhile [ "$1" != -o ]; do shift; done; echo {} >"$2"\n')
    stale.chmod(0o755)
    figures = Speed("tiny", 2, None)
    speed.time_edit(dataclasses.replace(session, binary=stale), program.database, tmp_path, figures)
    assert figures.faults == ["the report after an edit does not show the edit"]


def test_renamed_copies_stay_apart(session, program):
    one, many = copies.compare(session, program)
    assert (one.indirect_calls, one.targets, many.indirect_calls, many.targets) == (1, 1, 10, 10)


def test_bounds_grow_to_all_the_facts(session, program):
    shares = bounds.try_bounds(session, program)
    percents = list(shares.percent.values())
    assert shares.stopped_by == "complete"
    assert percents == sorted(percents) and percents[0] < percents[-1] == 100


def test_the_techniques_are_cpas(cpa):
    refusal = cpa("--without", "nothing", status=2).stderr
    assert "|".join(precision.TECHNIQUES) + "," in refusal
