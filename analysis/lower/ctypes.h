/* libclang's types, classified once each, and entered in the unit's table only when needed. */
#ifndef CPA_ANALYSIS_LOWER_CTYPES_H
#define CPA_ANALYSIS_LOWER_CTYPES_H

#include "analysis/lower/cursor.h"
#include "analysis/unit/unit.h"
#include "support/map.h"

typedef struct CType CType;

typedef struct {
  uint64_t key; /* Of its declaration. */
  StringId name;
  int64_t offset;
  CType *type, *owner;
  CXType declared;
  uint32_t ordinal; /* Among the members that the unit lists. */
  bool is_padding;  /* An unnamed bit-field, which initialisers skip. */
} CField;

struct CType {
  CXType clang;
  TypeKind kind;  /* TYPE_TAG for an incomplete record. */
  int64_t size;   /* 0 when unknown. */
  int64_t length; /* Of an array; -1 when unknown. */
  VEC(CField) fields;
  uint64_t scalar_count;
  bool holds_pointers;
  bool is_bool, is_vector, is_floating;
  /* Filled in on first use. */
  CType *target, *pointer;
  TypeId id;
};

typedef struct {
  Unit *unit;
  VEC(CType *) all;
  Map by_clang_type; /* To an index of `all`. */
  Map by_fingerprint, spellings;
  CType *void_type;
  bool too_large; /* Some record has more than MAX_RECORD_SCALARS. */
} CTypes;

void ctypes_init(CTypes *types, Unit *unit);
void ctypes_free(CTypes *types);

CType *ctype_of(CTypes *types, CXType type);
/* What a pointer leads to, or an array's element. Void for anything else. */
CType *ctype_target(CTypes *types, CType *type);
CType *ctype_pointer_to(CTypes *types, CType *type);
/* C11 6.3.2.1p3, p4: as a value, an array or a function is a pointer. */
CType *ctype_decayed(CTypes *types, CType *type);
/* How far a pointer to the type moves in one step. */
int64_t ctype_stride(CTypes *types, CType *type);
TypeId ctype_id(CTypes *types, CType *type);
void ctype_mark_header(CTypes *types, CType *type);
void ctype_mark_addressed(CTypes *types, const CField *field);
/* NULL when the declaration is of no member. */
const CField *ctype_field_of(CTypes *types, CXCursor declaration);
/* The type as the program wrote it. */
StringId type_spelling(CTypes *types, CXType type);

static inline bool is_record(const CType *type) { return is_record_kind(type->kind); }
static inline bool is_aggregate(const CType *type) {
  return is_record(type) || type->kind == TYPE_ARRAY;
}
static inline bool is_carrier(const CType *type) {
  return type->kind == TYPE_POINTER || type->kind == TYPE_WORD;
}
/* What void * and char * lead to: memory of no particular type. */
static inline bool is_untyped(const CType *type) {
  return type->kind == TYPE_VOID || type->kind == TYPE_BYTE;
}

#endif
