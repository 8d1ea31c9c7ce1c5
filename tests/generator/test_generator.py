"""The generated programs are valid, and the check on them can fail."""
import re

import pytest

from .facts import Facts
from .routes import ROUTE_COUNT, generate
from .shrink import shrink
from .trial import Trial


def test_a_seed_decides_the_program():
    assert generate(1).texts() == generate(1).texts() != generate(2).texts()


def test_every_header_of_a_for_occurs():
    text = "".join(text for seed in range(40) for text in generate(seed).texts().values())
    headers = re.findall(r"for \((.*?); (.*?); (.*?)\) \{", text)
    assert len({tuple(map(bool, clauses)) for clauses in headers}) == 8
    assert "FOR(" in text


@pytest.mark.parametrize("seed", range(4))
def test_programs_run_alike_with_tcc_and_under_sanitizers(seed, tmp_path, monkeypatch):
    monkeypatch.setenv("ASAN_OPTIONS", "detect_leaks=0")
    trial = Trial(seed, tmp_path)
    facts = trial.run()
    assert len({fact.target for fact in facts.calls if "target" in fact.target}) == ROUTE_COUNT
    assert trial.run(["gcc", "-fsanitize=address"]).calls == facts.calls


def report(targets, first, second):
    objects = [{"base": base, "offset": offset} for base, offset in (first, second)]
    return {"functions": [], "objects": objects, "sets": [{"objects": [0]}, {"objects": [1]}],
            "pointers": [{"name": "p", "points_to": 0}, {"name": "q", "points_to": 1}],
            "calls": [{"file": "a.c", "line": 3, "indirect": True, "targets": targets}]}


@pytest.mark.parametrize("found, missed", [
    (report(["a.c::f"], ("main::o", 8), ("main::o", None)), []),
    (report(["g"], ("o", 8), ("o", 8)), ["a.c:3 calls f"]),
    (report(["f"], ("o", 8), ("o", 0)), ["p aliases q"]),
    (report(["f"], ("x", 8), ("x", 8)), ["p points to o", "q points to o"]),
])
def test_each_kind_of_miss_is_noticed(found, missed):
    facts = Facts("calls a.c 3 f\npoints p o 0 8\npoints q o 0 8\n")
    assert facts.missed_by(found) == missed


def test_shrinking_keeps_a_running_program_with_only_what_the_fault_needs(tmp_path):
    trial = Trial(3, tmp_path)
    target = max(fact.target for fact in trial.run().calls if "target" in fact.target)
    small = shrink(3, lambda texts: f"FUNCTION({target})" in "".join(texts.values()))
    trial.write(small)
    assert [fact.target for fact in trial.run().calls] == [target]
    assert "struct" not in "".join(small.values())
