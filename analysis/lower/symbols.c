/* Functions and static variables. Only those that the file exports are lowered for their own sake;
 * the rest, such as a header's inline functions, wait until something refers to them. */
#include <string.h>

#include "analysis/lower/attributes.h"
#include "analysis/lower/lowering.h"

static bool in_system_header(CXCursor cursor) {
  return clang_Location_isInSystemHeader(clang_getCursorLocation(cursor));
}

static StringId link_name_of(Lowering *lowering, StringId name) {
  static const char prefix[] = "__builtin_";
  const char *text = unit_text(lowering->unit, name);
  if (strncmp(text, prefix, sizeof prefix - 1) != 0) return name;
  char *plain = alloc_string(text + sizeof prefix - 1);
  name = strings_intern(&lowering->unit->strings, plain);
  free(plain);
  return name;
}

static bool is_read_only(CXType type) {
  for (type = clang_getCanonicalType(type);; type = clang_getArrayElementType(type)) {
    if (type.kind == CXType_Invalid || clang_isVolatileQualifiedType(type)) return false;
    if (clang_isConstQualifiedType(type)) return true;
  }
}

static Strength strength_of(CXCursor declaration) {
  if (declaration.kind == CXCursor_VarDecl) {
    if (!clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(declaration)))
      return STRENGTH_STRONG;
    return clang_Cursor_hasVarDeclExternalStorage(declaration) ? STRENGTH_DECLARED
                                                               : STRENGTH_TENTATIVE;
  }
  if (!clang_isCursorDefinition(declaration)) return STRENGTH_DECLARED;
  if (!clang_Cursor_isFunctionInlined(declaration)) return STRENGTH_STRONG;
  return in_system_header(declaration) ? STRENGTH_SYSTEM_INLINE : STRENGTH_INLINE;
}

static void define(Lowering *lowering, uint32_t index, CXCursor declaration, Strength strength) {
  Symbol *symbol = &lowering->unit->symbols.items[index];
  CXType type = clang_getCursorType(declaration);
  symbol->strength = strength;
  symbol->type = id_of(lowering, ctype_of(&lowering->types, type));
  symbol->place = place_of(lowering, clang_getCursorLocation(declaration));
  if (declaration.kind == CXCursor_FunctionDecl) return;
  symbol->spelling = type_spelling(&lowering->types, type);
  /* Unknown code stands in for an initialiser that has an error. */
  if (lowering->damage && strength != STRENGTH_DECLARED &&
      damage_covers(lowering->damage, declaration))
    symbol->flags = (symbol->flags & ~(uint32_t)SYMBOL_READ_ONLY) | SYMBOL_MENTIONED;
  else if (is_read_only(type))
    symbol->flags |= SYMBOL_READ_ONLY;
}

static void apply_attributes(Lowering *lowering, uint32_t index, CXCursor declaration) {
  Attributes attributes = {0};
  read_attributes(declaration, &lowering->unit->strings, &attributes);
  Symbol *symbol = &lowering->unit->symbols.items[index];
  if (attributes.label) symbol->link_name = attributes.label;
  if (attributes.section) symbol->section = attributes.section;
  if (attributes.is_in_some_section && !symbol->section)
    symbol->section = strings_intern(&lowering->unit->strings, "?");
  if (attributes.is_weak) symbol->flags |= SYMBOL_WEAK;
  if (attributes.is_kept) symbol->flags |= SYMBOL_KEPT;
  if (attributes.is_constructor) symbol->flags |= SYMBOL_CONSTRUCTOR;
  if (attributes.resolver) symbol->flags |= SYMBOL_RESOLVED;
  StringId target = attributes.resolver ? attributes.resolver : attributes.alias;
  if (!target || symbol->alias) return;
  symbol->alias = target;
  /* Without those of a prefix, libclang lists the declaration from a #pragma weak out of order. */
  lowering->needs_every_declaration |= attributes.is_weak;
  define(lowering, index, declaration, STRENGTH_STRONG);
  symbol_named(lowering, target);
}

/* Each declaration of a name may add an attribute, a completed type or the definition. */
static void absorb(Lowering *lowering, uint32_t index, CXCursor declaration) {
  if (!is_symbol_declaration(declaration) ||
      !map_add(&lowering->absorbed, declaration_key(declaration)))
    return;
  Strength strength = strength_of(declaration),
           known = lowering->unit->symbols.items[index].strength;
  if (strength > known || (strength == known && strength == STRENGTH_TENTATIVE)) {
    define(lowering, index, declaration, strength);
    if (strength != STRENGTH_TENTATIVE)
      vec_push(&lowering->pending, (PendingBody){declaration, index});
  }
  apply_attributes(lowering, index, declaration);
}

static uint32_t new_symbol(Lowering *lowering, CXCursor declaration) {
  Symbol symbol = {.name = name_of(lowering, declaration), .body = NO_ID};
  symbol.link_name = link_name_of(lowering, symbol.name);
  if (symbol.link_name != symbol.name) symbol.name = symbol.link_name;
  if (declaration.kind == CXCursor_FunctionDecl) symbol.flags |= SYMBOL_FUNCTION;
  enum CXLinkageKind linkage = clang_getCursorLinkage(declaration);
  if (linkage >= CXLinkage_UniqueExternal) symbol.flags |= SYMBOL_EXTERNAL;
  if (clang_getCursorVisibility(declaration) == CXVisibility_Hidden) symbol.flags |= SYMBOL_HIDDEN;
  if (linkage == CXLinkage_NoLinkage)
    symbol.scope = name_of(lowering, clang_getCursorSemanticParent(declaration));
  uint32_t index = vec_push(&lowering->unit->symbols, symbol);
  define(lowering, index, declaration, STRENGTH_DECLARED);
  return index;
}

uint32_t symbol_of(Lowering *lowering, CXCursor declaration) {
  uint32_t index = map_get(&lowering->symbols_by_declaration, declaration_key(declaration));
  if (index != NO_ID) return index;
  CXCursor first = clang_getCanonicalCursor(declaration);
  index = map_get(&lowering->symbols_by_declaration, declaration_key(first));
  if (index == NO_ID) index = new_symbol(lowering, declaration);
  map_put(&lowering->symbols_by_declaration, declaration_key(first), index);
  map_put(&lowering->symbols_by_declaration, declaration_key(declaration), index);
  absorb(lowering, index, first);
  absorb(lowering, index, declaration);
  absorb(lowering, index, clang_getCursorDefinition(declaration));
  return index;
}

static uint64_t text_key(const char *text) { return hash_bytes(text, strlen(text)); }

/* By hash, so that the thousands of names in headers stay out of the unit. */
static void index_top_level(Lowering *lowering) {
  for (uint32_t i = 0; i < lowering->top_level.count; i++) {
    if (!is_symbol_declaration(lowering->top_level.items[i])) continue;
    CXString name = clang_getCursorSpelling(lowering->top_level.items[i]);
    const char *text = clang_getCString(name), *disguised = word_after(text, DISGUISE);
    map_put(&lowering->top_level_by_name, text_key(disguised ? disguised : text), i);
    clang_disposeString(name);
  }
}

uint32_t symbol_named(Lowering *lowering, StringId name) {
  if (lowering->top_level_by_name.count == 0) index_top_level(lowering);
  uint32_t index = map_get(&lowering->top_level_by_name, text_key(unit_text(lowering->unit, name)));
  lowering->needs_every_declaration |= index == NO_ID;
  return index == NO_ID ? NO_ID : symbol_of(lowering, lowering->top_level.items[index]);
}

static bool has_rooting_attribute(CXCursor declaration) {
  if (!clang_Cursor_hasAttrs(declaration)) return false;
  bool is_definition = strength_of(declaration) != STRENGTH_DECLARED;
  if (!is_definition && in_system_header(declaration)) return false;
  Strings scratch = {0};
  Attributes found = {0};
  read_attributes(declaration, &scratch, &found);
  strings_free(&scratch);
  return found.alias || found.resolver || found.is_constructor ||
         (is_definition && (found.is_kept || found.section || found.is_in_some_section));
}

static bool in_main_file(const Lowering *lowering, CXCursor declaration) {
  CXFile file;
  clang_getExpansionLocation(clang_getCursorLocation(declaration), &file, NULL, NULL, NULL);
  return clang_File_isEqual(file, lowering->main_file);
}

bool declaration_is_root(CXCursor declaration) {
  if (declaration.kind == CXCursor_UnexposedDecl) return has_assembly_operands(declaration);
  if (!is_symbol_declaration(declaration)) return false;
  bool is_static = clang_Cursor_getStorageClass(declaration) == CX_SC_Static;
  if (declaration.kind == CXCursor_FunctionDecl && clang_Cursor_isFunctionInlined(declaration) &&
      (is_static || clang_isCursorDefinition(declaration)))
    return !is_static && !in_system_header(declaration) &&
           clang_Cursor_getStorageClass(declaration) == CX_SC_Extern;
  if (!is_static && strength_of(declaration) != STRENGTH_DECLARED) return true;
  return has_rooting_attribute(declaration);
}

/* Everything that the file itself defines is lowered, used or not, so that the report can list it.
 */
void lower_top_level(Lowering *lowering, CXCursor declaration) {
  if (declaration.kind == CXCursor_UnexposedDecl)
    add_assembly_operands(&lowering->mentioned_words, declaration);
  if (!is_symbol_declaration(declaration)) return;
  bool may_define =
      strength_of(declaration) != STRENGTH_DECLARED ||
      (declaration.kind == CXCursor_FunctionDecl && clang_Cursor_isFunctionInlined(declaration));
  if (declaration_is_root(declaration) || (may_define && in_main_file(lowering, declaration)))
    symbol_of(lowering, declaration);
}
