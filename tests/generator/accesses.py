"""The ways to reach one word of a record, given a pointer to the record."""
from .layouts import FILLERS, WORD, Array, Filler, Layout, Record, Scalar, paths, slots, words
from .program import Program, Value

Lvalue = tuple[str, Scalar]


def by_member(program: Program, record: Record, pointer: Value, offset: int) -> Lvalue:
    """In a union this may be another member than the one that was written."""
    path, leaf = program.random.choice([slot for slot in slots(record)
                                        if slot[0][-1].offset == offset])
    cut = program.random.randrange(len(path))
    if cut and isinstance(inner := path[cut - 1].layout, Record):
        pointer = program.let(inner.pointer, f"&(*{pointer.name}){program.spell(path[:cut])}")
        path = path[cut:]
    return f"(*{pointer.name}){program.spell(path)}", leaf


def by_byte_offset(program: Program, record: Record, pointer: Value, offset: int) -> Lvalue:
    kind, base = program.scalar(), program.random.choice(["char *", "word"])
    return f"*({kind.name} *)(({base}){pointer.name} + {program.number(offset * WORD)})", kind


def by_offset_table(program: Program, record: Record, pointer: Value, offset: int) -> Lvalue:
    """As a parser of options does, with one helper for the records of every type."""
    path, leaf = program.random.choice([slot for slot in slots(record)
                                        if slot[0][-1].offset == offset])
    table, member = program.name("offsets"), program.spell(path, is_constant=True)[1:]
    program.emit(f"static const size_t {table}[] = {{0, offsetof({record.name}, {member})}};")
    return f"*({leaf.name} *)member_at({pointer.name}, {table}[{program.number(1)}])", leaf


def as_array(program: Program, record: Record, pointer: Value, offset: int) -> Lvalue:
    kind = program.scalar()
    return f"(({kind.name} *){pointer.name})[{program.number(offset)}]", kind


def from_another_member(program: Program, record: Record, pointer: Value, offset: int) -> Lvalue:
    """C lets no subscript leave an array, so only a cast and a constant step lead out of one."""
    path, kind = program.random.choice(list(paths(record))), program.scalar()
    address, step = f"&(*{pointer.name}){program.spell(path)}", offset - path[-1].offset
    if any(isinstance(part.layout, Array | Filler) for part in path):
        return f"(({kind.name} *)(data){address})[{step}]", kind
    return f"(({kind.name} *){address})[{program.number(step)}]", kind


def as_another_record(program: Program, record: Record, pointer: Value, offset: int) -> Lvalue:
    members: list[Layout] = []
    while (left := offset - sum(map(words, members))) > 0:
        choices: list[Layout] = [program.scalar(), program.random.choice(FILLERS),
                                 Array(program.scalar(), program.random.randint(1, left))]
        members.append(program.random.choice([c for c in choices if words(c) <= left]))
    kind = program.scalar()
    view = program.define("struct", [*members, kind])
    return f"{program.convert(pointer, view.pointer).name}->m{len(members)}", kind


WAYS = (*[by_member] * 6, by_byte_offset, by_offset_table, as_array, from_another_member,
        as_another_record)


def store(program: Program, record: Record, pointer: Value, offset: int, value: Value) -> None:
    if program.chance(0.2):
        setter = program.name("set")
        with program.function(f"void {setter}({record.name} *box, {value.type.name} value)"):
            store(program, record, Value("box", record.pointer), offset, Value("value", value.type))
        program.emit(f"{setter}({pointer.name}, {value.name});")
        return
    lvalue, kind = program.random.choice(WAYS)(program, record, pointer, offset)
    if program.chance(0.1):
        program.emit(f"memcpy(&{lvalue}, &{value.name}, sizeof {value.name});")
    else:
        program.emit(f"{lvalue} = {value.to(kind)};")


def load_in_callback(program: Program, record: Record, pointer: Value, offset: int,
                     wanted: Scalar) -> Value:
    """The record is the `void *` context that a shared function hands to its callback."""
    callback, result = program.name("visit"), Value(program.name("v"), wanted)
    with program.function(f"void {callback}(data context, data out)"):
        loaded = load(program, record, program.let(record.pointer, "context"), offset, wanted)
        program.emit(f"*({wanted.name} *)out = {loaded.name};")
    program.emit(f"{wanted.name} {result.name};",
                 f"call_back({callback}, {pointer.name}, &{result.name});")
    return program.probed(result)


def load(program: Program, record: Record, pointer: Value, offset: int, wanted: Scalar) -> Value:
    if program.chance(0.2):
        getter = program.name("get")
        with program.function(f"{wanted.name} {getter}({record.name} *box)"):
            loaded = load(program, record, Value("box", record.pointer), offset, wanted)
            program.emit(f"return {loaded.name};")
        return program.let(wanted, f"{getter}({pointer.name})")
    if program.chance(0.1):
        return load_in_callback(program, record, pointer, offset, wanted)
    lvalue, kind = program.random.choice(WAYS)(program, record, pointer, offset)
    if program.chance(0.1):
        result = Value(program.name("v"), wanted)
        program.emit(f"{wanted.name} {result.name};",
                     f"memcpy(&{result.name}, &{lvalue}, sizeof {result.name});")
        return program.probed(result)
    return program.convert(program.let(kind, lvalue), wanted)
