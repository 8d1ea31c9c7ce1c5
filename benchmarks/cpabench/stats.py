"""Reads what `cpa --stats` prints."""
import re
from dataclasses import dataclass, field

PHASE = re.compile(r"^(\w+) +(\d+\.\d+) +\d+\.\d+ +(\d+\.\d+)$", re.MULTILINE)
COUNT = re.compile(r"^(.+): (\d+)$", re.MULTILINE)


@dataclass(frozen=True)
class Stats:
    phases: dict[str, float] = field(default_factory=dict)  # Wall seconds.
    peaks: dict[str, float] = field(default_factory=dict)  # Megabytes, up to each phase's end.
    counts: dict[str, int] = field(default_factory=dict)

    @property
    def link_and_solve(self) -> float | None:
        if "solve" not in self.phases:
            return None
        return self.phases["link"] + self.phases["solve"]


def parse_stats(text: str) -> Stats:
    rows = [row for row in PHASE.findall(text) if row[0] != "total"]
    return Stats({name: float(seconds) for name, seconds, _ in rows},
                 {name: float(peak) for name, _, peak in rows},
                 {name: int(value) for name, value in COUNT.findall(text)})
