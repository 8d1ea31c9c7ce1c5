/* One list of a report's parts serves for both writing and reading. */
#include "tool/lsp/snapshot.h"

#include <string.h>

typedef struct {
  FILE *out; /* NULL when reading. */
  const char *next;
  size_t left;
  bool failed;
} Transfer;

static void transfer_bytes(Transfer *transfer, void *bytes, size_t size) {
  if (transfer->failed || size == 0) return;
  if (transfer->out) {
    transfer->failed = fwrite(bytes, 1, size, transfer->out) != size;
  } else if (size > transfer->left) {
    transfer->failed = true;
  } else {
    memcpy(bytes, transfer->next, size);
    transfer->next += size;
    transfer->left -= size;
  }
}

/* Gives the array: `items` itself when writing, and a new one when reading. */
static void *transfer_array(Transfer *transfer, void *items, uint32_t *count, size_t item_size) {
  transfer_bytes(transfer, count, sizeof *count);
  if (!transfer->out && *count * item_size > transfer->left) transfer->failed = true;
  if (!transfer->out && !transfer->failed && *count) items = alloc_resize(NULL, *count, item_size);
  transfer_bytes(transfer, items, *count * item_size);
  return items;
}

#define transfer_value(transfer, value) transfer_bytes((transfer), (value), sizeof *(value))
#define transfer_vec(transfer, v)                                                                  \
  ((v)->items = transfer_array((transfer), (v)->items, &(v)->count, vec_item_size(v)),             \
   (v)->capacity = (v)->count)

static void transfer_report(Transfer *transfer, Report *report) {
  Strings *strings = &report->strings;
  transfer_vec(transfer, &strings->bytes);
  transfer_vec(transfer, &strings->starts);
  strings->slots =
      transfer_array(transfer, strings->slots, &strings->slot_count, sizeof *strings->slots);
  transfer_value(transfer, &report->root);
  transfer_value(transfer, &report->complete);
  transfer_value(transfer, &report->file_count);
  transfer_vec(transfer, &report->objects);
  transfer_vec(transfer, &report->sets);
  transfer_vec(transfer, &report->pointers);
  transfer_vec(transfer, &report->functions);
  transfer_vec(transfer, &report->aliases);
  transfer_vec(transfer, &report->calls);
  transfer_vec(transfer, &report->expressions);
  transfer_vec(transfer, &report->members);
}

bool snapshot_write(const Report *report, FILE *out) {
  Transfer transfer = {.out = out};
  Report view = *report;
  transfer_report(&transfer, &view);
  return !transfer.failed && fflush(out) == 0;
}

bool snapshot_read(ByteReader *bytes, Report *report) {
  Transfer transfer = {.next = bytes->at, .left = bytes->left};
  transfer_report(&transfer, report);
  bytes_take(bytes, bytes->left - transfer.left);
  if (!transfer.failed) return true;
  report_free(report);
  *report = (Report){0};
  return false;
}
