/* The operations on matrices that go entry by entry. */
#include "solver/matrix/bit_matrix.h"

#include <string.h>

static uint32_t width_for(uint32_t size) { return size / LINE_BITS + (size % LINE_BITS != 0); }

static size_t line_count(const Matrix *matrix) { return (size_t)matrix->size * matrix->width; }

uint64_t matrix_bytes(uint32_t size) { return (uint64_t)size * width_for(size) * sizeof(Line); }

Matrix matrix_new(uint32_t size) {
  return (Matrix){lines_new((size_t)size * width_for(size)), size, width_for(size), kernels_best()};
}

void matrix_free(Matrix *matrix) {
  free(matrix->lines);
  *matrix = (Matrix){0};
}

void matrix_clear(Matrix *matrix) { memset(matrix->lines, 0, matrix_bytes(matrix->size)); }

void matrix_copy(Matrix *to, const Matrix *from) {
  memcpy(to->lines, from->lines, matrix_bytes(from->size));
}

bool matrix_add(Matrix *matrix, const Matrix *more) {
  bool grew = false;
  for (size_t at = 0; at < line_count(matrix); at++) {
    Line *line = &matrix->lines[at], sum;
    LineResult result = matrix->kernels->combine(SET_UNION, line, &more->lines[at], &sum);
    if (result == RESULT_EMPTY || result == RESULT_FIRST) continue;
    *line = result == RESULT_SECOND ? more->lines[at] : sum;
    grew = true;
  }
  return grew;
}

bool matrix_is_zero(const Matrix *matrix) {
  return lines_are_zero(matrix->lines, line_count(matrix));
}

bool matrix_row_within(const Matrix *matrix, uint32_t part, uint32_t whole) {
  const Line *a = matrix_row(matrix, part), *b = matrix_row(matrix, whole);
  Line rest;
  for (uint32_t at = 0; at < matrix->width; at++)
    if (matrix->kernels->combine(SET_DIFFERENCE, &a[at], &b[at], &rest) != RESULT_EMPTY)
      return false;
  return true;
}

void matrix_row_columns(const Matrix *matrix, uint32_t row, const Matrix *except, IdVec *columns) {
  columns->count = 0;
  for (uint32_t index = 0; index < matrix->width * LINE_WORDS; index++) {
    uint64_t word = *row_word(matrix_row(matrix, row), index);
    if (word && except) word &= ~*row_word(matrix_row(except, row), index);
    for (; word; word &= word - 1) vec_push(columns, index * 64 + (uint32_t)__builtin_ctzll(word));
  }
}
