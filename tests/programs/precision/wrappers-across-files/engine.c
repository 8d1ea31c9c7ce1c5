#include <string.h>

struct methods {
  void *(*allocate)(size_t);
  void (*release)(void *);
};
extern const struct methods system_methods;
static struct {
  int started;
  struct methods memory;
  size_t used;
} configuration;

void engine_start(void) { configuration.memory = system_methods; }

static void allocate_counted(size_t size, void **result) {
  void *block = configuration.memory.allocate(size); // calls system_allocate
  if (block) configuration.used += size;
  *result = block;
}

void *engine_allocate(size_t size) {
  void *block;
  if (configuration.started)
    block = configuration.memory.allocate(size);
  else
    allocate_counted(size, &block);
  return block;
}

void *engine_zeroed(size_t size) {
  void *block = engine_allocate(size);
  if (block) memset(block, 0, size);
  return block;
}
