/* Classifying types, and entering them in the unit's table. */
#include "analysis/lower/ctypes.h"

#include <string.h>

static CType *new_ctype(CTypes *types, TypeKind kind, int64_t size) {
  CType *type = alloc_zeroed(1, sizeof *type);
  *type = (CType){.kind = kind, .size = size, .length = -1, .scalar_count = 1, .id = NO_ID};
  type->holds_pointers = is_carrier(type);
  vec_push(&types->all, type);
  return type;
}

void ctypes_init(CTypes *types, Unit *unit) {
  *types = (CTypes){.unit = unit};
  types->void_type = new_ctype(types, TYPE_VOID, 0);
  types->void_type->id = VOID_TYPE;
}

void ctypes_free(CTypes *types) {
  vec_each (type, &types->all) {
    vec_free(&(*type)->fields);
    free(*type);
  }
  vec_free(&types->all);
  map_free(&types->by_clang_type);
  map_free(&types->by_fingerprint);
  map_free(&types->spellings);
}

static TypeKind kind_of(const CTypes *types, CXType type, int64_t size) {
  switch (type.kind) {
  case CXType_Char_S:
  case CXType_Char_U:
  case CXType_SChar:
  case CXType_UChar: return TYPE_BYTE;
  case CXType_Pointer:
  case CXType_BlockPointer:
  case CXType_NullPtr: return TYPE_POINTER;
  case CXType_FunctionProto:
  case CXType_FunctionNoProto: return TYPE_FUNCTION;
  case CXType_ConstantArray:
  case CXType_IncompleteArray:
  case CXType_VariableArray: return TYPE_ARRAY;
  case CXType_Record:
    if (size < 0) return TYPE_TAG;
    return clang_getTypeDeclaration(type).kind == CXCursor_UnionDecl ? TYPE_UNION : TYPE_STRUCT;
  default: return size >= types->unit->pointer_size ? TYPE_WORD : TYPE_NUMBER;
  }
}

typedef struct {
  CTypes *types;
  CType *record;
  uint32_t listed;
} FieldVisit;

static enum CXVisitorResult add_field(CXCursor cursor, CXClientData data) {
  FieldVisit *visit = data;
  CXType declared = clang_getCursorType(cursor);
  CField field = {.key = declaration_key(cursor),
                  .type = ctype_of(visit->types, declared),
                  .declared = declared};
  /* Clang checks every scalar of the record for each offset that it gives. */
  long long bits = visit->types->too_large ? 0 : clang_Cursor_getOffsetOfField(cursor);
  field.offset = bits > 0 && bits / 8 <= MAX_BYTES ? bits / 8 : 0;
  CXString name = clang_getCursorSpelling(cursor);
  /* An anonymous member is spelled as its type, which no name could be. */
  if (!strchr(clang_getCString(name), '('))
    field.name = strings_intern(&visit->types->unit->strings, clang_getCString(name));
  clang_disposeString(name);
  field.is_padding = field.name == 0 && clang_Cursor_isBitField(cursor);
  field.owner = visit->record;
  field.ordinal = visit->listed;
  visit->listed += !field.is_padding;
  vec_push(&visit->record->fields, field);
  visit->record->holds_pointers |= field.type->holds_pointers;
  visit->record->scalar_count += field.type->scalar_count;
  return CXVisit_Continue;
}

static void describe_record(CTypes *types, CType *record) {
  record->scalar_count = 0;
  clang_Type_visitFields(record->clang, add_field, &(FieldVisit){types, record, 0});
  if (record->scalar_count == 0) record->scalar_count = 1;
  if (record->scalar_count > MAX_RECORD_SCALARS) {
    types->too_large = true;
    record->scalar_count = MAX_RECORD_SCALARS;
  }
}

/* An array of small numbers can hold the bytes of a pointer. */
static void describe_array(CTypes *types, CType *array) {
  array->target = ctype_of(types, clang_getArrayElementType(array->clang));
  array->length = array->clang.kind == CXType_ConstantArray ? clang_getArraySize(array->clang) : -1;
  array->scalar_count = array->target->scalar_count;
  bool roomy = array->length <= 1 || array->size >= types->unit->pointer_size;
  array->holds_pointers =
      array->target->holds_pointers || (is_narrow_kind(array->target->kind) && roomy);
}

static uint32_t classify(CTypes *types, CXType clang) {
  int64_t size = clang_Type_getSizeOf(clang);
  TypeKind kind = kind_of(types, clang, size);
  uint32_t index = types->all.count;
  CType *type =
      new_ctype(types, kind, size > 0 && size <= MAX_BYTES && kind != TYPE_FUNCTION ? size : 0);
  type->clang = clang;
  type->is_bool = clang.kind == CXType_Bool;
  type->is_vector = clang.kind == CXType_Vector || clang.kind == CXType_ExtVector;
  type->is_floating = clang.kind == CXType_Double || clang.kind == CXType_LongDouble ||
                      clang.kind == CXType_Float128 || clang.kind == CXType_Complex;
  if (is_record(type)) describe_record(types, type);
  if (kind == TYPE_ARRAY) describe_array(types, type);
  return index;
}

static uint32_t ctype_index(CTypes *types, CXType type) {
  if (type.kind == CXType_Invalid || type.kind == CXType_Void) return 0;
  uint32_t index = map_get(&types->by_clang_type, type_key(type));
  if (index != NO_ID) return index;
  CXType plain = clang_getUnqualifiedType(clang_getCanonicalType(type));
  if (plain.kind == CXType_Atomic) plain = clang_Type_getValueType(plain);
  index = type_key(plain) == type_key(type) ? classify(types, type) : ctype_index(types, plain);
  map_put(&types->by_clang_type, type_key(type), index);
  return index;
}

CType *ctype_of(CTypes *types, CXType type) {
  uint32_t index = ctype_index(types, type);
  return types->all.items[index];
}

CType *ctype_target(CTypes *types, CType *type) {
  if (!type->target)
    type->target = type->kind == TYPE_POINTER ? ctype_of(types, clang_getPointeeType(type->clang))
                                              : types->void_type;
  return type->target;
}

CType *ctype_pointer_to(CTypes *types, CType *type) {
  if (!type->pointer) {
    type->pointer = new_ctype(types, TYPE_POINTER, types->unit->pointer_size);
    type->pointer->target = type;
  }
  return type->pointer;
}

CType *ctype_decayed(CTypes *types, CType *type) {
  if (type->kind == TYPE_ARRAY) return ctype_pointer_to(types, type->target);
  return type->kind == TYPE_FUNCTION ? ctype_pointer_to(types, type) : type;
}

int64_t ctype_stride(CTypes *types, CType *type) {
  if (type->size == 0 && type->kind == TYPE_ARRAY) return ctype_stride(types, type->target);
  return type->size ? type->size : 1;
}

/* An unnamed record is spelled with its path and line, which no id or report should depend on. */
static StringId intern_without_places(Strings *strings, CXString spelling) {
  Text text = {0};
  const char *rest = clang_getCString(spelling);
  for (const char *at; (at = strstr(rest, " at ")) && strchr(at, ')');) {
    text_add_bytes(&text, rest, (size_t)(at - rest));
    rest = strchr(at, ')');
    while ((rest[-1] < '0' || rest[-1] > '9') && strchr(rest + 1, ')'))
      rest = strchr(rest + 1, ')');
  }
  text_add(&text, rest);
  StringId id = strings_intern(strings, text_string(&text));
  vec_free(&text);
  clang_disposeString(spelling);
  return id;
}

StringId type_spelling(CTypes *types, CXType type) {
  StringId *id = map_at(&types->spellings, type_key(type));
  if (*id == NO_ID) *id = intern_without_places(&types->unit->strings, clang_getTypeSpelling(type));
  return *id;
}

static uint64_t string_hash(const Unit *unit, StringId id) {
  return hash_bytes(unit_text(unit, id), strings_length(&unit->strings, id));
}

static TypeId enter_type(CTypes *types, Type type, const MemberVec *members) {
  Unit *unit = types->unit;
  uint64_t hash = hash_combine(string_hash(unit, type.name), pair_key(type.kind, type.flags));
  hash = hash_combine(hash, (uint64_t)type.size);
  hash = hash_combine(hash, unit->types.items[type.element].fingerprint);
  vec_each (member, members) {
    hash = hash_combine(hash, string_hash(unit, member->name) + (uint64_t)member->offset);
    hash = hash_combine(hash, unit->types.items[member->type].fingerprint);
  }
  TypeId *id = map_at(&types->by_fingerprint, hash);
  if (*id != NO_ID) return *id;
  type.fingerprint = hash;
  type.members = (Span){unit->members.count, members->count};
  vec_append(&unit->members, members->items, members->count);
  return *id = vec_push(&unit->types, type);
}

static TypeId tag_id(CTypes *types, CXType record) {
  StringId name = type_spelling(types, clang_getUnqualifiedType(record));
  return enter_type(types, (Type){.kind = TYPE_TAG, .name = name}, &(MemberVec){0});
}

/* Behind a pointer or in a signature a record is only named, even as an array's element. */
static TypeId reference_id(CTypes *types, CXType type) {
  if (type.kind == CXType_Record) return tag_id(types, type);
  CXType element = clang_getArrayElementType(type);
  if (element.kind != CXType_Invalid) return reference_id(types, element);
  if (type.kind == CXType_Atomic) return reference_id(types, clang_Type_getValueType(type));
  return ctype_id(types, ctype_of(types, type));
}

static void describe_signature(CTypes *types, CXType function, Type *type, MemberVec *parameters) {
  type->element = reference_id(types, clang_getResultType(function));
  if (function.kind == CXType_FunctionNoProto) {
    type->flags = TYPE_NO_PROTOTYPE;
    return;
  }
  if (clang_isFunctionTypeVariadic(function)) type->flags = TYPE_VARIADIC;
  for (unsigned i = 0; i < (unsigned)clang_getNumArgTypes(function); i++)
    vec_push(parameters, (Member){.type = reference_id(types, clang_getArgType(function, i))});
}

static TypeId pointee_id(CTypes *types, CType *pointer) {
  if (pointer->clang.kind != CXType_Invalid)
    return reference_id(types, clang_getPointeeType(pointer->clang));
  if (pointer->target->clang.kind != CXType_Invalid)
    return reference_id(types, pointer->target->clang);
  return ctype_id(types, pointer->target);
}

static Member describe_member(CTypes *types, const CField *field) {
  const CType *scalar = field->type;
  while (scalar->kind == TYPE_ARRAY) scalar = scalar->target;
  StringId spelling = scalar->kind == TYPE_POINTER ? type_spelling(types, field->declared) : 0;
  return (Member){field->offset, field->name, ctype_id(types, field->type), spelling, 0};
}

TypeId ctype_id(CTypes *types, CType *ctype) {
  if (ctype->id != NO_ID) return ctype->id;
  if (ctype->kind == TYPE_TAG) return ctype->id = tag_id(types, ctype->clang);
  Type type = {.kind = ctype->kind, .size = ctype->size};
  MemberVec members = {0};
  if (ctype->kind == TYPE_POINTER) type.element = pointee_id(types, ctype);
  if (ctype->kind == TYPE_ARRAY) type.element = ctype_id(types, ctype->target);
  if (ctype->kind == TYPE_FUNCTION) describe_signature(types, ctype->clang, &type, &members);
  if (is_record(ctype)) type.name = type_spelling(types, ctype->clang);
  vec_each (field, &ctype->fields)
    if (!field->is_padding) vec_push(&members, describe_member(types, field));
  ctype->id = enter_type(types, type, &members);
  vec_free(&members);
  return ctype->id;
}

void ctype_mark_header(CTypes *types, CType *type) {
  if (!is_record(type)) return;
  TypeId id = ctype_id(types, type);
  types->unit->types.items[id].flags |= TYPE_HEADER;
}

void ctype_mark_addressed(CTypes *types, const CField *field) {
  TypeId owner = ctype_id(types, field->owner);
  Unit *unit = types->unit;
  unit->members.items[unit->types.items[owner].members.first + field->ordinal].flags |=
      MEMBER_ADDRESSED;
}

const CField *ctype_field_of(CTypes *types, CXCursor declaration) {
  CType *owner = ctype_of(types, clang_getCursorType(clang_getCursorSemanticParent(declaration)));
  vec_each (field, &owner->fields)
    if (field->key == declaration_key(declaration)) return field;
  return NULL;
}
