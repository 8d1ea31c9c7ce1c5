"""Where a record lives, and how it is copied elsewhere."""
from dataclasses import dataclass

from .layouts import DATA, WORD, Array, Record, words
from .program import Program, Value

# Each allocator, with the function that resizes its blocks.
ALLOCATORS = {"malloc": "realloc", "xmalloc": "xrealloc", "xzalloc": "xrealloc",
              "sized_allocate": "sized_resize", "hooked_allocate": "hooked_resize",
              "aligned_allocate": None, "arena_allocate": None, "chunk_allocate": None}
LINK = Record("struct link", (DATA, DATA))
COPIERS = ("memcpy", "memcpy", "memmove", "copy_bytes", "copy_words", "copy_through_pipe",
           "hooked_copy")


@dataclass(frozen=True)
class Box:
    """A pointer to a record, with the functions that may resize or release its memory."""
    pointer: Value
    resize: str | None = None
    release: str | None = None


def named(program: Program, declaration: str) -> str:
    """Defines a local, a static local or a global; `declaration` has {} for the name."""
    name = program.name("o")
    if program.chance(0.3):
        program.variable(declaration.format(name))
    else:
        program.emit(f"{'static ' * program.chance(0.3)}{declaration.format(name)};")
    program.emit(f"OBJECT({name});")
    return name


def block(program: Program, record: Record, allocation: str, size: str) -> Value:
    """A pointer to memory without a name."""
    pointer = Value(program.name("v"), record.pointer)
    program.emit(f"{record.name} *{pointer.name} = {allocation};",
                 f"BLOCK({pointer.name}, {size});")
    return program.probed(pointer)


def variable(program: Program, record: Record) -> Box:
    return Box(program.let(record.pointer, "&" + named(program, record.name + " {}")))


def element(program: Program, record: Record) -> Box:
    array = named(program, record.name + " {}[3]")
    return Box(program.let(record.pointer, f"{array} + {program.number(2)}"))


def buffer(program: Program, record: Record) -> Box:
    """Inside an array of another type."""
    unit, per_word = program.random.choice([("char", WORD), ("word", 1), ("data", 1)])
    length = (words(record) + 1) * per_word
    array = named(program, f"{unit} {{}}[{length}] __attribute__((aligned({WORD})))")
    start = program.number(program.random.choice([0, per_word]))
    return Box(program.let(record.pointer, f"({record.name} *)&{array}[{start}]"))


def heap(program: Program, record: Record) -> Box:
    allocator, size = program.random.choice(list(ALLOCATORS)), f"sizeof({record.name})"
    return Box(block(program, record, f"{allocator}({size})", size), ALLOCATORS[allocator])


def heap_element(program: Program, record: Record) -> Box:
    size = f"{program.number(3)} * sizeof({record.name})"
    array = block(program, record, f"{program.random.choice(list(ALLOCATORS))}({size})", size)
    return Box(program.let(record.pointer, f"&{array.name}[{program.number(1)}]"))


def out_parameter(program: Program, record: Record) -> Box:
    result, size = program.name("v"), f"sizeof({record.name})"
    call = program.random.choice(["allocate_into({}, {})", "posix_memalign({}, 16, {})"])
    program.emit(f"{record.name} *{result};", call.format(f"(void **)&{result}", size) + ";")
    return Box(block(program, record, result, size), "realloc")


def after_header(program: Program, record: Record) -> Box:
    header = program.record(program.scalar())
    size = f"sizeof({header.name}) + sizeof({record.name})"
    start = block(program, header, f"xmalloc({size})", size)
    return Box(program.let(record.pointer, f"({record.name} *)({start.name} + 1)"))


def flexible_member(program: Program, record: Record) -> Box:
    outer = program.define("struct", [program.scalar(), Array(record, program.random.randrange(2))])
    size = f"sizeof({outer.name}) + 3 * sizeof({record.name})"
    start = block(program, outer, f"calloc(1, {size})", size)
    return Box(program.let(record.pointer, f"{start.name}->m1 + {program.number(2)}"))


def recycled(program: Program, record: Record) -> Box:
    size = f"sizeof({record.name})"
    return Box(block(program, record, f"recycled_allocate({size})", size), release="recycle")


def tracked(program: Program, record: Record) -> Box:
    """From a wrapper that keeps a list, which is the other way to reach the block."""
    size = f"sizeof({record.name})"
    block(program, record, f"tracked_allocate({size})", size)
    return Box(program.let(record.pointer, "last_tracked()"))


def linked(program: Program, record: Record) -> Box:
    """In a record that is found again from its link, on a list that all types share."""
    outer = program.define("struct", [program.scalar(), LINK, record])
    owner = program.random.choice([variable, heap])(program, outer).pointer
    program.emit(f"link_add(&{owner.name}->m1);")
    found = program.let(outer.pointer,
                        f"({outer.name} *)((char *)link_take() - offsetof({outer.name}, m1))")
    return Box(program.let(record.pointer, f"&{found.name}->m2"))


PLACES = (variable, variable, variable, element, buffer, heap, heap, heap, heap_element,
          out_parameter, after_header, flexible_member, recycled, tracked, linked)


def new_box(program: Program, record: Record) -> Box:
    return program.random.choice(PLACES)(program, record)


def copy_box(program: Program, record: Record, box: Box, offset: int) -> Box:
    """A box elsewhere that has at least the word at `offset` of this one."""
    source, size = box.pointer.name, f"sizeof({record.name})"
    if box.resize and program.chance(0.6):
        return Box(block(program, record, f"{box.resize}({source}, 4 * {size})", f"4 * {size}"))
    if program.chance(0.1):
        return Box(block(program, record, f"xmemdup({source}, {size})", size))
    copy = new_box(program, record)
    target, copier = copy.pointer.name, program.random.choice(COPIERS)
    first = program.random.randint(0, offset)
    length = program.random.randint(offset + 1, words(record)) - first
    way = program.random.randrange(5)
    if way == 0:
        program.emit(f"*{target} = *{source};")
    elif way == 1:
        program.emit(f"*{target} = {by_value(program, record)}(*{source});")
    elif way == 2:
        other = program.define("struct", [Array(program.scalar(), words(record))])
        program.emit(f"*({other.name} *){target} = *({other.name} *){source};")
    elif way == 3:
        program.emit(f"{copier}({target}, {source}, {size});")
    else:
        program.emit(f"{copier}((char *){target} + {program.number(first * WORD)}, "
                     f"(word *){source} + {program.number(first)}, "
                     f"{program.number(length * WORD)});")
    return copy


def by_value(program: Program, record: Record) -> str:
    name = program.name("pass")
    with program.function(f"{record.name} {name}({record.name} record)"):
        program.emit("return record;")
    return name
