"""What a run of a generated program printed, and which of it a report lacks."""
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations
from pathlib import PurePath
from typing import Any

Report = dict[str, Any]
Place = tuple[str, int | None]  # A base and an offset; None is anywhere.
UNNAMED = "-"


@dataclass(frozen=True, order=True)
class CallFact:
    file: str
    line: int
    target: str


@dataclass(frozen=True, order=True)
class PointerFact:
    pointer: str
    target: str
    instance: int
    offset: int


class Facts:
    def __init__(self, output: str) -> None:
        rows = [line.split() for line in output.splitlines()]
        self.calls = {CallFact(PurePath(row[1]).name, int(row[2]), row[3])
                      for row in rows if row[0] == "calls"}
        self.pointers = {PointerFact(row[1], row[2], int(row[3]), int(row[4]))
                         for row in rows if row[0] == "points"}

    def __len__(self) -> int:
        return len(self.calls) + len(self.pointers)

    def missed_by(self, report: Report) -> list[str]:
        sets = pointer_sets(report)
        return [*self.missed_calls(report), *self.missed_objects(sets), *self.missed_aliases(sets)]

    def missed_calls(self, report: Report, absent_file: str | None = None) -> list[str]:
        """A function of a file that was left out of the analysis counts as unknown code."""
        analysed = {last_name(function["id"]) for function in report["functions"]}
        calls = {(PurePath(call["file"]).name, call["line"]): call
                 for call in report["calls"] if call["indirect"]}

        def is_covered(fact: CallFact) -> bool:
            call = calls.get((fact.file, fact.line), {"targets": [], "unknown": False})
            if absent_file and fact.target not in analysed:
                return bool(call["unknown"])
            return fact.target in map(last_name, call["targets"])

        return [f"{fact.file}:{fact.line} calls {fact.target}" for fact in sorted(self.calls)
                if fact.file != absent_file and not is_covered(fact)]

    def missed_objects(self, sets: dict[str, set[Place]]) -> list[str]:
        return sorted({f"{fact.pointer} points to {fact.target}" for fact in self.pointers
                       if fact.target != UNNAMED
                       and all(last_name(base) != fact.target for base, _ in sets[fact.pointer])})

    def missed_aliases(self, sets: dict[str, set[Place]]) -> list[str]:
        """Pointers that held one address must overlap, whatever the report calls the place."""
        holders = defaultdict(set)
        for fact in self.pointers:
            holders[fact.instance, fact.offset].add(fact.pointer)
        return sorted({f"{a} aliases {b}" for names in holders.values()
                       for a, b in combinations(sorted(names), 2)
                       if not overlap(sets[a], sets[b])})


def last_name(identifier: str) -> str:
    return identifier.split("::")[-1]


def overlap(first: set[Place], second: set[Place]) -> bool:
    return bool(first & second) or any(
        base == other and None in (offset, other_offset)
        for base, offset in first for other, other_offset in second)


def pointer_sets(report: Report) -> dict[str, set[Place]]:
    """By name: a generated program gives each probed variable a name of its own."""
    sets: dict[str, set[Place]] = defaultdict(set)
    for pointer in report["pointers"]:
        index = pointer["points_to"]
        while index is not None:
            members = (report["objects"][i] for i in report["sets"][index]["objects"])
            sets[pointer["name"]].update((place["base"], place["offset"]) for place in members)
            index = report["sets"][index].get("extends")
    return sets
