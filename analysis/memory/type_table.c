/* Merging types by fingerprint, and making the few that no unit has. */
#include "analysis/memory/type_table.h"

void type_table_init(TypeTable *table, Strings *strings) {
  *table = (TypeTable){.strings = strings};
  vec_push(&table->types, (Type){.kind = TYPE_VOID});
}

void type_table_free(TypeTable *table) {
  vec_free(&table->types);
  vec_free(&table->members);
  map_free(&table->by_fingerprint);
  map_free(&table->records_by_name);
}

static TypeId import_type(TypeTable *table, const Unit *unit, Type type, const TypeId *ids) {
  Span members = type.members;
  type.name = strings_intern(table->strings, unit_text(unit, type.name));
  type.element = ids[type.element];
  type.members.first = table->members.count;
  for (uint32_t i = 0; i < members.count; i++) {
    Member member = unit->members.items[members.first + i];
    member.name = strings_intern(table->strings, unit_text(unit, member.name));
    member.spelling = strings_intern(table->strings, unit_text(unit, member.spelling));
    member.type = ids[member.type];
    vec_push(&table->members, member);
  }
  TypeId id = vec_push(&table->types, type);
  if (type.kind == TYPE_POINTER && type.element == VOID_TYPE && !table->void_pointer)
    table->void_pointer = id;
  if (is_record_kind(type.kind)) {
    TypeId *named = map_at(&table->records_by_name, type.name);
    *named = *named == NO_ID ? id : VOID_TYPE;
  }
  return id;
}

static void merge_flags(TypeTable *table, Type *known, const Unit *unit, const Type *type) {
  known->flags |= type->flags & TYPE_HEADER;
  for (uint32_t i = 0; i < known->members.count && i < type->members.count; i++)
    table->members.items[known->members.first + i].flags |=
        unit->members.items[type->members.first + i].flags;
}

TypeId *type_table_merge(TypeTable *table, const Unit *unit) {
  TypeId *ids = alloc_zeroed(unit->types.count, sizeof *ids);
  if (table->pointer_size == 0) table->pointer_size = unit->pointer_size;
  for (TypeId own = 1; own < unit->types.count; own++) {
    const Type *type = &unit->types.items[own];
    TypeId *id = map_at(&table->by_fingerprint, type->fingerprint);
    if (*id == NO_ID) *id = import_type(table, unit, *type, ids);
    merge_flags(table, &table->types.items[*id], unit, type);
    ids[own] = *id;
  }
  return ids;
}

static TypeId make_type(TypeTable *table, Type type, const Member *members) {
  uint64_t hash = hash_combine(pair_key(type.kind, type.element), (uint64_t)type.size);
  for (uint32_t i = 0; i < type.members.count; i++)
    hash = hash_combine(hash_combine(hash, members[i].type), (uint64_t)members[i].offset);
  TypeId *id = map_at(&table->by_fingerprint, hash);
  if (*id != NO_ID) return *id;
  type.members.first = table->members.count;
  vec_append(&table->members, members, type.members.count);
  return *id = vec_push(&table->types, type);
}

TypeId type_table_array_of(TypeTable *table, TypeId element) {
  return make_type(table, (Type){.kind = TYPE_ARRAY, .element = element}, NULL);
}

TypeId type_table_compose(TypeTable *table, const Member *members, uint32_t count) {
  return make_type(table, (Type){.kind = TYPE_STRUCT, .flags = TYPE_HEADER, .members.count = count},
                   members);
}

TypeId type_table_byte(TypeTable *table) {
  return make_type(table, (Type){.kind = TYPE_BYTE, .size = 1}, NULL);
}

TypeId without_arrays(const TypeTable *table, TypeId id) {
  while (kind_at(table, id) == TYPE_ARRAY) id = type_at(table, id)->element;
  return id;
}

TypeId completed(const TypeTable *table, TypeId id) {
  if (kind_at(table, id) != TYPE_TAG) return id;
  TypeId record = map_get(&table->records_by_name, type_at(table, id)->name);
  return record == NO_ID ? VOID_TYPE : record;
}

TypeId type_table_void_pointer(TypeTable *table) {
  if (table->void_pointer == VOID_TYPE)
    table->void_pointer =
        make_type(table, (Type){.kind = TYPE_POINTER, .size = table->pointer_size}, NULL);
  return table->void_pointer;
}

static void append_signature(const TypeTable *table, const Type *signature, Text *text) {
  type_append_spelling(table, signature->element, text);
  text_add(text, vec_last(text) == '*' ? "(*)(" : " (*)(");
  for (uint32_t i = 0; i < signature->members.count; i++) {
    if (i) text_add(text, ", ");
    type_append_spelling(table, members_of(table, signature)[i].type, text);
  }
  if (signature->flags & TYPE_VARIADIC) text_add(text, ", ...");
  text_add(text, signature->members.count || signature->flags & TYPE_NO_PROTOTYPE ? ")" : "void)");
}

void type_append_spelling(const TypeTable *table, TypeId id, Text *text) {
  const Type *type = type_at(table, id);
  if (pointee_kind(table, id) == TYPE_FUNCTION) {
    append_signature(table, type_at(table, type->element), text);
  } else if (type->kind == TYPE_POINTER || type->kind == TYPE_ARRAY) {
    type_append_spelling(table, type->element, text);
    text_add(text, type->kind == TYPE_ARRAY ? "[]" : vec_last(text) == '*' ? "*" : " *");
  } else if (type->kind == TYPE_NUMBER || type->kind == TYPE_WORD) {
    text_printf(text, "int%lld_t", (long long)type->size * 8);
  } else {
    text_add(text, type->name                ? strings_get(table->strings, type->name)
                   : type->kind == TYPE_BYTE ? "char"
                                             : "void");
  }
}
