/* The types of a whole program, each once. */
#ifndef CPA_ANALYSIS_MEMORY_TYPE_TABLE_H
#define CPA_ANALYSIS_MEMORY_TYPE_TABLE_H

#include "analysis/unit/unit.h"
#include "support/map.h"

typedef struct {
  Strings *strings;
  TypeVec types;
  MemberVec members;
  Map by_fingerprint;
  Map records_by_name; /* VOID_TYPE where a name has several definitions. */
  int64_t pointer_size;
  TypeId void_pointer; /* Void until there is one. */
} TypeTable;

void type_table_init(TypeTable *table, Strings *strings);
void type_table_free(TypeTable *table);
/* Gives the table's id for each of the unit's types. The caller frees the array. */
TypeId *type_table_merge(TypeTable *table, const Unit *unit);
/* An array of unknown length. */
TypeId type_table_array_of(TypeTable *table, TypeId element);
/* An unnamed struct of these members, which count as parts of a header and its payload. */
TypeId type_table_compose(TypeTable *table, const Member *members, uint32_t count);
TypeId type_table_byte(TypeTable *table);
TypeId type_table_void_pointer(TypeTable *table);

static inline const Type *type_at(const TypeTable *table, TypeId id) {
  return &table->types.items[id];
}

static inline TypeKind kind_at(const TypeTable *table, TypeId id) {
  return type_at(table, id)->kind;
}

static inline const Member *members_of(const TypeTable *table, const Type *type) {
  return type->members.count ? table->members.items + type->members.first : NULL;
}

/* The kind of what a pointer leads to; TYPE_KIND_COUNT for any other type. */
static inline TypeKind pointee_kind(const TypeTable *table, TypeId id) {
  const Type *type = type_at(table, id);
  return type->kind == TYPE_POINTER ? kind_at(table, type->element) : TYPE_KIND_COUNT;
}

static inline bool is_untyped_kind(TypeKind kind) { return kind == TYPE_VOID || kind == TYPE_BYTE; }

static inline bool is_carrier_kind(TypeKind kind) {
  return kind == TYPE_POINTER || kind == TYPE_WORD;
}

/* void * and pointer-sized integers, which programs use to hold any pointer. */
static inline bool is_generic_carrier(const TypeTable *table, TypeId id) {
  return kind_at(table, id) == TYPE_WORD || pointee_kind(table, id) == TYPE_VOID;
}

/* Roughly as C would write it; qualifiers and the names of integer types are not kept. */
void type_append_spelling(const TypeTable *table, TypeId id, Text *text);
TypeId without_arrays(const TypeTable *table, TypeId id);
/* The one definition of a tag; VOID_TYPE if it has none or several. Other types stay as they are.
 */
TypeId completed(const TypeTable *table, TypeId id);

#endif
