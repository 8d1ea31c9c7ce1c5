"""Routes: each takes one function's address through random hops, and then calls it.

A hop gives back the value that it was given, with the same type, so any hops compose into a valid
program. No two routes start from the same function, so a hop that the analysis loses shows up.
"""
from collections.abc import Callable, Set
from functools import partial

from .accesses import load, store
from .control import through_control_flow
from .layouts import DATA, FUNCTION_TYPES, NUMBER, TEXT, WORD, Record, Scalar, paths, slots
from .program import FILES, Program, Value
from .storage import Box, copy_box, named, new_box

ROUTE_COUNT, ROUTE_DEPTH = 6, 3
# For each function type: a definition's signature, its body, and the arguments of a call.
TARGETS = dict(zip(FUNCTION_TYPES, [("void {}(void)", "return;", "()"),
                                    ("int {}(void *unused)", "return 0;", "(0)"),
                                    ("long {}(long a, long b)", "return a;", "(1, 2)")]))
# Ways to disguise an address as a number, each with its inverse.
DISGUISES = (("{} + 1", "{} - 1"), ("{} ^ 0x5a5a00000000", "{} ^ 0x5a5a00000000"), ("~{}", "~{}"),
             ("{} + (7ul << 60)", "{} - (7ul << 60)"), ("{} + zero", "{} - zero"),
             ("{0} << 8 | {0} >> 56", "{0} >> 8 | {0} << 56"))
CONTAINERS = (("list_push", "list_pop"), ("vector_push", "vector_pop"), ("tree_put", "tree_take"))
# Statements that leave the value `x` in the variable `y`, both of type `T`.
STATEMENTS = (
    "{y} = {x};",
    "{y} = zero ? ({T})0 : {x};",
    "{y} = (zero, ({{ {T} inner = {x}; inner; }}));",
    "{y} = _Generic(zero + 1.0, int: ({T})0, double: {x});",
    "{y} = {x}; if (zero) {y} = 0;",
    "{y} = {x}; while (zero) {y} = 0;",
    "{y} = {x}; (void)(zero && ({y} = 0));",
    "{y} = {x}; if (!zero) goto {label}; {y} = 0; {label}:;",
    "{y} = 0; switch (zero) {{ case 0: {y} = {x}; case 1: break; default: {y} = 0; }}",
    "{y} = 0; do {{ {y} = {x}; if (!zero) continue; {y} = 0; }} while (zero);",
    "{{ {T} late = 0; for (int i = 0; i < 2; i++) {{ {y} = late; late = {x}; }} }}",
    "{{ {T} *first = &{y}; {T} **second = &first; **second = {x}; }}",
    "{{ {T} slot; __atomic_store_n(&slot, {x}, 5); {y} = __atomic_load_n(&slot, 5); }}",
    "{y} = 0; __sync_bool_compare_and_swap(&{y}, ({T})0, {x});",
    "{{ {T} all[2] = {{{x}, {x}}}; "
    "{y} = *({T} *)bsearch(all, all, 2, sizeof *all, always_equal); }}",
    "{{ union {{ {T} whole; unsigned halves[2]; }} a, b; a.whole = {x}; "
    "b.halves[0] = a.halves[0]; b.halves[1] = a.halves[1]; {y} = b.whole; }}",
)


def generate(seed: int, omitted: Set[int] = frozenset()) -> Program:
    program = Program(seed, omitted)
    with program.function("int main(void)", FILES[0]):
        for _ in range(ROUTE_COUNT):
            program.optional(partial(add_route, program), None)
        program.emit("return 0;")
    return program


def add_route(program: Program) -> None:
    route, target = program.name("route"), program.name("target")
    kind = program.random.choice(FUNCTION_TYPES)
    signature, body, arguments = TARGETS[kind]
    with program.function(f"void {route}(void)"):
        with program.function("static " + signature.format(target), program.file):
            program.emit(body)
        program.emit(f"FUNCTION({target});")
        end = carry(program, program.let(kind, target), ROUTE_DEPTH)
        program.emit(f"CALL; {end.name}{arguments};")
    program.emit(f"{route}();")


def carry(program: Program, value: Value, depth: int) -> Value:
    """The same value, after up to two hops that may nest `depth` deep."""
    start = value
    for _ in range(program.random.randint(depth == ROUTE_DEPTH, 2) if depth else 0):
        hop = program.random.choice(HOPS)
        value = program.optional(partial(hop, program, value, depth - 1), value)
        program.emit(f"SAME({start.name}, {value.name});")
    return value


def through_statements(program: Program, value: Value, depth: int) -> Value:
    result = Value(program.name("v"), value.type)
    program.emit(f"{value.type.name} {result.name};", program.random.choice(STATEMENTS).format(
        T=value.type.name, x=value.name, y=result.name, label=program.name("label")))
    return program.probed(result)


def through_variable(program: Program, value: Value, depth: int) -> Value:
    name = named(program, value.type.name + " {}")
    program.emit(f"{name} = {value.name};")
    return program.let(value.type, name)


def through_cast(program: Program, value: Value, depth: int) -> Value:
    carried = carry(program, program.convert(value, program.scalar()), depth)
    return program.convert(carried, value.type)


def through_number(program: Program, value: Value, depth: int) -> Value:
    hide, reveal = program.random.choice(DISGUISES)
    number = carry(program, program.let(NUMBER, hide.format(value.to(NUMBER))), depth)
    return program.let(value.type, f"({value.type.name})({reveal.format(number.name)})")


def through_distance(program: Program, value: Value, depth: int) -> Value:
    """Kept as its distance from another object."""
    base = "(text)&" + named(program, "word {}")
    distance = carry(program, program.let(NUMBER, f"{value.to(TEXT)} - {base}"), depth)
    return program.let(value.type, f"({value.type.name})({base} + {distance.name})")


def through_container(program: Program, value: Value, depth: int) -> Value:
    """One that holds `void *` for every route."""
    put, take = program.random.choice(CONTAINERS)
    program.emit(f"{put}({value.to(DATA)});")
    return program.convert(program.let(DATA, f"{take}()"), value.type)


def through_old_style(program: Program, value: Value, depth: int) -> Value:
    """A function without a prototype, which may be given more or fewer arguments than it has."""
    name, kind = program.name("old"), program.scalar(value.type)
    program.header.append(f"{kind.name} {name}();")
    program.files[program.other_file()].append(
        f"{kind.name} {name}(given, spare) {kind.name} given; long spare; {{ return given; }}")
    more = program.random.choice(["", ", 1L", ", 1L, 2L"])
    return program.convert(program.let(kind, f"{name}({value.name}{more})"), value.type)


def through_relay(program: Program, value: Value, depth: int) -> Value:
    """A function that returns its argument: a new one, or one that others call too."""
    if not program.relays or program.chance(0.7):
        name, kind = program.name("relay"), program.scalar(value.type)
        with program.function(f"{kind.name} {name}({kind.name} given)"):
            program.emit(f"return {carry(program, Value('given', kind), depth).name};")
        program.relays.append((name, kind))
    else:
        name, kind = program.random.choice(program.relays)
    if program.chance(0.5):
        return program.convert(program.let(kind, f"{name}({value.to(kind)})"), value.type)
    seen, pointer_type = program.scalar(kind), program.name("type")
    program.header.append(f"typedef {seen.name} (*{pointer_type})({seen.name});")
    cast = "" if seen == kind else f"({pointer_type})"
    pointer = carry(program, program.let(Scalar(pointer_type), cast + name), depth)
    result = program.let(seen, f"{pointer.name}({value.to(seen)})", is_indirect_call=True)
    return program.convert(result, value.type)


def through_out_parameter(program: Program, value: Value, depth: int) -> Value:
    name, kind = program.name("give"), program.scalar(value.type)
    with program.function(f"void {name}({kind.name} *out, {kind.name} given)"):
        program.emit(f"*out = {carry(program, Value('given', kind), depth).name};")
    result = Value(program.name("v"), value.type)
    program.emit(f"{value.type.name} {result.name};",
                 f"{name}(({kind.name} *)&{result.name}, {value.to(kind)});")
    return program.probed(result)


def through_ellipsis(program: Program, value: Value, depth: int) -> Value:
    outer, inner, kind = program.name("each"), program.name("next"), program.scalar(value.type)
    with program.function(f"{kind.name} {inner}(va_list list)"):
        program.emit(f"return va_arg(list, {kind.name});")
    with program.function(f"{kind.name} {outer}(int count, ...)"):
        program.emit("va_list list, copy;", "va_start(list, count);", "va_copy(copy, list);")
        result = program.let(kind, program.random.choice([f"va_arg(list, {kind.name})",
                                                          f"{inner}(copy)"]))
        program.emit("va_end(copy);", "va_end(list);", f"return {result.name};")
    return program.convert(program.let(kind, f"{outer}(1, {value.name})"), value.type)


def through_other_declaration(program: Program, value: Value, depth: int) -> Value:
    """A global and a function that this file declares with other types than they have."""
    slot, getter, real = program.name("slot"), program.name("fetch"), program.scalar()
    program.files[program.other_file()] += [
        f"{real.name} {slot};", f"{real.name} {getter}(void) {{ return {slot}; }}"]
    program.files[program.file].append(
        f"extern {value.type.name} {slot}; {value.type.name} {getter}(void);")
    program.emit(f"{slot} = {value.name};")
    return program.let(value.type, f"{getter}()")


def through_initialiser(program: Program, value: Value, depth: int) -> Value:
    record, name = program.record(value.type), program.name("o")
    path, leaf = program.random.choice(slots(record))
    designator = program.spell(path, is_constant=True)
    program.emit(f"{record.name} {name} = {{{designator} = {value.to(leaf)}}};", f"OBJECT({name});")
    pointer = carry_box(program, record, program.let(record.pointer, f"&{name}"), depth)
    return load(program, record, pointer, path[-1].offset, value.type)


def through_box(program: Program, value: Value, depth: int) -> Value:
    """Stored in a record through one pointer, and loaded through another or from a copy."""
    record = program.record(value.type)
    fitting = [slot for slot in slots(record) if slot[1] == value.type]
    offset = program.random.choice(fitting or slots(record))[0][-1].offset
    first = box = new_box(program, record)
    pointers = [box.pointer, carry_box(program, record, box.pointer, depth)]
    program.random.shuffle(pointers)
    store(program, record, pointers[0], offset, value)
    box = Box(pointers[1], box.resize)
    while program.chance(0.35):
        box = program.optional(partial(copy_box, program, record, box, offset), box)
    result = load(program, record, box.pointer, offset, value.type)
    if first.release:
        program.emit(f"{first.release}({first.pointer.name});")
    return result


def carry_box(program: Program, record: Record, pointer: Value, depth: int) -> Value:
    """Carries a record's address itself, or a member's, and then steps back to the record."""
    if program.chance(0.6):
        return carry(program, pointer, depth)
    return program.optional(partial(carry_member, program, record, pointer, depth), pointer)


def carry_member(program: Program, record: Record, pointer: Value, depth: int) -> Value:
    path = program.random.choice(list(paths(record)))
    inner = path[-1].layout
    kind = inner.pointer if isinstance(inner, Record) else program.random.choice([DATA, TEXT])
    member = program.let(kind, f"({kind.name})&(*{pointer.name}){program.spell(path)}")
    member = carry(program, member, depth)
    back = program.random.choice([
        f"offsetof({record.name}, {program.spell(path, is_constant=True)[1:]})",
        program.number(path[-1].offset * WORD)])
    return program.let(record.pointer, f"({record.name} *)((char *){member.name} - {back})")


HOPS: tuple[Callable[[Program, Value, int], Value], ...] = (
    *[through_box] * 6, *[through_statements] * 2, *[through_relay] * 3, *[through_cast] * 2,
    through_variable, through_number, through_out_parameter, through_ellipsis,
    through_other_declaration, through_initialiser, through_distance, through_container,
    through_old_style, *[through_control_flow] * 3)
