/* Finds the declarations that errors cost, and those that rest on them. */
#include "analysis/lower/damage.h"

#include <string.h>

#include "analysis/lower/blame.h"
#include "analysis/lower/vocabulary.h"
#include "support/path.h"

/* Of either severity in one file. One missing macro can cause thousands. */
enum { MAX_REPORTED = 100 };

static bool is_broken(const Damage *damage, CXCursor declaration) {
  return map_get(&damage->broken, declaration_key(declaration)) != NO_ID;
}

static bool is_listed(const Strings *names, CXCursor cursor) {
  CXString name = clang_getCursorSpelling(cursor);
  StringId id = strings_find(names, clang_getCString(name));
  clang_disposeString(name);
  return id != 0 && id != NO_ID;
}

static void add_all(Strings *to, const Strings *from) {
  for (StringId id = 1; id < strings_count(from); id++) strings_intern(to, strings_get(from, id));
}

static void mention(Damage *damage, const Vocabulary *vocabulary) {
  add_all(&damage->mentioned, &vocabulary->words);
  add_all(&damage->mentioned, &vocabulary->quoted);
  for (StringId id = 1; vocabulary->pastes && id < strings_count(&damage->symbols); id++)
    if (vocabulary_may_paste(vocabulary, strings_get(&damage->symbols, id)))
      strings_intern(&damage->mentioned, strings_get(&damage->symbols, id));
}

static void mention_stretch(Damage *damage, Stretch stretch) {
  Vocabulary vocabulary = vocabulary_of(&damage->outline, stretch);
  mention(damage, &vocabulary);
  vocabulary_free(&vocabulary);
}

static void report_error(Damage *damage, const Problem *problem) {
  Error cause;
  uint32_t line = parse_describe(damage->parse, problem, &cause);
  diagnose(&damage->diagnostics, SEVERITY_ERROR, "parse-failed", damage->parse->file, line, "%s",
           cause.message);
}

static void give_up_on(Damage *damage, CXCursor declaration, const char *reason) {
  if (is_broken(damage, declaration)) return;
  map_put(&damage->broken, declaration_key(declaration), 0);
  if (!is_function_or_variable(declaration) || damage->warning_count++ >= MAX_REPORTED) return;
  CXFile file;
  unsigned line;
  clang_getExpansionLocation(clang_getCursorLocation(declaration), &file, &line, NULL, NULL);
  CXString file_name = clang_getFileName(file), spelling = clang_getCursorSpelling(declaration);
  char *path = path_resolve(damage->parse->directory, file ? clang_getCString(file_name) : ""),
       *name = as_written(clang_getCString(spelling));
  diagnose(&damage->diagnostics, SEVERITY_WARNING, "unknown-code", path, line,
           "%s %s, so it is treated as unknown code", name, reason);
  free(name);
  free(path);
  clang_disposeString(spelling);
  clang_disposeString(file_name);
}

/* Only the first error in a stretch is reported, since the others may follow from it. */
static void take_blame(Damage *damage, const Problem *problem, Map *seen) {
  Blames blames = blame(&damage->outline, problem);
  bool is_new = false;
  vec_each (blamed, &blames) {
    if (!map_add(seen, hash_bytes(&blamed->stretch, sizeof blamed->stretch))) continue;
    is_new = true;
    mention_stretch(damage, blamed->stretch);
    for (uint32_t i = 0; i < blamed->declarations.count; i++) {
      CXCursor cursor = damage->outline.declarations.items[blamed->declarations.first + i].cursor;
      give_up_on(damage, cursor, "has an error");
    }
  }
  if (is_new && damage->error_count++ < MAX_REPORTED) report_error(damage, problem);
  vec_free(&blames);
}

static uint32_t turn_of(const Damage *damage, CXCursor declaration) {
  return map_get(&damage->outline.order, declaration_key(declaration));
}

/* With those of a type's members. */
static void lose_names(Damage *damage, CXCursor declaration, uint32_t turn) {
  StringId name = intern_clang_string(&damage->lost, clang_getCursorSpelling(declaration));
  vec_pad(&damage->lost_from, name + 1, 0xff);
  if (turn < damage->lost_from.items[name]) damage->lost_from.items[name] = turn;
  if (is_function_or_variable(declaration)) return;
  Cursors members = children_of(declaration);
  vec_each (member, &members)
    if (clang_isDeclaration(member->kind) && member->kind != CXCursor_ParmDecl)
      lose_names(damage, *member, turn);
  vec_free(&members);
}

static bool names_a_lost_type(const Damage *damage, CXCursor declaration) {
  CXType type = clang_getCanonicalType(clang_getTypedefDeclUnderlyingType(declaration));
  while (clang_getArrayElementType(type).kind != CXType_Invalid)
    type = clang_getCanonicalType(clang_getArrayElementType(type));
  CXCursor tag = clang_getTypeDeclaration(type);
  return clang_isDeclaration(tag.kind) &&
         (clang_isInvalidDeclaration(tag) || is_broken(damage, tag));
}

/* A function or variable can be used in spite of an error in its body or its value. */
static bool is_lost(const Damage *damage, CXCursor declaration) {
  if (clang_isInvalidDeclaration(declaration)) return true;
  return !is_function_or_variable(declaration) &&
         (is_broken(damage, declaration) ||
          (declaration.kind == CXCursor_TypedefDecl && names_a_lost_type(damage, declaration)));
}

/* Its prototype was dropped, so clang has taken it to return an int. */
static bool has_lost_prototype(const Damage *damage, CXCursor function) {
  return function.kind == CXCursor_FunctionDecl && is_implicit_function(function) &&
         is_listed(&damage->mentioned, function) && !is_listed(&damage->symbols, function);
}

typedef struct {
  const Damage *damage;
  bool found;
} Search;

static enum CXChildVisitResult find_trace(CXCursor cursor, CXCursor parent, CXClientData data) {
  (void)parent;
  Search *search = data;
  CXCursor named = cursor.kind == CXCursor_DeclRefExpr ? clang_getCursorReferenced(cursor) : cursor;
  /* Clang gives a dependent type to an expression that it has patched up. */
  search->found =
      clang_isInvalidDeclaration(named) || has_lost_prototype(search->damage, named) ||
      (clang_isExpression(cursor.kind) && clang_getCursorType(cursor).kind == CXType_Dependent);
  return search->found ? CXChildVisit_Break : CXChildVisit_Recurse;
}

static bool rests_on_lost(const Damage *damage, CXCursor definition, const Vocabulary *vocabulary) {
  Search search = {damage, clang_isInvalidDeclaration(definition)};
  for (StringId id = 1; !search.found && id < strings_count(&vocabulary->words); id++) {
    StringId lost = strings_find(&damage->lost, strings_get(&vocabulary->words, id));
    search.found = lost != NO_ID && damage->lost_from.items[lost] <= turn_of(damage, definition);
  }
  if (!search.found) clang_visitChildren(definition, find_trace, &search);
  return search.found;
}

bool damage_covers(Damage *damage, CXCursor definition) {
  if (is_broken(damage, definition)) return true;
  CXCursor parent = clang_getCursorSemanticParent(definition);
  if (parent.kind == CXCursor_FunctionDecl) return damage_covers(damage, parent);
  Stretch text = outline_text_of(&damage->outline, definition);
  Vocabulary vocabulary = vocabulary_of(&damage->outline, text);
  bool covers = rests_on_lost(damage, definition, &vocabulary);
  if (covers) {
    give_up_on(damage, definition, "needs a declaration that has an error");
    mention(damage, &vocabulary);
  }
  vocabulary_free(&vocabulary);
  return covers;
}

/* Lowering would not ask about these: it never meets the one, and the other may have no value left.
 */
static bool needs_checking_now(CXCursor declaration) {
  if (declaration.kind == CXCursor_FunctionDecl)
    return clang_isInvalidDeclaration(declaration) && clang_isCursorDefinition(declaration);
  return declaration.kind == CXCursor_VarDecl &&
         !clang_Cursor_hasVarDeclExternalStorage(declaration);
}

/* The line may be the continuation of another. */
static bool is_in_directive(CXTranslationUnit parsed, Stretch place) {
  size_t size = 0, at = place.start;
  const char *text = clang_getFileContents(parsed, place.file, &size);
  if (!text || at > size) return true;
  for (; at > 0; at--) {
    size_t end = at - 1 - (at > 1 && text[at - 2] == '\r');
    if (text[at - 1] == '\n' && !(end > 0 && text[end - 1] == '\\')) break;
  }
  char *line = format_string("%.*s", (int)(size - at < 80 ? size - at : 80), text + at);
  const char *start = line + strspn(line, " \t\f\v\xEF\xBB\xBF");
  bool found = *start == '#' && !word_after(start + 1 + strspn(start + 1, " \t"), "pragma");
  free(line);
  return found;
}

/* Going on through other text would copy its words into messages and names. */
static bool is_c_source(CXFile file) {
  CXString name = clang_getFileName(file);
  char *path = realpath(clang_getCString(name), NULL);
  bool is_c = path && path_is_named_as_c(path);
  free(path);
  clang_disposeString(name);
  return is_c;
}

const Problem *problem_beyond_repair(const Parse *parse) {
  CXFile known_c = NULL;
  vec_each (problem, &parse->problems) {
    Stretch place = stretch_at(problem->location);
    if (problem->is_fatal || !place.file || is_in_directive(parse->parsed, place) ||
        (place.file != known_c && !is_c_source(place.file)))
      return problem;
    known_c = place.file;
  }
  return NULL;
}

bool damage_assess(const Parse *parse, Damage *damage) {
  *damage = (Damage){.parse = parse, .outline = outline_of(parse->parsed)};
  if (damage->outline.is_tangled) return false;
  vec_each (declared, &damage->outline.declarations)
    if (is_symbol_declaration(declared->cursor))
      intern_clang_string(&damage->symbols, clang_getCursorSpelling(declared->cursor));
  Map seen = {0};
  vec_each (problem, &parse->problems) take_blame(damage, problem, &seen);
  map_free(&seen);
  vec_each (declared, &damage->outline.declarations)
    if (is_lost(damage, declared->cursor))
      lose_names(damage, declared->cursor, turn_of(damage, declared->cursor));
  vec_each (declared, &damage->outline.declarations)
    if (needs_checking_now(declared->cursor)) damage_covers(damage, declared->cursor);
  return true;
}

void damage_free(Damage *damage) {
  outline_free(&damage->outline);
  strings_free(&damage->symbols);
  strings_free(&damage->lost);
  vec_free(&damage->lost_from);
  map_free(&damage->broken);
  strings_free(&damage->mentioned);
  diagnostics_free(&damage->diagnostics);
}
