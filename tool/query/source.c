/* Reading source files and finding their lines. */
#include "tool/query/source.h"

#include <string.h>

#include "support/file.h"
#include "support/path.h"
#include "support/utf8.h"

static void drop_mark(Text *text) {
  uint32_t size = source_mark_size((SourceLine){text->items, text->count});
  if (size == 0) return;
  text->count -= size;
  memmove(text->items, text->items + size, text->count);
  text->items[text->count] = '\0';
}

uint32_t source_mark_size(SourceLine line) {
  return line.length >= 3 && memcmp(line.bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
}

bool source_read(SourceFile *file, const char *path) {
  Error error;
  bool read = file_read(path, &file->text, &error);
  /* A NUL among the first bytes means UTF-16 or UTF-32. */
  if (read && file->text.count >= 4 && memchr(file->text.items, 0, 4))
    read = file_read_text(path, &file->text, &error);
  if (read) drop_mark(&file->text);
  if (read)
    source_index(file);
  else
    source_free(file);
  return read;
}

void source_index(SourceFile *file) {
  const char *text = text_string(&file->text);
  file->starts.count = 0;
  vec_push(&file->starts, 0);
  for (uint32_t at = 0; at < file->text.count; at++)
    if (text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n'))
      vec_push(&file->starts, at + 1);
}

SourceLine source_line(const SourceFile *file, uint32_t line) {
  if (line == 0 || line > file->starts.count) return (SourceLine){"", 0};
  const char *text = text_string(&file->text);
  uint32_t start = file->starts.items[line - 1];
  uint32_t end = line < file->starts.count ? file->starts.items[line] : file->text.count;
  while (end > start && (text[end - 1] == '\n' || text[end - 1] == '\r')) end--;
  return (SourceLine){text + start, end - start};
}

bool source_line_is_utf8(SourceLine line) {
  for (uint32_t at = 0, size; at < line.length; at += size)
    if (!(size = utf8_length(line.bytes + at))) return false;
  return true;
}

void source_set(SourceFile *file, const char *bytes, size_t size) {
  text_truncate(&file->text, 0);
  text_add_bytes(&file->text, bytes, size);
  source_index(file);
}

void source_free(SourceFile *file) {
  vec_free(&file->text);
  vec_free(&file->starts);
}

const SourceFile *source_texts_find(const SourceTexts *texts, const char *path) {
  StringId id = strings_find(&texts->paths, path);
  return id == 0 || id == NO_ID ? NULL : &texts->files.items[id - 1];
}

static bool is_wanted(const SourceTexts *texts, const char *path) {
  return *path == '/' && !source_texts_find(texts, path);
}

void source_texts_add(SourceTexts *texts, const char *path, const char *bytes, size_t size) {
  if (!is_wanted(texts, path)) return;
  SourceFile file = {0};
  source_set(&file, bytes, size);
  strings_intern(&texts->paths, path);
  vec_push(&texts->files, file);
}

void source_texts_read(SourceTexts *texts, const char *path) {
  SourceFile file = {0};
  if (!is_wanted(texts, path) || !path_is_file(path) || !source_read(&file, path)) return;
  strings_intern(&texts->paths, path);
  vec_push(&texts->files, file);
}

void source_texts_free(SourceTexts *texts) {
  vec_each (file, &texts->files) source_free(file);
  vec_free(&texts->files);
  strings_free(&texts->paths);
}

char *source_path(const Report *report, StringId file) {
  const char *path = report_text(report, file), *root = report_text(report, report->root);
  if (*path == '/' || !*root) return alloc_string(path);
  return format_string("%s%s%s", root, root[strlen(root) - 1] == '/' ? "" : "/", path);
}

void source_list(const Report *report, IdVec *files) {
  bool *used = alloc_zeroed(strings_count(&report->strings), sizeof *used);
  vec_each (function, &report->functions) used[function->place.file] = true;
  vec_each (call, &report->calls) used[call->place.file] = true;
  vec_each (pointer, &report->pointers) used[pointer->place.file] = true;
  vec_each (object, &report->objects) used[object->place.file] = true;
  vec_each (expression, &report->expressions) used[expression->place.file] = true;
  for (StringId id = 1; id < strings_count(&report->strings); id++)
    if (used[id]) vec_push(files, id);
  free(used);
}

void source_relocate(Report *report, const char *folder) {
  if (!path_is_folder(report_text(report, report->root)))
    report->root = strings_intern(&report->strings, folder);
}

SourceLine sources_line(Sources *sources, SourcePlace place) {
  uint32_t *index = map_at(&sources->index, place.file);
  if (*index == NO_ID) {
    SourceFile file = {0};
    char *path = source_path(sources->report, place.file);
    const SourceFile *known = sources->texts ? source_texts_find(sources->texts, path) : NULL;
    if (known)
      source_set(&file, text_string(&known->text), known->text.count);
    else if (place.file)
      source_read(&file, path);
    free(path);
    *index = vec_push(&sources->files, file);
  }
  return source_line(&sources->files.items[*index], place.line);
}

void sources_free(Sources *sources) {
  vec_each (file, &sources->files) source_free(file);
  vec_free(&sources->files);
  map_free(&sources->index);
}
