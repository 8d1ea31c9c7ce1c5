"""Holds a report against the calls that a program really made, and counts a report's facts."""
import json
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .system import BenchmarkError

Report = dict[str, Any]
# The callees seen at each call site, which is a caller and a line.
Observed = dict[tuple[str, int], set[str]]


@dataclass(frozen=True)
class Score:
    sites: int
    observed: int
    missed: list[str]
    mean: float  # Targets for each site that ran.
    floor: float  # The same for the run itself: no sound analysis can be lower.


def read_report(path: Path) -> Report:
    report: Report = json.loads(path.read_bytes())
    return report


def read_observed(path: Path) -> Observed:
    observed: Observed = defaultdict(set)
    for number, row in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        match row.split("\t"):
            case [_, line, caller, callee] if line.isdecimal():
                observed[caller, int(line)].add(callee)
            case _ if row.strip():
                raise BenchmarkError(f"{path}:{number}: expected file, line, caller and callee")
    if not observed:
        raise BenchmarkError(f"{path} holds no calls")
    return observed


def bare_name(function_id: str) -> str:
    return function_id.split("::")[-1]


def score(report: Report, observed: Observed) -> Score:
    calls = defaultdict(list)
    for call in report["calls"]:
        if call["indirect"]:
            calls[bare_name(call["caller"])].append(call)
    missed, total = [], 0
    for (caller, line), callees in sorted(observed.items()):
        # Debug information follows #line and reports do not, so a line may match no site.
        on_line = [call for call in calls[caller] if call["line"] <= line <= call["end_line"]]
        targets = {bare_name(target) for call in on_line or calls[caller]
                   for target in call["targets"]}
        missed += [f"{caller}:{line} -> {callee}" for callee in sorted(callees - targets)]
        total += len(targets)
    pairs = sum(map(len, observed.values()))
    return Score(len(observed), pairs, missed, total / len(observed), pairs / len(observed))


def count_facts(report: Report) -> int:
    """The pairs of a pointer and an object that it may point to."""
    sizes: list[int] = []
    for members in report["sets"]:
        inherited = sizes[members["extends"]] if "extends" in members else 0
        sizes.append(len(members["objects"]) + inherited)
    return sum(sizes[pointer["points_to"]] for pointer in report["pointers"])
