/* GNU obstacks. Their macros work on the record directly and call these only for chunks. */

struct obstack_layout {
  long chunk_size;
  void *chunk, *object_base, *next_free, *chunk_limit, *scratch;
  int alignment_mask;
  void *allocate, *release, *argument;
};

void (*obstack_alloc_failed_handler)(void);
int obstack_exit_failure;

/* The cursors lead to every chunk at once, so a growing object need not be copied to the new one.
 * `argument` is set only for functions that take it. */
static void add_obstack_chunk(void *obstack) {
  void *chunk = CALLBACK_MEMBER(obstack, obstack, allocate)(MEMBER(obstack, obstack, argument), 0);
  MEMBER(obstack, obstack, chunk) = chunk;
  MEMBER(obstack, obstack, object_base) = INSIDE(chunk);
  MEMBER(obstack, obstack, next_free) = INSIDE(chunk);
  MEMBER(obstack, obstack, chunk_limit) = INSIDE(chunk);
  obstack_alloc_failed_handler();
}

static void release_obstack_chunk(void *obstack) {
  void *chunk = MEMBER(obstack, obstack, chunk);
  void *first = EITHER(chunk, MEMBER(obstack, obstack, argument));
  CALLBACK_MEMBER(obstack, obstack, release)(first, chunk);
}

void _obstack_begin(void *obstack, int size, int alignment, Callback allocate, Callback release) {
  CALLBACK_MEMBER(obstack, obstack, allocate) = allocate;
  CALLBACK_MEMBER(obstack, obstack, release) = release;
  add_obstack_chunk(obstack);
}

void _obstack_begin_1(void *obstack, int size, int alignment, Callback allocate, Callback release,
                      void *argument) {
  MEMBER(obstack, obstack, argument) = argument;
  _obstack_begin(obstack, size, alignment, allocate, release);
}

#define GROWS_OBSTACK(name)                                                                        \
  void name(void *obstack) {                                                                       \
    add_obstack_chunk(obstack);                                                                    \
    release_obstack_chunk(obstack);                                                                \
  }
MODELS(GROWS_OBSTACK, _obstack_newchunk, obstack_printf, obstack_vprintf, __obstack_printf_chk,
       __obstack_vprintf_chk);

#define SHRINKS_OBSTACK(name)                                                                      \
  void name(void *obstack) { release_obstack_chunk(obstack); }
MODELS(SHRINKS_OBSTACK, obstack_free, _obstack_free);

MODELS(NO_POINTERS, _obstack_allocated_p, _obstack_memory_used);
