/* Functions that look like a pool's, but hand back blocks whose contents still matter. */
#include <stdlib.h>

#include "case.h"

struct job {
  struct job *next;
  fn run;
};
static struct job *queue;

static void *pop(void) {
  struct job *job = queue;
  queue = job->next;
  return job;
}

CASE(work_queue) {
  struct job *job = malloc(sizeof *job);
  *job = (struct job){queue, f};
  queue = job;
  ((struct job *)pop())->run(); // calls f
}

struct reader {
  char *cursor;
};

static void *next_record(struct reader *reader, size_t size) {
  void *record = reader->cursor;
  reader->cursor += size;
  return record;
}

CASE(cursor_over_records) {
  struct job *jobs = malloc(2 * sizeof *jobs);
  jobs[0].run = g, jobs[1].run = h;
  struct reader reader = {(char *)jobs};
  for (int i = 0; i < 2; i++)
    ((struct job *)next_record(&reader, sizeof *jobs))->run(); // calls g h
}

static char *top;
static void *push_frame(size_t size) { return (top += size) - size; }
static void *pop_frame(size_t size) { return top -= size; }

CASE(stack_of_frames) {
  top = malloc(256);
  ((struct job *)push_frame(sizeof(struct job)))->run = k;
  ((struct job *)pop_frame(sizeof(struct job)))->run(); // calls k
}

static char *log_start, *log_end;

static void *reserve(size_t size) {
  if (!log_start) log_start = log_end = malloc(256);
  return (log_end += size) - size;
}

CASE(arena_walked_afterwards) {
  ((struct job *)reserve(sizeof(struct job)))->run = f;
  ((struct job *)reserve(sizeof(struct job)))->run = g;
  for (struct job *job = (struct job *)log_start; job < (struct job *)log_end; job++) {
    job->run(); // calls f g
  }
}

static struct job *idle;

static struct job *get_worker(void) {
  struct job *worker = idle;
  if (worker) {
    idle = worker->next;
    return worker;
  }
  worker = malloc(sizeof *worker);
  worker->run = h;
  return worker;
}

CASE(cache_of_live_objects) {
  struct job *first = get_worker();
  first->run = k;
  first->next = idle, idle = first;
  get_worker()->run(); // calls k (h)
}

int main(void) {}
