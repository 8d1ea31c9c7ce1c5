/* Calls: what is called, and how values are handed over. */
#include <ctype.h>
#include <string.h>

#include "analysis/lower/lowering.h"

enum { MAX_SYMBOL_LITERAL = 200, MAX_SIZE_FACTORS = 4 };

/* A record of one pointer travels as that pointer, as it does in every ABI. That is what lets a
 * transparent union meet a plain pointer parameter. */
static CType *sole_carrier(Lowering *lowering, CType *type) {
  if (!is_record(type) || type->size != lowering->unit->pointer_size) return NULL;
  vec_each (field, &type->fields) {
    CType *carrier = is_carrier(field->type) ? field->type : sole_carrier(lowering, field->type);
    if (carrier) return carrier;
  }
  return NULL;
}

Operand pass_value(Lowering *lowering, Value value) {
  CType *carrier = sole_carrier(lowering, value.type);
  if (!carrier) return value.node;
  Lvalue record =
      dereference(lowering, value_of(value.node, ctype_pointer_to(&lowering->types, value.type)));
  return load(lowering, member_of(record, 0, carrier)).node;
}

Value receive_value(Lowering *lowering, Operand node, CType *type) {
  CType *carrier = sole_carrier(lowering, type);
  if (!carrier)
    return type->holds_pointers || is_narrow_kind(type->kind) ? value_of(node, type)
                                                              : nothing(type);
  Lvalue record = new_literal(lowering, type);
  store(lowering, member_of(record, 0, carrier), value_of(node, carrier));
  return load(lowering, record);
}

static CXCursor without_casts(CXCursor cursor) {
  for (;;) {
    cursor = without_parentheses(cursor);
    if (cursor.kind != CXCursor_CStyleCastExpr && cursor.kind != CXCursor_UnexposedExpr)
      return cursor;
    Operands operands = operands_of(cursor);
    if (operands.count != 1) return cursor;
    cursor = operands.items[0];
  }
}

static Argument size_of_product(Lowering *lowering, CXCursor cursor, unsigned depth) {
  Argument size = {.node = NO_ID};
  cursor = without_casts(cursor);
  if (cursor.kind == CXCursor_UnaryExpr && constant_value(cursor, &size.amount)) {
    size.size = SIZE_OF_TYPE;
  } else if (cursor.kind == CXCursor_BinaryOperator && depth < MAX_SIZE_FACTORS &&
             clang_getCursorBinaryOperatorKind(cursor) == CXBinaryOperator_Mul) {
    Operands factors = operands_of(cursor);
    for (uint32_t i = 0; i < factors.count && size.size == SIZE_UNKNOWN; i++)
      size = size_of_product(lowering, factors.items[i], depth + 1);
    if (size.size != SIZE_UNKNOWN) size.size = SIZE_MULTIPLE;
  }
  return size;
}

Argument known_size(Lowering *lowering, CXCursor cursor) {
  CXCursor bare = without_casts(cursor);
  Argument size = size_of_product(lowering, bare, 0);
  if (size.size == SIZE_UNKNOWN && bare.kind == CXCursor_DeclRefExpr) {
    uint64_t key = declaration_key(clang_getCursorReferenced(bare));
    Operand node = map_get(&lowering->body.nodes_by_declaration, key);
    if (node < FIRST_PARAMETER_NODE + lowering->body.draft.parameter_count)
      return (Argument){node - FIRST_PARAMETER_NODE, SIZE_PARAMETER, NO_ID, 0, 0};
  }
  if (size.size == SIZE_UNKNOWN && constant_value(bare, &size.amount)) size.size = SIZE_CONSTANT;
  bool is_sane = size.size != SIZE_UNKNOWN && size.amount >= 0 && size.amount <= MAX_BYTES;
  return is_sane ? size : (Argument){.node = NO_ID};
}

/* What a conversion does with pointers: 'p' for an address, in whatever base; 'l' for any other
 * number that has room for one; 'm' for an allocation; or 0. */
static char conversion_letter(const char *conversion) {
  size_t modifiers = strspn(conversion, "ljzt");
  char letter = conversion[modifiers];
  if (modifiers == 0) return (char)(letter == 'p' || letter == 'm' ? letter : '\0');
  if (letter == 'x' || letter == 'X') return 'p';
  return letter && strchr("diou", letter) ? 'l' : '\0';
}

/* Models need a literal only where it names a symbol, or is a format: then a % and its letters. */
static StringId literal_summary(Lowering *lowering, CXCursor cursor) {
  CXString quoted = clang_getCursorSpelling(cursor);
  const char *text = clang_getCString(quoted) + 1;
  size_t name_length = 0;
  while (isalnum((unsigned char)text[name_length]) || text[name_length] == '_') name_length++;
  Text summary = {0};
  if (text[name_length] == '"' && name_length <= MAX_SYMBOL_LITERAL)
    text_add_bytes(&summary, text, name_length);
  if (strchr(text, '%')) text_add(&summary, "%");
  for (const char *at = strchr(text, '%'); at; at = strchr(at, '%')) {
    at += 1 + strspn(at + 1, "0123456789$*#-+ .'");
    char letter = conversion_letter(at);
    if (letter) text_add_bytes(&summary, &letter, 1);
    if (*at == '%') at++;
  }
  StringId id = strings_intern(&lowering->unit->strings, text_string(&summary));
  vec_free(&summary);
  clang_disposeString(quoted);
  return id;
}

/* An address that is printed as a number counts as one that is printed with %p. */
static void note_printed_address(Lowering *lowering, Argument *format) {
  const char *letters = unit_text(lowering->unit, format->literal);
  if (letters[0] != '%' || !strchr(letters, 'l')) return;
  char *more = format_string("%sp", letters);
  format->literal = strings_intern(&lowering->unit->strings, more);
  free(more);
}

/* `f(header + 1)` alone says nothing of headers: most such calls just skip an array's element. */
static Value lower_argument_value(Lowering *lowering, CXCursor cursor, CType *type) {
  if (cursor.kind != CXCursor_UnexposedExpr || type->kind != TYPE_POINTER ||
      target_of(lowering, type)->kind != TYPE_VOID)
    return lower_value(lowering, cursor);
  Operands operands = operands_of(cursor);
  CType *inner = operands.count == 1
                     ? ctype_of(&lowering->types, clang_getCursorType(operands.items[0]))
                     : type;
  if (inner == type || inner->kind != TYPE_POINTER || !same_location(cursor, operands.items[0]))
    return lower_value(lowering, cursor);
  Value value = lower_value(lowering, operands.items[0]);
  value.history.marks &= ~(unsigned)MARK_PAST_RECORD;
  return convert(lowering, value, type);
}

/* What goes through an ellipsis may come out as any type, as if it had been a void *. */
static Value forget_type(Lowering *lowering, Value value) {
  if (value.type->kind != TYPE_POINTER) return value;
  value.history.marks &= ~(unsigned)MARK_PAST_RECORD;
  return convert(lowering, value, void_pointer(lowering));
}

/* `last_named` is NULL unless the argument is for an ellipsis. */
static Argument lower_argument(Lowering *lowering, CXCursor cursor, Argument *last_named) {
  CType *type = value_type(lowering, cursor);
  Argument argument = {.node = NO_ID};
  if (type->kind == TYPE_WORD || type->kind == TYPE_NUMBER) argument = known_size(lowering, cursor);
  if (type->kind == TYPE_POINTER && target_of(lowering, type)->kind == TYPE_BYTE) {
    CXCursor bare = without_casts(cursor);
    if (bare.kind == CXCursor_StringLiteral) argument.literal = literal_summary(lowering, bare);
  }
  argument.is_narrow = is_narrow_kind(type->kind);
  Value value = lower_argument_value(lowering, cursor, type);
  if (last_named && type->kind == TYPE_WORD &&
      (value.history.marks & (MARK_FROM_POINTER | MARK_DIFFERENCE)) == MARK_FROM_POINTER)
    note_printed_address(lowering, last_named);
  argument.node = pass_value(lowering, last_named ? forget_type(lowering, value) : value);
  return argument;
}

/* Looks through what leaves a function's name a direct call: `(f)`, `*f` and `&f`. */
static CXCursor called_name(CXCursor callee) {
  for (;;) {
    callee = without_wrappers(callee);
    if (callee.kind != CXCursor_UnaryOperator) return callee;
    enum CXUnaryOperatorKind kind = clang_getCursorUnaryOperatorKind(callee);
    if (kind != CXUnaryOperator_Deref && kind != CXUnaryOperator_AddrOf) return callee;
    callee = last_operand(callee);
  }
}

static StringId last_name(Lowering *lowering, CXCursor callee) {
  for (;;) {
    callee = without_casts(callee);
    if (callee.kind == CXCursor_DeclRefExpr || callee.kind == CXCursor_MemberRefExpr)
      return name_of(lowering, callee);
    Operands operands = operands_of(callee);
    if (operands.count == 0) return 0;
    callee = operands.items[callee.kind == CXCursor_CStyleCastExpr ? operands.count - 1 : 0];
  }
}

static bool returns_twice(const char *name) {
  while (*name == '_') name++;
  return strstr(name, "setjmp") || strcmp(name, "vfork") == 0 || strcmp(name, "getcontext") == 0 ||
         strcmp(name, "swapcontext") == 0 || strcmp(name, "savectx") == 0;
}

static void place_call(Lowering *lowering, Call *call, CXCursor cursor) {
  CXSourceRange extent = clang_getCursorExtent(cursor);
  call->place = expansion_place_of(lowering, clang_getRangeStart(extent));
  SourcePlace end = place_of(lowering, clang_getRangeEnd(extent));
  bool is_after = end.file == call->place.file && end.line >= call->place.line;
  call->end_line = is_after ? end.line : call->place.line;
  call->end_column = is_after ? end.column : call->place.column;
}

/* How many arguments come before the ellipsis; NO_ID if there is none. */
static uint32_t named_argument_count(CXCursor callee) {
  CXType type = clang_getCanonicalType(clang_getCursorType(callee));
  if (type.kind == CXType_Pointer) type = clang_getPointeeType(type);
  return type.kind == CXType_FunctionProto && clang_isFunctionTypeVariadic(type)
             ? (uint32_t)clang_getNumArgTypes(type)
             : NO_ID;
}

static Span lower_arguments(Lowering *lowering, const Cursors *children) {
  uint32_t named_count = named_argument_count(children->items[0]);
  VEC(Argument) arguments = {0};
  Argument no_format = {0};
  for (uint32_t i = 1; i < children->count; i++) {
    Argument *last_named = i <= named_count ? NULL
                           : named_count    ? &arguments.items[named_count - 1]
                                            : &no_format;
    Argument argument = lower_argument(lowering, children->items[i], last_named);
    vec_push(&arguments, argument);
  }
  Draft *draft = &lowering->body.draft;
  Span span = {draft->arguments.count, arguments.count};
  vec_append(&draft->arguments, arguments.items, arguments.count);
  vec_free(&arguments);
  return span;
}

static Value lower_ordinary_call(Lowering *lowering, CXCursor cursor, const Cursors *children,
                                 CXCursor function) {
  Call call = {.symbol = NO_ID, .pointer = NO_ID};
  if (clang_Cursor_isNull(function)) {
    Value pointer = lower_value(lowering, children->items[0]);
    call.pointer = dereference(lowering, pointer).node;
    call.signature = id_of(lowering, target_of(lowering, pointer.type));
    call.spelling = last_name(lowering, children->items[0]);
  } else {
    call.symbol = symbol_of(lowering, function);
    call.spelling = lowering->unit->symbols.items[call.symbol].name;
    if (returns_twice(unit_text(lowering->unit, call.spelling)))
      lowering->body.draft.hidden_jumps = true;
  }
  CXCursor here = clang_Cursor_isNull(function) ? lowering->here : children->items[0];
  call.arguments = lower_arguments(lowering, children);
  place_call(lowering, &call, cursor);
  CType *result = value_type(lowering, cursor);
  call.result = new_temporary(lowering);
  vec_push(&lowering->body.draft.calls, call);
  move_to(lowering, here);
  bool is_dropped = call.symbol == NO_ID && result->kind == TYPE_NUMBER;
  return is_dropped ? nothing(result) : receive_value(lowering, call.result, result);
}

Value lower_call(Lowering *lowering, CXCursor cursor) {
  Cursors children = children_of(cursor);
  CXCursor name = called_name(children.items[0]);
  CXCursor function = name.kind == CXCursor_DeclRefExpr ? clang_getCursorReferenced(name) : name;
  Value result;
  bool is_builtin = false;
  if (function.kind == CXCursor_FunctionDecl) {
    CXString spelling = clang_getCursorSpelling(function);
    move_to(lowering, name);
    is_builtin = lower_builtin(lowering, clang_getCString(spelling), cursor, &result);
    clang_disposeString(spelling);
  } else {
    function = clang_getNullCursor();
  }
  if (!is_builtin) result = lower_ordinary_call(lowering, cursor, &children, function);
  vec_free(&children);
  return result;
}

void emit_cleanup_call(Lowering *lowering, uint32_t symbol, Lvalue variable) {
  Draft *draft = &lowering->body.draft;
  Value address = convert(lowering, address_of(lowering, variable), void_pointer(lowering));
  SourcePlace place = current_place(lowering);
  Span arguments = {vec_push(&draft->arguments, (Argument){.node = address.node}), 1};
  StringId name = lowering->unit->symbols.items[symbol].name;
  vec_push(&draft->calls, (Call){symbol, NO_ID, NO_ID, VOID_TYPE, arguments, name, place,
                                 place.line, place.column});
}

void emit_unknown_call(Lowering *lowering, CXCursor cursor, const Cursors *children,
                       uint32_t symbol) {
  Draft *draft = &lowering->body.draft;
  Operand unknown = special_node(lowering, NODE_UNKNOWN);
  Call call = {.symbol = symbol,
               .pointer = symbol == NO_ID ? unknown : NO_ID,
               .result = new_temporary(lowering),
               .arguments = {draft->arguments.count, children->count - 1},
               .spelling = last_name(lowering, children->items[0])};
  CType *callee = value_type(lowering, children->items[0]);
  if (symbol == NO_ID && callee->kind == TYPE_POINTER)
    call.signature = id_of(lowering, target_of(lowering, callee));
  for (uint32_t i = 1; i < children->count; i++)
    vec_push(&draft->arguments, (Argument){.node = unknown});
  place_call(lowering, &call, cursor);
  vec_push(&draft->calls, call);
  move_to(lowering, children->items[0]);
  emit_escape(lowering, call.result);
}
