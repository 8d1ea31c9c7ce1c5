/* Sorts the cursors at the top level by kind and by place. */
#include "analysis/lower/outline.h"

#include <ctype.h>

uint64_t file_key(CXFile file) {
  CXFileUniqueID id = {0};
  clang_getFileUniqueID(file, &id);
  return hash_combine(id.data[0], id.data[1]);
}

Stretch stretch_at(CXSourceLocation location) {
  Stretch stretch = {0};
  clang_getExpansionLocation(location, &stretch.file, NULL, NULL, &stretch.start);
  stretch.end = stretch.start;
  return stretch;
}

Stretch stretch_of(CXCursor cursor) {
  CXSourceRange extent = clang_getCursorExtent(cursor);
  Stretch stretch = stretch_at(clang_getRangeStart(extent)),
          end = stretch_at(clang_getRangeEnd(extent));
  if (end.file == stretch.file && end.start > stretch.start) stretch.end = end.start;
  return stretch;
}

static bool spans_files(CXCursor cursor, CXFile first) {
  CXFile last = stretch_at(clang_getRangeEnd(clang_getCursorExtent(cursor))).file;
  return last && last != first;
}

static void add_cursor(Outline *outline, CXCursor cursor) {
  if (cursor.kind == CXCursor_MacroDefinition) {
    StringId name = intern_clang_string(&outline->macro_names, clang_getCursorSpelling(cursor));
    groups_add(&outline->definitions, name, vec_push(&outline->macros, cursor));
  } else if (cursor.kind == CXCursor_InclusionDirective) {
    CXFile file = clang_getIncludedFile(cursor);
    if (file) vec_push(&outline->inclusions, (Inclusion){stretch_of(cursor), file});
  } else if (clang_isDeclaration(cursor.kind)) {
    Declared declared = {cursor, stretch_of(cursor), NO_ID, false};
    if (!declared.stretch.file) return;
    /* A variable's value may come from another file; its text runs on to the next declaration. */
    outline->is_tangled |=
        cursor.kind != CXCursor_VarDecl && spans_files(cursor, declared.stretch.file);
    uint32_t *file = map_at(&outline->file_indices, file_key(declared.stretch.file));
    if (*file == NO_ID) *file = vec_push(&outline->files, (Span){0});
    outline->files.items[*file].count++;
    declared.file = *file;
    map_put(&outline->order, declaration_key(cursor), vec_push(&outline->declarations, declared));
  }
}

static int by_place(const void *left, const void *right) {
  const Declared *a = left, *b = right;
  uint64_t first = pair_key(a->file, a->stretch.start),
           second = pair_key(b->file, b->stretch.start);
  if (first != second) return first > second ? 1 : -1;
  return (a->stretch.end < b->stretch.end) - (a->stretch.end > b->stretch.end);
}

static void mark_nested(Outline *outline, Span file) {
  unsigned reached = 0;
  for (uint32_t i = file.first; i < file.first + file.count; i++) {
    Declared *declared = &outline->declarations.items[i];
    declared->is_nested = i > file.first && (declared->stretch.start < reached ||
                                             declared->stretch.start == declared[-1].stretch.start);
    if (declared->stretch.end > reached) reached = declared->stretch.end;
  }
}

Outline outline_of(CXTranslationUnit parsed) {
  Outline outline = {.parsed = parsed};
  Cursors top_level = children_of(clang_getTranslationUnitCursor(parsed));
  vec_each (cursor, &top_level) add_cursor(&outline, *cursor);
  vec_free(&top_level);
  groups_seal(&outline.definitions, strings_count(&outline.macro_names));
  vec_sort(&outline.declarations, by_place);
  uint32_t first = 0;
  vec_each (file, &outline.files) {
    file->first = first;
    first += file->count;
    mark_nested(&outline, *file);
  }
  return outline;
}

void outline_free(Outline *outline) {
  vec_free(&outline->declarations);
  vec_free(&outline->files);
  map_free(&outline->file_indices);
  map_free(&outline->order);
  vec_free(&outline->inclusions);
  vec_free(&outline->macros);
  strings_free(&outline->macro_names);
  groups_free(&outline->definitions);
}

Span outline_declarations_in(const Outline *outline, CXFile file) {
  uint32_t index = map_get(&outline->file_indices, file_key(file));
  return index == NO_ID ? (Span){0} : outline->files.items[index];
}

Stretch outline_whole_file(const Outline *outline, CXFile file) {
  size_t size = 0;
  clang_getFileContents(outline->parsed, file, &size);
  return (Stretch){file, 0, (unsigned)size};
}

uint32_t outline_first_after(const Outline *outline, Stretch place) {
  Span file = outline_declarations_in(outline, place.file);
  uint32_t low = file.first, high = file.first + file.count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (outline->declarations.items[middle].stretch.start <= place.start)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static char last_character(const Outline *outline, Stretch stretch) {
  size_t size = 0;
  const char *text = clang_getFileContents(outline->parsed, stretch.file, &size);
  return (char)(text && stretch.start < stretch.end && stretch.end <= size ? text[stretch.end - 1]
                                                                           : '\0');
}

bool outline_ends_in_brace(const Outline *outline, Stretch stretch) {
  return last_character(outline, stretch) == '}';
}

unsigned outline_text_end(const Outline *outline, CXFile file, uint32_t *next) {
  Span all = outline_declarations_in(outline, file);
  uint32_t last = all.first + all.count;
  while (*next < last && outline->declarations.items[*next].is_nested) ++*next;
  return *next < last ? outline->declarations.items[*next].stretch.start
                      : outline_whole_file(outline, file).end;
}

Stretch outline_text_of(const Outline *outline, CXCursor declaration) {
  Stretch stretch = stretch_of(declaration);
  if (!stretch.file || outline_ends_in_brace(outline, stretch)) return stretch;
  uint32_t next = outline_first_after(outline, stretch);
  stretch.end = outline_text_end(outline, stretch.file, &next);
  return stretch;
}

unsigned outline_tokenise(const Outline *outline, Stretch stretch, CXToken **tokens) {
  /* After blanks at the end, libclang would read one token more. */
  while (isspace((unsigned char)last_character(outline, stretch))) stretch.end--;
  unsigned count = 0;
  *tokens = NULL;
  if (stretch.start >= stretch.end) return 0;
  CXSourceLocation start = clang_getLocationForOffset(outline->parsed, stretch.file, stretch.start),
                   end = clang_getLocationForOffset(outline->parsed, stretch.file, stretch.end);
  clang_tokenize(outline->parsed, clang_getRange(start, end), tokens, &count);
  return count;
}

bool outline_is_fragment(const Outline *outline, const Inclusion *inclusion) {
  Span around = outline_declarations_in(outline, inclusion->directive.file);
  for (uint32_t i = around.first; i < around.first + around.count; i++)
    if (stretch_has(outline->declarations.items[i].stretch, inclusion->directive)) return true;
  return outline_declarations_in(outline, inclusion->file).count == 0;
}
