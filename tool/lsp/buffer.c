/* Applying edits, and converting positions. Columns go by way of a count of characters, which is
 * the same on disk and in the editor whatever the file's encoding. */
#include "tool/lsp/buffer.h"

#include <string.h>

static uint32_t edited_offset(const Buffer *buffer, Position position) {
  const SourceFile *file = &buffer->edited;
  if (position.line >= file->starts.count) return file->text.count;
  SourceLine line = source_line(file, position.line + 1);
  return file->starts.items[position.line] +
         offset_after(line, position.character, buffer->encoding);
}

void buffer_edit(Buffer *buffer, const Range *range, const char *text) {
  Text *old = &buffer->edited.text, new = {0};
  uint32_t start = range ? edited_offset(buffer, range->start) : 0;
  uint32_t end = range ? edited_offset(buffer, range->end) : old->count;
  if (end < start) end = start;
  text_add_bytes(&new, text_string(old), start);
  text_add(&new, text);
  text_add_bytes(&new, text_string(old) + end, old->count - end);
  vec_free(old);
  *old = new;
  source_index(&buffer->edited);
  buffer->open = true;
  buffer->lines_current = false;
}

void buffer_close(Buffer *buffer) {
  buffer->open = false;
  source_free(&buffer->edited);
  line_map_free(&buffer->lines);
}

void buffer_remember_disk(Buffer *buffer) { source_read(&buffer->upcoming, buffer->path); }

void buffer_adopt_disk(Buffer *buffer) {
  if (!buffer->upcoming.starts.count) buffer_remember_disk(buffer);
  source_free(&buffer->analysed);
  buffer->analysed = buffer->upcoming;
  buffer->upcoming = (SourceFile){0};
  buffer->lines_current = false;
}

void buffer_free(Buffer *buffer) {
  buffer_close(buffer);
  source_free(&buffer->analysed);
  source_free(&buffer->upcoming);
  free(buffer->path);
  free(buffer->uri);
}

static const LineMap *current_lines(Buffer *buffer) {
  if (!buffer->lines_current) line_map_build(&buffer->lines, &buffer->analysed, &buffer->edited);
  buffer->lines_current = true;
  return &buffer->lines;
}

static uint32_t mapped(const IdVec *lines, uint32_t line) {
  return line < lines->count ? lines->items[line] : NO_ID;
}

/* One line on both sides. An editor may show a byte-order mark, as one character. */
typedef struct {
  SourceLine analysed, edited;
  uint32_t marks;
} LinePair;

static LinePair line_pair(const Buffer *buffer, uint32_t old, uint32_t new) {
  SourceLine analysed = source_line(&buffer->analysed, old + 1);
  SourceLine edited = buffer->open ? source_line(&buffer->edited, new + 1) : analysed;
  return (LinePair){analysed, edited, source_mark_size(edited) > 0};
}

bool buffer_place(Buffer *buffer, Position position, SourcePlace *place) {
  uint32_t line = position.line;
  if (buffer->open) line = mapped(&current_lines(buffer)->old_of_new, line);
  if (line >= buffer->analysed.starts.count) return false;
  LinePair pair = line_pair(buffer, line, position.line);
  uint32_t offset = offset_after(pair.edited, position.character, buffer->encoding);
  uint32_t characters = units_before(pair.edited, offset, ENCODING_UTF32);
  place->line = line + 1;
  characters -= characters ? pair.marks : 0;
  place->column = offset_after(pair.analysed, characters, ENCODING_UTF32) + 1;
  return true;
}

/* A changed line is taken to be as far below the last unchanged one as it was before. */
static uint32_t estimate_line(const LineMap *lines, uint32_t line) {
  uint32_t above = line < lines->new_of_old.count ? line : lines->new_of_old.count;
  while (above > 0 && lines->new_of_old.items[above - 1] == NO_ID) above--;
  if (above > 0) line = lines->new_of_old.items[above - 1] + (line - above + 1);
  return line < lines->old_of_new.count ? line : lines->old_of_new.count - 1;
}

bool buffer_position(Buffer *buffer, SourcePlace place, Position *position) {
  uint32_t old = place.line ? place.line - 1 : 0;
  uint32_t new = buffer->open ? mapped(&current_lines(buffer)->new_of_old, old) : old;
  if (new == NO_ID) {
    *position = (Position){estimate_line(&buffer->lines, old), 0};
    return false;
  }
  LinePair pair = line_pair(buffer, old, new);
  uint32_t offset = place.column ? place.column - 1 : 0;
  uint32_t characters = units_before(pair.analysed, offset, ENCODING_UTF32);
  offset = offset_after(pair.edited, characters + pair.marks, ENCODING_UTF32);
  *position = (Position){new, units_before(pair.edited, offset, buffer->encoding)};
  return true;
}
