/* Times the matrix engine's Boolean product against GraphBLAS and M4RI, on one thread.
 * M4RI adds modulo 2, so it computes another product: its time only shows what is attainable. */
#include <GraphBLAS.h>
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <time.h>

#include "solver/matrix/bit_matrix.h"
#include "support/hash.h"

enum { REPEATS = 3 };

typedef struct {
  Matrix own;
  GrB_Matrix graphblas;
  mzd_t *m4ri;
} Operand;

typedef void Multiplier(Operand *product, const Operand *a, const Operand *b);

static void require(bool done, const char *what) {
  if (done) return;
  (void)fprintf(stderr, "products: %s failed\n", what);
  exit(1);
}

static void check(GrB_Info result) { require(result == GrB_SUCCESS, "GraphBLAS"); }

/* Each entry is set with a chance of one in `rarity`; 0 gives no entries. */
static Operand operand_new(uint32_t size, uint32_t rarity, uint64_t seed) {
  Operand operand = {matrix_new(size), NULL, mzd_init((rci_t)size, (rci_t)size)};
  check(GrB_Matrix_new(&operand.graphblas, GrB_BOOL, size, size));
  for (uint32_t row = 0; rarity && row < size; row++) {
    for (uint32_t column = 0; column < size; column++) {
      if (hash_combine(hash_mix(seed), pair_key(row, column)) % rarity) continue;
      matrix_set(&operand.own, row, column);
      mzd_write_bit(operand.m4ri, (rci_t)row, (rci_t)column, 1);
      check(GrB_Matrix_setElement_BOOL(operand.graphblas, true, row, column));
    }
  }
  check(GrB_Matrix_wait(operand.graphblas, GrB_MATERIALIZE));
  return operand;
}

static void operand_free(Operand *operand) {
  matrix_free(&operand->own);
  check(GrB_Matrix_free(&operand->graphblas));
  mzd_free(operand->m4ri);
}

static void by_own(Operand *product, const Operand *a, const Operand *b) {
  matrix_multiply(&product->own, &a->own, &b->own);
}

static void by_graphblas(Operand *product, const Operand *a, const Operand *b) {
  check(
      GrB_mxm(product->graphblas, NULL, NULL, GxB_ANY_PAIR_BOOL, a->graphblas, b->graphblas, NULL));
  check(GrB_Matrix_wait(product->graphblas, GrB_MATERIALIZE));
}

static void by_m4ri(Operand *product, const Operand *a, const Operand *b) {
  mzd_mul(product->m4ri, a->m4ri, b->m4ri, 0);
}

static void print_time(Multiplier *multiply, Operand *product, const Operand *a, const Operand *b) {
  clock_t best = 0;
  for (int i = 0; i < REPEATS; i++) {
    clock_t start = clock();
    multiply(product, a, b);
    clock_t taken = clock() - start;
    if (i == 0 || taken < best) best = taken;
  }
  require(printf(" %.1f |", (double)best * 1000 / CLOCKS_PER_SEC) > 0, "writing");
}

static void compare_counts(const Operand *product) {
  GrB_Index expected = 0, found = 0;
  check(GrB_Matrix_nvals(&expected, product->graphblas));
  for (size_t at = 0; at < (size_t)product->own.size * product->own.width; at++)
    found += product->own.kernels->count_bits(&product->own.lines[at]);
  require(found == expected, "the comparison with GraphBLAS");
}

static void print_row(uint32_t size, uint32_t rarity) {
  Operand a = operand_new(size, rarity, 1), b = operand_new(size, rarity, 2);
  Operand product = operand_new(size, 0, 0);
  require(printf("| %u | 1/%u |", size, rarity) > 0, "writing");
  for (KernelLevel level = 0; level < KERNELS_COUNT && kernels_at(level); level++) {
    a.own.kernels = b.own.kernels = kernels_at(level);
    print_time(by_own, &product, &a, &b);
  }
  print_time(by_graphblas, &product, &a, &b);
  print_time(by_m4ri, &product, &a, &b);
  compare_counts(&product);
  require(puts("") >= 0 && fflush(stdout) == 0, "writing");
  operand_free(&a);
  operand_free(&b);
  operand_free(&product);
}

int main(void) {
  static const uint32_t cases[][2] = {{2048, 2}, {8192, 4096}, {8192, 512}, {8192, 32}, {8192, 4}};
  check(GrB_init(GrB_NONBLOCKING));
  check(GxB_Global_Option_set(GxB_GLOBAL_NTHREADS, 1));
  require(printf("CPU milliseconds, best of %d\n| rows | density |", REPEATS) > 0, "writing");
  for (KernelLevel level = 0; level < KERNELS_COUNT && kernels_at(level); level++)
    require(printf(" %s |", kernels_at(level)->name) > 0, "writing");
  require(puts(" GraphBLAS | M4RI |") >= 0, "writing");
  for (size_t i = 0; i < COUNT_OF(cases); i++) print_row(cases[i][0], cases[i][1]);
  check(GrB_finalize());
  return 0;
}
