/* Takes the target from `--target` or from the compiler's name, and keeps the machine flags that
 * clang accepts for it. */
#include "analysis/commands/target.h"

#include <string.h>

#include "analysis/commands/compiler.h"

typedef struct {
  const char *names;         /* Patterns for the first part of a triple. */
  const char *narrow, *wide; /* What -m32 and -m64 make of it, where they apply. */
  const char *flags;         /* Patterns; `-mno-X` is looked up as `-mX`. */
  const char *macro;         /* Set when clang lacks the architecture: what GCC defines for it. */
} Architecture;

static const Architecture architectures[] = {
    {"x86_64 amd64 i386 i486 i586 i686", "i686", "x86_64",
     "-march=* -mx32 -mmmx -msse -msse2 -msse3 -mssse3 -msse4 -msse4.1 -msse4.2 -msse4a -mavx "
     "-mavx2 -mavx512f -mavx512bw -mavx512cd -mavx512dq -mavx512vl -mavx512ifma -mavx512vbmi "
     "-mavx512vbmi2 -mavx512vnni -mavx512bitalg -mavx512vpopcntdq -mavx512bf16 -mavx512fp16 "
     "-mavxvnni -mfma -mfma4 -mxop -mf16c -maes -mvaes -mpclmul -mvpclmulqdq -mgfni -msha -mbmi "
     "-mbmi2 -madx -mpopcnt -mlzcnt -mmovbe -mcrc32 -mcx16 -mrdrnd -mrdseed -mrtm -mxsave "
     "-mfsgsbase -mms-bitfields -malign-double -mlong-double-64 -mlong-double-80 "
     "-mlong-double-128",
     NULL},
    {"aarch64* arm64*", NULL, NULL, "-march=* -mcpu=* -mbig-endian -mlittle-endian", NULL},
    {"arm* thumb*", NULL, NULL,
     "-march=* -mcpu=* -mfpu=* -mfloat-abi=* -mabi=* -mthumb -marm -mbig-endian -mlittle-endian "
     "-msoft-float -mhard-float -munaligned-access -mcmse",
     NULL},
    {"riscv32 riscv64", NULL, NULL, "-march=* -mabi=*", NULL},
    {"powerpc powerpc64 ppc ppc64", "powerpc", "powerpc64",
     "-mcpu=* -maltivec -mvsx -msoft-float -mbig-endian -mlittle-endian", NULL},
    {"powerpc* ppc*", NULL, NULL, "-mcpu=* -maltivec -mvsx -msoft-float", NULL},
    {"mips*", NULL, NULL, "-march=* -mabi=* -mips* -msoft-float -mhard-float -EB -EL", NULL},
    {"sparc sparc64 sparcv9", "sparc", "sparcv9", "-mcpu=*", NULL},
    {"avr msp430", NULL, NULL, "-mmcu=*", NULL},
    {"s390x loongarch64", NULL, NULL, "-march=*", NULL},
    {"m68k hexagon bpf* wasm32 wasm64", NULL, NULL, "", NULL},
    /* RISC-V stands in for these. It has the same sizes of pointer and integer. */
    {"xtensa", "riscv32", NULL, "", "__XTENSA__"},
    {"arc", "riscv32", NULL, "", "__arc__"},
    {"csky", "riscv32", NULL, "", "__csky__"},
    {"hppa", "riscv32", NULL, "", "__hppa__"},
    {"microblaze*", "riscv32", NULL, "", "__MICROBLAZE__"},
    {"nios2", "riscv32", NULL, "", "__nios2__"},
    {"or1k", "riscv32", NULL, "", "__or1k__"},
    {"rx", "riscv32", NULL, "", "__RX__"},
    {"sh sh2 sh3 sh4", "riscv32", NULL, "", "__sh__"},
    {"tricore", "riscv32", NULL, "", "__tricore__"},
    {"alpha", "riscv64", NULL, "", "__alpha__"},
    {"ia64", "riscv64", NULL, "", "__ia64__"},
};

/* For a `--target` that the table lacks; clang may still know it. */
static const Architecture other_architecture = {"", NULL, NULL, "", NULL};

static size_t architecture_length(const char *triple) { return strcspn(triple, "-"); }

static bool architecture_is(const char *triple, const char *patterns) {
  char *name = format_string("%.*s", (int)architecture_length(triple), triple);
  bool matches = word_matches(name, patterns);
  free(name);
  return matches;
}

static const Architecture *find_architecture(const char *triple) {
  for (size_t i = 0; i < COUNT_OF(architectures); i++)
    if (architecture_is(triple, architectures[i].names)) return &architectures[i];
  return &other_architecture;
}

static void set_architecture(char **triple, const char *name) {
  char *changed = format_string("%s%s", name, *triple + architecture_length(*triple));
  free(*triple);
  *triple = changed;
}

/* The triple as the toolchain spells it, which is also the name of its folders. */
static char *named_triple(const Invocation *invocation) {
  if (invocation->target) return alloc_string(invocation->target);
  char *prefix = compiler_prefix(invocation->compiler);
  if (architecture_is(prefix, "riscv") || find_architecture(prefix) != &other_architecture)
    return prefix;
  free(prefix);
  return alloc_string(CPA_HOST_TRIPLE);
}

/* Vendors differ in the middle: x86_64-linux-gnu, x86_64-pc-linux-gnu, x86_64-redhat-linux. */
static bool is_host(const char *triple) {
  const char *host = CPA_HOST_TRIPLE;
  return strcmp(triple, host) == 0 || (strncmp(triple, host, architecture_length(host) + 1) == 0 &&
                                       word_matches(triple, "*-linux *-linux-gnu"));
}

/* The width goes into the triple, so that the triple alone gives the size of a pointer. */
static void apply_width(const Words *machine_flags, const Architecture *machine, char **triple) {
  vec_each (flag, machine_flags) {
    if (machine->wide && word_matches(*flag, "-m16 -m32"))
      set_architecture(triple, machine->narrow);
    if (machine->wide && word_matches(*flag, "-m64")) set_architecture(triple, machine->wide);
    if (!architecture_is(*triple, "riscv*")) continue;
    if (word_after(*flag, "-march=rv32")) set_architecture(triple, "riscv32");
    if (word_after(*flag, "-march=rv64")) set_architecture(triple, "riscv64");
  }
}

static void add_machine_flags(const Words *machine_flags, const Architecture *machine,
                              Words *arguments) {
  vec_each (flag, machine_flags) {
    const char *negated = word_after(*flag, "-mno-");
    char *positive = negated ? format_string("-m%s", negated) : alloc_string(*flag);
    if (word_matches(positive, machine->flags)) words_add(arguments, *flag);
    free(positive);
  }
}

static void use_stand_in(const Architecture *machine, char **triple, Words *arguments,
                         Diagnostics *diagnostics) {
  diagnose(diagnostics, SEVERITY_WARNING, "unknown-target", "", 0,
           "clang does not know the target %s; its files are parsed as for %s, which has pointers "
           "of the same size",
           *triple, machine->narrow);
  set_architecture(triple, machine->narrow);
  words_add(arguments, "-U__riscv");
  vec_push(arguments, format_string("-D%s", machine->macro));
}

static void add_cross_flags(const Invocation *invocation, const char *triple, Words *arguments,
                            Diagnostics *diagnostics) {
  /* GCC makes enums as small as it can on Arm without an operating system, and clang does not. */
  if (compiler_kind(invocation->compiler) == COMPILER_GCC && word_after(triple, "arm") &&
      word_matches(triple, "*-eabi"))
    words_add(arguments, "-fshort-enums");
  if (invocation->names_system_headers || toolchain_add_headers(invocation, triple, arguments))
    return;
  /* This machine's own headers would give wrong sizes; freestanding code needs none. */
  toolchain_add_freestanding(arguments);
  diagnose(diagnostics, SEVERITY_NOTE, "no-target-headers", "", 0,
           "found no C library for the target %s; if its headers are needed, put the cross "
           "compiler on PATH or build with --sysroot",
           triple);
}

/* Clang finds the headers for another width of this machine by itself. */
static bool is_multilib(const char *triple) {
  return find_architecture(triple) == find_architecture(CPA_HOST_TRIPLE) &&
         find_architecture(triple)->wide && word_matches(triple, "*-linux *-linux-gnu");
}

char *target_choose(const Invocation *invocation, Words *arguments, Diagnostics *diagnostics) {
  char *triple = named_triple(invocation);
  if (is_multilib(triple) && !is_host(triple) && !invocation->names_system_headers)
    (void)toolchain_add_headers(invocation, triple, arguments);
  else if (!is_host(triple))
    add_cross_flags(invocation, triple, arguments, diagnostics);

  if (architecture_is(triple, "riscv")) set_architecture(&triple, "riscv32");
  const Architecture *machine = find_architecture(triple);
  apply_width(&invocation->machine_flags, machine, &triple);
  add_machine_flags(&invocation->machine_flags, machine, arguments);
  if (machine->macro) use_stand_in(machine, &triple, arguments, diagnostics);
  if (is_host(triple)) triple[0] = '\0';
  return triple;
}
