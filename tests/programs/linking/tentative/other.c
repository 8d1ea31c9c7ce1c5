#include "case.h"

fn common;
fn common;
fn initialised = g;
struct {
  fn first, second;
} grown;

void fill(void) { common = f, grown.first = h, grown.second = k; }
void run_second(void) {
  grown.second(); // calls k
}
