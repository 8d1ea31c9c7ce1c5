/* The walk over a translation unit: its roots first, then all that they refer to. */
#include "analysis/lower/translate.h"

#include "analysis/lower/lowering.h"

static uint32_t pointer_size(CXTranslationUnit parsed) {
  CXTargetInfo target = clang_getTranslationUnitTargetInfo(parsed);
  int bits = clang_TargetInfo_getPointerWidth(target);
  clang_TargetInfo_dispose(target);
  return bits > 0 ? (uint32_t)bits / 8 : sizeof(void *);
}

static CXFile main_file_of(CXTranslationUnit parsed) {
  CXString name = clang_getTranslationUnitSpelling(parsed);
  CXFile file = clang_getFile(parsed, clang_getCString(name));
  clang_disposeString(name);
  return file;
}

static void release(Lowering *lowering) {
  ctypes_free(&lowering->types);
  map_free(&lowering->files);
  map_free(&lowering->mark_sizes);
  map_free(&lowering->accesses);
  map_free(&lowering->symbols_by_declaration);
  map_free(&lowering->absorbed);
  map_free(&lowering->va_list_types);
  map_free(&lowering->top_level_by_name);
  vec_free(&lowering->top_level);
  vec_free(&lowering->pending);
  vec_free(&lowering->mentioned_words);
}

static Translation outcome(const Lowering *lowering, Error *error) {
  if (lowering->too_deep)
    error_set(error, "expressions or statements are nested more than %d deep", MAX_NESTING);
  else if (lowering->types.too_large)
    error_set(error, "a record has more than %d scalar members", MAX_RECORD_SCALARS);
  else
    return lowering->needs_every_declaration ? TRANSLATED_IF_NONE_HIDDEN : TRANSLATED;
  return REFUSED;
}

/* A body may refer to more, and so may the words of one that has an error. */
static void lower_pending(Lowering *lowering) {
  StringId opened = 1;
  for (uint32_t next = 0;; next++) {
    if (lowering->damage) opened = open_mentioned(lowering, opened);
    if (next == lowering->pending.count) return;
    lower_body(lowering, lowering->pending.items[next]);
  }
}

Translation translate(const Parse *parse, Damage *damage, Unit *unit, Error *error) {
  CXTranslationUnit parsed = parse->parsed;
  unit->pointer_size = pointer_size(parsed);
  Lowering lowering = {
      .unit = unit, .parse = parse, .damage = damage, .main_file = main_file_of(parsed)};
  ctypes_init(&lowering.types, unit);
  lowering.top_level = children_of(clang_getTranslationUnitCursor(parsed));
  vec_each (declaration, &lowering.top_level) lower_top_level(&lowering, *declaration);
  lower_pending(&lowering);
  unit_mention_words(unit, &lowering.mentioned_words);
  Translation result = outcome(&lowering, error);
  release(&lowering);
  return result;
}
