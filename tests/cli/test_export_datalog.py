"""cpa export as Datalog: clingo runs the rules, and must arrive at the report."""
import json
import re
import subprocess

import pytest
from cpa_testing import REPOSITORY, write_files

EXAMPLE = sorted((REPOSITORY / "docs" / "example").glob("*.c"))
PROGRAMS = sorted((REPOSITORY / "tests" / "programs").rglob("*.c"))
STRING = r'("(?:[^"\\]|\\.)*")'


def derived(program):
    model = subprocess.run(["gringo", "--text", "--warn=none"], input=program, text=True,
                           capture_output=True, check=True).stdout
    facts = re.findall(rf"^points_to\({STRING},{STRING}\)\.$", model, re.MULTILINE)
    return {(json.loads(pointer), json.loads(target)) for pointer, target in facts}


def reported(cpa, *arguments):
    report = cpa.report(*arguments)
    return {(p["id"], o["id"]) for p in report["pointers"] for o in report.objects_of(p)}


def assert_reproduces(cpa, *arguments):
    expected = reported(cpa, *arguments)
    assert derived(cpa("export", "--format", "datalog", *arguments).stdout) == expected
    return expected


@pytest.mark.parametrize("options", [[], ["--fields", "off"], ["--context", "1"], ["--library"]])
def test_the_example(cpa, options):
    assert len(assert_reproduces(cpa, *options, *EXAMPLE)) > 10


def test_unknown_code_and_odd_names(cpa, tmp_path):
    name = 'a"b\\ %.c'
    write_files(tmp_path, {name: "void *mystery(void *); static int x, *p;\n"
                                 "int main(void) { mystery(&x); p = mystery(0); }"})
    assert (f"{name}::p", f"{name}::x") in assert_reproduces(cpa, name)


def test_a_sample_of_the_test_programs(cpa):
    alone = [path for path in PROGRAMS if "main(" in path.read_text(errors="replace")]
    include = REPOSITORY / "tests" / "programs"
    sample = alone[::len(alone) // 20]
    assert sum(len(assert_reproduces(cpa, path, "--", "-I", include)) for path in sample) > 100


def test_the_rules_leave_a_crowd_whole(cpa):
    programs = REPOSITORY / "tests" / "programs"
    crowded = ("--crowd-limit", "1", programs / "library" / "environment.c", "--", "-I", programs)
    assert derived(cpa("export", "--format", "datalog", *crowded).stdout) > reported(cpa, *crowded)
    assert_reproduces(cpa, "--without", "crowds", *crowded)


def test_the_rules_do_the_work(cpa):
    write_files(cpa.folder, {"open.c": "void mystery(void *); static int *given;\n"
                                       "__attribute__((constructor))\n"
                                       "void start(void) { mystery(&given); }"})
    program = cpa("export", "--format", "datalog", *EXAMPLE, "open.c").stdout
    for statement in ("address", "copy", "shift", "load", "store", "wire"):
        without = re.sub(rf"(?m)^{statement}\(.*\n", "", program)
        assert derived(without) < derived(program), statement
