inline fn same(fn run) { return run; }

extern fn forced_result;
extern inline __attribute__((gnu_inline, always_inline)) fn forced(void) { return forced_result; }

static inline fn *kept(void) {
  static fn slot;
  return &slot;
}
