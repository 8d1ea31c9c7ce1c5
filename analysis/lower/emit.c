/* Adds nodes, operations and blocks to the body being lowered. */
#include <string.h>

#include "analysis/lower/lowering.h"
#include "support/path.h"

static StringId file_name(Lowering *lowering, CXFile file) {
  if (!file) return 0;
  StringId *id = map_at(&lowering->files, (uintptr_t)file);
  if (*id == NO_ID) {
    CXString name = clang_getFileName(file);
    char *path = path_resolve(lowering->parse->directory, clang_getCString(name));
    *id = strings_intern(&lowering->unit->strings, path);
    free(path);
    clang_disposeString(name);
  }
  return *id;
}

/* Models are parsed as one text, in which #line says where each part came from. */
static SourcePlace presumed_place_of(Lowering *lowering, CXSourceLocation location) {
  SourcePlace place;
  CXString name;
  clang_getPresumedLocation(location, &name, &place.line, &place.column);
  place.file = intern_clang_string(&lowering->unit->strings, name);
  return place;
}

/* Clang counts a byte-order mark as columns of the first line. */
static uint32_t mark_size(Lowering *lowering, CXFile file) {
  static const char mark[] = "\xEF\xBB\xBF";
  uint32_t *known = map_at(&lowering->mark_sizes, (uintptr_t)file);
  if (*known != NO_ID) return *known;
  size_t size = 0;
  const char *text = clang_getFileContents(lowering->parse->parsed, file, &size);
  bool has_mark = text && size >= strlen(mark) && memcmp(text, mark, strlen(mark)) == 0;
  return *known = has_mark ? sizeof mark - 1 : 0;
}

typedef void Locator(CXSourceLocation, CXFile *, unsigned *, unsigned *, unsigned *);

/* Clang may count a column by reading back along its line, which a very long line cannot afford. */
static Spot find_spot(Lowering *lowering, CXSourceLocation location, Locator *locator) {
  enum { LONG_LINE = 1000 };
  Spot spot, known = lowering->on_long_line;
  if (known.file) {
    locator(location, &spot.file, &spot.line, NULL, &spot.offset);
    spot.column = known.column + spot.offset - known.offset;
    if (spot.file == known.file && spot.line == known.line) return spot;
  }
  locator(location, &spot.file, &spot.line, &spot.column, &spot.offset);
  if (spot.column > LONG_LINE) lowering->on_long_line = spot;
  return spot;
}

static SourcePlace locate(Lowering *lowering, CXSourceLocation location, Locator *locator) {
  if (lowering->unit->role != UNIT_PROGRAM) return presumed_place_of(lowering, location);
  Spot spot = find_spot(lowering, location, locator);
  SourcePlace place = {file_name(lowering, spot.file), spot.line, spot.column};
  if (spot.file && place.line == 1) place.column -= mark_size(lowering, spot.file);
  return place.file ? place : (SourcePlace){0};
}

/* A macro's argument is where it is written, and its own text is where the macro is used. */
SourcePlace place_of(Lowering *lowering, CXSourceLocation location) {
  return locate(lowering, location, clang_getFileLocation);
}

SourcePlace expansion_place_of(Lowering *lowering, CXSourceLocation location) {
  return locate(lowering, location, clang_getExpansionLocation);
}

/* Only names and literals are moved to: locating an operator takes time in the depth below it. */
void move_to(Lowering *lowering, CXCursor cursor) {
  lowering->here = cursor;
  lowering->here_known = false;
}

SourcePlace current_place(Lowering *lowering) {
  if (!lowering->here_known)
    lowering->here_place = place_of(lowering, clang_getCursorLocation(lowering->here));
  lowering->here_known = true;
  return lowering->here_place;
}

Operand new_temporary(Lowering *lowering) {
  return draft_add_node(&lowering->body.draft, NODE_TEMPORARY, 0);
}

Operand new_local(Lowering *lowering, LocalKind kind, CType *type, StringId name,
                  StringId spelling) {
  BodyState *body = &lowering->body;
  Local local = {kind, id_of(lowering, type), name, spelling, current_place(lowering)};
  Operand node = draft_add_node(&body->draft, NODE_LOCAL, vec_push(&body->draft.locals, local));
  vec_pad(&body->variables, node + 1, 0);
  body->variables.items[node].type = type;
  return node;
}

Operand special_node(Lowering *lowering, NodeKind kind) {
  Operand *node = &lowering->body.special_nodes[kind];
  if (*node == RESULT_NODE) *node = draft_add_node(&lowering->body.draft, kind, 0);
  return *node;
}

Operand symbol_node(Lowering *lowering, uint32_t symbol) {
  Operand *node = map_at(&lowering->body.nodes_by_symbol, symbol);
  if (*node == NO_ID) *node = draft_add_node(&lowering->body.draft, NODE_SYMBOL, symbol);
  return *node;
}

static uint32_t intern_access(Lowering *lowering, Access access) {
  if (access.kind == ACCESS_NONE) return 0;
  for (uint64_t key = hash_bytes(&access, sizeof access);; key++) {
    uint32_t *index = map_at(&lowering->accesses, key);
    if (*index == NO_ID) *index = vec_push(&lowering->unit->accesses, access);
    if (memcmp(&lowering->unit->accesses.items[*index], &access, sizeof access) == 0) return *index;
  }
}

void emit(Lowering *lowering, OperationKind kind, Operand to, Operand from, Access access) {
  Draft *draft = &lowering->body.draft;
  if (to == NO_ID || (from == NO_ID && !draft_is_register(draft, to))) return;
  SourcePlace place = current_place(lowering);
  vec_push(&draft->operations, (Operation){kind, to, from, intern_access(lowering, access), place});
  vec_push(&draft->blocks, lowering->body.block);
}

Operand emit_value(Lowering *lowering, OperationKind kind, Operand from, Access access) {
  if (from == NO_ID) return NO_ID;
  Operand result = new_temporary(lowering);
  emit(lowering, kind, result, from, access);
  return result;
}

void emit_copy(Lowering *lowering, Operand to, Operand from) {
  emit(lowering, OPERATION_COPY, to, from, (Access){0});
}

Operand emit_join(Lowering *lowering, Operand a, Operand b) {
  if (a == NO_ID || b == NO_ID) return a == NO_ID ? b : a;
  Operand joined = emit_value(lowering, OPERATION_COPY, a, (Access){0});
  emit_copy(lowering, joined, b);
  return joined;
}

Operand emit_anywhere(Lowering *lowering, Operand pointer) {
  return emit_value(lowering, OPERATION_SHIFT, pointer, (Access){.kind = ACCESS_ANYWHERE});
}

void emit_escape(Lowering *lowering, Operand node) {
  emit_copy(lowering, special_node(lowering, NODE_ESCAPED), node);
}

void emit_fragments(Lowering *lowering, Operand node) {
  if (node != NO_ID) emit_copy(lowering, special_node(lowering, NODE_FRAGMENTS), node);
}

BlockId new_block(Lowering *lowering) { return lowering->body.draft.block_count++; }

void add_jump(Lowering *lowering, BlockId from, BlockId to) {
  if (from != NO_ID && to != NO_ID) vec_push(&lowering->body.draft.jumps, (Jump){from, to});
}

void fall_into(Lowering *lowering, BlockId block) {
  add_jump(lowering, lowering->body.block, block);
  lowering->body.block = block;
}

void branch_from(Lowering *lowering, BlockId from) {
  lowering->body.block = new_block(lowering);
  add_jump(lowering, from, lowering->body.block);
}

bool descend(Lowering *lowering) {
  lowering->too_deep |= lowering->depth >= MAX_NESTING;
  if (!lowering->too_deep) lowering->depth++;
  return !lowering->too_deep;
}
