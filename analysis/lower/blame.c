/* A declaration with an error may end early in the tree, or start late. So one that no `;` parts
 * from the error is blamed as well, and blame always runs up to the next declaration. */
#include "analysis/lower/blame.h"

#include <string.h>

static bool has_semicolon(const Outline *outline, Stretch stretch) {
  CXToken *tokens;
  unsigned count = outline_tokenise(outline, stretch, &tokens);
  bool found = false;
  for (unsigned i = 0; i < count && !found; i++) {
    CXString text = clang_getTokenSpelling(outline->parsed, tokens[i]);
    found = strcmp(clang_getCString(text), ";") == 0;
    clang_disposeString(text);
  }
  clang_disposeTokens(outline->parsed, tokens, count);
  return found;
}

static bool has_body(CXCursor cursor) {
  return cursor.kind == CXCursor_FunctionDecl && clang_isCursorDefinition(cursor);
}

static bool runs_up_to(const Outline *outline, const Declared *declared, Stretch place) {
  Stretch own = declared->stretch;
  if (outline_ends_in_brace(outline, own) && has_body(declared->cursor))
    return place.start < own.end;
  return place.start <= own.end ||
         !has_semicolon(outline, (Stretch){own.file, own.end, place.start});
}

/* The declarations that reach the place from before it; if there are none, where they would be. */
static Span declarations_before(const Outline *outline, Stretch place) {
  const Declared *all = outline->declarations.items;
  uint32_t first = outline_declarations_in(outline, place.file).first,
           end = outline_first_after(outline, place), start = end;
  /* A record that a declaration defines on its way is listed too, and may be over by then. */
  for (uint32_t i = end; i > first && start == end; i--) {
    if (runs_up_to(outline, &all[i - 1], place)) start = i - 1;
    if (!all[i - 1].is_nested) break;
  }
  while (start < end && start > first && all[start].is_nested) start--;
  return (Span){start, end - start};
}

/* The brace was meant to close a function, which an earlier one has ended too soon. */
static Span back_to_a_body(const Outline *outline, CXFile file, Span blamed) {
  uint32_t first = outline_declarations_in(outline, file).first;
  for (uint32_t i = blamed.first + blamed.count; i > first; i--)
    if (has_body(outline->declarations.items[i - 1].cursor))
      return (Span){i - 1, blamed.first + blamed.count - (i - 1)};
  return blamed;
}

static Blame widen(const Outline *outline, Stretch place, Span blamed) {
  const Declared *all = outline->declarations.items;
  Span file = outline_declarations_in(outline, place.file);
  uint32_t next = blamed.first + blamed.count;
  Stretch stretch = {place.file, 0, outline_text_end(outline, place.file, &next)};
  if (blamed.count)
    stretch.start = all[blamed.first].stretch.start;
  else if (blamed.first > file.first)
    stretch.start = all[blamed.first - 1].stretch.end;
  return (Blame){stretch, {blamed.first, next - blamed.first}};
}

static Blame blame_in_own_file(const Outline *outline, const Problem *problem, Stretch place) {
  Span blamed = declarations_before(outline, place);
  if (word_after(problem->message, "extraneous closing brace"))
    return widen(outline, place, back_to_a_body(outline, place.file, blamed));
  Blame between = widen(outline, place, blamed);
  Span file = outline_declarations_in(outline, place.file);
  if (blamed.count || blamed.first == file.first + file.count ||
      has_semicolon(outline, (Stretch){place.file, place.start, between.stretch.end}))
    return between;
  Blame with_next = widen(outline, place, (Span){blamed.first, 1});
  with_next.stretch.start = between.stretch.start;
  return with_next;
}

static void blame_includers(const Outline *outline, CXFile file, Map *seen, Blames *blames) {
  if (!map_add(seen, file_key(file))) return;
  vec_each (inclusion, &outline->inclusions) {
    if (!clang_File_isEqual(inclusion->file, file)) continue;
    Span blamed = declarations_before(outline, inclusion->directive);
    if (blamed.count || outline_declarations_in(outline, file).count == 0)
      vec_push(blames, widen(outline, inclusion->directive, blamed));
    if (!blamed.count) blame_includers(outline, inclusion->directive.file, seen, blames);
  }
}

Blames blame(const Outline *outline, const Problem *problem) {
  Stretch place = stretch_at(problem->location);
  Blames blames = {0};
  vec_push(&blames, blame_in_own_file(outline, problem, place));
  Map seen = {0};
  blame_includers(outline, place.file, &seen, &blames);
  map_free(&seen);
  return blames;
}
