/* The inner loops of the sets and matrices, in one version for each instruction set. */
#ifndef CPA_SOLVER_SETS_KERNELS_H
#define CPA_SOLVER_SETS_KERNELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LINE_WORDS = 8, LINE_BITS = 64 * LINE_WORDS };

/* A cache line of bits. */
typedef struct {
  uint64_t words[LINE_WORDS];
} Line;

typedef enum { SET_UNION, SET_DIFFERENCE, SET_INTERSECTION } SetOperation;

/* How the result of an operation compares with its operands. */
typedef enum { RESULT_EMPTY, RESULT_FIRST, RESULT_SECOND, RESULT_NEW } LineResult;

typedef enum { KERNELS_PORTABLE, KERNELS_AVX2, KERNELS_AVX512, KERNELS_COUNT } KernelLevel;

typedef struct {
  const char *name;
  /* `result` is to be read only after RESULT_NEW. */
  LineResult (*combine)(SetOperation operation, const Line *a, const Line *b, Line *result);
  uint32_t (*count_bits)(const Line *line);
  /* How many leading ids two arrays of `count` have in common. */
  uint32_t (*common_prefix)(const uint32_t *a, const uint32_t *b, uint32_t count);
  /* Sets in `out` every bit of `count` rows, all `width` lines long. */
  void (*gather)(Line *out, const Line *const *rows, uint32_t count, uint32_t width);
} Kernels;

/* NULL when this processor cannot run them. */
const Kernels *kernels_at(KernelLevel level);
const Kernels *kernels_best(void);
/* The part of `kernels_at` that needs an x86-64 processor. */
const Kernels *kernels_x86(KernelLevel level);

/* Zeroed and aligned, so that reading a line touches one cache line. Released with `free`. */
Line *lines_new(size_t count);

#endif
