/* Names, makes and removes scratch folders. */
#include "analysis/lower/scratch.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/text.h"

char *scratch_name(void) {
  const char *top = getenv("TMPDIR");
  unsigned long long random = 0;
  (void)!getentropy(&random,
                    sizeof random); /* Without it, the process id still tells runs apart. */
  return format_string("%s/cpa-%d-%llx", top && *top == '/' ? top : "/tmp", getpid(), random);
}

bool scratch_make(const char *folder) { return mkdir(folder, S_IRWXU) == 0; }

void scratch_remove(const char *folder) {
  int handle = openat(AT_FDCWD, folder, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (handle < 0) return;
  DIR *files = fdopendir(handle);
  if (!files) out_of_memory();
  for (const struct dirent *file; (file = readdir(files));) (void)unlinkat(handle, file->d_name, 0);
  (void)closedir(files);
  (void)rmdir(folder);
}
