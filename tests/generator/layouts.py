"""C types whose sizes are whole words, so that a program can pun them safely."""
from collections.abc import Iterator
from dataclasses import dataclass

WORD = 8


@dataclass(frozen=True)
class Scalar:
    """One word. `name` is a typedef, or a pointer to a record."""
    name: str
    holds_address: bool = True

    @property
    def is_pointer(self) -> bool:
        return self.holds_address and self.name != "word"


@dataclass(frozen=True)
class Filler:
    """Numbers or text that a program never keeps an address in by name."""
    element: str
    count: int
    words: int


@dataclass(frozen=True)
class Array:
    element: "Layout"
    count: int


@dataclass(frozen=True)
class Record:
    name: str
    members: tuple["Layout", ...]

    @property
    def is_union(self) -> bool:
        return self.name.startswith("union")

    @property
    def pointer(self) -> Scalar:
        return Scalar(f"{self.name} *")

    def definition(self) -> str:
        members = " ".join(f"{declare(member, f'm{index}')};"
                           for index, member in enumerate(self.members))
        return f"{self.name} {{ {members} }};"


Layout = Scalar | Filler | Array | Record

NUMBER, DATA, TEXT = Scalar("word"), Scalar("data"), Scalar("text")
GENERIC_TYPES = (NUMBER, DATA, TEXT)
FUNCTION_TYPES = (Scalar("action"), Scalar("predicate"), Scalar("operation"))
FILLERS: tuple[Layout, ...] = (Filler("char", 8, 1), Filler("char", 24, 3), Filler("int", 2, 1),
                               Scalar("double", holds_address=False))


@dataclass(frozen=True)
class Step:
    """A member or an element, with its type and its offset in words from the outermost record."""
    position: int
    is_element: bool
    layout: Layout
    offset: int


Path = tuple[Step, ...]


def declare(layout: Layout, name: str) -> str:
    if isinstance(layout, Array):
        return declare(layout.element, f"{name}[{layout.count}]")
    if isinstance(layout, Filler):
        return f"{layout.element} {name}[{layout.count}]"
    return f"{layout.name} {name}"


def words(layout: Layout) -> int:
    if isinstance(layout, Record):
        sizes = [words(member) for member in layout.members]
        return max(sizes) if layout.is_union else sum(sizes)
    if isinstance(layout, Array):
        return layout.count * words(layout.element)
    return layout.words if isinstance(layout, Filler) else 1


def steps(layout: Layout, offset: int) -> Iterator[Step]:
    if isinstance(layout, Array):
        for index in range(layout.count):
            yield Step(index, True, layout.element, offset + index * words(layout.element))
    elif isinstance(layout, Record):
        for index, member in enumerate(layout.members):
            yield Step(index, False, member, offset)
            offset += 0 if layout.is_union else words(member)


def paths(layout: Layout, offset: int = 0) -> Iterator[Path]:
    """The way to each member and element, at every depth."""
    for step in steps(layout, offset):
        yield (step,)
        yield from ((step, *rest) for rest in paths(step.layout, step.offset))


def slots(layout: Layout) -> list[tuple[Path, Scalar]]:
    """The scalars that can hold an address."""
    return [(path, leaf) for path in paths(layout)
            if isinstance(leaf := path[-1].layout, Scalar) and leaf.holds_address]
