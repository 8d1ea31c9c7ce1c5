/* Reads GCC's specs files, and evaluates the specs that give flags to the C compiler. GCC's own
 * specs count as empty, since all that they pass on is on the command line. */
#include <string.h>

#include "analysis/commands/flag_files.h"
#include "support/path.h"

/* They bound specs that name each other. */
enum { MAX_DEPTH = 64, MAX_WORK = 1 << 20 };

/* They come with a toolchain or a distribution, and choose a C library or harden the code. */
static const char usual_specs[] =
    "nano.specs nosys.specs rdimon.specs rdpmon.specs semihost.specs picolibc.specs "
    "redhat-hardened-* redhat-annobin-* redhat-package-notes pie-compile.specs pie-link.specs "
    "no-pie-compile.specs no-pie-link.specs";

typedef struct {
  Invocation *invocation;
  const Words *flags;
  Words folders;
  const char *file; /* The latest that the command names. */
  Strings names;
  VEC(Text) bodies; /* By the id of the name. */
  Text output;
  size_t work;
} Specs;

/* A part of some text. */
typedef struct {
  const char *at, *end;
} Piece;

static Text *body_of(Specs *specs, const char *name, size_t size) {
  StringId id = strings_intern_bytes(&specs->names, name, size);
  vec_pad(&specs->bodies, id + 1, 0);
  return &specs->bodies.items[id];
}

static void read_specs(Specs *specs, const char *name, bool optional);

static void rename_spec(Specs *specs, const char *from, const char *to) {
  Text *old = body_of(specs, from, strlen(from)), moved = *old;
  *old = (Text){0};
  Text *renamed = body_of(specs, to, strlen(to));
  vec_free(renamed);
  *renamed = moved;
}

static void read_directive(Specs *specs, const char *line) {
  Words words = {0};
  words_split_response(line, &words);
  if (words.count == 3 && strcmp(words.items[0], "%rename") == 0) {
    rename_spec(specs, words.items[1], words.items[2]);
  } else if (words.count == 2 && word_matches(words.items[0], "%include %include_noerr")) {
    char *name = words.items[1] + (words.items[1][0] == '<');
    name[strcspn(name, ">")] = '\0';
    read_specs(specs, name, strcmp(words.items[0], "%include") != 0);
  } else {
    flag_file_warn(specs->invocation, "specs file", specs->file, "it has an unknown directive");
  }
  words_free(&words);
}

/* Cuts off a comment and the blanks at both ends. */
static char *trim_line(char *line) {
  size_t length = strcspn(line, "#");
  while (length && strchr(" \t\r\\", line[length - 1])) length--;
  line[length] = '\0';
  return line + strspn(line, " \t");
}

static bool is_empty_line(const char *line) { return !line[strspn(line, " \t\r")]; }

/* A spec is `*NAME:` and the lines up to an empty one. Gives the number of the line after it. */
static uint32_t read_spec(Specs *specs, const Words *lines, uint32_t at) {
  const char *head = trim_line(lines->items[at++]);
  size_t size = strcspn(head, ":");
  if (!head[size] || word_matches(head, ".c:* @c:*"))
    flag_file_warn(specs->invocation, "specs file", specs->file, "it has an unknown kind of line");
  Text added = {0};
  text_add(&added, head + size + (head[size] == ':'));
  for (; at < lines->count && !is_empty_line(lines->items[at]); at++)
    text_printf(&added, " %s", trim_line(lines->items[at]));
  const char *start = text_string(&added) + strspn(text_string(&added), " \t");
  if (*head == '*') {
    Text *body = body_of(specs, head + 1, size - 1);
    if (*start != '+') text_truncate(body, 0);
    text_add(body, start + (*start == '+'));
  }
  vec_free(&added);
  return at;
}

static void read_lines(Specs *specs, const char *text) {
  Words lines = {0};
  words_add_pieces(&lines, text, "\n");
  for (uint32_t at = 0; at < lines.count;) {
    const char *line = trim_line(lines.items[at]);
    if (*line == '%') read_directive(specs, line);
    at = *line && *line != '%' ? read_spec(specs, &lines, at) : at + 1;
  }
  words_free(&lines);
}

static void read_specs(Specs *specs, const char *name, bool optional) {
  char *path = flag_file_find(&specs->folders, name);
  Text text = {0};
  Error error;
  if (path ? flag_file_read(specs->invocation, path, &text, &error)
           : fail(&error, "there is no such file"))
    read_lines(specs, text_string(&text));
  else if (path || !(optional || word_matches(path_basename(name), usual_specs)))
    flag_file_warn(specs->invocation, "specs file", name, error.message);
  vec_free(&text);
  free(path);
}

/* The first of the characters `stops` that is outside brackets, or the end. */
static const char *find_outside(Specs *specs, Piece piece, const char *stops) {
  int depth = 0;
  for (; piece.at < piece.end && (depth || !strchr(stops, *piece.at)); piece.at++, specs->work++)
    depth += (*piece.at == '{' || *piece.at == '(') - (*piece.at == '}' || *piece.at == ')');
  return piece.at;
}

/* Whether the command has a switch `-S`, `-S...` for `S*`, or not for `!S`. `*rest` is then what
 * the star stood for. `.c` and `,c` test the language. */
static bool test_switch(Specs *specs, Piece test, const char **rest) {
  while (test.at < test.end && *test.at == ' ') test.at++;
  while (test.at < test.end && test.end[-1] == ' ') test.end--;
  if (test.at == test.end) return true;
  bool negated = *test.at == '!', found = false;
  test.at += negated;
  char *pattern = format_string("-%.*s", (int)(test.end - test.at), test.at);
  vec_each (flag, specs->flags) {
    if (!word_matches(*flag, pattern)) continue;
    found = true;
    if (test.end[-1] == '*' && !strchr(pattern, ' ')) *rest = *flag + strlen(pattern) - 1;
  }
  specs->work += specs->flags->count;
  found |= word_matches(pattern, "-.c -,c");
  free(pattern);
  return found != negated;
}

static bool test_switches(Specs *specs, Piece tests, const char **rest) {
  for (;;) {
    const char *bar = find_outside(specs, tests, "|");
    if (test_switch(specs, (Piece){tests.at, bar}, rest)) return true;
    if (bar == tests.end) return false;
    tests.at = bar + 1;
  }
}

/* The `%` that stays keeps an option from taking the next word as its value. */
static void give_up_on(Specs *specs, Piece construct) {
  char *why =
      format_string("cpa cannot evaluate %.*s", (int)(construct.end - construct.at), construct.at);
  flag_file_warn(specs->invocation, "specs file", specs->file, why);
  free(why);
  text_add_char(&specs->output, '%');
}

static void evaluate(Specs *specs, Piece spec, const char *rest, unsigned depth);

/* `S:X; T|U:Y; :Z`. Without a colon, it passes on switches that the command has anyway. */
static void evaluate_choice(Specs *specs, Piece choice, unsigned depth) {
  while (choice.at < choice.end) {
    const char *colon = find_outside(specs, choice, ":"), *rest = "";
    if (colon == choice.end) return;
    if (colon > choice.at && colon[-1] == '%') {
      give_up_on(specs, (Piece){colon - 1, colon + 1});
      return;
    }
    const char *end = find_outside(specs, (Piece){colon, choice.end}, ";");
    if (test_switches(specs, (Piece){choice.at, colon}, &rest)) {
      evaluate(specs, (Piece){colon + 1, end}, rest, depth + 1);
      return;
    }
    choice.at = end + (end < choice.end);
  }
}

static void evaluate_named(Specs *specs, const char *name, size_t size, unsigned depth) {
  const Text *body = body_of(specs, name, size);
  const char *text = text_string(body);
  evaluate(specs, (Piece){text, text + body->count}, "", depth + 1);
}

/* `include%s` is the folder of the compiler's own headers, which ours replace. */
static bool evaluate_search(Specs *specs) {
  if (!word_matches(text_string(&specs->output), "*\ninclude")) return false;
  text_truncate(&specs->output, specs->output.count - (uint32_t)strlen("include"));
  text_add(&specs->output, CPA_CLANG_RESOURCE_DIR "/include");
  return true;
}

/* `spec` starts at a `%`. Gives the end of that construct. */
static const char *evaluate_construct(Specs *specs, Piece spec, const char *rest, unsigned depth) {
  char kind = spec.at[1];
  Piece inside = {spec.at + 2, spec.end};
  const char *stops = kind == '{' ? "}" : kind == '(' ? ")" : kind == ':' || kind == '<' ? " " : "";
  inside.end = *stops ? find_outside(specs, inside, stops) : inside.at;
  if (kind == '{')
    evaluate_choice(specs, inside, depth);
  else if (kind == '(')
    evaluate_named(specs, inside.at, (size_t)(inside.end - inside.at), depth);
  else if (kind == '*' || kind == '%')
    text_add(&specs->output, kind == '*' ? rest : "%");
  else if (!(kind == 's' && evaluate_search(specs)) && !word_after(spec.at, "%:find-plugindir"))
    give_up_on(specs, (Piece){spec.at, inside.end});
  return inside.end + (strchr("{(", kind) && inside.end < spec.end);
}

/* Writes a word to each line of the output. Specs have no quotes. */
static void evaluate(Specs *specs, Piece spec, const char *rest, unsigned depth) {
  if (depth > MAX_DEPTH) specs->work = MAX_WORK;
  for (; spec.at < spec.end && specs->work < MAX_WORK; specs->work++) {
    if (*spec.at == '%' && spec.at + 1 < spec.end) {
      spec.at = evaluate_construct(specs, spec, rest, depth);
    } else {
      bool escaped = *spec.at == '\\' && spec.at + 1 < spec.end;
      spec.at += escaped;
      text_add_bytes(&specs->output, !escaped && strchr(" \t", *spec.at) ? "\n" : spec.at, 1);
      spec.at++;
    }
    if (specs->output.count > MAX_WORK) specs->work = MAX_WORK;
  }
}

static void add_words_of(Specs *specs, const char *spec, Words *words) {
  text_truncate(&specs->output, 0);
  text_add_char(&specs->output, '\n');
  evaluate(specs, (Piece){spec, spec + strlen(spec)}, "", 0);
  Words pieces = {0};
  if (specs->work < MAX_WORK)
    words_add_pieces(&pieces, specs->output.items, "\n");
  else
    flag_file_warn(specs->invocation, "specs file", specs->file, "its specs do not end");
  vec_each (piece, &pieces)
    if (**piece) words_add(words, *piece);
  words_free(&pieces);
}

/* GCC looks in the folders of `-B` and of its libraries, and last in the current one. */
static Words search_folders(const Invocation *invocation, const Words *flags) {
  const Compiler *compiler = invocation->compiler;
  Words folders = {0};
  for (uint32_t i = 0; i < flags->count; i++) {
    const char *joined = word_after(flags->items[i], "-B");
    if (joined)
      vec_push(&folders,
               path_resolve(invocation->directory, *joined ? joined : words_next(flags, i)));
  }
  if (compiler->private_folder) words_add(&folders, compiler->private_folder);
  if (compiler->installation) {
    vec_push(&folders, format_string("%s/%s/lib", compiler->installation, compiler->prefix));
    vec_push(&folders, format_string("%s/lib/%s/lib", compiler->installation, compiler->prefix));
  }
  words_add(&folders, invocation->directory);
  return folders;
}

void specs_files_read(Invocation *invocation, const Words *flags, Words *before, Words *after) {
  Specs specs = {.invocation = invocation, .flags = flags};
  vec_each (flag, flags) {
    const char *name = word_after(*flag, "-specs=");
    if (!name) continue;
    if (!specs.file) specs.folders = search_folders(invocation, flags);
    specs.file = name;
    read_specs(&specs, name, false);
  }
  if (!specs.file) return;
  add_words_of(&specs, "%(cpp) %(cpp_unique_options)", before);
  add_words_of(&specs, "%(self_spec) %(cc1) %(cc1_options)", after);
  vec_each (body, &specs.bodies) vec_free(body);
  vec_free(&specs.bodies);
  vec_free(&specs.output);
  strings_free(&specs.names);
  words_free(&specs.folders);
}
