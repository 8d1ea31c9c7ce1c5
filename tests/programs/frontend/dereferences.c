/* The four statement forms, at any depth on either side. */
#include "case.h"

int a, b, c;

CASE(four_forms) {
  int *p = &a;   // p -> a b
  int **pp = &p; // pp -> p
  *pp = &b;
  int *q = *pp;    // q -> a b
  int *r = q;      // r -> a b
  int *other = &c; // other -> c
}

CASE(deep_chain) {
  int *p = 0, **pp = &p, ***ppp = &pp, ****pppp = &ppp;
  ***pppp = &b;
  int *q = ***pppp; // q -> b
  int **r = **pppp; // r -> p
}

CASE(address_of_dereference) {
  int *p = &a;
  int *q = &*p;   // q -> a
  int *r = *&*&p; // r -> a
  int *s = &p[0]; // s -> a
  fn call = &*f;
  (***call)(); // calls f
  (*&call)();  // calls f
}

CASE(assignment_has_a_value) {
  fn x, y, *slot = &y;
  (x = *slot = f)(); // calls f
  x();               // calls f
  y();               // calls f
}

CASE(arrows_and_subscripts) {
  struct node {
    struct node *children[2];
    fn run;
  } leaf = {{0}, g}, root = {{0, &leaf}, f};
  struct node *top = &root;
  top->children[one]->run();     // calls g
  (*one[(*top).children]).run(); // calls g
  (&top[0])->run();              // calls f
}

CASE(null_points_nowhere) {
  int *p = 0;               // p ->
  int *q = (int *)(a == b); // q ->
}

int main(void) {}
