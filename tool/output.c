/* Output goes to a file without a name, which the kernel removes however the process ends. It gets
 * a name only once it is complete. */
#include "tool/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "support/descriptor.h"
#include "support/path.h"

enum { MAX_LINKS = 40 };

static char *sibling(const char *path, const char *name) {
  return format_string("%.*s%s", (int)(path_basename(path) - path), path, name);
}

static bool is_in_proc(const char *path) {
  char *folder = sibling(path, ".");
  struct statfs system;
  bool found = statfs(folder, &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
  free(folder);
  return found;
}

/* The name that `path` leads to, which need not exist. NULL when it stands for an open descriptor,
 * as /dev/stdout does. */
static char *follow_links(const char *path) {
  char *name = alloc_string(path), link[PATH_MAX];
  for (int i = 0; i < MAX_LINKS && name; i++) {
    ssize_t size = readlink(name, link, sizeof link - 1);
    if (size < 0) break;
    link[size] = '\0';
    char *next = NULL;
    if (!is_in_proc(name)) next = *link == '/' ? alloc_string(link) : sibling(name, link);
    free(name);
    name = next;
  }
  return name;
}

static int open_nameless(const char *target) {
  char *folder = sibling(target, "."), *pattern = sibling(target, ".cpa-XXXXXX");
  int file = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  if (file < 0 && (file = mkostemp(pattern, O_CLOEXEC)) >= 0) unlink(pattern);
  free(folder);
  free(pattern);
  return file;
}

static int open_in_place(const char *path, const struct stat *status) {
  struct stat out;
  if (fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == status->st_dev &&
      out.st_ino == status->st_ino)
    return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  return open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
}

static int open_path(Output *output, const char *path) {
  struct stat status = {0};
  bool exists = stat(path, &status) == 0;
  if (exists ? access(path, W_OK) != 0 : errno != ENOENT) return -1;
  if (!exists || S_ISREG(status.st_mode)) output->target = follow_links(path);
  return output->target ? open_nameless(output->target) : open_in_place(path, &status);
}

static bool cannot_write(Output *output, Error *error) {
  error_set(error, "cannot write %s: %s", output->name,
            errno == EPIPE ? "the pipe was closed by its reader" : strerror(errno));
  output_discard(output);
  return false;
}

static bool is_standard_output(const char *path) { return !path || strcmp(path, "-") == 0; }

bool output_overwrites(const char *path) { return !is_standard_output(path) && path_is_file(path); }

bool output_spares(const char *path, const char *input, Error *error) {
  if (!output_overwrites(path) || !path_same_file(path, input)) return true;
  return fail(error, "the output would overwrite %s, which is an input", path);
}

bool output_open(Output *output, const char *path, Error *error) {
  if (is_standard_output(path)) {
    *output = (Output){.file = stdout, .name = "to standard output"};
    return true;
  }
  *output = (Output){.name = path};
  int file = open_path(output, path);
  if (file < 0) return cannot_write(output, error);
  if (!(output->file = fdopen(file, "w"))) out_of_memory();
  output->is_opened = true;
  return true;
}

/* For file systems that cannot give a name to a file that has none, such as NFS. */
static bool copy_to(int file, const char *name) {
  int copy = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (copy < 0) return false;
  bool copied = copy_all(file, copy);
  return close(copy) == 0 && copied;
}

static bool give_name(int file, const char *name) {
  char *handle = format_string("/proc/self/fd/%d", file);
  bool linked = linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
  free(handle);
  return linked || copy_to(file, name);
}

/* Signals wait while the temporary name exists. */
static bool put_in_place(int file, const char *target) {
  struct stat status;
  if (fstat(file, &status) != 0) return false;
  char *base = format_string(".cpa-%d-%llx", getpid(), (unsigned long long)status.st_ino);
  char *temporary = sibling(target, base);
  sigset_t before = signals_hold();
  bool placed = give_name(file, temporary);
  if (placed && stat(target, &status) == 0) (void)chmod(temporary, status.st_mode & ACCESSPERMS);
  placed = placed && rename(temporary, target) == 0;
  int cause = errno;
  if (!placed) unlink(temporary);
  signals_release(&before);
  free(temporary);
  free(base);
  errno = cause;
  return placed;
}

bool output_close(Output *output, bool written, Error *error) {
  if (!written || fflush(output->file) != 0 || ferror(output->file) ||
      (output->target && !put_in_place(fileno(output->file), output->target)))
    return cannot_write(output, error);
  output_discard(output);
  return true;
}

void output_discard(Output *output) {
  if (output->is_opened) (void)fclose(output->file);
  free(output->target);
  *output = (Output){0};
}

bool output_text(const char *path, const Text *text, Error *error) {
  Output output;
  if (!output_open(&output, path, error)) return false;
  size_t written = fwrite(text_string(text), 1, text->count, output.file);
  return output_close(&output, written == text->count, error);
}
