/* The bytes are the broken files' paths, then each text with its path, then the units. */
#include "tool/query/analysed.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* Writes the bytes and empties them. A failure stays in the stream. */
static void flush_to(Text *bytes, FILE *out) {
  (void)fwrite(text_string(bytes), 1, bytes->count, out);
  text_truncate(bytes, 0);
}

bool analysed_write(const Analysed *analysed, const UnitList *units, FILE *out) {
  const SourceTexts *texts = &analysed->texts;
  Text bytes = {0};
  bytes_add_number(&bytes, strings_count(&analysed->broken) - 1);
  for (StringId file = 1; file < strings_count(&analysed->broken); file++)
    bytes_add_string(&bytes, strings_get(&analysed->broken, file));
  bytes_add_number(&bytes, texts->files.count);
  flush_to(&bytes, out);
  for (uint32_t i = 0; i < texts->files.count; i++) {
    const Text *text = &texts->files.items[i].text;
    bytes_add_string(&bytes, strings_get(&texts->paths, i + 1));
    bytes_add_block(&bytes, text_string(text), text->count);
    flush_to(&bytes, out);
  }
  vec_each (unit, units) {
    unit_encode(unit, &bytes);
    flush_to(&bytes, out);
  }
  vec_free(&bytes);
  return fflush(out) == 0 && !ferror(out);
}

bool analysed_read(ByteReader bytes, Analysed *analysed) {
  if (bytes.left == 0) return true;
  for (uint32_t left = bytes_read_number(&bytes); left > 0 && !bytes.damaged; left--)
    strings_intern(&analysed->broken, bytes_read_string(&bytes));
  for (uint32_t left = bytes_read_number(&bytes); left > 0 && !bytes.damaged; left--) {
    const char *path = bytes_read_string(&bytes);
    ByteReader text = bytes_read_block(&bytes);
    source_texts_add(&analysed->texts, path, text.at, text.left);
  }
  analysed->units = bytes;
  return !bytes.damaged;
}

bool analysed_read_input(Analysed *analysed, Error *error) {
  struct stat status;
  if (fstat(STDIN_FILENO, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
    return true;
  size_t size = (size_t)status.st_size;
  void *mapping = mmap(NULL, size, PROT_READ, MAP_PRIVATE, STDIN_FILENO, 0);
  if (mapping == MAP_FAILED) return fail(error, "cannot read standard input: %s", strerror(errno));
  analysed->mapping = mapping;
  analysed->mapping_size = size;
  return analysed_read((ByteReader){mapping, size, false}, analysed) ||
         fail(error, "standard input is not the language server's last analysis");
}

bool analysed_units(const Analysed *analysed, UnitList *units, Error *error) {
  for (size_t position = 0; position < analysed->units.left;) {
    Unit unit;
    if (!unit_decode(analysed->units.at, analysed->units.left, &position, &unit, error))
      return false;
    vec_push(units, unit);
  }
  return true;
}

void analysed_free(Analysed *analysed) {
  source_texts_free(&analysed->texts);
  strings_free(&analysed->broken);
  if (analysed->mapping) munmap(analysed->mapping, analysed->mapping_size);
  *analysed = (Analysed){0};
}
