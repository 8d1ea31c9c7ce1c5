"""Random control flow, with assignments on the way that carry a value through it.

A construct is text with holes, and the order in which a run passes them. Once constructs are
nested, each hole gets an assignment between a few locals, and that order tells where the value ends
up. So an edge that the analysis lacks, or one clause taken for another, loses the value.
"""
from collections.abc import Callable
from dataclasses import dataclass

from .program import Program, Value

DEPTH, LOCAL_COUNT = 2, 3


@dataclass(frozen=True)
class Code:
    """`{n}` in the text is hole number n."""
    text: str = ""
    trace: tuple[int, ...] = ()


@dataclass
class Builder:
    program: Program
    hole_count: int = 0

    def expression(self) -> Code:
        self.hole_count += 1
        return Code(f"{{{self.hole_count - 1}}}", (self.hole_count - 1,))

    def statement(self, depth: int) -> Code:
        if depth and self.program.chance(0.5):
            return self.construct(depth)
        hole = self.expression()
        return Code(hole.text + ";", hole.trace)

    def construct(self, depth: int) -> Code:
        code = self.program.random.choice(CONSTRUCTS)(self, depth - 1)
        return Code(block(code.text), code.trace)

    def condition(self) -> tuple[Code, bool]:
        """One that only a run can decide, and its value."""
        hole, holds = self.expression(), self.program.chance(0.5)
        return Code(f"({hole.text}, zero + {holds:d})", hole.trace), holds


def block(text: str) -> str:
    return "{{ " + text + " }}"


def loop_body(builder: Builder, depth: int, counter: str) -> Code:
    """It counts its rounds, and may end in a `continue` that skips the rest."""
    first, rest = builder.statement(depth), builder.statement(0)
    skips = builder.program.chance(0.5)
    text = f"{first.text} {counter}++; if (zero + {skips:d}) continue; {rest.text}"
    return Code(block(text), first.trace + (() if skips else rest.trace))


def for_loop(builder: Builder, depth: int) -> Code:
    """With any of the eight headers, which may come from a macro."""
    program = builder.program
    start, test, step = (builder.expression() if program.chance(0.5) else Code() for _ in range(3))
    counter, rounds = program.name("i"), program.random.randint(0, 2)
    body = loop_body(builder, depth, counter)
    trace = start.trace + (test.trace + body.trace + step.trace) * rounds + test.trace
    clauses = [start.text, test.text and f"({test.text}, {counter} < zero + {rounds})", step.text]
    if start.text and program.chance(0.3):
        clauses[0] = f"int {program.name('i')} = ({start.text}, 0)"
    header = ("FOR({}, {}, {})" if program.chance(0.3) else "for ({}; {}; {})").format(*clauses)
    leave = "" if test.text else f"if ({counter} == zero + {rounds}) break;"
    return Code(f"int {counter} = 0; {header} {block(leave + body.text)}", trace)


def while_loop(builder: Builder, depth: int) -> Code:
    counter, rounds = builder.program.name("i"), builder.program.random.randint(1, 2)
    test, body = builder.expression(), loop_body(builder, depth, counter)
    condition = f"while ({test.text}, {counter} < zero + {rounds})"
    trace = (body.trace + test.trace) * rounds
    if builder.program.chance(0.5):
        return Code(f"int {counter} = 0; do {body.text} {condition};", trace)
    return Code(f"int {counter} = 0; {condition} {body.text}", test.trace + trace)


def switch(builder: Builder, depth: int) -> Code:
    """Its cases may fall through, and `default` may be anywhere or missing."""
    program = builder.program
    labels = ["case 0", "case 1", program.random.choice(["case 2", "default"])]
    program.random.shuffle(labels)
    subject, chosen = builder.expression(), program.random.randrange(4)
    taken = f"case {chosen}" if f"case {chosen}" in labels else "default"
    text, trace, is_running = "", subject.trace, False
    for label in labels:
        body, breaks = builder.statement(depth), program.chance(0.4)
        text += f"{label}: {body.text} {'break; ' * breaks}"
        is_running |= label == taken
        trace += body.trace * is_running
        is_running &= not breaks
    return Code(f"switch ({subject.text}, zero + {chosen}) {block(text)}", trace)


def jump(builder: Builder, label: str) -> str:
    if builder.program.chance(0.7):
        return f"goto {label};"
    pointer = builder.program.name("to")
    return block(f"void *{pointer} = &&{label}; goto *{pointer};")


def jump_ahead(builder: Builder, depth: int) -> Code:
    """Over one statement and into the body of another."""
    label, (test, jumps) = builder.program.name("label"), builder.condition()
    skipped, dead, entered = (builder.statement(depth) for _ in range(3))
    keyword = builder.program.random.choice(["if", "while"])
    return Code(f"if {test.text} {jump(builder, label)} {skipped.text} "
                f"{keyword} (zero) {block(f'{dead.text} {label}: {entered.text}')}",
                test.trace + (entered if jumps else skipped).trace)


def jump_back(builder: Builder, depth: int) -> Code:
    label, counter = builder.program.name("label"), builder.program.name("i")
    first, second = builder.statement(depth), builder.statement(depth)
    again = block(f"{second.text} {jump(builder, label)}")
    return Code(f"int {counter} = 0; {label}: {first.text} if ({counter}++ == zero) {again}",
                first.trace + second.trace + first.trace)


def choice(builder: Builder, depth: int) -> Code:
    (test, holds), then = builder.condition(), builder.statement(depth)
    otherwise = builder.statement(depth) if builder.program.chance(0.6) else Code(";")
    return Code(f"if {test.text} {then.text} else {otherwise.text}".removesuffix(" else ;"),
                test.trace + (then if holds else otherwise).trace)


def short_circuit(builder: Builder, depth: int) -> tuple[Code, bool]:
    if depth < 0:
        return builder.condition()
    left, holds = short_circuit(builder, depth - builder.program.random.randint(1, 2))
    right, value = short_circuit(builder, depth - builder.program.random.randint(1, 2))
    operator = builder.program.random.choice(["&&", "||", "?:", "?"])
    if operator == "?":
        other, other_value = builder.condition()
        return (Code(f"({left.text} ? {right.text} : {other.text})",
                     left.trace + (right if holds else other).trace),
                value if holds else other_value)
    goes_on = holds == (operator == "&&")
    return (Code(f"({left.text} {operator} {right.text})", left.trace + right.trace * goes_on),
            value if goes_on else holds)


def short_circuits(builder: Builder, depth: int) -> Code:
    code, _ = short_circuit(builder, 1)
    return Code(f"(void){code.text};", code.trace)


CONSTRUCTS: tuple[Callable[[Builder, int], Code], ...] = (
    *[for_loop] * 4, while_loop, switch, jump_ahead, jump_back, choice, short_circuits)

# A local, and what it gets: another's value, the carried value, or a null.
Assignment = tuple[str, str]


def holders(trace: tuple[int, ...], assignments: list[Assignment | None], start: str) -> list[str]:
    """The locals that end up with the value."""
    holding = {start}
    for assignment in filter(None, (assignments[hole] for hole in trace)):
        to, source = assignment
        holding = holding | {to} if source in holding else holding - {to}
    return sorted(holding - {start})


def through_control_flow(program: Program, value: Value, depth: int) -> Value:
    builder, code, choose = Builder(program), Code(), program.random.choice
    while not code.trace:
        code = builder.construct(DEPTH)
    names = [program.name("v") for _ in range(LOCAL_COUNT)]
    results: list[str] = []
    while not results:
        assignments: list[Assignment | None] = [
            (choose(names), choose([*names, "0", "0", "0"])) if program.chance(0.8) else None
            for _ in range(builder.hole_count)]
        assignments[choose(code.trace)] = names[0], value.name
        results = holders(code.trace, assignments, value.name)
    filling = (f"({' = '.join(pair)})" if pair else "(void)0" for pair in assignments)
    program.emit(*(f"{value.type.name} {name} = 0;" for name in names), code.text.format(*filling))
    return program.let(value.type, results[-1])
