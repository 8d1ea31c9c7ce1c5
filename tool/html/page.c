/* Fills in the two marked gaps of page/page.html. */
#include "tool/html/page.h"

#include <assert.h>
#include <string.h>

#include "support/uri.h"
#include "support/utf8.h"
#include "tool/html/data.h"
#include "tool/query/source.h"
#include "tool/report/places.h"

static const unsigned char markup[] = {
#include "page_markup.inc"
    0};
static const unsigned char style[] = {
#include "page_style.inc"
    0};
static const unsigned char modules[] = {
#include "page_modules.inc"
    0};

/* Copies the markup up to a gap, and gives what follows the gap. */
static const char *add_until(Text *out, const char *rest, const char *gap) {
  const char *found = strstr(rest, gap);
  assert(found);
  text_add_bytes(out, rest, (size_t)(found - rest));
  return found + strlen(gap);
}

/* An import map of data: URLs lets the modules import each other without a bundler. */
static void add_modules(Text *out) {
  char *list = alloc_string((const char *)modules), *rest = list;
  text_add(out, "<script type=\"importmap\">{\"imports\":{");
  while (*rest) {
    text_printf(out, "\n\"cpa/%s\":\"data:text/javascript,", strsep(&rest, "\f"));
    uri_add_escaped(out, strsep(&rest, "\f"));
    text_add(out, *rest ? "\"," : "\"");
  }
  text_add(out, "}}</script>\n<script type=\"module\">import \"cpa/main.js\";</script>");
  free(list);
}

static bool write_source(StringId file, const char *path, Stream *out) {
  SourceFile source = {0};
  bool read = source_read(&source, path);
  if (read) {
    vec_each (byte, &source.text)
      if (*byte == '\0') *byte = ' ';
    text_printf(&out->text, "<script type=\"application/json\" id=\"file-%u\">", file);
    Text valid = {0}; /* One character for each stray byte, so that columns hold. */
    utf8_add_repaired(&valid, text_string(&source.text));
    page_add_string(&out->text, text_string(&valid));
    vec_free(&valid);
    text_add(&out->text, "</script>\n");
    stream_drain(out);
  }
  source_free(&source);
  return read;
}

/* Only the files that something was parsed from: a diagnostic may name any file at all. */
static SourceTally write_sources(const Report *report, const SourceBounds *bounds, Stream *out) {
  SourceTally tally = {0};
  IdVec files = {0};
  source_list(report, &files);
  vec_each (file, &files) {
    if (!file_name_is_on_disk(report_text(report, *file))) continue;
    char *path;
    SourceVerdict verdict = source_verdict(bounds, report, *file, &path);
    if (verdict == SOURCE_ALLOWED && !write_source(*file, path, out)) verdict = SOURCE_MISSING;
    if (tally.counts[verdict]++ == 0) tally.examples[verdict] = *file;
    free(path);
  }
  vec_free(&files);
  return tally;
}

SourceTally page_write(Report *report, const SourceBounds *bounds, Stream *out) {
  IdVec files = page_files(report);
  const char *rest = add_until(&out->text, (const char *)markup, "<!-- style -->");
  text_printf(&out->text, "<style>\n%s</style>", (const char *)style);
  rest = add_until(&out->text, rest, "<!-- scripts -->");
  text_add(&out->text, "<script type=\"application/json\" id=\"report\">");
  page_write_report(report, &files, out);
  text_add(&out->text, "</script>\n");
  SourceTally tally = bounds ? write_sources(report, bounds, out) : (SourceTally){0};
  add_modules(&out->text);
  text_add(&out->text, rest);
  vec_free(&files);
  return tally;
}
