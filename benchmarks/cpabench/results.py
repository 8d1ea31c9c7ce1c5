"""What a part of the benchmark gives: figures, Markdown tables and charts."""
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

# None is a figure that was not measured.
Cell = str | int | float | None


def format_cell(cell: Cell) -> str:
    """A measured number keeps three significant digits."""
    if cell is None:
        return "-"
    if isinstance(cell, str):
        return cell.replace("|", "\\|")
    if isinstance(cell, int) or cell == 0:
        return f"{cell:,.0f}"
    return f"{cell:,.{min(3, max(0, 2 - math.floor(math.log10(abs(cell)))))}f}"


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]

    def markdown(self) -> str:
        """Padded, so that it also reads well in a terminal."""
        lines = [[format_cell(cell) for cell in row] for row in (self.columns, *self.rows)]
        widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
        padded = ([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]
                  for line in lines)
        return f"### {self.title}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in padded)


@dataclass(frozen=True)
class Target:
    measure: str
    value: float | None
    at_most: float

    @property
    def verdict(self) -> str:
        if self.value is None:
            return "no figure"
        return "met" if self.value <= self.at_most else "missed"


def targets_table(targets: Sequence[Target]) -> Table:
    return Table("Targets", ["measure", "value", "at most", "verdict"],
                 [[each.measure, each.value, f"{each.at_most:g}", each.verdict]
                  for each in targets])


@dataclass(frozen=True)
class Bars:
    """A bar for each series in each group, on a logarithmic scale."""
    title: str
    groups: list[str]
    series: dict[str, list[float | None]]


@dataclass(frozen=True)
class Curves:
    title: str
    x_label: str
    series: dict[str, list[tuple[float, float]]]
    logarithmic: bool = True


@dataclass(frozen=True)
class Result:
    figures: object  # Anything that JSON can hold, and dataclasses.
    tables: list[Table]
    charts: list[Bars | Curves] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # Wrong answers, as opposed to slow ones.
