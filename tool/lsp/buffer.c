/* Applying edits, and converting positions by way of byte offsets in the two texts. */
#include "tool/lsp/buffer.h"

#include "support/path.h"

static uint32_t current_offset(const Buffer *buffer, Position position) {
  const SourceFile *file = &buffer->current;
  if (position.line >= file->starts.count) return file->text.count;
  SourceLine line = source_line(file, position.line + 1);
  return file->starts.items[position.line] +
         offset_after(line, position.character, buffer->encoding);
}

void buffer_edit(Buffer *buffer, const Range *range, const char *text) {
  Text *old = &buffer->current.text, new = {0};
  uint32_t start = range ? current_offset(buffer, range->start) : 0;
  uint32_t end = range ? current_offset(buffer, range->end) : old->count;
  if (end < start) end = start;
  text_add_bytes(&new, text_string(old), start);
  text_add(&new, text);
  text_add_bytes(&new, text_string(old) + end, old->count - end);
  vec_free(old);
  *old = new;
  source_index(&buffer->current);
  buffer->open = true;
  buffer->is_indexed = false;
}

static void read_disk(Buffer *buffer, SourceFile *file) {
  if (!path_is_file(buffer->path) || !source_read(file, buffer->path)) source_set(file, "", 0);
  buffer->is_indexed = false;
}

void buffer_follow_disk(Buffer *buffer) {
  buffer->open = false;
  read_disk(buffer, &buffer->current);
}

void buffer_set_analysed(Buffer *buffer, const SourceFile *analysed) {
  if (analysed)
    source_set(&buffer->analysed, text_string(&analysed->text), analysed->text.count);
  else
    read_disk(buffer, &buffer->analysed);
  buffer->is_indexed = false;
}

void buffer_free(Buffer *buffer) {
  source_free(&buffer->analysed);
  source_free(&buffer->current);
  text_map_free(&buffer->map);
  unit_index_free(&buffer->units);
  free(buffer->path);
  free(buffer->uri);
}

static void bring_up_to_date(Buffer *buffer) {
  if (buffer->is_indexed) return;
  text_map_build(&buffer->map, &buffer->analysed, &buffer->current);
  unit_index_build(&buffer->units, &buffer->current.text, buffer->encoding);
  buffer->is_indexed = true;
}

bool buffer_is_edited(Buffer *buffer) {
  bring_up_to_date(buffer);
  return buffer->map.is_edited;
}

bool buffer_place(Buffer *buffer, Position position, SourcePlace *place) {
  bring_up_to_date(buffer);
  uint32_t offset = current_offset(buffer, position);
  if (position.line >= buffer->current.starts.count || !text_map_to_old(&buffer->map, &offset))
    return false;
  place->line = offsets_up_to(&buffer->analysed.starts, offset);
  place->column = offset - buffer->analysed.starts.items[place->line - 1] + 1;
  return true;
}

/* A column past the end of its line stands for that end. */
static uint32_t offset_in(const SourceFile *file, uint32_t line, uint32_t column) {
  if (line > file->starts.count) return file->text.count;
  uint32_t length = source_line(file, line).length, before = column ? column - 1 : 0;
  return file->starts.items[line ? line - 1 : 0] + (before < length ? before : length);
}

static Position position_at(const Buffer *buffer, uint32_t offset) {
  const SourceFile *file = &buffer->current;
  uint32_t line = offsets_up_to(&file->starts, offset), start = file->starts.items[line - 1];
  offset = offset_in(file, line, offset - start + 1);
  return (Position){line - 1,
                    units_before(&buffer->units, offset) - units_before(&buffer->units, start)};
}

bool buffer_range(Buffer *buffer, SourcePlace place, uint32_t size, Range *range) {
  bring_up_to_date(buffer);
  uint32_t offset = offset_in(&buffer->analysed, place.line, place.column);
  bool remains = text_map_to_new(&buffer->map, &offset);
  *range = (Range){position_at(buffer, offset), position_at(buffer, offset + (remains ? size : 0))};
  return remains;
}
