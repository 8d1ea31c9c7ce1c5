/* Hides the vector kernels, to measure what they gain. */
#include "solver/sets/kernels.h"

const Kernels *kernels_x86(KernelLevel level) {
  (void)level;
  return NULL;
}
