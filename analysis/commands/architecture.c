/* The table of architectures, and the parts of a triple. */
#include "analysis/commands/architecture.h"

#include <string.h>

#include "analysis/commands/words.h"

static const char x86_flags[] =
    "arch=* mmx sse sse2 sse3 ssse3 sse4 sse4.1 sse4.2 sse4a avx avx2 avx512f avx512bw avx512cd "
    "avx512dq avx512vl avx512ifma avx512vbmi avx512vbmi2 avx512vnni avx512bitalg avx512vpopcntdq "
    "avx512bf16 avx512fp16 avx512vp2intersect evex512 avxvnni avxvnniint8 avxvnniint16 avxifma "
    "avxneconvert amx-tile amx-int8 amx-bf16 amx-fp16 amx-complex fma fma4 xop f16c aes vaes "
    "pclmul vpclmulqdq gfni sha sha512 sm3 sm4 kl widekl bmi bmi2 tbm adx popcnt lzcnt movbe crc32 "
    "cx16 sahf rdrnd rdseed rdpid rdpru rtm tsxldtrk fxsr xsave xsavec xsaveopt xsaves fsgsbase "
    "prfchw prefetchi clflushopt clwb clzero cldemote movdiri movdir64b mwaitx waitpkg pku sgx "
    "shstk serialize uintr enqcmd hreset invpcid lwp pconfig ptwrite wbnoinvd cmpccxadd raoint "
    "ms-bitfields align-double long-double-64 long-double-80 long-double-128";
static const char powerpc_flags[] =
    "cpu=* altivec vsx spe htm crypto power8-vector power9-vector power10-vector mma float128 "
    "soft-float big-endian little-endian abi=elfv1 abi=elfv2 abi=ieeelongdouble abi=ibmlongdouble "
    "long-double-64 long-double-128";
static const char mips_flags[] =
    "arch=* abi=32 abi=n32 abi=64 ips1 ips2 ips3 ips4 ips5 ips16 ips32 ips32r2 ips32r3 ips32r5 "
    "ips32r6 ips64 ips64r2 ips64r3 ips64r5 ips64r6 micromips soft-float hard-float single-float "
    "double-float fp32 fp64 fpxx dsp dspr2 msa nan=* big-endian little-endian";

#define WIDTHS(small, large) .narrow = (small), .wide = (large)
#define LACKED(name, bits, defined) {.names = (name), .stand_in = "riscv" #bits, .macro = (defined)}

static const Architecture architectures[] = {
    {"x86_64 x86_64h amd64 i386 i486 i586 i686", WIDTHS("i686", "x86_64"), "16 32", "64 x32",
     .kept = x86_flags, .irrelevant = "cpu=* abi=sysv abi=ms abm hle mwait"},
    LACKED("aarch64_ilp32", 32, "__aarch64__"),
    {"aarch64* arm64*", WIDTHS("aarch64_ilp32", NULL), "abi=ilp32", "abi=lp64",
     .kept = "arch=* cpu=* big-endian little-endian"},
    {"arm* thumb* xscale",
     .kept = "arch=* cpu=* fpu=* float-abi=* abi=* thumb arm big-endian little-endian soft-float "
             "hard-float unaligned-access cmse",
     .irrelevant = "fp16-format=ieee"},
    {"riscv32 riscv64", WIDTHS("riscv32", "riscv64"), "arch=rv32* abi=ilp32*",
     "arch=rv64* abi=lp64*", .kept = "arch=* abi=*", .irrelevant = "isa-spec=*"},
    {"powerpc powerpc64 ppc ppc32 ppc64", WIDTHS("powerpc", "powerpc64"), "32 aix32", "64 aix64",
     .kept = powerpc_flags, .irrelevant = "big abi=altivec call-*"},
    {"powerpcle powerpc64le ppcle ppc64le", WIDTHS("powerpcle", "powerpc64le"), "32", "64",
     .kept = powerpc_flags, .irrelevant = "little abi=altivec call-*"},
    {"mips*", .kept = mips_flags},
    {"sparc sparc64 sparcv9", WIDTHS("sparc", "sparcv9"), "32", "64", .kept = "cpu=*",
     .irrelevant = "fpu app-regs"},
    {"s390x systemz", WIDTHS("s390", "s390x"), "31", "64", .kept = "arch=* vx zvector",
     .irrelevant = "zarch"},
    {"avr msp430", .kept = "mcu=*"},
    {"loongarch32 loongarch64", .kept = "arch=* abi=* lsx lasx"},
    {"wasm32 wasm64", WIDTHS("wasm32", "wasm64"), "32", "64",
     .kept = "simd128 relaxed-simd atomics bulk-memory mutable-globals sign-ext tail-call "
             "multivalue reference-types nontrapping-fptoint exception-handling"},
    {"m68k bpf bpfel bpfeb", .kept = "cpu=*"},
    {"hexagon lanai sparcel powerpcspe ve xcore", .kept = ""},
    /* RISC-V stands in for these. It has the same sizes of pointer and integer. */
    LACKED("xtensa", 32, "__XTENSA__"),
    LACKED("arc", 32, "__arc__"),
    LACKED("csky", 32, "__csky__"),
    LACKED("hppa", 32, "__hppa__"),
    LACKED("microblaze*", 32, "__MICROBLAZE__"),
    LACKED("nios2", 32, "__nios2__"),
    LACKED("or1k", 32, "__or1k__"),
    LACKED("rx", 32, "__RX__"),
    LACKED("s390", 32, "__s390__"),
    LACKED("sh sh2 sh3 sh4", 32, "__sh__"),
    LACKED("tricore", 32, "__tricore__"),
    LACKED("nvptx", 32, "__NVPTX__"),
    LACKED("alpha", 64, "__alpha__"),
    LACKED("ia64", 64, "__ia64__"),
    LACKED("amdgcn", 64, "__AMDGCN__"),
    LACKED("nvptx64", 64, "__NVPTX__"),
};

/* A version may follow each, as in `android21`. */
static const char known_parts[] =
    "unknown none pc w apple ibm img mti suse oe redhat alpine linux darwin macos macosx ios tvos "
    "watchos xros freebsd kfreebsd netbsd openbsd dragonfly solaris aix zos haiku hurd fuchsia "
    "rtems serenity liteos uefi windows win mingw cygwin wasi wasip emscripten gnu gnux gnut "
    "gnuabi gnuabin gnuf gnusf gnueabi gnueabihf gnueabit gnueabihft musl muslx musleabi "
    "musleabihf eabi eabihf android androideabi ohos msvc itanium cygnus simulator macabi elf "
    "coff macho";

static size_t architecture_length(const char *triple) { return strcspn(triple, "-"); }

bool triple_has_architecture(const char *triple, const char *patterns) {
  char *name = format_string("%.*s", (int)architecture_length(triple), triple);
  bool matches = word_matches(name, patterns);
  free(name);
  return matches;
}

const Architecture *architecture_of(const char *triple) {
  for (size_t i = 0; i < COUNT_OF(architectures) && word_is_plain(triple, "-_."); i++)
    if (triple_has_architecture(triple, architectures[i].names)) return &architectures[i];
  return NULL;
}

void triple_set_architecture(char **triple, const char *name) {
  char *changed = format_string("%s%s", name, *triple + architecture_length(*triple));
  free(*triple);
  *triple = changed;
}

static bool is_known_part(const char *part) {
  char *name = format_string("%.*s", (int)strcspn(part, "0123456789"), part);
  const char *version = part + strlen(name);
  bool known = word_matches(name, known_parts) && !version[strspn(version, "0123456789.")];
  free(name);
  return known;
}

/* Zig has `gnu.2.17`, and GCC `gnuspe`. */
static const char *known_part(const char *part) {
  if (is_known_part(part)) return part;
  if (word_after(part, "gnu")) return "gnu";
  return word_after(part, "musl") ? "musl" : "unknown";
}

char *triple_of_known_parts(const char *triple) {
  Words parts = {0};
  words_add_pieces(&parts, triple, "-");
  Text known = {0};
  text_add(&known, parts.items[0]);
  for (uint32_t i = 1; i < parts.count; i++) text_printf(&known, "-%s", known_part(parts.items[i]));
  words_free(&parts);
  return text_release(&known);
}
