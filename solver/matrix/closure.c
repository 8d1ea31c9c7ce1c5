/* Transitive closure by strongly connected components. A component's row is the sum of the rows
 * that it reaches, which are complete by then, so one pass does the work of repeated squaring.
 * The components come from Gabow's path-based search. */
#include <string.h>

#include "solver/matrix/bit_matrix.h"

typedef struct {
  uint32_t row, word; /* The search goes on from this word of the row. */
} Frame;

typedef struct {
  Matrix *matrix;
  Line *visited, *open; /* Rows that the search has met, and those in no component yet. */
  IdVec path;           /* The open rows, in the order met. */
  uint32_t *depth;      /* Each open row's index in `path`. */
  IdVec boundaries;     /* Where in `path` each possible component starts. */
  VEC(Frame) frames;
  Line *sum;
} Closer;

static void enter(Closer *closer, uint32_t row) {
  row_set(closer->visited, row);
  row_set(closer->open, row);
  closer->depth[row] = vec_push(&closer->path, row);
  vec_push(&closer->boundaries, closer->depth[row]);
  vec_push(&closer->frames, (Frame){row, 0});
}

static uint32_t next_unvisited(const Closer *closer, Frame *frame) {
  Line *row = matrix_row(closer->matrix, frame->row);
  for (; frame->word < closer->matrix->width * LINE_WORDS; frame->word++) {
    uint64_t word = *row_word(row, frame->word) & ~*row_word(closer->visited, frame->word);
    if (word) return frame->word * 64 + (uint32_t)__builtin_ctzll(word);
  }
  return NO_ID;
}

/* An edge to an open row puts everything met since that row into one component. */
static void merge_cycles(Closer *closer, uint32_t from) {
  Line *row = matrix_row(closer->matrix, from);
  for (uint32_t i = 0; i < closer->matrix->width * LINE_WORDS; i++) {
    for (uint64_t word = *row_word(row, i) & *row_word(closer->open, i); word; word &= word - 1) {
      uint32_t depth = closer->depth[i * 64 + (uint32_t)__builtin_ctzll(word)];
      while (vec_last(&closer->boundaries) > depth) closer->boundaries.count--;
    }
  }
}

/* Adds to the sum the complete row of each successor that it lacks so far. */
static void add_successors(const Closer *closer, uint32_t from) {
  const Matrix *matrix = closer->matrix;
  for (uint32_t i = 0; i < matrix->width * LINE_WORDS; i++) {
    uint64_t wanted = *row_word(matrix_row(matrix, from), i);
    while (wanted &= ~*row_word(closer->sum, i)) {
      const Line *successor = matrix_row(matrix, i * 64 + (uint32_t)__builtin_ctzll(wanted));
      matrix->kernels->gather(closer->sum, &successor, 1, matrix->width);
    }
  }
}

static void complete_component(Closer *closer) {
  uint32_t first = vec_pop(&closer->boundaries), end = closer->path.count;
  const uint32_t *rows = closer->path.items;
  size_t row_size = closer->matrix->width * sizeof(Line);
  memset(closer->sum, 0, row_size);
  for (uint32_t i = first; i < end; i++) row_set(closer->sum, rows[i]);
  for (uint32_t i = first; i < end; i++) add_successors(closer, rows[i]);
  for (uint32_t i = first; i < end; i++) {
    memcpy(matrix_row(closer->matrix, rows[i]), closer->sum, row_size);
    *row_word(closer->open, rows[i] / 64) &= ~((uint64_t)1 << rows[i] % 64);
  }
  closer->path.count = first;
}

static void search_from(Closer *closer, uint32_t root) {
  enter(closer, root);
  while (closer->frames.count) {
    uint32_t next = next_unvisited(closer, &vec_last(&closer->frames));
    if (next != NO_ID) {
      enter(closer, next);
      continue;
    }
    uint32_t row = vec_pop(&closer->frames).row;
    merge_cycles(closer, row);
    if (vec_last(&closer->boundaries) == closer->depth[row]) complete_component(closer);
  }
}

void matrix_close(Matrix *matrix) {
  Closer closer = {.matrix = matrix,
                   .visited = lines_new(matrix->width),
                   .open = lines_new(matrix->width),
                   .depth = alloc_zeroed(matrix->size, sizeof(uint32_t)),
                   .sum = lines_new(matrix->width)};
  for (uint32_t row = 0; row < matrix->size; row++)
    if (!row_has(closer.visited, row)) search_from(&closer, row);
  free(closer.visited);
  free(closer.open);
  vec_free(&closer.path);
  free(closer.depth);
  vec_free(&closer.boundaries);
  vec_free(&closer.frames);
  free(closer.sum);
}
