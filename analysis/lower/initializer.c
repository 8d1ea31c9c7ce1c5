/* Initialisers. libclang gives the lists as written, so the walk over subobjects of C11 6.7.9,
 * with its designators and elided braces, is done here. */
#include "analysis/lower/lowering.h"

/* An aggregate that is being filled, and the index of its next member or element. */
typedef struct {
  Lvalue object;
  int64_t next;
} Level;

typedef VEC(Level) Path;

static bool has_next(Level *level) {
  const CType *type = level->object.type;
  if (type->kind == TYPE_ARRAY) return type->length < 0 || level->next < type->length;
  while (level->next < type->fields.count && type->fields.items[level->next].is_padding)
    level->next++;
  return level->next < type->fields.count;
}

static Lvalue take_next(Level *level) {
  CType *type = level->object.type;
  int64_t index = level->next++;
  if (type->kind == TYPE_ARRAY) {
    bool is_distinct = level->object.in_union && index > 0 && index < type->length;
    return member_of(level->object, is_distinct ? index * type->target->size : 0, type->target);
  }
  if (type->kind == TYPE_UNION) level->next = type->fields.count;
  return member_of(level->object, type->fields.items[index].offset, type->fields.items[index].type);
}

static void enter_next(Path *path) { vec_push(path, (Level){take_next(&vec_last(path)), 0}); }

static bool designate_member(Path *path, uint64_t key) {
  const CType *type = vec_last(path).object.type;
  for (uint32_t i = 0; i < type->fields.count; i++) {
    const CField *field = &type->fields.items[i];
    vec_last(path).next = i;
    if (field->key == key) return true;
    if (field->name || !is_record(field->type)) continue;
    enter_next(path);
    if (designate_member(path, key)) return true;
    path->count--;
  }
  return false;
}

static CType *next_type(Level *level) {
  Level copy = *level;
  return has_next(&copy) ? take_next(&copy).type : NULL;
}

/* `[a ... b]` looks like `[a][b]`. It is the former if the element is no array, or if the value
 * that follows is a whole element. */
static bool is_range_end(Lowering *lowering, Level *level, CXCursor following) {
  CType *element = level->object.type->kind == TYPE_ARRAY ? level->object.type->target : NULL;
  return element && (element->kind != TYPE_ARRAY ||
                     (following.kind == CXCursor_InitListExpr &&
                      ctype_of(&lowering->types, clang_getCursorType(following)) == element));
}

/* Moves the path to the designated subobject, and gives the value that follows the designators. */
static CXCursor designate(Lowering *lowering, Path *path, CXCursor item) {
  Cursors parts = children_of(item);
  path->count = 1;
  for (uint32_t i = 0; i + 1 < parts.count; i++) {
    CXCursor part = parts.items[i];
    bool is_member = part.kind == CXCursor_MemberRef;
    bool ends_range =
        i > 0 && !is_member && is_range_end(lowering, &vec_last(path), parts.items[i + 1]);
    if (i > 0 && !ends_range && has_next(&vec_last(path))) enter_next(path);
    Level *level = &vec_last(path);
    if (is_member)
      designate_member(path, declaration_key(clang_getCursorReferenced(part)));
    else if (!constant_value(part, &level->next) || level->next < 0 || level->next > MAX_BYTES)
      level->next = 0;
  }
  CXCursor value = vec_last(&parts);
  vec_free(&parts);
  return value;
}

static bool is_designation(CXCursor item) {
  return item.kind == CXCursor_UnexposedExpr && clang_getCursorType(item).kind == CXType_Void;
}

static bool is_string(CXCursor cursor) {
  return without_wrappers(cursor).kind == CXCursor_StringLiteral;
}

/* Whether the value is for the whole subobject rather than, braces elided, for its first scalar. */
static bool initializes_whole(Lowering *lowering, CType *type, CXCursor value) {
  if (!is_aggregate(type) || value.kind == CXCursor_InitListExpr) return true;
  if (type->kind == TYPE_ARRAY && is_narrow_kind(type->target->kind) && is_string(value))
    return true;
  return ctype_of(&lowering->types, clang_getCursorType(value)) == type;
}

static void initialize_next(Lowering *lowering, Path *path, CXCursor value) {
  for (;;) {
    while (path->count > 1 && !has_next(&vec_last(path))) path->count--;
    CType *type = next_type(&vec_last(path));
    if (!type) {
      lower_value(lowering, value);
      return;
    }
    has_next(&vec_last(path));
    if (initializes_whole(lowering, type, value)) break;
    enter_next(path);
  }
  lower_initializer(lowering, take_next(&vec_last(path)), value);
}

typedef struct {
  Lowering *lowering;
  Path path;
} ListVisit;

static enum CXChildVisitResult initialize_item(CXCursor item, CXCursor list, CXClientData data) {
  (void)list;
  ListVisit *visit = data;
  if (!is_aggregate(visit->path.items[0].object.type)) {
    lower_initializer(visit->lowering, visit->path.items[0].object, item);
    return CXChildVisit_Continue;
  }
  if (is_designation(item)) item = designate(visit->lowering, &visit->path, item);
  initialize_next(visit->lowering, &visit->path, item);
  return CXChildVisit_Continue;
}

static void initialize_from_list(Lowering *lowering, Lvalue object, CXCursor list) {
  if (!object.type->holds_pointers && lowering->body.is_constant) {
    note_offsets(lowering, list);
    return;
  }
  ListVisit visit = {lowering, {0}};
  vec_push(&visit.path, (Level){object, 0});
  clang_visitChildren(list, initialize_item, &visit);
  vec_free(&visit.path);
}

static void initialize_from_value(Lowering *lowering, Lvalue object, CXCursor cursor) {
  if (is_aggregate(object.type)) {
    CXCursor bare = without_wrappers(cursor);
    if (bare.kind == CXCursor_CompoundLiteralExpr) {
      lower_initializer(lowering, object, last_operand(bare));
      return;
    }
    /* Text, which holds no pointers, is all else that can fill an array. */
    if (object.type->kind == TYPE_ARRAY) return;
    lowering->body.copies_record = true;
  }
  CXCursor here = lowering->here;
  Value value = lower_value(lowering, cursor);
  if (!object.is_part) move_to(lowering, here);
  store(lowering, object, convert(lowering, value, object.type));
}

void lower_initializer(Lowering *lowering, Lvalue object, CXCursor initializer) {
  if (!descend(lowering)) return;
  if (initializer.kind == CXCursor_InitListExpr)
    initialize_from_list(lowering, object, initializer);
  else
    initialize_from_value(lowering, object, initializer);
  ascend(lowering);
}
