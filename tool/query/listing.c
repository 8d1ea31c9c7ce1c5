/* Lines of an answer, in each style. Text from the program never reaches a terminal raw. */
#include "tool/query/listing.h"

#include "support/printable.h"

#define BOLD "\033[1m"
#define CYAN "\033[36m"
#define GREEN "\033[32m"

static void add_coloured(Listing *listing, const char *colour, const Text *text) {
  if (listing->style == LISTING_COLOUR) text_add(&listing->text, colour);
  text_add_printable(&listing->text, text_string(text));
  if (listing->style == LISTING_COLOUR) text_add(&listing->text, "\033[0m");
}

static void add_place(Listing *listing, SourcePlace place) {
  if (!place.file || listing->style == LISTING_POPUP) return;
  Text part = {0};
  place_add(&part, listing->sources->report, place);
  text_add_char(&part, ':');
  add_coloured(listing, CYAN, &part);
  text_add_char(&listing->text, ' ');
  vec_free(&part);
}

static void add_line(Listing *listing, bool is_item, SourcePlace place, Subject subject,
                     const Text *rest) {
  const Report *report = listing->sources->report;
  Text part = {0};
  add_place(listing, place);
  if (is_item) text_add(&listing->text, "  ");
  subject_label(listing->sources, subject, &part);
  add_coloured(listing, is_item ? GREEN : BOLD, &part);
  text_truncate(&part, 0);
  text_add(&part, text_string(rest));
  if (place.file && is_item && listing->style == LISTING_POPUP)
    text_printf(&part, "  %s:%u", report_text(report, place.file), place.line);
  text_add_printable(&listing->text, text_string(&part));
  text_add_char(&listing->text, '\n');
  vec_free(&part);
}

void listing_heading(Listing *listing, Subject subject, const char *format, ...) {
  Text rest = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&rest, format, arguments);
  va_end(arguments);
  add_line(listing, false, subject_facts(listing->sources->report, subject).place, subject, &rest);
  vec_free(&rest);
}

void listing_item(Listing *listing, SourcePlace place, Subject subject, const char *format, ...) {
  Text rest = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&rest, format, arguments);
  va_end(arguments);
  add_line(listing, true, place, subject, &rest);
  vec_free(&rest);
}

void listing_remark(Listing *listing, SourcePlace place, const char *text) {
  add_place(listing, place);
  text_add_printable(&listing->text, text);
  text_add_char(&listing->text, '\n');
}

bool listing_has_room(Listing *listing, uint32_t index, uint32_t count) {
  if (index >= count) return false;
  if (listing->limit == 0 || index < listing->limit) return true;
  text_printf(&listing->text, "  ... and %u more%s\n", count - index,
              listing->style == LISTING_POPUP ? "" : " (--all lists them)");
  return false;
}
