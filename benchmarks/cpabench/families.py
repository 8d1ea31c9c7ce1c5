"""Generated constraint programs, as lists of .apa statements.

The two reductions follow Pavlogiannis, "The Fine-Grained Complexity of Andersen's Pointer
Analysis", sections 4 and 5.3.
"""
import itertools
import math
import random
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

Statements = list[str]
Vector = Sequence[int]


def count_variables(statements: Statements) -> int:
    return len(set(re.findall(r"[a-z]\w*", "\n".join(statements))) - {"block"})


def sparse(size: int, _: random.Random) -> Statements:
    """Meets the three sparsity conditions, yet has size^1.5 ways to derive its facts.

    A tournament of sqrt(size) pointers, each with an address of its own, has size/2 edges and as
    many facts. The other variables form separate groups with one load and one store.
    """
    core = range(math.isqrt(size))
    statements = [f"k{i} = &o{i}" for i in core]
    statements += [f"k{j} = k{i}" for i, j in itertools.combinations(core, 2)]
    for i in range((size - 2 * len(core)) // 5):
        statements += [f"p{i} = &cell{i}", f"v{i} = &x{i}", f"*p{i} = v{i}", f"r{i} = *p{i}"]
    return statements


def dense(size: int, rng: random.Random) -> Statements:
    """Each form of statement holds between a random sixteenth of all pairs."""
    return [form.format(f"v{pair // size}", f"v{pair % size}")
            for form in ("{} = {}", "{} = &{}", "{} = *{}", "*{} = {}")
            for pair in rng.sample(range(size * size), size * size // 16)]


def triangle_reduction(nodes: int, edges: Iterable[tuple[int, int]]) -> Statements:
    """c1 points to s exactly when the graph on the nodes 1 to `nodes` has a triangle."""
    statements = ["d1 = &s"]
    for i in range(2, nodes + 1):
        statements += [f"d{i} = &d{i - 1}", f"c{i - 1} = *c{i}"]
    for edge in edges:
        j, i = sorted(edge)
        # The paper prints j > i for the store, which finds no triangle on three nodes.
        statements += [f"a{i} = b{j}", f"b{i} = &c{j}", f"*a{i} = d{j}"]
    return statements


def triangle(size: int, rng: random.Random) -> Statements:
    """A dense bipartite graph: it has no triangle, so every path of two edges must be ruled out."""
    nodes = size // 4
    pairs = itertools.combinations(range(1, nodes + 1), 2)
    return triangle_reduction(nodes, [(j, i) for j, i in pairs if (i - j) % 2
                                      and rng.random() < 0.5])


def vector_gadget(name: str, vector: Vector, offers_first: bool) -> Statements:
    """At each coordinate in turn, one side offers a cell and the other takes it and answers.

    An offer has two slots. The second always holds the cell, and the first does for a 0. Any taker
    reads the first, and one with a 0 the second too. So the cell arrives unless both have a 1.
    The paper uses two depths of pointer for the slots, which lets a load read an earlier answer.
    """
    statements, channel = [], "z"
    for j, bit in enumerate(vector):
        cell = f"{name}_{j}"
        if (j % 2 == 0) == offers_first:
            statements += [f"block {cell}_first {cell}_second", f"{channel} = &{cell}_first",
                           f"{cell}_second = &{cell}"]
            if not bit:
                statements.append(f"{cell}_first = &{cell}")
            channel = cell
        else:
            statements += [f"{cell} = *{channel}", f"*{cell} = {cell}_answer"]
            if not bit:
                statements.append(f"{cell} = *({channel} + 1)")
            channel = f"{cell}_answer"
    return [*statements, f"{channel} = &s" if offers_first else f"t = {channel}"]


def vectors_reduction(left: Sequence[Vector], right: Sequence[Vector]) -> Statements:
    """t points to s exactly when a vector of `left` is orthogonal to one of `right`.

    The vectors share one even length.
    """
    return [statement for side, vectors in (("x", left), ("y", right))
            for i, vector in enumerate(vectors)
            for statement in vector_gadget(f"{side}{i}", vector, side == "x")]


def vectors(size: int, rng: random.Random) -> Statements:
    length = 2 * math.ceil(math.log2(size) / 2)
    count = max(1, size // (4 * length))
    left, right = ([[rng.randrange(2) for _ in range(length)] for _ in range(count)]
                   for _ in range(2))
    return vectors_reduction(left, right)


@dataclass(frozen=True)
class Family:
    generate: Callable[[int, random.Random], Statements]  # About `size` variables.
    sizes: list[int]
    cubic_bound: float  # The exponent that the cubic engine's steps must stay within.


def doubling(first: int, last: int) -> list[int]:
    return [2**power for power in range(first, last + 1)]


FAMILIES = {
    "sparse": Family(sparse, doubling(9, 18), 1.5),
    "dense": Family(dense, doubling(4, 11), 3),
    "triangle": Family(triangle, doubling(6, 13), 3),
    "vectors": Family(vectors, doubling(7, 15), 3),
}
