/* Small conveniences over libclang's cursors. */
#ifndef CPA_ANALYSIS_LOWER_CURSOR_H
#define CPA_ANALYSIS_LOWER_CURSOR_H

#include "analysis/lower/libclang.h"
#include "support/strings.h"

typedef VEC(CXCursor) Cursors;

enum { MAX_OPERANDS = 6 };

/* The children of a cursor that are expressions. Past the limit, later ones replace the last. */
typedef struct {
  CXCursor items[MAX_OPERANDS];
  uint32_t count;
} Operands;

Cursors children_of(CXCursor cursor);
Operands operands_of(CXCursor cursor);
/* A null cursor when there is none. Earlier ones are operands of typeof, or array lengths. */
CXCursor last_operand(CXCursor cursor);
CXCursor without_parentheses(CXCursor cursor);
/* Also without implicit conversions. */
CXCursor without_wrappers(CXCursor cursor);
/* False when the expression is no integer constant. */
bool constant_value(CXCursor cursor, int64_t *value);
bool same_location(CXCursor a, CXCursor b);
/* A function that only a call has declared. */
bool is_implicit_function(CXCursor function);

/* What a macro puts ahead of a name that clang would treat specially. */
#define DISGUISE "__cpa_own_"
/* The text without any disguise. The caller frees it. */
char *as_written(const char *text);
/* Interns the string as it was written, and disposes of it. */
StringId intern_clang_string(Strings *strings, CXString string);

static inline bool is_function_or_variable(CXCursor cursor) {
  return cursor.kind == CXCursor_FunctionDecl || cursor.kind == CXCursor_VarDecl;
}

/* One that an error has made invalid gets no symbol. */
static inline bool is_symbol_declaration(CXCursor cursor) {
  return is_function_or_variable(cursor) && !clang_isInvalidDeclaration(cursor);
}

/* libclang offers no exact key for a declaration or a type, but its handles start with one. */
static inline uint64_t declaration_key(CXCursor cursor) { return (uintptr_t)cursor.data[0]; }
static inline uint64_t type_key(CXType type) { return (uintptr_t)type.data[0]; }

#endif
