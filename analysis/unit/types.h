/* C types as far as the analysis needs them: sizes, members, and what pointers lead to. */
#ifndef CPA_ANALYSIS_UNIT_TYPES_H
#define CPA_ANALYSIS_UNIT_TYPES_H

#include "support/strings.h"

typedef uint32_t TypeId;

enum { VOID_TYPE = 0 }; /* The first entry of every type table. */

/* Real records have a few thousand scalars at most. The limit keeps layouts from exploding. */
enum { MAX_RECORD_SCALARS = 1000000 };
/* Far above any real size, and low enough that sums of sizes and offsets cannot overflow. */
#define MAX_BYTES ((int64_t)1 << 48)

typedef enum {
  TYPE_VOID,
  TYPE_BYTE,    /* The character types. */
  TYPE_NUMBER,  /* Too small to hold a pointer. */
  TYPE_WORD,    /* A number or vector that is large enough to hold one. */
  TYPE_POINTER, /* To `element`. */
  TYPE_TAG,     /* A record known by name alone. Pointers lead to these, so types have no cycles. */
  TYPE_FUNCTION, /* `element` is the result, and the members are the parameters. */
  TYPE_ARRAY,    /* Of `element`. */
  TYPE_STRUCT,
  TYPE_UNION,
  TYPE_KIND_COUNT
} TypeKind;

enum {
  TYPE_VARIADIC = 1 << 0,
  TYPE_NO_PROTOTYPE = 1 << 1,
  /* The program steps from this record to memory that is not part of it, or back. This is no part
   * of the type's identity: one unit may see it happen and another not. */
  TYPE_HEADER = 1 << 2,
};

/* A type refers only to types before it in the table. */
typedef struct {
  uint64_t fingerprint; /* Equal for the same type in any unit. */
  int64_t size;         /* 0 when unknown. */
  TypeKind kind;
  uint32_t flags;
  StringId name;
  TypeId element;
  Span members;
} Type;

/* The program takes the member's address or its offsetof. Like TYPE_HEADER, this is no part of the
 * type's identity. */
enum { MEMBER_ADDRESSED = 1 << 0 };

typedef struct {
  int64_t offset;
  StringId name; /* 0 for an anonymous record or a parameter. */
  TypeId type;
  StringId
      spelling; /* Of a pointer's type, or an array's of them, as the program wrote it; or 0. */
  uint32_t flags;
} Member;

typedef VEC(Type) TypeVec;
typedef VEC(Member) MemberVec;

static inline bool is_record_kind(TypeKind kind) {
  return kind == TYPE_STRUCT || kind == TYPE_UNION;
}

static inline bool is_narrow_kind(TypeKind kind) {
  return kind == TYPE_BYTE || kind == TYPE_NUMBER;
}

#endif
