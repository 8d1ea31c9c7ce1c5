/* What a process can still do in the sandbox, and what it cannot. */
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "analysis/frontend/sandbox.h"
#include "support/file.h"
#include "tests/unit/testing.h"

typedef struct {
  int shared, inherited; /* Both are open for writing; only the first is declared. */
} Files;

typedef bool Attempt(Files files);

static bool succeeds(Attempt *attempt, bool confined) {
  write_text("file", "precious");
  Files files = {open("shared", O_WRONLY | O_CREAT, S_IRWXU), open("file", O_WRONLY)};
  pid_t child = fork();
  if (child == 0) {
    IdVec writable = {0};
    vec_push(&writable, (uint32_t)files.shared);
    if (confined && !sandbox_enter(&writable)) _exit(2);
    _exit(attempt(files) ? 0 : 1);
  }
  int status = -1;
  assert_int_equal(waitpid(child, &status, 0), child);
  assert_true(close(files.shared) == 0 && close(files.inherited) == 0);
  assert_true(WIFEXITED(status) && WEXITSTATUS(status) < 2);
  return WEXITSTATUS(status) == 0;
}

static void *idle(void *nothing) { return nothing; }

static bool read_a_file(Files files) {
  Text text = {0};
  Error error;
  return file_read("file", &text, &error) && write(files.shared, text.items, text.count) > 0;
}

static bool start_a_thread(Files files) {
  pthread_t thread;
  return pthread_create(&thread, NULL, idle, &files) == 0 && pthread_join(thread, NULL) == 0;
}

static void parsing_is_possible(void **state) {
  (void)state;
  assert_true(succeeds(read_a_file, true));
  assert_true(succeeds(start_a_thread, true));
}

#define ATTEMPT(name, success)                                                                     \
  static bool name(Files files) { return (void)files, (success); }

ATTEMPT(run_a_program, execl("/bin/true", "true", NULL) == 0)
ATTEMPT(start_a_process, fork() >= 0)
ATTEMPT(open_to_write, open("file", O_WRONLY) >= 0)
ATTEMPT(open_to_update, open("file", O_RDWR) >= 0)
ATTEMPT(open_to_create, open("new", O_RDONLY | O_CREAT, S_IRWXU) >= 0)
ATTEMPT(open_to_empty, open("file", O_RDONLY | O_TRUNC) >= 0)
ATTEMPT(write_inherited, write(files.inherited, "x", 1) == 1)
ATTEMPT(shorten, truncate("file", 0) == 0)
ATTEMPT(erase, unlink("file") == 0)
ATTEMPT(move, renameat(AT_FDCWD, "file", AT_FDCWD, "moved") == 0)
ATTEMPT(make_a_link, symlink("file", "link") == 0)
ATTEMPT(make_a_folder, mkdir("folder", S_IRWXU) == 0)
ATTEMPT(change_the_mode, chmod("file", S_IRWXU) == 0)
ATTEMPT(make_a_socket, socket(AF_UNIX, SOCK_STREAM, 0) >= 0)
ATTEMPT(signal_the_parent, kill(getppid(), 0) == 0)

static void all_else_is_refused(void **state) {
  (void)state;
  Attempt *const attempts[] = {
      run_a_program, start_a_process, open_to_write,   open_to_update, open_to_create,
      open_to_empty, write_inherited, shorten,         erase,          move,
      make_a_link,   make_a_folder,   change_the_mode, make_a_socket,  signal_the_parent};
  for (size_t i = 0; i < COUNT_OF(attempts); i++) {
    if (succeeds(attempts[i], true)) fail_msg("attempt %zu got through", i);
    if (!succeeds(attempts[i], false)) fail_msg("attempt %zu fails even outside", i);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {scratch_test(parsing_is_possible),
                                     scratch_test(all_else_is_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
