/* Gathers the operands in the text of a file's assembly, which may name any external symbol.
 * libclang shows that text only when it prints the declaration that has it. */
#include <ctype.h>
#include <string.h>

#include "analysis/lower/lowering.h"

/* Where the text starts, if `word` is the keyword of a statement or a declaration; else NULL. */
static const char *opening_of(const char *word) {
  word += strlen("asm");
  word += strspn(word, " abcdefghijklmnopqrstuvwxyz"); /* volatile, goto */
  return word[0] == '(' && word[1] == '"' ? word + 2 : NULL;
}

static const char *skip_mnemonic(const char *at) {
  while (*at == ' ' || (at[0] == '\\' && at[1] == 't')) at += *at == ' ' ? 1 : 2;
  while (isalnum((unsigned char)*at) || *at == '_' || *at == '.') at++;
  return at;
}

/* The text is spelled as a string literal. Gives where it ends. */
static const char *add_operands(Text *operands, const char *at) {
  for (at = skip_mnemonic(at); *at && *at != '"';) {
    bool is_escape = at[0] == '\\' && at[1];
    bool ends_statement = is_escape ? at[1] == 'n' : *at == ';' || *at == ':';
    text_add_bytes(operands, is_escape ? " " : at, 1);
    at += 1 + is_escape;
    if (ends_statement) at = skip_mnemonic(at);
  }
  text_add(operands, " ");
  return at;
}

void add_assembly_operands(Text *operands, CXCursor declaration) {
  CXPrintingPolicy flat = clang_getCursorPrintingPolicy(declaration);
  clang_PrintingPolicy_setProperty(flat, CXPrintingPolicy_Indentation, 0);
  CXString printed = clang_getCursorPrettyPrinted(declaration, flat);
  clang_PrintingPolicy_dispose(flat);
  const char *at = clang_getCString(printed);
  while (at && (at = strstr(at, "asm"))) {
    const char *text = opening_of(at);
    at = text ? add_operands(operands, text) : at + 1;
  }
  clang_disposeString(printed);
}

bool has_assembly_operands(CXCursor declaration) {
  Text operands = {0};
  add_assembly_operands(&operands, declaration);
  bool has_any = strspn(text_string(&operands), " ") < operands.count;
  vec_free(&operands);
  return has_any;
}
