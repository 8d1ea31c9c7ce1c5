/* Where a translation unit's top-level declarations, macros and #include lines lie in its files. */
#ifndef CPA_ANALYSIS_LOWER_OUTLINE_H
#define CPA_ANALYSIS_LOWER_OUTLINE_H

#include "analysis/lower/cursor.h"
#include "support/groups.h"
#include "support/map.h"

/* Bytes of one file. Code from a macro lies where the macro is used. */
typedef struct {
  CXFile file;
  unsigned start, end;
} Stretch;

typedef struct {
  CXCursor cursor;
  Stretch stretch;
  uint32_t file;
  bool is_nested; /* It shares text with the one before, as in `struct s { ... } a, b;`. */
} Declared;

typedef struct {
  Stretch directive;
  CXFile file;
} Inclusion;

typedef struct {
  CXTranslationUnit parsed;
  VEC(Declared) declarations; /* Each file's together, by where they start. */
  VEC(Span) files;            /* Of `declarations`. */
  Map file_indices;
  Map order;       /* For each declaration's key, how many the parser had met before it. */
  bool is_tangled; /* A function or type starts in one file and ends in another. */
  VEC(Inclusion) inclusions;
  Cursors macros;
  Strings macro_names;
  Groups definitions; /* Of each of those names, in `macros`. */
} Outline;

/* The parse must have kept a detailed preprocessing record. */
Outline outline_of(CXTranslationUnit parsed);
void outline_free(Outline *outline);

/* The same for every name of a file. */
uint64_t file_key(CXFile file);
/* Empty, and with no file for what has no place in one. */
Stretch stretch_at(CXSourceLocation location);
Stretch stretch_of(CXCursor cursor);
Span outline_declarations_in(const Outline *outline, CXFile file);
Stretch outline_whole_file(const Outline *outline, CXFile file);
/* The first declaration of the place's file that starts after it, or where that would be. */
uint32_t outline_first_after(const Outline *outline, Stretch place);
bool outline_ends_in_brace(const Outline *outline, Stretch stretch);
/* Moves `*next` past the nested declarations, and gives where it then starts or the file ends. */
unsigned outline_text_end(const Outline *outline, CXFile file, uint32_t *next);
/* All that may belong to a declaration, whose tree can end early after an error or in a macro. */
Stretch outline_text_of(const Outline *outline, CXCursor declaration);
/* Gives their number. The caller disposes of them. */
unsigned outline_tokenise(const Outline *outline, Stretch stretch, CXToken **tokens);
/* Whether the included file is a part of a declaration, as a list of a table's rows is. */
bool outline_is_fragment(const Outline *outline, const Inclusion *inclusion);

static inline bool stretch_has(Stretch outer, Stretch inner) {
  return outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

#endif
