/* From a member back to the record around it. */
#include <stdlib.h>

#include "case.h"

struct link {
  struct link *next;
};
struct job {
  fn before;
  long id;
  struct link link, other;
  fn after;
};
#define OWNER(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

CASE(on_the_heap) {
  struct job *job = calloc(1, sizeof *job);
  job->before = f, job->after = g;
  struct link head = {&job->link};
  OWNER(head.next, struct job, link)->before(); // calls f
  OWNER(head.next, struct job, link)->after();  // calls g
}

CASE(circular_list_with_a_bare_head) {
  static struct link head;
  static struct job a = {f, .other = {&head}}, b = {g, .other = {&a.other}};
  head.next = &b.other;
  struct job *job = OWNER(head.next, struct job, other);
  for (; &job->other != &head; job = OWNER(job->other.next, struct job, other)) {
    job->before(); // calls f g
  }
}

CASE(offset_from_a_null_pointer) {
  struct job job = {f, .after = g};
  void *link = &job.link;
  ((struct job *)(link - (size_t)&((struct job *)0)->link))->after(); // calls g
}

CASE(in_integers) {
  struct job job = {f, .after = g};
  uintptr_t link = (uintptr_t)&job.other;
  ((struct job *)(link - offsetof(struct job, other)))->before(); // calls f (g)
}

CASE(element_of_an_array) {
  struct job jobs[3] = {[2] = {h, .after = k}};
  struct link *link = &jobs[two].link;
  OWNER(link, struct job, link)->before(); // calls h
}

CASE(from_an_array_member) {
  struct tree {
    fn before;
    struct link children[4];
    fn after;
  } tree = {f, .after = g};
  struct link *third = &tree.children[2];
  OWNER(third, struct tree, children[2])->before();   // calls f ...
  OWNER(third, struct tree, children[2])->after();    // calls g ...
  OWNER(third - two, struct tree, children)->after(); // calls g ...
  OWNER(third, struct tree, children[two])->after();  // calls g ...
}

CASE(from_text_in_a_record) {
  struct named {
    fn run;
    char name[16];
    fn after;
  } named = {h, "name", k};
  char *name = named.name, *third = name + 2;
  OWNER(name, struct named, name)->run();        // calls h ...
  OWNER(third - 2, struct named, name)->after(); // calls k ...
}

CASE(fake_node_around_a_tail_pointer) {
  struct item {
    fn run;
    struct item *next, **previous;
  } a = {f}, b = {g};
  struct head {
    struct item *first, **last;
  } head = {&a, &b.next};
  a.next = &b, a.previous = &head.first, b.previous = &a.next;
  (*((struct head *)head.last)->last)->run(); // calls g ...
}

int main(void) {}
