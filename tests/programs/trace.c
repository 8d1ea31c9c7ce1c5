/* Linked into a native run of a case: prints each call as the callee's and the caller's address. */
#include <stdio.h>

__attribute__((no_instrument_function)) void __cyg_profile_func_enter(void *callee, void *site) {
  dprintf(2, "call %p %p\n", callee, (void *)((char *)site - 1));
}
