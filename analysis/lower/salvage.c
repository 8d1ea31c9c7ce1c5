/* Definitions that have an error, as unknown code. A function keeps the calls and the variables
 * that are left in its tree, so that they can be asked about, but any value may be in each. */
#include "analysis/lower/lowering.h"

static void open_symbol(Lowering *lowering, uint32_t index) {
  lowering->unit->symbols.items[index].flags |= SYMBOL_MENTIONED;
}

static bool is_usable(CXCursor declaration, enum CXCursorKind kind) {
  return declaration.kind == kind && !clang_isInvalidDeclaration(declaration);
}

static void salvage_name(Lowering *lowering, CXCursor declaration) {
  if (is_usable(declaration, CXCursor_FunctionDecl) ||
      (is_usable(declaration, CXCursor_VarDecl) &&
       clang_Cursor_hasVarDeclGlobalStorage(declaration) == 1))
    open_symbol(lowering, symbol_of(lowering, declaration));
}

static bool is_builtin(CXCursor function) {
  CXString name = clang_getCursorSpelling(function);
  bool found = word_matches(clang_getCString(name), "__builtin_* __sync_* __atomic_* __c11_*");
  clang_disposeString(name);
  return found;
}

static void salvage_call(Lowering *lowering, CXCursor cursor) {
  Cursors parts = children_of(cursor);
  CXCursor callee = parts.count ? without_wrappers(parts.items[0]) : cursor,
           named = clang_getCursorReferenced(callee);
  if (callee.kind != CXCursor_DeclRefExpr || named.kind != CXCursor_FunctionDecl) {
    if (parts.count) emit_unknown_call(lowering, cursor, &parts, NO_ID);
  } else if (!clang_isInvalidDeclaration(named) && !is_builtin(named) &&
             !is_implicit_function(named)) {
    emit_unknown_call(lowering, cursor, &parts, symbol_of(lowering, named));
  }
  vec_free(&parts);
}

static enum CXChildVisitResult salvage_part(CXCursor part, CXCursor parent, CXClientData lowering) {
  (void)parent;
  if (part.kind == CXCursor_CallExpr) salvage_call(lowering, part);
  if (part.kind == CXCursor_DeclRefExpr && !is_builtin(part))
    salvage_name(lowering, clang_getCursorReferenced(part));
  if (is_usable(part, CXCursor_VarDecl) && clang_Cursor_hasVarDeclGlobalStorage(part) != 1)
    lower_unknown_parameter(lowering, part);
  else if (part.kind == CXCursor_VarDecl)
    salvage_name(lowering, part);
  return CXChildVisit_Recurse;
}

void salvage_function(Lowering *lowering, CXCursor definition) {
  Draft *draft = &lowering->body.draft;
  draft->hidden_jumps = true;
  clang_visitChildren(definition, salvage_part, lowering);
  move_to(lowering, definition);
  for (Operand node = VARARGS_NODE; node < FIRST_PARAMETER_NODE + draft->parameter_count; node++)
    emit_escape(lowering, node);
  for (Operand node = 0; node < lowering->body.variables.count; node++) {
    Lvalue local = whole_object(node, lowering->body.variables.items[node].type);
    if (draft_local(draft, node)) emit_escape(lowering, address_of(lowering, local).node);
  }
  emit_copy(lowering, RESULT_NODE, special_node(lowering, NODE_UNKNOWN));
}

StringId open_mentioned(Lowering *lowering, StringId next) {
  const Damage *damage = lowering->damage;
  for (; next < strings_count(&damage->mentioned); next++) {
    const char *word = strings_get(&damage->mentioned, next);
    uint32_t symbol = strings_find(&damage->symbols, word) == NO_ID
                          ? NO_ID
                          : symbol_named(lowering, strings_intern(&lowering->unit->strings, word));
    if (symbol != NO_ID)
      open_symbol(lowering, symbol);
    else
      text_printf(&lowering->mentioned_words, "%s ", word);
  }
  return next;
}
