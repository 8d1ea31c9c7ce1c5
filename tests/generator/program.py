"""The text of a program under construction: its header, files and functions."""
import random
from collections.abc import Callable, Iterator, Set
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeVar

from .layouts import (DATA, FILLERS, FUNCTION_TYPES, GENERIC_TYPES, Array, Layout, Path, Record,
                      Scalar, words)

FILES = ("main.c", "second.c", "third.c")
RECORD_WORD_LIMIT = 40
Result = TypeVar("Result")


@dataclass(frozen=True)
class Value:
    """A local variable."""
    name: str
    type: Scalar

    def to(self, wanted: Scalar) -> str:
        return self.name if wanted == self.type else f"({wanted.name}){self.name}"


@dataclass
class Function:
    file: str
    lines: list[str] = field(default_factory=list)


class Program:
    def __init__(self, seed: int, omitted: Set[int] = frozenset()) -> None:
        self.omitted = omitted
        # For each optional part, the part that it is in.
        self.outer_parts: list[int | None] = []
        self.open_part: int | None = None
        self.random = random.Random(seed)
        self.header = ['#include "runtime.h"']
        self.files = {name: ['#include "program.h"'] for name in FILES}
        self.records: list[Record] = []
        # Finished functions that return their argument, for later routes to share.
        self.relays: list[tuple[str, Scalar]] = []
        self.open_functions: list[Function] = []
        self.name_count = 0

    def texts(self) -> dict[str, str]:
        return {name: "\n".join(lines) + "\n"
                for name, lines in {"program.h": self.header, **self.files}.items()}

    def name(self, prefix: str) -> str:
        self.name_count += 1
        return f"{prefix}{self.name_count}"

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    @property
    def file(self) -> str:
        return self.open_functions[-1].file

    def other_file(self) -> str:
        return self.random.choice([name for name in FILES if name != self.file])

    def emit(self, *lines: str) -> None:
        self.open_functions[-1].lines += lines

    def optional(self, emit_part: Callable[[], Result], otherwise: Result) -> Result:
        """A part that is omitted is still made, so that the random choices after it stay."""
        part, outer, lines = len(self.outer_parts), self.open_part, self.open_functions[-1].lines
        self.outer_parts.append(outer)
        self.open_part, length = part, len(lines)
        result = emit_part()
        self.open_part = outer
        if part not in self.omitted:
            return result
        del lines[length:]
        return otherwise

    @contextmanager
    def function(self, signature: str, file: str | None = None) -> Iterator[None]:
        """What is emitted inside goes to a new function, in any file unless one is given."""
        function = Function(file or self.random.choice(FILES), ["ENTER;"])
        self.open_functions.append(function)
        yield
        self.open_functions.pop()
        if not signature.startswith("static"):
            self.header.append(f"{signature};")
        self.files[function.file] += [f"{signature} {{", *(f"  {line}" for line in function.lines),
                                      "}"]

    def variable(self, declaration: str) -> None:
        """Defines a global in any file."""
        self.header.append(f"extern {declaration};")
        self.files[self.random.choice(FILES)].append(f"{declaration};")

    def let(self, kind: Scalar, expression: str, is_indirect_call: bool = False) -> Value:
        value = Value(self.name("v"), kind)
        probe = "CALL; " if is_indirect_call else ""
        self.emit(f"{probe}{kind.name} {value.name} = {expression};")
        return self.probed(value)

    def probed(self, value: Value) -> Value:
        if value.type.is_pointer:
            self.emit(f"POINTER({value.name});")
        return value

    def convert(self, value: Value, kind: Scalar) -> Value:
        return value if value.type == kind else self.let(kind, value.to(kind))

    def number(self, number: int) -> str:
        """A constant, or the same number as something only a run can tell."""
        return f"(zero + {number})" if self.chance(0.4) else str(number)

    def spell(self, path: Path, is_constant: bool = False) -> str:
        """Such as `.m1[2].m0`."""
        return "".join(f".m{step.position}" if not step.is_element
                       else f"[{step.position if is_constant else self.number(step.position)}]"
                       for step in path)

    def scalar(self, likely: Scalar | None = None) -> Scalar:
        if likely and self.chance(0.5):
            return likely
        pointers = [record.pointer for record in self.records[-2:]]
        return self.random.choice([*GENERIC_TYPES, DATA, *FUNCTION_TYPES, *pointers])

    def define(self, keyword: str, members: list[Layout]) -> Record:
        record = Record(f"{keyword} {self.name('r')}", tuple(members))
        self.header.append(record.definition())
        return record

    def record(self, holds: Scalar) -> Record:
        """A new record with a member of this type, or an earlier one with any address in it."""
        if self.records and self.chance(0.3):
            return self.random.choice(self.records)
        members = [self.member(holds) for _ in range(self.random.randrange(4))]
        members.insert(self.random.randint(0, len(members)), holds)
        self.records.append(self.define("union" if self.chance(0.15) else "struct", members))
        return self.records[-1]

    def member(self, likely: Scalar) -> Layout:
        if self.chance(0.25):
            return self.random.choice(FILLERS)
        member: Layout = self.record(likely) if self.chance(0.3) else self.scalar(likely)
        while self.chance(0.25):
            member = Array(member, self.random.randint(1, 3))
        return member if words(member) <= RECORD_WORD_LIMIT else likely
