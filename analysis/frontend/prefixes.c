/* Files go into a trie: first by their flags, then by each step of their leading directives. A
 * branch is precompiled where enough files pass through it that no longer prefix serves. */
#include "analysis/frontend/prefixes.h"

#include <string.h>

#include "analysis/frontend/directives.h"
#include "support/bytes.h"
#include "support/file.h"
#include "support/map.h"
#include "support/path.h"

enum {
  MAX_PREFIXES = 128, /* Each takes a descriptor and some megabytes until the run is over. */
  MAX_STEPS = 64,
  MIN_USERS = 4,
  /* A macro with this many values is taken to name the file or its module, as KBUILD_MODNAME does.
   */
  VARYING_VALUES = 4,
};

typedef struct {
  uint32_t parent; /* NO_ID for a root, which stands for flags alone. */
  char *directives;
  const CompileCommand *command;
  uint32_t ending; /* The files whose directives end here. */
  uint32_t users;
  bool chosen;
  uint32_t prefix;
} Branch;

typedef struct {
  VEC(Branch) branches; /* Parents first. */
  Map by_key;
  Words varying;
  VEC(PrefixUse) passes; /* Each file's way down; `prefix` is still a branch. */
} Trie;

static Words varying_macros(const Jobs *jobs, const IdVec *wanted) {
  Map seen = {0}, values = {0};
  Words names = {0};
  vec_each (index, wanted) {
    vec_each (argument, &jobs->list.items[*index].request.command->arguments) {
      size_t size = defined_name_size(*argument);
      if (!size || !map_add(&seen, hash_bytes(*argument, strlen(*argument)))) continue;
      uint32_t *count = map_at(&values, hash_bytes(*argument + 2, size));
      *count = *count == NO_ID ? 1 : *count + 1;
      if (*count == VARYING_VALUES)
        vec_push(&names, format_string("%.*s", (int)size, *argument + 2));
    }
  }
  map_free(&seen);
  map_free(&values);
  return names;
}

/* Those of the macros that the command defines once, and does not undefine. */
static Words varying_in(const CompileCommand *command, const Words *macros) {
  Words names = {0};
  vec_each (name, macros) {
    unsigned definitions = 0, mentions = 0;
    vec_each (argument, &command->arguments) {
      const char *rest =
          word_matches(*argument, "-D* -U*") ? word_after(*argument + 2, *name) : NULL;
      mentions += rest && strchr("=(", *rest);
      definitions += rest && *rest == '=' && (*argument)[1] == 'D';
    }
    if (definitions == 1 && mentions == 1) words_add(&names, *name);
  }
  return names;
}

static uint32_t branch_at(Trie *trie, const Text *key, Branch branch, const char *directives) {
  uint32_t *index =
      map_at(&trie->by_key, hash_combine(hash_bytes(key->items, key->count), branch.parent));
  if (*index == NO_ID) {
    branch.directives = alloc_string(directives);
    *index = vec_push(&trie->branches, branch);
  }
  return *index;
}

static uint32_t root_of(Trie *trie, const CompileCommand *command) {
  Words varying = varying_in(command, &trie->varying);
  Text key = {0};
  bytes_add_string(&key, command->directory);
  vec_each (argument, &command->arguments) {
    if (defines_one_of(*argument, &varying))
      bytes_add_block(&key, *argument, 2 + defined_name_size(*argument));
    else
      bytes_add_string(&key, *argument);
  }
  uint32_t root = branch_at(trie, &key, (Branch){.parent = NO_ID, .command = command}, "");
  vec_free(&key);
  words_free(&varying);
  return root;
}

/* Microsoft's rules look for a header in the folder of every file that led to it. */
static bool searches_includers(const CompileCommand *command) {
  return strstr(command->target, "msvc") ||
         words_contain(&command->arguments, "-fms-compatibility");
}

static void insert_steps(Trie *trie, const CompileCommand *command, const Text *source) {
  uint32_t at = root_of(trie, command), position = 0;
  char *folder = path_parent(command->file);
  bool always_folder = searches_includers(command);
  DirectiveStep step = {0};
  Text key = {0};
  for (int i = 0; i < MAX_STEPS && directives_next(source, &position, &step); i++) {
    text_truncate(&key, 0);
    bytes_add_string(&key, step.uses_folder || always_folder ? folder : "");
    text_add(&key, step.text.items);
    at = branch_at(trie, &key, (Branch){.parent = at, .command = command}, step.text.items);
    vec_push(&trie->passes, (PrefixUse){at, {position, digest_bytes(source->items, position)}});
  }
  trie->branches.items[at].ending++;
  vec_free(&key);
  vec_free(&step.text);
  free(folder);
}

static Span insert(Trie *trie, const LowerRequest *request) {
  uint32_t first = trie->passes.count;
  Text source = {0};
  Error ignored;
  if (request->role == UNIT_PROGRAM && path_is_file(request->command->file) &&
      file_read(request->command->file, &source, &ignored))
    insert_steps(trie, request->command, &source);
  vec_free(&source);
  return (Span){first, trie->passes.count - first};
}

/* From the leaves up. A chosen branch counts as one user of what lies above it. */
static uint32_t choose(Trie *trie, uint32_t least_users) {
  uint32_t chosen = 0;
  vec_each (branch, &trie->branches) branch->users = branch->ending;
  for (uint32_t i = trie->branches.count; i-- > 0;) {
    Branch *branch = &trie->branches.items[i];
    branch->chosen = branch->parent != NO_ID && branch->users >= least_users;
    chosen += branch->chosen;
    if (branch->parent != NO_ID)
      trie->branches.items[branch->parent].users += branch->chosen ? 1 : branch->users;
  }
  return chosen;
}

/* Adds the directives that follow the nearest chosen branch above, and gives its prefix. */
static uint32_t add_directives(const Trie *trie, const Branch *branch, Text *directives) {
  if (branch->parent == NO_ID) return NO_ID;
  const Branch *parent = &trie->branches.items[branch->parent];
  uint32_t base = parent->chosen ? parent->prefix : add_directives(trie, parent, directives);
  text_add(directives, branch->directives);
  return base;
}

static void list_prefixes(Trie *trie, Prefixes *prefixes) {
  vec_each (branch, &trie->branches) {
    if (!branch->chosen) continue;
    Text directives = {0};
    uint32_t base = add_directives(trie, branch, &directives);
    PrefixSource source = {text_release(&directives), branch->command,
                           varying_in(branch->command, &trie->varying)};
    branch->prefix = vec_push(&prefixes->list, (Prefix){base, source});
  }
}

static Span list_uses(const Trie *trie, Span passes, Prefixes *prefixes) {
  uint32_t first = prefixes->uses.count;
  for (uint32_t i = 0; i < passes.count; i++) {
    PrefixUse pass = trie->passes.items[passes.first + i];
    const Branch *branch = &trie->branches.items[pass.prefix];
    if (branch->chosen) vec_push(&prefixes->uses, (PrefixUse){branch->prefix, pass.top});
  }
  return (Span){first, prefixes->uses.count - first};
}

void prefixes_choose(const Jobs *jobs, const IdVec *wanted, Prefixes *prefixes) {
  *prefixes = (Prefixes){0};
  vec_pad(&prefixes->uses_of_job, jobs->list.count, 0);
  if (wanted->count < MIN_USERS) return;
  Trie trie = {.varying = varying_macros(jobs, wanted)};
  vec_each (index, wanted)
    prefixes->uses_of_job.items[*index] = insert(&trie, &jobs->list.items[*index].request);
  for (uint32_t least = MIN_USERS; choose(&trie, least) > MAX_PREFIXES;) least += least / 4 + 1;
  list_prefixes(&trie, prefixes);
  vec_each (uses, &prefixes->uses_of_job) *uses = list_uses(&trie, *uses, prefixes);
  vec_each (branch, &trie.branches) free(branch->directives);
  vec_free(&trie.branches);
  vec_free(&trie.passes);
  map_free(&trie.by_key);
  words_free(&trie.varying);
}

void prefixes_free(Prefixes *prefixes) {
  vec_each (prefix, &prefixes->list) {
    free(prefix->source.directives);
    words_free(&prefix->source.varying);
  }
  vec_free(&prefixes->list);
  vec_free(&prefixes->uses);
  vec_free(&prefixes->uses_of_job);
}
