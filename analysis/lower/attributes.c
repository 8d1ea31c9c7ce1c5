/* libclang exposes few attributes, but prints them all, macros expanded and in one spelling. */
#include "analysis/lower/attributes.h"

#include <string.h>

typedef struct {
  Strings *strings;
  Attributes *attributes;
  bool has_unexposed;
} AttributeVisit;

static enum CXChildVisitResult visit_attribute(CXCursor child, CXCursor parent, CXClientData data) {
  (void)parent;
  AttributeVisit *visit = data;
  if (child.kind == CXCursor_AsmLabelAttr)
    visit->attributes->label = intern_clang_string(visit->strings, clang_getCursorSpelling(child));
  visit->has_unexposed |= child.kind == CXCursor_UnexposedAttr;
  /* Attributes come before all other children. */
  return clang_isAttribute(child.kind) ? CXChildVisit_Continue : CXChildVisit_Break;
}

static CXString print_head(CXCursor declaration) {
  CXPrintingPolicy policy = clang_getCursorPrintingPolicy(declaration);
  clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_TerseOutput, 1);
  clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_SuppressInitializers, 1);
  CXString text = clang_getCursorPrettyPrinted(declaration, policy);
  clang_PrintingPolicy_dispose(policy);
  return text;
}

static bool is_named(const char *text, const char *name) {
  size_t length = strlen(name);
  return strncmp(text, name, length) == 0 && strchr("()]", text[length]);
}

static StringId first_argument(Strings *strings, const char *text) {
  text += strcspn(text, "()]");
  if (*text++ != '(') return 0;
  bool is_quoted = *text == '"';
  return strings_intern_bytes(strings, text + is_quoted,
                              strcspn(text + is_quoted, is_quoted ? "\"" : ")"));
}

static void read_attribute(const char *text, Strings *strings, Attributes *attributes) {
  if (is_named(text, "alias") || is_named(text, "weakref")) {
    StringId target = first_argument(strings, text);
    if (target) attributes->alias = target;
  }
  if (is_named(text, "ifunc")) attributes->resolver = first_argument(strings, text);
  if (is_named(text, "section")) attributes->section = first_argument(strings, text);
  if (is_named(text, "cleanup")) attributes->cleanup = first_argument(strings, text);
  attributes->is_weak |= is_named(text, "weak");
  attributes->is_kept |=
      is_named(text, "used") || is_named(text, "retain") || is_named(text, "interrupt");
  attributes->is_constructor |= is_named(text, "constructor") || is_named(text, "destructor");
}

void read_attributes(CXCursor declaration, Strings *strings, Attributes *attributes) {
  if (!clang_Cursor_hasAttrs(declaration)) return;
  AttributeVisit visit = {strings, attributes, false};
  clang_visitChildren(declaration, visit_attribute, &visit);
  if (!visit.has_unexposed) return;
  CXString head = print_head(declaration);
  static const char *const openers[] = {"__attribute__((", "[[gnu::"};
  for (size_t i = 0; i < COUNT_OF(openers); i++)
    for (const char *at = clang_getCString(head); (at = strstr(at, openers[i]));) {
      at += strlen(openers[i]);
      read_attribute(at, strings, attributes);
    }
  clang_disposeString(head);
}
