/* Linked into a program built with -fsanitize-coverage=trace-pc,indirect-calls: appends each new
 * pair of call site and callee to TRACE_FILE. It writes at once, since programs fork and crash. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

enum { SLOT_BITS = 18, SLOTS = 1 << SLOT_BITS };

static bool is_new(uint64_t pair) {
  static uint64_t seen[SLOTS]; /* The hook is given nowhere else to keep its state. */
  uint64_t slot = pair * 0x9E3779B97F4A7C15U >> (64 - SLOT_BITS);
  for (; seen[slot]; slot = (slot + 1) % SLOTS)
    if (seen[slot] == pair) return false;
  seen[slot] = pair;
  return true;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): clang's names. */
void __sanitizer_cov_trace_pc(void) {}

void __sanitizer_cov_trace_pc_indir(uint64_t callee) {
  if (callee >> 32) return; /* In a shared library: the program itself is linked low. */
  uint64_t site = (uintptr_t)__builtin_return_address(0) - 1;
  if (!is_new(site << 32 | callee)) return;
  int saved = errno;
  int file = open(TRACE_FILE, O_WRONLY | O_APPEND);
  if (file >= 0) {
    dprintf(file, "0x%" PRIx64 " 0x%" PRIx64 "\n", site, callee);
    close(file);
  }
  errno = saved;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
