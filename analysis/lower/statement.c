/* Statements. They move no pointers, but their jumps tell which assignments reach which reads. */
#include <string.h>

#include "analysis/lower/lowering.h"

static void jump_away(Lowering *lowering, BlockId target) {
  add_jump(lowering, lowering->body.block, target);
  branch_from(lowering, NO_ID);
}

static Value lower_all(Lowering *lowering, const Cursors *children) {
  Value last = nothing(lowering->types.void_type);
  vec_each (child, children) {
    if (child->kind == CXCursor_VarDecl)
      lower_local_declaration(lowering, *child);
    else if (child->kind == CXCursor_TypedefDecl)
      lower_array_lengths(lowering, *child, clang_getTypedefDeclUnderlyingType(*child));
    else if (child->kind != CXCursor_NullStmt &&
             (clang_isStatement(child->kind) || clang_isExpression(child->kind)))
      last = lower_statement(lowering, *child);
  }
  return last;
}

static void lower_if(Lowering *lowering, const Cursors *parts) {
  lower_statement(lowering, parts->items[0]);
  BlockId head = lowering->body.block, end = new_block(lowering);
  if (parts->count < 3) add_jump(lowering, head, end);
  for (uint32_t i = 1; i < parts->count; i++) {
    branch_from(lowering, head);
    lower_statement(lowering, parts->items[i]);
    add_jump(lowering, lowering->body.block, end);
  }
  lowering->body.block = end;
}

static void lower_loop_body(Lowering *lowering, CXCursor body, BlockId again, BlockId end) {
  JumpTargets *targets = &lowering->body.targets, outer = *targets;
  targets->on_break = end;
  targets->on_continue = again;
  lower_statement(lowering, body);
  targets->on_break = outer.on_break;
  targets->on_continue = outer.on_continue;
  fall_into(lowering, again);
}

/* The test and the step may be null cursors. */
static void lower_loop(Lowering *lowering, CXCursor test, CXCursor step, CXCursor body) {
  BlockId head = new_block(lowering), again = new_block(lowering), end = new_block(lowering);
  fall_into(lowering, head);
  lower_value(lowering, test);
  if (!clang_Cursor_isNull(test)) add_jump(lowering, lowering->body.block, end);
  branch_from(lowering, lowering->body.block);
  lower_loop_body(lowering, body, again, end);
  lower_value(lowering, step);
  add_jump(lowering, lowering->body.block, head);
  lowering->body.block = end;
}

static void lower_do(Lowering *lowering, const Cursors *parts) {
  BlockId head = new_block(lowering), again = new_block(lowering), end = new_block(lowering);
  fall_into(lowering, head);
  lower_loop_body(lowering, parts->items[0], again, end);
  lower_value(lowering, parts->items[1]);
  int64_t repeats;
  if (!constant_value(parts->items[1], &repeats) || repeats)
    add_jump(lowering, lowering->body.block, head);
  fall_into(lowering, end);
}

enum { FOR_START, FOR_VARIABLE, FOR_TEST, FOR_STEP, FOR_BODY, FOR_PART_COUNT };

/* libclang leaves out the clauses that a `for` lacks without saying which, and the source does not
 * show it when they come from macros. Clang's node has a word of flags and then a pointer for each
 * part, null where one is missing. False if it does not look so. */
static bool find_clauses(CXCursor loop, const Cursors *parts, CXCursor clauses[FOR_PART_COUNT]) {
  const void *nodes[FOR_PART_COUNT];
  memcpy((void *)nodes, (const char *)loop.data[1] + sizeof(uint64_t), sizeof nodes);
  uint32_t present = 0;
  for (unsigned i = 0; i < FOR_PART_COUNT; i++) {
    if (nodes[i] && present == parts->count) return false;
    clauses[i] = nodes[i] ? parts->items[present++] : clang_getNullCursor();
  }
  return present == parts->count && !nodes[FOR_VARIABLE] &&
         nodes[FOR_BODY] == vec_last(parts).data[1];
}

static void lower_for(Lowering *lowering, CXCursor loop, const Cursors *parts) {
  CXCursor clauses[FOR_PART_COUNT];
  if (!find_clauses(loop, parts, clauses)) {
    lowering->body.draft.hidden_jumps = true;
    lower_all(lowering, parts);
    return;
  }
  if (!clang_Cursor_isNull(clauses[FOR_START])) lower_statement(lowering, clauses[FOR_START]);
  lower_loop(lowering, clauses[FOR_TEST], clauses[FOR_STEP], clauses[FOR_BODY]);
}

static void lower_switch(Lowering *lowering, const Cursors *parts) {
  lower_statement(lowering, parts->items[0]);
  JumpTargets *targets = &lowering->body.targets, outer = *targets;
  BlockId head = lowering->body.block, end = new_block(lowering);
  *targets = (JumpTargets){end, outer.on_continue, head, false};
  branch_from(lowering, NO_ID);
  lower_statement(lowering, vec_last(parts));
  if (!targets->has_default) add_jump(lowering, head, end);
  *targets = outer;
  fall_into(lowering, end);
}

static Value lower_case(Lowering *lowering, CXCursor cursor, const Cursors *parts) {
  lowering->body.targets.has_default |= cursor.kind == CXCursor_DefaultStmt;
  fall_into(lowering, new_block(lowering));
  add_jump(lowering, lowering->body.targets.switch_head, lowering->body.block);
  return lower_statement(lowering, vec_last(parts));
}

/* An empty block that leads to every label of this name; __label__ allows several. */
static BlockId label_block(Lowering *lowering, CXCursor label) {
  StringId name = name_of(lowering, label);
  BlockId *block = map_at(&lowering->body.labels, name);
  if (*block == NO_ID) *block = new_block(lowering);
  return *block;
}

static Value lower_label(Lowering *lowering, CXCursor cursor, const Cursors *parts) {
  fall_into(lowering, new_block(lowering));
  add_jump(lowering, label_block(lowering, cursor), lowering->body.block);
  add_jump(lowering, lowering->body.any_label, lowering->body.block);
  return lower_all(lowering, parts);
}

static void lower_return(Lowering *lowering, const Cursors *parts) {
  Operand value =
      parts->count ? pass_value(lowering, lower_value(lowering, parts->items[0])) : NO_ID;
  emit_copy(lowering, RESULT_NODE, value);
  if (lowering->body.in_unknown) emit_escape(lowering, value);
  jump_away(lowering, NO_ID);
}

static Value lower_by_kind(Lowering *lowering, CXCursor cursor, const Cursors *parts) {
  switch (cursor.kind) {
  case CXCursor_CompoundStmt:
  case CXCursor_NullStmt: return lower_all(lowering, parts);
  case CXCursor_DeclStmt:
    lower_all(lowering, parts);
    lower_dropped_cleanups(lowering, cursor, parts);
    break;
  case CXCursor_LabelStmt: return lower_label(lowering, cursor, parts);
  case CXCursor_CaseStmt:
  case CXCursor_DefaultStmt: return lower_case(lowering, cursor, parts);
  case CXCursor_IfStmt: lower_if(lowering, parts); break;
  case CXCursor_SwitchStmt: lower_switch(lowering, parts); break;
  case CXCursor_WhileStmt:
    lower_loop(lowering, parts->items[0], clang_getNullCursor(), parts->items[1]);
    break;
  case CXCursor_DoStmt: lower_do(lowering, parts); break;
  case CXCursor_ForStmt: lower_for(lowering, cursor, parts); break;
  case CXCursor_BreakStmt: jump_away(lowering, lowering->body.targets.on_break); break;
  case CXCursor_ContinueStmt: jump_away(lowering, lowering->body.targets.on_continue); break;
  case CXCursor_GotoStmt: jump_away(lowering, label_block(lowering, parts->items[0])); break;
  case CXCursor_IndirectGotoStmt:
    lower_all(lowering, parts);
    jump_away(lowering, lowering->body.any_label);
    break;
  case CXCursor_ReturnStmt: lower_return(lowering, parts); break;
  case CXCursor_GCCAsmStmt: lower_assembly(lowering, parts); break;
  /* A statement with an attribute, such as fallthrough or musttail. */
  case CXCursor_UnexposedStmt: return lower_all(lowering, parts);
  default: lower_worst_case(lowering, cursor);
  }
  return nothing(lowering->types.void_type);
}

Value lower_statement(Lowering *lowering, CXCursor cursor) {
  if (clang_isExpression(cursor.kind)) return lower_value(lowering, cursor);
  if (!descend(lowering)) return nothing(lowering->types.void_type);
  Cursors parts = children_of(cursor);
  Value value = lower_by_kind(lowering, cursor, &parts);
  vec_free(&parts);
  ascend(lowering);
  return value;
}
