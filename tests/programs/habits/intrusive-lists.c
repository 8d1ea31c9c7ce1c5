/* The macros of <sys/queue.h>, some of which pun a list's head as a link. */
#include <stdlib.h>
#include <sys/queue.h>

#include "case.h"

struct job {
  long id;
  TAILQ_ENTRY(job) link;
  fn run;
};
TAILQ_HEAD(jobs, job);

CASE(tail_queue) {
  struct jobs jobs = TAILQ_HEAD_INITIALIZER(jobs);
  struct job a = {.run = f}, b = {.run = g}, *job;
  TAILQ_INSERT_TAIL(&jobs, &a, link);
  TAILQ_INSERT_TAIL(&jobs, &b, link);
  TAILQ_LAST(&jobs, jobs)->run();    // calls g (f)
  TAILQ_PREV(&b, jobs, link)->run(); // calls f (g)
  TAILQ_REMOVE(&jobs, &a, link);
  TAILQ_FIRST(&jobs)->run(); // calls g (f)
}

struct ring {
  fn run;
  CIRCLEQ_ENTRY(ring) link;
};

CASE(circular_queue) {
  CIRCLEQ_HEAD(, ring) head;
  CIRCLEQ_INIT(&head);
  struct ring *made = malloc(sizeof *made), *each;
  made->run = h;
  CIRCLEQ_INSERT_TAIL(&head, made, link);
  CIRCLEQ_FOREACH(each, &head, link) {
    each->run(); // calls h
  }
}

int main(void) {}
