/* Takes the target from `--target` or from the compiler's name, and keeps the machine flags that
 * clang accepts for it. */
#include "analysis/commands/target.h"

#include <string.h>

#include "analysis/commands/architecture.h"

/* Visual Studio keeps cl in a folder that is named after its target. */
static char *msvc_triple(const Compiler *compiler) {
  const char *program = compiler->program, *name = "x86_64";
  if (strcasestr(program, "/x86/cl") || strcasestr(program, "\\x86\\cl")) name = "i686";
  if (strcasestr(program, "/arm64/cl") || strcasestr(program, "\\arm64\\cl")) name = "aarch64";
  return format_string("%s-pc-windows-msvc", name);
}

static bool is_triple(const char *name) {
  return architecture_of(name) ||
         (word_is_plain(name, "-_.") && triple_has_architecture(name, "riscv"));
}

/* The triple as the toolchain spells it, which is also the name of its folders. */
static char *named_triple(const Invocation *invocation, Diagnostics *diagnostics) {
  const char *named = invocation->target;
  if (!named && invocation->compiler->is_known) named = invocation->compiler->prefix;
  if (!named && is_triple(invocation->compiler->prefix)) named = invocation->compiler->prefix;
  if (named && is_triple(named)) return alloc_string(named);
  if (named && *named && strcmp(named, "native") != 0 && strcmp(named, CPA_HOST_TRIPLE) != 0)
    diagnose(diagnostics, SEVERITY_WARNING, "unknown-target", "", 0,
             "cpa does not know the target %s; its files are parsed as if none were named", named);
  if (invocation->kind == COMPILER_MSVC) return msvc_triple(invocation->compiler);
  return alloc_string(invocation->kind == COMPILER_EMSCRIPTEN ? "wasm32-unknown-emscripten"
                                                              : CPA_HOST_TRIPLE);
}

static bool is_glibc(const char *triple) { return word_matches(triple, "*-linux *-linux-gnu"); }

/* Vendors differ in the middle: x86_64-linux-gnu, x86_64-pc-linux-gnu, x86_64-redhat-linux. */
static bool is_host(const char *triple) {
  const char *host = CPA_HOST_TRIPLE;
  return strcmp(triple, host) == 0 ||
         (strncmp(triple, host, strcspn(host, "-") + 1) == 0 && is_glibc(triple));
}

static bool lists(const char *patterns, const char *flag) {
  const char *positive = word_after(flag, "-mno-");
  return patterns && word_matches(positive ? positive : flag + strlen("-m"), patterns);
}

static bool chooses_width(const Architecture *machine, const char *flag) {
  return !word_after(flag, "-mno-") &&
         (lists(machine->to_narrow, flag) || lists(machine->to_wide, flag));
}

/* The last flag that chooses a width counts. It goes into the triple, except for x32. */
static void apply_width(const Words *machine_flags, const Architecture *machine, char **triple,
                        Words *arguments) {
  const char *last = NULL;
  vec_each (flag, machine_flags)
    if (chooses_width(machine, *flag)) last = *flag;
  if (!last && word_matches(*triple, "*_ilp32")) last = "-mabi=ilp32";
  if (!last) return;
  const char *name = lists(machine->to_narrow, last) ? machine->narrow : machine->wide;
  if (name) triple_set_architecture(triple, name);
  if (word_matches(*triple, "*-gnux32 *-muslx32")) (*triple)[strlen(*triple) - strlen("x32")] = 0;
  if (strcmp(last, "-mx32") == 0) words_add(arguments, last);
}

/* A value names a processor or an ABI. `native` can only mean this machine's. */
static bool is_kept(const Architecture *machine, const char *flag) {
  if (!lists(machine->kept, flag)) return false;
  const char *value = strchr(flag, '=');
  if (!value) return true;
  if (strstr(value, "native") && machine != architecture_of(CPA_HOST_TRIPLE)) return false;
  return !word_after(flag, "-mno-") && value[1] != '-' && word_is_plain(value + 1, "-_.+");
}

static void sort_machine_flags(const Words *machine_flags, const Architecture *machine,
                               Words *arguments, Strings *dropped) {
  vec_each (flag, machine_flags) {
    if (is_kept(machine, *flag))
      words_add(arguments, *flag);
    else if (!chooses_width(machine, *flag) && !lists(machine->irrelevant, *flag))
      strings_intern(dropped, *flag);
  }
}

static void use_stand_in(const Architecture *machine, char **triple, Words *arguments,
                         Diagnostics *diagnostics) {
  diagnose(diagnostics, SEVERITY_WARNING, "unknown-target", "", 0,
           "cpa cannot parse for the target %s; its files are parsed as for %s, which has pointers "
           "of the same size",
           *triple, machine->stand_in);
  triple_set_architecture(triple, machine->stand_in);
  words_add(arguments, "-U__riscv");
  vec_push(arguments, format_string("-D%s", machine->macro));
}

/* What the compiler does for its target unasked, and libclang does not. */
static void add_implied_flags(const Invocation *invocation, const char *triple, Words *arguments) {
  if (invocation->kind == COMPILER_EMSCRIPTEN) words_add(arguments, "-DEMSCRIPTEN");
  if (invocation->kind == COMPILER_MSVC) words_add(arguments, "-D_MT");
  if (invocation->kind != COMPILER_GCC) return;
  if (word_after(triple, "arm") && word_matches(triple, "*-eabi"))
    words_add(arguments, "-fshort-enums");
  if (strstr(triple, "-mingw") || (word_after(triple, "x86_64") && strstr(triple, "-cygwin")))
    words_add(arguments, "-fms-extensions");
}

/* Clang finds the headers for another width of this machine by itself. */
static bool is_multilib(const char *triple) {
  const Architecture *machine = architecture_of(triple);
  return machine && machine == architecture_of(CPA_HOST_TRIPLE) && machine->wide &&
         is_glibc(triple);
}

static void add_system_headers(const Invocation *invocation, const char *triple, Words *arguments,
                               Diagnostics *diagnostics) {
  if (is_host(triple) || invocation->names_system_headers ||
      toolchain_add_headers(invocation, triple, arguments) || is_multilib(triple))
    return;
  if (word_matches(triple, "*-windows *-win32") || strstr(triple, "-msvc")) {
    /* Clang does not search this machine's headers for Microsoft's targets. */
    if (!getenv("INCLUDE") && !words_contain(&invocation->flags, "-isystem"))
      diagnose(diagnostics, SEVERITY_NOTE, "no-target-headers", "", 0,
               "found no C library for the target %s; if its headers are needed, list their "
               "folders in INCLUDE or build with /winsysroot",
               triple);
    return;
  }
  /* This machine's own headers would give wrong sizes; freestanding code needs none. */
  toolchain_add_freestanding(arguments);
  diagnose(diagnostics, SEVERITY_NOTE, "no-target-headers", "", 0,
           "found no C library for the target %s; if its headers are needed, put the cross "
           "compiler on PATH or build with --sysroot",
           triple);
}

static void adjust_machine(const Words *machine_flags, char **triple, Words *arguments,
                           Remarks *remarks) {
  if (triple_has_architecture(*triple, "riscv")) triple_set_architecture(triple, "riscv32");
  const Architecture *machine = architecture_of(*triple);
  if (!machine) return; /* This machine's, which libclang knows by itself. */
  apply_width(machine_flags, machine, triple, arguments);
  machine = architecture_of(*triple);
  if (machine->stand_in)
    use_stand_in(machine, triple, arguments, remarks->diagnostics);
  else
    sort_machine_flags(machine_flags, machine, arguments, &remarks->dropped);
}

char *target_choose(const Invocation *invocation, Words *arguments, Remarks *remarks) {
  char *named = named_triple(invocation, remarks->diagnostics);
  add_implied_flags(invocation, named, arguments);
  add_system_headers(invocation, named, arguments, remarks->diagnostics);
  adjust_machine(&invocation->machine_flags, &named, arguments, remarks);
  char *triple = is_host(named) ? alloc_string("") : triple_of_known_parts(named);
  free(named);
  return triple;
}
