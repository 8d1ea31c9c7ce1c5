/* A prefix is compiled with the files' own flags. A file is then parsed with its top blanked out,
 * which keeps every line and column, and without the macros and forced headers that the prefix has
 * already taken in. */
#include "analysis/lower/precompile.h"

#include <string.h>

#include "analysis/lower/lowering.h"
#include "analysis/lower/parse.h"
#include "analysis/lower/pragmas.h"
#include "analysis/lower/saving.h"
#include "analysis/lower/translate.h"
#include "support/file.h"
#include "support/path.h"

/* The value of a varying macro within a prefix: it is defined, but expanding it is an error, even
 * as the argument of another macro. */
#define TRAP "__has_feature()"

size_t defined_name_size(const char *argument) {
  if (strncmp(argument, "-D", 2) != 0) return 0;
  size_t size = strcspn(argument + 2, "=(");
  return argument[2 + size] == '=' ? size : 0;
}

bool defines_one_of(const char *argument, const Words *names) {
  size_t size = defined_name_size(argument);
  vec_each (name, names)
    if (size && strlen(*name) == size && memcmp(*name, argument + 2, size) == 0) return true;
  return false;
}

/* How many words from `at` on define a macro or force a header. */
static uint32_t preamble_words(const Words *arguments, uint32_t at) {
  const char *word = arguments->items[at];
  if (word_matches(word, "-D* -U*")) return 1;
  if (strcmp(word, "-imacros") == 0) return 2;
  bool forces = strcmp(word, "-Xclang") == 0 && at + 1 < arguments->count &&
                strcmp(arguments->items[at + 1], "-include") == 0;
  return forces ? 4 : 0;
}

/* Clang starts __COUNTER__ again after a precompiled header that it does not validate. */
static void advance_counter(Parse *parse, Precompiled prefix) {
  if (prefix.counter == 0) return;
  Text uses = {0};
  text_add(&uses, "#if 0");
  for (uint32_t i = 0; i < prefix.counter; i++) text_add(&uses, "|__COUNTER__");
  text_add(&uses, "\n#endif\n");
  char *path = format_string("/<cpa>/counter-%d.h", prefix.file);
  parse_force_header(parse, path, uses.items);
  free(path);
  vec_free(&uses);
}

static void add_flags_on_prefix(Parse *parse, const Words *arguments, Precompiled prefix) {
  for (uint32_t at = 0; at < arguments->count;) {
    uint32_t dropped = preamble_words(arguments, at);
    if (!dropped) words_add(&parse->arguments, arguments->items[at]);
    at += dropped ? dropped : 1;
  }
  /* Every worker has the prefix open under the same number, so prefixes can name each other. */
  char *path = format_string(PREFIX_FOLDER "%d", prefix.file);
  words_add_pair(&parse->arguments, "-Xclang", "-include-pch");
  words_add_pair(&parse->arguments, "-Xclang", path);
  words_add_pair(&parse->arguments, "-Xclang", "-fno-validate-pch");
  free(path);
  advance_counter(parse, prefix);
}

/* Makes it an error for the prefix to redefine or undefine a varying macro. */
static void guard_macros(Parse *parse, const Words *varying, int number) {
  if (varying->count == 0) return;
  Text guards = {0};
  vec_each (name, varying) text_printf(&guards, "#pragma clang final(%s)\n", *name);
  char *path = format_string("/<cpa>/guards-%d.h", number);
  parse_force_header(parse, path, guards.items);
  free(path);
  vec_free(&guards);
}

static void set_traps(Words *arguments, const Words *varying) {
  vec_each (argument, arguments) {
    char *changed = NULL;
    if (defines_one_of(*argument, varying))
      changed = format_string("%.*s=" TRAP, 2 + (int)defined_name_size(*argument), *argument);
    else if (strcmp(*argument, "-w") == 0)
      changed = alloc_string("-Wno-everything"); /* Unlike -w, it allows an exception. */
    if (!changed) continue;
    free(*argument);
    *argument = changed;
  }
  words_add(arguments, "-Werror=final-macro");
}

/* The `asm` is an error if a declaration was left open. The variable gets an attribute if a pragma
 * has left a visibility pushed, and the enumerator records the counter. */
static void overlay_directives(Parse *parse, const char *directives, int number) {
  char *text = format_string("%s__asm__(\"\"); extern int __cpa_probe_%d;"
                             "enum { __cpa_counter_%d = __COUNTER__ };\n",
                             directives, number, number);
  parse_overlay(parse, parse->file, text, strlen(text));
  free(text);
}

static bool describe(CXTranslationUnit parsed, Precompiled base, Precompiled *result) {
  Cursors declarations = children_of(clang_getTranslationUnitCursor(parsed)), enumerators = {0};
  result->has_roots = base.has_roots;
  vec_each (declaration, &declarations)
    result->has_roots = result->has_roots || declaration_is_root(*declaration);
  if (declarations.count > 1 && !clang_Cursor_hasAttrs(declarations.items[declarations.count - 2]))
    enumerators = children_of(vec_last(&declarations));
  bool found = enumerators.count == 1 && enumerators.items->kind == CXCursor_EnumConstantDecl;
  if (found) result->counter = (uint32_t)clang_getEnumConstantDeclValue(*enumerators.items);
  vec_free(&enumerators);
  vec_free(&declarations);
  return found;
}

bool precompile(const PrefixSource *source, Precompiled base, Precompiled *result) {
  const CompileCommand *command = source->command;
  /* It seems to lie beside the file, so that #include "..." finds the same headers. */
  char *folder = path_parent(command->file);
  char *name = format_string("%s/<cpa-prefix-%d>", folder, result->file);
  Parse parse = {.directory = command->directory,
                 .file = name,
                 .options = CXTranslationUnit_Incomplete | CXTranslationUnit_ForSerialization,
                 .hide_precompiled = true};
  overlay_directives(&parse, source->directives, result->file);
  guard_macros(&parse, &source->varying, result->file);
  if (base.file < 0)
    words_append(&parse.arguments, &command->arguments);
  else
    add_flags_on_prefix(&parse, &command->arguments, base);
  set_traps(&parse.arguments, &source->varying);
  Error ignored;
  bool usable = parse_run(&parse, &ignored) && parse.dropped_cleanups.count == 0 &&
                !may_have_lost_pragma(&parse) && describe(parse.parsed, base, result) &&
                save_to_descriptor(parse.parsed, result->file);
  parse_free(&parse);
  free(name);
  free(folder);
  return usable;
}

/* False when the file has changed since its prefix was chosen. */
static bool overlay_without_top(Parse *parse, FileTop top) {
  Text source = {0};
  Error ignored;
  bool same = file_read(parse->file, &source, &ignored) && source.count >= top.size &&
              digests_equal(digest_bytes(source.items, top.size), top.contents);
  for (uint32_t i = 0; same && i < top.size; i++)
    if (source.items[i] != '\n') source.items[i] = ' ';
  if (same) parse_overlay(parse, parse->file, source.items, source.count);
  vec_free(&source);
  return same;
}

typedef struct {
  CXFile main;
  bool found;
} SelfSearch;

static void look_for_self(CXFile file, CXSourceLocation *stack, unsigned depth, CXClientData data) {
  (void)stack;
  SelfSearch *search = data;
  search->found |= depth > 0 && clang_File_isEqual(file, search->main);
}

/* Such a file has read its blanked top as well. */
static bool includes_itself(const Parse *parse) {
  SelfSearch search = {.main = clang_getFile(parse->parsed, parse->file)};
  clang_getInclusions(parse->parsed, look_for_self, &search);
  return search.found;
}

static Translation attempt(Parse *parse, Unit *unit) {
  Error ignored;
  unit_free(unit);
  unit_init(unit, parse->file);
  if (!parse_run(parse, &ignored) || includes_itself(parse)) return REFUSED;
  return translate(parse, NULL, unit, &ignored);
}

bool lower_on_prefix(const CompileCommand *command, const Words *varying, Precompiled prefix,
                     FileTop top, Unit *unit) {
  /* Listing a prefix's declarations loads them all, which takes about as long as parsing them. */
  Parse parse = {.directory = command->directory,
                 .file = command->file,
                 .hide_precompiled = !prefix.has_roots};
  add_flags_on_prefix(&parse, &command->arguments, prefix);
  vec_each (argument, &command->arguments)
    if (defines_one_of(*argument, varying)) words_add(&parse.arguments, *argument);
  *unit = (Unit){0};
  Translation result = overlay_without_top(&parse, top) ? attempt(&parse, unit) : REFUSED;
  if (result == TRANSLATED_IF_NONE_HIDDEN && parse.hide_precompiled) {
    parse.hide_precompiled = false;
    result = attempt(&parse, unit);
  }
  if (result == REFUSED) unit_free(unit);
  parse_free(&parse);
  return result != REFUSED;
}
