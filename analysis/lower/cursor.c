/* Walking one level of the syntax tree. */
#include "analysis/lower/cursor.h"

#include <string.h>

static enum CXChildVisitResult collect_child(CXCursor child, CXCursor parent, CXClientData data) {
  (void)parent;
  vec_push((Cursors *)data, child);
  return CXChildVisit_Continue;
}

Cursors children_of(CXCursor cursor) {
  Cursors children = {0};
  clang_visitChildren(cursor, collect_child, &children);
  return children;
}

static enum CXChildVisitResult collect_operand(CXCursor child, CXCursor parent, CXClientData data) {
  (void)parent;
  Operands *operands = data;
  if (clang_isExpression(child.kind)) {
    if (operands->count < MAX_OPERANDS) operands->count++;
    operands->items[operands->count - 1] = child;
  }
  return CXChildVisit_Continue;
}

Operands operands_of(CXCursor cursor) {
  Operands operands;
  operands.count = 0;
  clang_visitChildren(cursor, collect_operand, &operands);
  return operands;
}

CXCursor last_operand(CXCursor cursor) {
  Operands operands = operands_of(cursor);
  return operands.count ? operands.items[operands.count - 1] : clang_getNullCursor();
}

CXCursor without_parentheses(CXCursor cursor) {
  while (cursor.kind == CXCursor_ParenExpr) cursor = last_operand(cursor);
  return cursor;
}

CXCursor without_wrappers(CXCursor cursor) {
  for (;;) {
    cursor = without_parentheses(cursor);
    if (cursor.kind != CXCursor_UnexposedExpr) return cursor;
    Operands operands = operands_of(cursor);
    if (operands.count != 1 || !same_location(cursor, operands.items[0])) return cursor;
    cursor = operands.items[0];
  }
}

bool constant_value(CXCursor cursor, int64_t *value) {
  CXEvalResult result = clang_Cursor_Evaluate(cursor);
  if (!result) return false;
  bool integer = clang_EvalResult_getKind(result) == CXEval_Int;
  if (integer) *value = clang_EvalResult_getAsLongLong(result);
  clang_EvalResult_dispose(result);
  return integer;
}

bool same_location(CXCursor a, CXCursor b) {
  return clang_equalLocations(clang_getCursorLocation(a), clang_getCursorLocation(b));
}

/* Its declaration is no more than the name in that call. */
bool is_implicit_function(CXCursor function) {
  CXSourceLocation start = clang_getRangeStart(clang_getCursorExtent(function));
  return clang_getCursorType(function).kind == CXType_FunctionNoProto &&
         !clang_isCursorDefinition(function) &&
         (clang_equalLocations(start, clang_getCursorLocation(function)) ||
          clang_equalLocations(start, clang_getNullLocation()));
}

char *as_written(const char *text) {
  char *plain = alloc_string(text);
  for (char *at = plain; (at = strstr(at, DISGUISE));)
    memmove(at, at + strlen(DISGUISE), strlen(at + strlen(DISGUISE)) + 1);
  return plain;
}

StringId intern_clang_string(Strings *strings, CXString string) {
  const char *text = clang_getCString(string);
  char *plain = text && strstr(text, DISGUISE) ? as_written(text) : NULL;
  StringId id = text ? strings_intern(strings, plain ? plain : text) : 0;
  free(plain);
  clang_disposeString(string);
  return id;
}
