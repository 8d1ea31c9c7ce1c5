/* Draws the bar on one line, over and over. */
#include "tool/progress.h"

#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "support/clock.h"
#include "support/path.h"
#include "support/printable.h"

#define CLEAR_LINE "\r\033[K"
enum { BAR_WIDTH = 24, DRAWS_PER_SECOND = 15, USUAL_COLUMNS = 80 };

bool progress_can_show(void) {
  const char *terminal = getenv("TERM");
  return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static uint32_t columns(void) {
  struct winsize size;
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : USUAL_COLUMNS;
}

void progress_draw(void *context, uint32_t done, uint32_t total, const char *file) {
  ProgressBar *bar = context;
  double now = clock_seconds();
  if (now - bar->drawn_at < 1 / (double)DRAWS_PER_SECOND) return;
  bar->drawn_at = now;
  Text line = {0};
  text_add_char(&line, '[');
  for (uint64_t i = 0; i < BAR_WIDTH; i++)
    text_add_char(&line, (i + 1) * total <= (uint64_t)done * BAR_WIDTH ? '=' : ' ');
  text_printf(&line, "] %u/%u ", done, total);
  uint32_t without_name = line.count, room = columns() - 1;
  text_add_printable(&line, path_basename(file));
  /* A line that wraps could not be cleared. */
  if (line.count > room) text_truncate(&line, without_name < room ? without_name : room);
  (void)fprintf(stderr, CLEAR_LINE "%s", line.items);
  vec_free(&line);
}

void progress_clear(ProgressBar *bar) {
  if (bar->drawn_at > 0) (void)fputs(CLEAR_LINE, stderr);
  bar->drawn_at = 0;
}
