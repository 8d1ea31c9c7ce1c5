/* Without the pool assumption, a recycled block keeps what it held. */
// flags: --without pools
#include <stdlib.h>

#include "case.h"

struct job {
  struct job *next;
  fn run;
};
static struct job *free_jobs;

static void *take(size_t size) {
  struct job *job = free_jobs;
  if (!job) return malloc(size);
  free_jobs = job->next;
  return job;
}

static void give_back(struct job *job) { job->next = free_jobs, free_jobs = job; }

static _Alignas(16) char arena[256];
static size_t used;
static void *carve(size_t size) { return arena + (used += size) - size; }

int main(void) {
  struct job *first = take(sizeof *first);
  first->run = f;
  give_back(first);
  ((struct job *)take(sizeof *first))->run(); // calls f
  ((struct job *)carve(sizeof *first))->run = g;
  used = 0;
  ((struct job *)carve(sizeof *first))->run(); // calls g
}
