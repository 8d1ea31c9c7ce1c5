"""The expectations of the C programs here are what the programs really do."""
import platform

import pytest

from program_case import Case, Names, all_cases

# Cases pass records and pointers through calls of other types, which only some ABIs allow.
pytestmark = pytest.mark.skipif(platform.machine() != "x86_64", reason="needs x86-64")


@pytest.mark.parametrize("case", [case for case in all_cases() if case.runs_natively],
                         ids=lambda case: case.name)
def test_running_the_program_makes_the_expected_calls(case, tmp_path):
    faults = case.native_faults(tmp_path)
    assert not faults, "\n".join(faults)


def test_a_wrong_expectation_is_noticed(tmp_path):
    source = tmp_path / "wrong.c"
    source.write_text('#include "case.h"\nint main(void) {\n  fn run = f;\n'
                      "  run(); // calls g\n}\n")
    faults = Case(source).native_faults(tmp_path)
    assert [fault.split(": ")[1] for fault in faults] == ["MISSED g", "extra f"]


@pytest.mark.parametrize("text, found, faults", [
    ("f (g)", "f g", []),
    ("f (g)", "g h", ["MISSED f", "extra h"]),
    ("f ... not g", "f h", []),
    ("f ... not g", "f g", ["extra g"]),
    ("", "f", ["extra f"]),
])
def test_lists_of_names(text, found, faults):
    assert Names(text).faults([[name] for name in found.split()]) == faults
