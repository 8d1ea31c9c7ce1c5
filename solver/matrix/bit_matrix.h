/* Square Boolean matrices, packed a bit an entry, with rows of whole cache lines. */
#ifndef CPA_SOLVER_MATRIX_BIT_MATRIX_H
#define CPA_SOLVER_MATRIX_BIT_MATRIX_H

#include "solver/sets/kernels.h"
#include "support/vec.h"

typedef struct {
  Line *lines;
  uint32_t size, width; /* Rows and columns; lines in a row. */
  const Kernels *kernels;
} Matrix;

Matrix matrix_new(uint32_t size);
uint64_t matrix_bytes(uint32_t size);
void matrix_free(Matrix *matrix);
void matrix_clear(Matrix *matrix);
void matrix_copy(Matrix *to, const Matrix *from);
/* Adds the entries of `more`, and says whether any was new. */
bool matrix_add(Matrix *matrix, const Matrix *more);
bool matrix_is_zero(const Matrix *matrix);
/* Whether every entry of row `part` is also in row `whole`. */
bool matrix_row_within(const Matrix *matrix, uint32_t part, uint32_t whole);
/* Replaces `columns` with those of a row's entries that `except`, if not NULL, lacks. */
void matrix_row_columns(const Matrix *matrix, uint32_t row, const Matrix *except, IdVec *columns);

/* Sets `product`, which must be neither factor, to a times b over (or, and). */
void matrix_multiply(Matrix *product, const Matrix *a, const Matrix *b);
/* Replaces a matrix with its reflexive and transitive closure. */
void matrix_close(Matrix *matrix);

static inline Line *matrix_row(const Matrix *matrix, uint32_t row) {
  return matrix->lines + (size_t)row * matrix->width;
}

/* Word `index` of a row: its columns from 64 times that on. */
static inline uint64_t *row_word(Line *row, uint32_t index) {
  return &row[index / LINE_WORDS].words[index % LINE_WORDS];
}

static inline bool row_has(Line *row, uint32_t column) {
  return *row_word(row, column / 64) >> column % 64 & 1;
}

static inline void row_set(Line *row, uint32_t column) {
  *row_word(row, column / 64) |= (uint64_t)1 << column % 64;
}

static inline bool matrix_has(const Matrix *matrix, uint32_t row, uint32_t column) {
  return row_has(matrix_row(matrix, row), column);
}

/* True when the entry is new. */
static inline bool matrix_set(Matrix *matrix, uint32_t row, uint32_t column) {
  if (matrix_has(matrix, row, column)) return false;
  row_set(matrix_row(matrix, row), column);
  return true;
}

static inline bool lines_are_zero(const Line *lines, size_t count) {
  for (size_t at = 0; at < count; at++) {
    uint64_t any = 0;
    for (int i = 0; i < LINE_WORDS; i++) any |= lines[at].words[i];
    if (any) return false;
  }
  return true;
}

#endif
