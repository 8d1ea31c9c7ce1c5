/* A function's parameters, locals and code, or a static variable's initialiser, as one body. */
#include "analysis/lower/attributes.h"
#include "analysis/lower/leniency.h"
#include "analysis/lower/lowering.h"

static Lvalue declare_local(Lowering *lowering, CXCursor declaration, CType *type) {
  move_to(lowering, declaration);
  LocalKind kind = is_aggregate(type) || type->is_vector ? LOCAL_MEMORY : LOCAL_REGISTER;
  StringId spelling = type_spelling(&lowering->types, clang_getCursorType(declaration));
  Operand node = new_local(lowering, kind, type, name_of(lowering, declaration), spelling);
  map_put(&lowering->body.nodes_by_declaration, declaration_key(declaration), node);
  return whole_object(node, type);
}

/* C11 6.7.6p3: whether a variable length array is among what the type is derived from. */
static bool is_variably_modified(CXType type) {
  for (;;) {
    type = clang_getCanonicalType(type);
    switch (type.kind) {
    case CXType_VariableArray: return true;
    case CXType_Pointer: type = clang_getPointeeType(type); break;
    case CXType_ConstantArray:
    case CXType_IncompleteArray: type = clang_getArrayElementType(type); break;
    case CXType_FunctionProto:
    case CXType_FunctionNoProto: type = clang_getResultType(type); break;
    default: return false;
    }
  }
}

void lower_array_lengths(Lowering *lowering, CXCursor cursor, CXType type) {
  if (!is_variably_modified(type)) return;
  bool ends_with_value = clang_isExpression(cursor.kind) ||
                         !clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(cursor));
  Cursors children = children_of(cursor);
  for (uint32_t i = 0; i + ends_with_value < children.count; i++)
    if (clang_isExpression(children.items[i].kind)) lower_value(lowering, children.items[i]);
  vec_free(&children);
}

/* `name` is that of the function; 0 for none. */
static void lower_cleanup(Lowering *lowering, CXCursor declaration, StringId name) {
  Operand node = map_get(&lowering->body.nodes_by_declaration, declaration_key(declaration));
  if (!name || node == NO_ID) return;
  Lvalue variable = whole_object(node, lowering->body.variables.items[node].type);
  uint32_t function = symbol_named(lowering, name);
  move_to(lowering, declaration);
  if (function != NO_ID)
    emit_cleanup_call(lowering, function, variable);
  else
    emit_escape(lowering, address_of(lowering, variable).node);
}

/* The error does not say which variable of the statement it is about. */
void lower_dropped_cleanups(Lowering *lowering, CXCursor statement, const Cursors *declarations) {
  vec_each (dropped, &lowering->parse->dropped_cleanups) {
    if (!stretch_has(stretch_of(statement), stretch_at(dropped->location))) continue;
    char *function = dropped_cleanup_function(dropped);
    StringId name = strings_intern(&lowering->unit->strings, function);
    vec_each (declaration, declarations) lower_cleanup(lowering, *declaration, name);
    free(function);
  }
}

/* With typeof, a variable can share the type of a parameter that libclang shows as an array. */
static CType *local_type(Lowering *lowering, CXCursor declaration, CXCursor initializer) {
  CType *type = ctype_of(&lowering->types, clang_getCursorType(declaration));
  if (type->kind == TYPE_FUNCTION ||
      (type->kind == TYPE_ARRAY && initializer.kind == CXCursor_UnexposedExpr &&
       without_wrappers(initializer).kind != CXCursor_StringLiteral))
    return ctype_decayed(&lowering->types, type);
  return type;
}

void lower_local_declaration(Lowering *lowering, CXCursor declaration) {
  lower_array_lengths(lowering, declaration, clang_getCursorType(declaration));
  if (clang_Cursor_hasVarDeclGlobalStorage(declaration) == 1) {
    if (!clang_Cursor_hasVarDeclExternalStorage(declaration)) symbol_of(lowering, declaration);
    return;
  }
  CXCursor initializer = clang_Cursor_getVarDeclInitializer(declaration);
  Lvalue variable =
      declare_local(lowering, declaration, local_type(lowering, declaration, initializer));
  if (!clang_Cursor_isNull(initializer)) lower_initializer(lowering, variable, initializer);
  Attributes attributes = {0};
  read_attributes(declaration, &lowering->unit->strings, &attributes);
  lower_cleanup(lowering, declaration, attributes.cleanup);
}

void lower_unknown_parameter(Lowering *lowering, CXCursor declaration) {
  Lvalue parameter = declare_local(lowering, declaration, value_type(lowering, declaration));
  store(lowering, parameter, value_of(special_node(lowering, NODE_UNKNOWN), parameter.type));
}

/* A scalar parameter is its own incoming node. A record's is followed by a copy into a local. */
static void lower_parameters(Lowering *lowering, CXCursor function) {
  int declared = clang_Cursor_getNumArguments(function);
  uint32_t count = declared > 0 ? (uint32_t)declared : 0;
  lowering->body.draft.parameter_count = count;
  for (uint32_t i = 0; i < count; i++) {
    CXCursor parameter = clang_Cursor_getArgument(function, i);
    CType *type = value_type(lowering, parameter);
    if (is_record(type))
      new_temporary(lowering);
    else
      declare_local(lowering, parameter, type);
  }
  for (uint32_t i = 0; i < count; i++) {
    CXCursor parameter = clang_Cursor_getArgument(function, i);
    CType *type = value_type(lowering, parameter);
    lower_array_lengths(lowering, parameter, clang_getCursorType(parameter));
    if (!is_record(type)) continue;
    Lvalue local = declare_local(lowering, parameter, type);
    store(lowering, local, receive_value(lowering, FIRST_PARAMETER_NODE + i, type));
  }
}

static bool may_change(const BodyState *body, int64_t parameter) {
  Operand node = FIRST_PARAMETER_NODE + (Operand)parameter;
  return !draft_is_register(&body->draft, node) || body->variables.items[node].is_assigned;
}

static void lower_code(Lowering *lowering, CXCursor definition) {
  BodyState *body = &lowering->body;
  Cursors children = children_of(definition);
  if (children.count && vec_last(&children).kind == CXCursor_CompoundStmt)
    lower_statement(lowering, vec_last(&children));
  vec_free(&children);
  if (body->has_assembly) add_assembly_operands(&lowering->mentioned_words, definition);
  vec_each (argument, &body->draft.arguments)
    if (argument->size == SIZE_PARAMETER && may_change(body, argument->amount))
      argument->size = SIZE_UNKNOWN;
}

static bool is_damaged(const Lowering *lowering, CXCursor definition) {
  return lowering->damage && damage_covers(lowering->damage, definition);
}

static void lower_function(Lowering *lowering, CXCursor definition) {
  lower_parameters(lowering, definition);
  if (is_damaged(lowering, definition))
    salvage_function(lowering, definition);
  else
    lower_code(lowering, definition);
  lowering->body.draft.end_line =
      place_of(lowering, clang_getRangeEnd(clang_getCursorExtent(definition))).line;
}

static void lower_static_variable(Lowering *lowering, PendingBody pending) {
  if (is_damaged(lowering, pending.definition)) return; /* Unknown code fills it in. */
  lowering->body.is_constant = true;
  CType *type = ctype_of(&lowering->types, clang_getCursorType(pending.definition));
  Lvalue variable = whole_object(symbol_node(lowering, pending.symbol), type);
  lower_initializer(lowering, variable, clang_Cursor_getVarDeclInitializer(pending.definition));
  /* A record is copied through a pointer, and stores through pointers leave constants alone. */
  if (lowering->body.copies_record)
    lowering->unit->symbols.items[pending.symbol].flags &= ~(uint32_t)SYMBOL_READ_ONLY;
}

void lower_body(Lowering *lowering, PendingBody pending) {
  BodyState *body = &lowering->body;
  *body = (BodyState){.draft.symbol = pending.symbol, .targets = {NO_ID, NO_ID, NO_ID, false}};
  body->block = new_block(lowering);
  body->any_label = new_block(lowering);
  for (Operand node = 0; node < FIRST_PARAMETER_NODE; node++) new_temporary(lowering);
  move_to(lowering, pending.definition);
  if (pending.definition.kind == CXCursor_FunctionDecl)
    lower_function(lowering, pending.definition);
  else
    lower_static_variable(lowering, pending);

  draft_split_registers(&body->draft);
  draft_reduce(&body->draft, lowering->unit);
  uint32_t index = draft_finish(&body->draft, lowering->unit);
  lowering->unit->symbols.items[pending.symbol].body = index;
  map_free(&body->nodes_by_declaration);
  map_free(&body->nodes_by_symbol);
  map_free(&body->nodes_by_field);
  map_free(&body->labels);
  vec_free(&body->variables);
}
