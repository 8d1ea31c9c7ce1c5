/* A unit: one lowered C file, as plain data. The records below are also the unit file's format, so
 * they have no padding, and a change to them needs a new format version. */
#ifndef CPA_ANALYSIS_UNIT_UNIT_H
#define CPA_ANALYSIS_UNIT_UNIT_H

#include "analysis/unit/place.h"
#include "analysis/unit/types.h"
#include "support/diagnostics.h"
#include "support/error.h"

/* In rising order of precedence, where several units define a name. The last defines none. */
typedef enum { UNIT_BUILTIN_MODELS, UNIT_USER_MODELS, UNIT_PROGRAM, UNIT_OTHER_LANGUAGE } UnitRole;

typedef enum {
  STRENGTH_DECLARED,
  STRENGTH_SYSTEM_INLINE, /* From a system header; any other definition replaces it. */
  STRENGTH_INLINE,
  STRENGTH_TENTATIVE,
  STRENGTH_STRONG,
  STRENGTH_COUNT
} Strength;

enum {
  SYMBOL_FUNCTION = 1 << 0,
  SYMBOL_EXTERNAL = 1 << 1,
  SYMBOL_CONSTRUCTOR = 1 << 2, /* Or destructor: it runs without being called. */
  SYMBOL_KEPT = 1 << 3,        /* Marked `used`: assembly or a linker script may refer to it. */
  SYMBOL_READ_ONLY = 1 << 4,
  SYMBOL_RESOLVED = 1 << 5,  /* An ifunc: `alias` names its resolver. */
  SYMBOL_HIDDEN = 1 << 6,    /* Not exported from a shared library. */
  SYMBOL_MENTIONED = 1 << 7, /* Only a word in code that is not analysed. */
  SYMBOL_WEAK = 1 << 8,
};

/* A function, or a variable with static storage. */
typedef struct {
  StringId name, link_name;
  StringId scope; /* The function that a static local is in. */
  StringId alias, section;
  StringId spelling; /* Of a variable's type. */
  TypeId type;
  uint32_t flags;
  Strength strength;
  uint32_t body; /* The function's code or the variable's initialiser, or NO_ID. */
  SourcePlace place;
} Symbol;

/* An index into a body's nodes, or NO_ID for a value that carries no pointer.
 *
 * A record is represented by its address. So is a narrow number: it stands for the places that its
 * bytes were read from, since they may be part of a pointer that is being copied piece by piece. */
typedef uint32_t Operand;

enum { RESULT_NODE, VARARGS_NODE, FIRST_PARAMETER_NODE };

typedef enum {
  NODE_TEMPORARY,
  NODE_LOCAL,     /* `reference` is in `locals`. */
  NODE_VERSION,   /* Some of the values of the local whose node is `reference`. */
  NODE_SYMBOL,    /* `reference` is in `symbols`. */
  NODE_FIELD,     /* `reference` is in `fields`. */
  NODE_ESCAPED,   /* What unknown code has been given. */
  NODE_UNKNOWN,   /* What unknown code gives back. */
  NODE_FRAGMENTS, /* Pointers that were cut into narrow numbers. */
  NODE_KIND_COUNT
} NodeKind;

typedef struct {
  NodeKind kind;
  uint32_t reference;
} Node;

typedef enum {
  LOCAL_REGISTER, /* A scalar variable whose address is never taken. */
  LOCAL_MEMORY,
  LOCAL_LITERAL,
  LOCAL_STRING,
  LOCAL_HEAP,
  LOCAL_KIND_COUNT
} LocalKind;

typedef struct {
  LocalKind kind;
  TypeId type;
  StringId name, spelling;
  SourcePlace place;
} Local;

/* A known offset into the local or symbol whose node is `object`. */
typedef struct {
  int64_t offset;
  Operand object;
  TypeId type;
} Field;

/* What is known of a number of bytes. */
typedef enum {
  SIZE_UNKNOWN,
  SIZE_CONSTANT,  /* Exactly `amount`. */
  SIZE_OF_TYPE,   /* Exactly `amount`, written as a sizeof. */
  SIZE_MULTIPLE,  /* Some multiple of a sizeof that gives `amount`. */
  SIZE_PARAMETER, /* The value of parameter number `amount`. */
  SIZE_KIND_COUNT
} SizeKind;

typedef enum {
  ACCESS_NONE,
  ACCESS_PLAIN,      /* The scalar of type `leaf` that the pointer is at. */
  ACCESS_MEMBER,     /* The `leaf` that lies `amount` bytes into a `type`. */
  ACCESS_OFFSET,     /* `amount` bytes on, counted in elements of `type`. */
  ACCESS_INDEX,      /* Any number of elements of `type` on; `amount` is their size. */
  ACCESS_ELEMENT,    /* The same, for elements of `amount` bytes by `size`. */
  ACCESS_ANYWHERE,   /* Anywhere in the object. */
  ACCESS_TAG,        /* The same place, but for the low bits of the address. */
  ACCESS_TO_WORD,    /* A pointer becomes an integer, */
  ACCESS_FROM_WORD,  /* and the reverse. */
  ACCESS_CAST,       /* From a pointer to `leaf` into a pointer to `type`. */
  ACCESS_CONTAINER,  /* A cast that follows a step back from a member, as in container_of. */
  ACCESS_DIFFERENCE, /* The distance to this pointer from one that may be in another object. */
  ACCESS_DISPLACE,   /* Where a number leads when added to a pointer, if it is such a distance. */
  ACCESS_BYTES,      /* The extent of a block copy: a `type`, or else `amount` bytes by `size`. */
  ACCESS_FORMAT,     /* Whether parameter `amount` is a format with the conversion letter `size`. */
  ACCESS_FLAG,       /* Whether parameter `amount` may have one of the bits in `size`. */
  ACCESS_KIND_COUNT
} AccessKind;

typedef struct {
  int64_t amount;
  AccessKind kind;
  uint32_t size; /* A SizeKind. For an index, whether it is subtracted. */
  TypeId type, leaf;
} Access;

typedef enum {
  OPERATION_ADDRESS,    /* to = &from */
  OPERATION_COPY,       /* to = from */
  OPERATION_SHIFT,      /* to = from + access */
  OPERATION_LOAD,       /* to = *(from + access) */
  OPERATION_STORE,      /* *(to + access) = from */
  OPERATION_BLOCK_COPY, /* *to = *from, for all the bytes of the access */
  OPERATION_LOOKUP,     /* to = the exported symbol that the access's parameter spells */
  OPERATION_COPY_IF,    /* to = from, if the access holds */
  OPERATION_KIND_COUNT
} OperationKind;

typedef struct {
  OperationKind kind;
  Operand to, from;
  uint32_t access; /* In `accesses`; entry 0 is ACCESS_NONE. */
  SourcePlace place;
} Operation;

typedef struct {
  int64_t amount;
  SizeKind size;
  Operand node;
  StringId literal; /* A string literal that is a name, or a % and a format's rarer letters. */
  uint32_t is_narrow;
} Argument;

typedef struct {
  uint32_t symbol; /* The callee, or NO_ID for a call through `pointer`. */
  Operand pointer, result;
  TypeId signature;
  Span arguments;
  StringId spelling; /* The last name in the called expression. */
  SourcePlace place;
  uint32_t end_line, end_column;
} Call;

/* A pointer-valued expression that a user may ask about. One without a name is a reference: `node`
 * is the local or the symbol that the name at `place` refers to. */
typedef struct {
  Operand node;
  StringId name;
  uint32_t dereferenced;
  SourcePlace place;
} Expression;

typedef struct {
  uint32_t symbol;
  uint32_t parameter_count;
  uint32_t end_line;
  Span nodes, operations, calls, expressions;
} Body;

typedef struct {
  UnitRole role;
  bool failed; /* The file was not lowered, so its symbols are only mentioned. */
  uint32_t pointer_size;
  Strings strings;
  StringId file;
  Diagnostics diagnostics;
  TypeVec types;
  MemberVec members;
  VEC(Symbol) symbols;
  VEC(Body) bodies;
  VEC(Node) nodes;
  VEC(Local) locals;
  VEC(Field) fields;
  VEC(Access) accesses;
  VEC(Operation) operations;
  VEC(Call) calls;
  VEC(Argument) arguments;
  VEC(Expression) expressions;
} Unit;

typedef VEC(Unit) UnitList;

/* Applies a macro to the name of each of a unit's arrays, in the order of the file format. */
#define UNIT_ARRAYS(apply)                                                                         \
  apply(types) apply(members) apply(symbols) apply(bodies) apply(nodes) apply(locals)              \
      apply(fields) apply(accesses) apply(operations) apply(calls) apply(arguments)                \
          apply(expressions)

static inline const char *unit_text(const Unit *unit, StringId id) {
  return strings_get(&unit->strings, id);
}

static inline bool operation_defines_to(OperationKind kind) {
  return kind != OPERATION_STORE && kind != OPERATION_BLOCK_COPY;
}

void unit_init(Unit *unit, const char *file);
/* A unit for a file that could not be lowered, with an error that says why. */
void unit_init_failed(Unit *unit, const char *file, const char *code, const char *reason);
void unit_init_other_language(Unit *unit, const char *file);
/* Adds a symbol for each name in code that is not analysed. */
void unit_mention_words(Unit *unit, const Text *code);
/* Whether every index in the unit is in range and refers to the right kind of thing. */
bool unit_is_valid(const Unit *unit);
/* Appends the unit to `bytes`, magic number and format version first. */
void unit_encode(const Unit *unit, Text *bytes);
/* Reads one unit at `*position` and moves past it. Any bytes are safe to pass.
 * The unit's strings can then be read by id, but not searched or added to. */
bool unit_decode(const void *bytes, size_t size, size_t *position, Unit *unit, Error *error);
void unit_free(Unit *unit);

#endif
