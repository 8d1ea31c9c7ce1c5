/* libclang exposes few attributes, but prints them all, macros expanded and in one spelling. */
#include "analysis/lower/attributes.h"

#include <ctype.h>
#include <string.h>

#include "analysis/commands/words.h"

/* Whether the attribute is written ahead of the declaration, and not as a part of it. */
static bool is_inherited_or_implied(CXCursor attribute, CXCursor declaration) {
  CXFile file, own_file;
  unsigned offset, own_offset;
  clang_getExpansionLocation(clang_getCursorLocation(attribute), &file, NULL, NULL, &offset);
  clang_getExpansionLocation(clang_getRangeStart(clang_getCursorExtent(declaration)), &own_file,
                             NULL, NULL, &own_offset);
  return file && (file != own_file || offset < own_offset);
}

/* Such an attribute is never printed, but it is placed at the pragma or the earlier attribute. */
static bool implies_section(CXCursor attribute, CXCursor declaration) {
  if (!is_inherited_or_implied(attribute, declaration)) return false;
  CXTranslationUnit parsed = clang_Cursor_getTranslationUnit(declaration);
  CXToken *token = clang_getToken(parsed, clang_getCursorLocation(attribute));
  if (!token) return false;
  CXString word = clang_getTokenSpelling(parsed, *token);
  bool found =
      word_matches(clang_getCString(word), "section *_seg alloc_text bss data rodata relro text");
  clang_disposeString(word);
  clang_disposeTokens(parsed, token, 1);
  return found;
}

typedef struct {
  Strings *strings;
  Attributes *attributes;
  bool defines, has_unexposed;
} AttributeVisit;

static enum CXChildVisitResult visit_attribute(CXCursor child, CXCursor parent, CXClientData data) {
  AttributeVisit *visit = data;
  if (child.kind == CXCursor_AsmLabelAttr)
    visit->attributes->label = intern_clang_string(visit->strings, clang_getCursorSpelling(child));
  visit->has_unexposed |= child.kind == CXCursor_UnexposedAttr;
  if (child.kind == CXCursor_UnexposedAttr && visit->defines && implies_section(child, parent))
    visit->attributes->is_in_some_section = true;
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
  if (is_named(text, "section") || is_named(text, "allocate") || is_named(text, "code_seg"))
    attributes->section = first_argument(strings, text);
  if (is_named(text, "cleanup")) attributes->cleanup = first_argument(strings, text);
  attributes->is_weak |= is_named(text, "weak");
  attributes->is_kept |=
      is_named(text, "used") || is_named(text, "retain") || is_named(text, "interrupt");
  attributes->is_constructor |= is_named(text, "constructor") || is_named(text, "destructor");
}

static void read_printed_attributes(CXCursor declaration, Strings *strings,
                                    Attributes *attributes) {
  CXString head = print_head(declaration);
  static const char *const openers[] = {"__attribute__((", "[[gnu::", "__declspec("};
  for (size_t i = 0; i < COUNT_OF(openers); i++)
    for (const char *at = clang_getCString(head); (at = strstr(at, openers[i]));) {
      at += strlen(openers[i]);
      read_attribute(at, strings, attributes);
    }
  clang_disposeString(head);
}

static bool is_name_character(char c) { return isalnum((unsigned char)c) || c == '_' || c == '$'; }

static const char *skip_blanks(const char *at, const char *end) {
  while (at < end && (*at == ' ' || *at == '\t')) at++;
  return at;
}

static const char *skip_name(const char *at, const char *end) {
  while (at < end && is_name_character(*at)) at++;
  return at;
}

/* `#pragma weak a = b` makes a declaration that is nothing but the name a, and hides its alias. */
static void read_weak_pragma(CXCursor declaration, Strings *strings, Attributes *attributes) {
  /* So is a builtin's, which is extern. Asking for its file's text is slow after a prefix. */
  if (declaration.kind == CXCursor_FunctionDecl &&
      clang_Cursor_getStorageClass(declaration) == CX_SC_Extern)
    return;
  CXSourceLocation name = clang_getCursorLocation(declaration);
  if (!clang_equalLocations(name, clang_getRangeStart(clang_getCursorExtent(declaration)))) return;
  CXFile file;
  unsigned offset;
  size_t size = 0;
  clang_getSpellingLocation(name, &file, NULL, NULL, &offset);
  const char *text =
      file ? clang_getFileContents(clang_Cursor_getTranslationUnit(declaration), file, &size)
           : NULL;
  if (!text || offset >= size) return;
  const char *end = text + size, *equals = skip_blanks(skip_name(text + offset, end), end);
  if (equals == end || *equals != '=' ||
      !clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(declaration)))
    return;
  const char *target = skip_blanks(equals + 1, end);
  attributes->alias =
      strings_intern_bytes(strings, target, (size_t)(skip_name(target, end) - target));
  attributes->is_weak = true;
}

void read_attributes(CXCursor declaration, Strings *strings, Attributes *attributes) {
  if (!clang_Cursor_hasAttrs(declaration)) return;
  bool defines = declaration.kind == CXCursor_VarDecl || clang_isCursorDefinition(declaration);
  AttributeVisit visit = {strings, attributes, defines, false};
  clang_visitChildren(declaration, visit_attribute, &visit);
  if (!visit.has_unexposed) return;
  read_printed_attributes(declaration, strings, attributes);
  if (clang_getCursorLinkage(declaration) == CXLinkage_External)
    read_weak_pragma(declaration, strings, attributes);
}
