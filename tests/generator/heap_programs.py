"""Small random programs of allocations, moves, loads, stores and calls, and their solution."""
import random
from collections import defaultdict
from dataclasses import dataclass
from itertools import product

VARIABLES, FIELDS, FUNCTION_COUNT = ("a", "b", "x", "y"), ("left", "right"), 4
PRELUDE = """struct node { struct node *left, *right; };
typedef struct node *Function(struct node *, struct node *);
void *malloc(__SIZE_TYPE__);
extern volatile int chance;
"""
Context = tuple[int, ...]  # The lines of the latest calls.
HeapObject = tuple[int, Context]  # The line of its allocation.


@dataclass(frozen=True)
class Statement:
    """`to = kind(operands)`, on a line whose number is unique in the program."""
    line: int
    kind: str
    to: str
    operands: tuple[str, str]
    field: str
    callees: tuple[str, ...]

    def text(self) -> str:
        first, second = self.operands
        callee = self.callees[0] if len(self.callees) == 1 else "(chance ? {} : {})".format(
            *self.callees)
        return {"alloc": f"{self.to} = malloc(sizeof(struct node));",
                "move": f"{self.to} = {first};",
                "load": f"{self.to} = {first}->{self.field};",
                "store": f"{self.to}->{self.field} = {first};",
                "call": f"{self.to} = {callee}({first}, {second});"}[self.kind]


class HeapProgram:
    """Each function has the same variables, takes `a` and `b`, and returns `x`."""

    def __init__(self, seed: int, has_indirect_calls: bool = False) -> None:
        self.random = random.Random(seed)
        self.names = [f"f{index}" for index in range(FUNCTION_COUNT)]
        self.callee_count = 2 if has_indirect_calls else 1
        self.bodies = {name: [self.statement(100 * index + line) for line in range(1, 9)]
                       for index, name in enumerate(["main", *self.names], 1)}

    def statement(self, line: int) -> Statement:
        choose = self.random.choice
        callees = self.random.sample(self.names, self.random.randint(1, self.callee_count))
        return Statement(line, choose(["alloc", "move", "load", "store", "call", "call"]),
                         choose(VARIABLES), (choose(VARIABLES), choose(VARIABLES)), choose(FIELDS),
                         tuple(callees))

    def text(self, names: list[str]) -> str:
        """A file with these functions, each statement on its own line whatever else is there."""
        lines = [*PRELUDE.splitlines(), f"Function {', '.join(self.names)};"]
        for name in names:
            body, is_main = self.bodies[name], name == "main"
            lines += [""] * (body[0].line - len(lines) - 2)
            head = ("volatile int chance; int main(void) { struct node *a, *b;" if is_main
                    else f"struct node *{name}(struct node *a, struct node *b) {{")
            # The statements may run in any order, as the rules assume.
            lines += [f"{head} struct node *x, *y; while (chance) {{",
                      *(f"if (chance) {statement.text()}" for statement in body),
                      "}}" if is_main else "} return x; }"]
        return "\n".join(lines) + "\n"


class Solution:
    """Rules R15 to R22 of Tekle and Liu, applied until nothing is new."""

    def __init__(self, program: HeapProgram, call_sites: int, heap_sites: int) -> None:
        self.call_sites, self.heap_sites = call_sites, heap_sites
        self.reached: set[tuple[str, Context]] = {("main", ())}
        self.variables: dict[tuple[str, str, Context], set[HeapObject]] = defaultdict(set)
        self.fields: dict[tuple[HeapObject, str], set[HeapObject]] = defaultdict(set)
        known = 0
        while known != (known := self.fact_count()):
            for function, context in list(self.reached):
                for statement in program.bodies[function]:
                    self.apply(statement, function, context)

    def fact_count(self) -> int:
        return len(self.reached) + sum(map(len, [*self.variables.values(), *self.fields.values()]))

    def apply(self, statement: Statement, function: str, context: Context) -> None:
        to, first, second = (self.variables[function, name, context]
                             for name in (statement.to, *statement.operands))
        if statement.kind == "alloc":
            to.add((statement.line, context[:self.heap_sites]))
        elif statement.kind == "move":
            to |= first
        elif statement.kind == "load":
            to.update(*(self.fields[source, statement.field] for source in list(first)))
        elif statement.kind == "store":
            for target, value in product(to, first):
                self.fields[target, statement.field].add(value)
        else:
            inner = (statement.line, *context)[:self.call_sites]
            for callee in statement.callees:
                self.reached.add((callee, inner))
                self.variables[callee, "a", inner] |= first
                self.variables[callee, "b", inner] |= second
                to |= self.variables[callee, "x", inner]

    def objects(self) -> dict[str, set[HeapObject]]:
        """What each variable that points anywhere points to, in any context."""
        joined: dict[str, set[HeapObject]] = defaultdict(set)
        for (function, name, _), found in self.variables.items():
            joined[f"{function}::{name}"] |= found
        return {name: found for name, found in joined.items() if found}
