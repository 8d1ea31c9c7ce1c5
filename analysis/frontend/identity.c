/* Identifies code by the build ids that the linker wrote into it. */
#include "analysis/frontend/identity.h"

#include <fcntl.h>
#include <link.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analysis/lower/loader.h"
#include "support/bytes.h"
#include "support/descriptor.h"

static size_t padded(size_t size, size_t alignment) {
  return (size + alignment - 1) / alignment * alignment;
}

static bool add_build_id(Text *identity, ByteReader notes, size_t alignment) {
  while (notes.left && !notes.damaged) {
    ElfW(Nhdr) note;
    bytes_read(&notes, &note, sizeof note);
    const char *owner =
        bytes_take(&notes, padded(sizeof note + note.n_namesz, alignment) - sizeof note);
    const char *id = bytes_take(&notes, padded(note.n_descsz, alignment));
    if (id && note.n_type == NT_GNU_BUILD_ID && note.n_namesz == sizeof ELF_NOTE_GNU &&
        memcmp(owner, ELF_NOTE_GNU, sizeof ELF_NOTE_GNU) == 0) {
      bytes_add_block(identity, id, note.n_descsz);
      return true;
    }
  }
  return false;
}

static void add_file_stamp(Text *identity, const char *path) {
  struct stat status;
  if (stat(path, &status) != 0) return;
  text_add_bytes(identity, &status.st_size, sizeof status.st_size);
  text_add_bytes(identity, &status.st_mtim, sizeof status.st_mtim);
}

/* The program is the first object, and a result of 1 ends the walk. */
static int add_program(struct dl_phdr_info *object, size_t size, void *identity) {
  (void)size;
  for (unsigned i = 0; i < object->dlpi_phnum; i++) {
    const ElfW(Phdr) *segment = &object->dlpi_phdr[i];
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers. */
    ByteReader notes = {(const char *)(object->dlpi_addr + segment->p_vaddr), segment->p_memsz, 0};
    if (segment->p_type == PT_NOTE && add_build_id(identity, notes, segment->p_align == 8 ? 8 : 4))
      return 1;
  }
  add_file_stamp(identity, "/proc/self/exe");
  return 1;
}

/* This process does not load it. Its first page has its build id and the size of each segment. */
static void add_libclang(Text *identity) {
  char page[4096];
  int file = open(libclang_path(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return;
  if (read_all(file, page, sizeof page)) text_add_bytes(identity, page, sizeof page);
  (void)close(file);
}

Digest parser_identity(void) {
  static const char *const variables[] = {"CPATH", "C_INCLUDE_PATH", "SDKROOT", "INCLUDE",
                                          "SOURCE_DATE_EPOCH"};
  Text identity = {0};
  dl_iterate_phdr(add_program, &identity);
  add_libclang(&identity);
  for (size_t i = 0; i < COUNT_OF(variables); i++) {
    const char *value = getenv(variables[i]);
    bytes_add_string(&identity, value ? value : "");
  }
  Digest digest = digest_bytes(identity.items, identity.count);
  vec_free(&identity);
  return digest;
}
