/* The flags that are known not to affect preprocessing, parsing or layout. Some define a macro that
 * only says how code is generated, such as __SSP__ or __SANITIZE_ADDRESS__. */
#include "analysis/commands/dropped.h"

#include <string.h>

#include "analysis/commands/words.h"

/* After `-f` or `-fno-`. */
static const char *const features[] = {
    /* Optimisation. */
    "aggressive-loop-* align-* allocation-dce allow-store-data-races argument-* associative-math "
    "auto-inc-dec bit-tests branch-* btr-bb-exclusive caller-saves code-hoisting "
    "combine-stack-adjustments compare-elim conserve-stack cprop-registers crossjumping cse-* dce "
    "defer-pop delayed-branch delete-* devirtualize* dse early-inlining expensive-optimizations "
    "finite-loops fold-* force-addr forward-propagate function-cse gcse* graphite* "
    "guess-branch-probability hoist-* if-conversion* indirect-inlining inline* ipa-* ira-* "
    "isolate-* ivopts jump-tables keep-* late-combine-* lifetime-dse* limit-function-alignment "
    "live-* loop-* lra-remat malloc-dce* merge-* min-function-alignment=* modulo-sched* "
    "move-loop-* omit-frame-pointer optimize-* partial-inlining peel-loops peephole* "
    "predictive-commoning prefetch-loop-arrays printf-return-value ree regmove rename-registers "
    "reorder-* reroll-loops rerun-* reschedule-* sched* section-anchors see sel-sched-* "
    "selective-scheduling* shrink-wrap* simd-cost-model=* slp-vectorize* split-* ssa-* stdarg-opt "
    "store-merging strength-reduce strict-* thread-jumps toplevel-reorder tracer tree-* "
    "unconstrained-commons unit-at-a-time unroll-* unsafe-* unswitch-loops variable-expansion-* "
    "vect-cost-model* vectorize version-loops-* vpt web whole-program* zee global-isel "
    "experimental-new-pass-manager legacy-pass-manager struct-path-tbaa pointer-tbaa alias "
    "lto* fat-lto-objects thinlto* thin-link* unified-lto virtual-function-elimination",
    /* Arithmetic. */
    "wrapv* trapv* cx-* excess-precision=* float-store fp-* reciprocal-math rounding-math "
    "signaling-nans signed-zeros single-precision-constant trapping-math honor-* approx-func "
    "denormal-fp-math* complex-arithmetic=* protect-parens permitted-flt-eval-methods=* veclib=* "
    "signed-bitfields unsigned-bitfields",
    /* Code generation and linking. */
    "data-sections function-sections unique-* basic-block-* addrsig asynchronous-unwind-tables "
    "unwind-tables non-call-exceptions dwarf* sjlj-exceptions seh-exceptions wasm-exceptions "
    "call-saved-* call-used-* fixed-* pcc-struct-return reg-struct-return plt direct-access-* "
    "semantic-interposition tls-model=* emulated-tls ident gnu-unique inhibit-size-directive "
    "zero-initialized-in-bss zero-init-padding-bits=* trampoline* sync-libcalls verbose-asm "
    "integrated-* use-* visibility-* ropi rwpi dpic embed-bitcode* autolink writable-strings "
    "record-* random-seed* constant-cfstrings register-global-dtors-with-atexit temp-file "
    "separate-named-sections auto-import max-type-align=* "
    "openmp-simd openmp-version=* builtin-* mudflap* binutils-version=*",
    /* Hardening and instrumentation. */
    "stack-* cf-protection* harden* trivial-auto-var-init* zero-call-used-regs=* strub=* "
    "sanitize* asan-* trap-function=* instrument-* patchable-function-entry=* profile* "
    "auto-profile* cs-profile-* coverage-* test-coverage condition-coverage path-coverage xray-* "
    "memory-profile* pseudo-probe-* ms-hotpatch check-new",
    /* Messages and reports. */
    "diagnostics-* color-diagnostics caret-diagnostics* cyclomatic-complexity parse-all-comments "
    "comment-* "
    "ansi-escape-codes message-length=* "
    "max-errors=* error-limit=* show-* spell-checking* macro-backtrace-limit=* "
    "tabstop=* track-macro-expansion* large-source-files analyzer* callgraph-info* checking* "
    "compare-debug* crash-diagnostics* dbg-cnt* dump-* opt-info* save-optimization-record* "
    "optimization-record-* *-report *-report-wpa time-* proc-stat-report* report-bug syntax-only "
    "permissive lax-vector-conversions* bracket-depth=* max-include-depth=* disable-* "
    "enable-tree-* enable-rtl-* enable-ipa-* plugin-arg-* heinous-gnu-extensions",
    /* Debugging information. */
    "debug-* *-debug *-debug-info eliminate-* emit-* var-tracking* file-* macro-prefix-map=* "
    "canon* working-directory discard-value-names force-dwarf-frame",
    /* Other ways to read the same text. */
    "pch-* preprocessed directives-only rewrite-includes extended-identifiers modules* module-* "
    "implicit-module* prebuilt-* build-session-* "
    "input-charset=UTF-8 input-charset=utf-8 exec-charset=UTF-8 "
    "exec-charset=utf-8",
    /* Plug-ins that only instrument: Red Hat's and the kernel's. */
    "plugin=annobin plugin=gcc-annobin */latent_entropy_plugin.so */stackleak_plugin.so "
    "*/structleak_plugin.so */sancov_plugin.so */arm_ssp_per_task_plugin.so",
    /* For C++ and Objective-C. */
    "rtti* threadsafe-statics cxx-* abi-version=* template-* constexpr-* coroutines concepts* "
    "sized-deallocation aligned-* elide-* operator-names enforce-eh-specs nothrow-opt char8_t "
    "delayed-template-parsing objc-* vtable-* vtv-* handle-exceptions implicit-templates "
    "default-inline access-control for-scope c++-*",
};

/* After `-m` or `-mno-`, unless the target keeps the flag. */
static const char *const machine_flags[] = {
    /* Tuning and code generation. */
    "tune* code-model=* cmodel=* model=* red-zone omit-leaf-frame-pointer frame-pointer=* "
    "soft-float hard-float general-regs-only implicit-float strict-align unaligned-access "
    "long-calls longcalls long-call relax* save-restore small-data-limit=* explicit-relocs* div "
    "fdiv plt tls-* branch-cost=* fused-madd ieee* recip* stackrealign stack-* asm=* llvm outline* "
    "fix-* global-merge incremental-linker-compatible constructor-aliases relocation-model pic-* "
    "little-endian glibc musl uclibc bionic windows console dll win32 nop-fun-dllimport "
    "android macos-version-min=* macosx-version-min=* ios-version-min=* iphoneos-version-min=*",
    /* Hardening and tracing. */
    "indirect-branch* function-return=* harden-sls=* retpoline* speculative-load-hardening lvi-* "
    "branch-protection=* sign-return-address=* fentry* record-* nop-mcount instrument-return=* "
    "manual-endbr cet-switch profile-kernel backchain packed-stack guard=* branches-within-*",
    /* x86 */
    "80387 x87 3dnow 3dnowa fp-ret-in-387 fancy-math-387 fpmath=* pc32 pc64 pc80 regparm=* "
    "sseregparm preferred-stack-boundary=* incoming-stack-boundary=* skip-rax-setup push-args "
    "accumulate-outgoing-args align-data=* align-functions=* align-jumps=* align-loops=* "
    "align-stringops inline-* memcpy-strategy=* memset-strategy=* stringop-strategy=* "
    "prefer-* move-max=* store-max=* avx256-split-* vzeroupper cld stv sse2avx 8bit-idiv "
    "force-* direct-extern-access large-data-threshold=* veclibabi=* call-ms2sysv-xlogues needed",
    /* Arm */
    "thumb-interwork apcs* sched-prolog single-pic-base word-relocations slow-flash-data pure-code "
    "fdpic execute-only movt tp=* poke-function-name restrict-it implicit-it=* "
    "pc-relative-literal-loads",
    /* RISC-V, MIPS, PowerPC, AVR and WebAssembly */
    "riscv-attribute shorten-memrefs abicalls shared gpopt xgot branch-likely check-zero-division "
    "split-addresses interlink-* sym32 traceback=* multiple string update pointers-to-nested-* "
    "secure-plt bss-plt minimal-toc toc sdata* eabi longcall pcrel prefixed call-prologues "
    "strict-X interrupts exec-model=*",
};

/* Whole flags. */
static const char *const others[] = {
    /* Steps, outputs and messages. */
    "-c -S -v -w -H -P -C -CC -Q -Qn -Qy -Qunused-arguments -R* -M* -pipe -pedantic* -save-temps* "
    "-save-stats* -time -p -pg -coverage -dA -dD -dp -dP -dump* -aux-info* -wrapper -quiet "
    "-pass-exit-codes -emit-* -serialize-diagnostics -dependency-file -main-file-name -cc1 "
    "-sys-header-deps -integrated-as -no-integrated-* -canonical-prefixes "
    "-no-canonical-prefixes -resource-dir* -iplugindir=* -Xassembler -Xanalyzer -disable-* "
    "-enable-trivial-auto-var-init-zero-* -std=c++* -std=gnu++* -stdlib=* -nostdinc++ -B* -G* "
    "-cxx-isystem* -stdlib++-isystem* -no-pedantic -no-cpp-precomp",
    "--param* --compile --assemble --verbose --pipe --debug* --pedantic* --all-warnings "
    "--extra-warnings --no-warnings --coverage --profile --save-temps* --comments* --write-* "
    "--no-line-commands --trace-includes --print-missing-file-dependencies --analyze* "
    "--serialize-diagnostics --start-no-unused-arguments --end-no-unused-arguments "
    "--no-canonical-prefixes --stdlib=* --dependent-lib=* --system-header-prefix=* "
    "--no-system-header-prefix=*",
    /* Linking. */
    "-l* -L* -T* -e -u -z -r -s -Xlinker -shared* -static* -pie -no-pie -nopie -rdynamic -symbolic "
    "-nostdlib* -nostartfiles -nodefaultlibs -nolibc -rtlib=* -unwindlib=* --rtlib=* "
    "--unwindlib=* --ld-path=* --shared --static* --pie --no-standard-libraries --oslib=* --crt0=* "
    "-dynamic -dynamiclib -bundle -framework -rpath",
    /* Read in an earlier step. */
    "-specs=* --config=* --config-user-dir=* --config-system-dir=* --no-default-config "
    "--driver-mode=* --picolibc-*",
    /* Intel's compilers. */
    "-ax* -ip -ipo* -no-ip* -qopt-* -qno-* -qopenmp-simd -diag-* -prec-* -no-prec-* -unroll* "
    "-ansi-alias -no-ansi-alias -traceback -ftz -fp-* -fimf-* -vec* -no-vec -align",
};

static bool is_listed(const char *word, const char *const *lists, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (word_matches(word, lists[i])) return true;
  return false;
}

static const char *without_negation(const char *name) {
  const char *positive = word_after(name, "no-");
  return positive ? positive : name;
}

/* GCC takes any long option that it does not know for one with `-f`. */
static bool is_irrelevant(const char *flag) {
  if (is_listed(flag, others, COUNT_OF(others))) return true;
  if (word_matches(flag, "-m*"))
    return is_listed(without_negation(flag + 2), machine_flags, COUNT_OF(machine_flags));
  return word_matches(flag, "-f* --*") &&
         is_listed(without_negation(flag + 2), features, COUNT_OF(features));
}

void dropped_flag_warn(const char *flag, Diagnostics *diagnostics) {
  diagnose(diagnostics, SEVERITY_WARNING, "ignored-flag", "", 0,
           "the flag %.*s is ignored, though it may change what the code means",
           (int)strcspn(flag, "\r\n"), flag);
}

void dropped_flag_check(const char *flag, Diagnostics *diagnostics) {
  if (!is_irrelevant(flag)) dropped_flag_warn(flag, diagnostics);
}
