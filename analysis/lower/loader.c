/* Opens the libclang that the build found, and fills the table of its functions. */
#include "analysis/lower/loader.h"

#include <dlfcn.h>

#include "analysis/lower/libclang.h"

static const char *const names[] = {
#include "libclang_names.inc"
};

void (*libclang_functions[COUNT_OF(names)])(void);

const char *libclang_path(void) { return CPA_LIBCLANG_PATH; }

bool libclang_load(Error *error) {
  if (&clang_createIndex != NULL) return true;
  void *library = dlopen(CPA_LIBCLANG_PATH, RTLD_LAZY);
  if (!library) return fail(error, "cannot load libclang: %s", dlerror());
  for (size_t i = 0; i < COUNT_OF(names); i++)
    libclang_functions[i] = (void (*)(void))dlsym(library, names[i]);
  return &clang_createIndex != NULL || fail(error, "%s is not libclang", CPA_LIBCLANG_PATH);
}
