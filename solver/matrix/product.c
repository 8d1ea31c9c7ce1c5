/* The Boolean product. Row i of a times b is the sum of the rows of b that row i of a selects.
 *
 * The rows of b are taken in stripes of 512, which stay in cache while every row of a picks from
 * them. Where a stripe is picked from heavily, the sums of each eight of its rows are tabulated
 * first (the method of the Four Russians), so that a byte of a costs one look-up. */
#include <string.h>

#include "solver/matrix/bit_matrix.h"

enum {
  BATCH = 8,        /* Rows summed in one pass; also the bytes in a word. */
  TABLE_SIZE = 256, /* Sums of eight rows. */
  PANEL = 2,        /* Lines in a table's entry, so that eight tables take 256 KiB. */
};

typedef struct {
  Matrix *product;
  const Matrix *a, *b;
  uint32_t first; /* The stripe's first row of b. */
  IdVec pickers;  /* The rows of a that pick from the stripe, */
  Line *picks;    /* and what each picks. */
  Line *tables, *sums;
} Stripe;

/* Finds the pickers, and gives how many rows they pick in all. Rows of zeros are never picked. */
static uint64_t find_pickers(Stripe *stripe) {
  const Matrix *a = stripe->a, *b = stripe->b;
  Line useful = {0};
  for (uint32_t i = 0; i < LINE_BITS && stripe->first + i < b->size; i++)
    if (!lines_are_zero(matrix_row(b, stripe->first + i), b->width)) row_set(&useful, i);
  stripe->pickers.count = 0;
  if (lines_are_zero(&useful, 1)) return 0;
  uint64_t picked = 0;
  for (uint32_t row = 0; row < a->size; row++) {
    const Line *line = matrix_row(a, row) + stripe->first / LINE_BITS;
    Line *picks = &stripe->picks[stripe->pickers.count];
    for (int i = 0; i < LINE_WORDS; i++) picks->words[i] = line->words[i] & useful.words[i];
    if (lines_are_zero(picks, 1)) continue;
    picked += a->kernels->count_bits(picks);
    vec_push(&stripe->pickers, row);
  }
  return picked;
}

static void sum_directly(const Stripe *stripe, uint32_t picker) {
  const Matrix *b = stripe->b;
  Line *out = matrix_row(stripe->product, stripe->pickers.items[picker]);
  const Line *rows[BATCH];
  uint32_t count = 0;
  for (uint32_t i = 0; i < LINE_WORDS; i++) {
    for (uint64_t word = stripe->picks[picker].words[i]; word; word &= word - 1) {
      rows[count++] = matrix_row(b, stripe->first + i * 64 + (uint32_t)__builtin_ctzll(word));
      if (count < BATCH) continue;
      b->kernels->gather(out, rows, count, b->width);
      count = 0;
    }
  }
  if (count) b->kernels->gather(out, rows, count, b->width);
}

static Line *table_entry(const Stripe *stripe, uint32_t table, uint64_t byte) {
  return stripe->tables + ((size_t)table * TABLE_SIZE + byte) * PANEL;
}

/* Tabulates the 64 rows of b from `first` on, in the lines of `panel`. */
static void tabulate(const Stripe *stripe, uint32_t first, Span panel) {
  const Matrix *b = stripe->b;
  for (uint32_t table = 0; table < BATCH; table++) {
    for (uint32_t byte = 1; byte < TABLE_SIZE; byte++) {
      Line *entry = table_entry(stripe, table, byte);
      memcpy(entry, table_entry(stripe, table, byte & (byte - 1)), PANEL * sizeof(Line));
      uint32_t row = first + table * 8 + (uint32_t)__builtin_ctz(byte);
      if (row >= b->size) continue;
      const Line *added = matrix_row(b, row) + panel.first;
      b->kernels->gather(entry, &added, 1, panel.count);
    }
  }
}

static void sum_by_tables(const Stripe *stripe, Span panel) {
  const Kernels *kernels = stripe->b->kernels;
  uint32_t pickers = stripe->pickers.count;
  memset(stripe->sums, 0, (size_t)pickers * PANEL * sizeof(Line));
  for (uint32_t i = 0; i < LINE_WORDS; i++) {
    tabulate(stripe, stripe->first + i * 64, panel);
    for (size_t picker = 0; picker < pickers; picker++) {
      uint64_t word = stripe->picks[picker].words[i];
      if (!word) continue;
      const Line *rows[BATCH];
      for (uint32_t table = 0; table < BATCH; table++, word >>= 8)
        rows[table] = table_entry(stripe, table, word & 0xff);
      kernels->gather(stripe->sums + picker * PANEL, rows, BATCH, panel.count);
    }
  }
  for (size_t picker = 0; picker < pickers; picker++) {
    const Line *sum = stripe->sums + picker * PANEL;
    Line *out = matrix_row(stripe->product, stripe->pickers.items[picker]);
    kernels->gather(out + panel.first, &sum, 1, panel.count);
  }
}

static void multiply_stripe(Stripe *stripe) {
  uint64_t picked = find_pickers(stripe);
  uint32_t width = stripe->b->width, pickers = stripe->pickers.count;
  /* Both sides count the rows to be summed. A table's entry costs about three. */
  if (picked <= (uint64_t)LINE_BITS / 8 * (pickers + 3 * TABLE_SIZE)) {
    for (uint32_t picker = 0; picker < pickers; picker++) sum_directly(stripe, picker);
    return;
  }
  for (uint32_t at = 0; at < width; at += PANEL)
    sum_by_tables(stripe, (Span){at, width - at < PANEL ? width - at : PANEL});
}

void matrix_multiply(Matrix *product, const Matrix *a, const Matrix *b) {
  Stripe stripe = {.product = product,
                   .a = a,
                   .b = b,
                   .picks = lines_new(a->size),
                   .tables = lines_new((size_t)BATCH * TABLE_SIZE * PANEL),
                   .sums = lines_new((size_t)a->size * PANEL)};
  matrix_clear(product);
  for (; stripe.first < b->size; stripe.first += LINE_BITS) multiply_stripe(&stripe);
  vec_free(&stripe.pickers);
  free(stripe.picks);
  free(stripe.tables);
  free(stripe.sums);
}
