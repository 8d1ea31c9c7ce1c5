/* Allocation, memory mappings, and functions on raw bytes. */

MODELS(RETURNS_NEW, malloc, calloc, aligned_alloc, memalign, valloc, pvalloc, __libc_malloc,
       __libc_calloc, __libc_memalign, __libc_valloc, __libc_pvalloc, __sched_cpualloc);

int posix_memalign(void **result) {
  *result = __cpa_allocate();
  return 0;
}

/* The block may grow in place. The result then leads to the old contents too, so none are copied.
 */
#define REALLOCATES(name)                                                                          \
  void *name(void *old) { return EITHER(__cpa_allocate(), old); }
MODELS(REALLOCATES, realloc, reallocarray, reallocf, __libc_realloc, mremap);

enum { MAP_SHARED = 1 };

/* The first argument may fix the address. A mapped file holds what was written to it, and what is
 * stored in a shared mapping is written to the file. */
#define MAPS(name)                                                                                 \
  void *name(void *address, size_t size, int protection, int flags) {                              \
    void *fresh = __cpa_allocate(), *mapping = EITHER(fresh, address);                             \
    RECEIVE(fresh, some_number);                                                                   \
    SEND(__cpa_if_flag(flags, MAP_SHARED, mapping), some_number);                                  \
    return mapping;                                                                                \
  }
MODELS(MAPS, mmap, mmap64);

/* Two attachments may be views of one segment. */
void *shmat(int id, void *address) {
  static void *segments;
  segments = __cpa_allocate();
  return EITHER(segments, address);
}

/* Successive calls give neighbouring parts of one region. */
static Storage program_break;
#define MOVES_BREAK(name)                                                                          \
  void *name() { return program_break; }
MODELS(MOVES_BREAK, sbrk, __sbrk);

#define COPIES(name)                                                                               \
  void *name(void *to, const void *from, size_t size) {                                            \
    __cpa_copy(to, from, size);                                                                    \
    return to;                                                                                     \
  }
MODELS(COPIES, memcpy, memmove, __memcpy_chk, __memmove_chk, memcpy_inline);

#define COPIES_AND_RETURNS_END(name)                                                               \
  void *name(void *to, const void *from, size_t size) {                                            \
    __cpa_copy(to, from, size);                                                                    \
    return (char *)to + size;                                                                      \
  }
MODELS(COPIES_AND_RETURNS_END, mempcpy, __mempcpy, __mempcpy_chk);

#define COPIES_TO_SECOND(name)                                                                     \
  void name(const void *from, void *to, size_t size) { __cpa_copy(to, from, size); }
MODELS(COPIES_TO_SECOND, bcopy, swab);

void *memccpy(void *to, const void *from, int stop, size_t size) {
  __cpa_copy(to, from, size);
  return INSIDE(to);
}

#define COPIES_WIDE(name)                                                                          \
  wchar_t *name(wchar_t *to, const wchar_t *from) {                                                \
    __cpa_copy(to, from, some_number);                                                             \
    return to;                                                                                     \
  }
MODELS(COPIES_WIDE, wmemcpy, wmemmove, __wmemcpy_chk, __wmemmove_chk);

#define COPIES_WIDE_AND_RETURNS_END(name)                                                          \
  wchar_t *name(wchar_t *to, const wchar_t *from) {                                                \
    __cpa_copy(to, from, some_number);                                                             \
    return INSIDE_WIDE(to);                                                                        \
  }
MODELS(COPIES_WIDE_AND_RETURNS_END, wmempcpy, __wmempcpy_chk);

MODELS(RETURNS_FIRST, memset, __memset_chk, memset_explicit, memset_inline, memfrob, wmemset,
       __wmemset_chk);
MODELS(RETURNS_INSIDE_FIRST, memchr, memrchr, rawmemchr, __rawmemchr, memmem);

#define TAKES_ABORT_HANDLER(name)                                                                  \
  void name(Callback handler) { handler(0); }
MODELS(TAKES_ABORT_HANDLER, mcheck, mcheck_pedantic);

MODELS(NO_POINTERS, free, cfree, free_sized, free_aligned_sized, __libc_free, __sched_cpufree,
       mallinfo, mallinfo2, malloc_info, malloc_stats, malloc_trim, malloc_usable_size, mallopt,
       mcheck_check_all, mprobe, mtrace, muntrace);
MODELS(NO_POINTERS, memcmp, __memcmpeq, bcmp, bzero, __bzero, explicit_bzero, __explicit_bzero_chk,
       wmemcmp);
MODELS(NO_POINTERS, brk, munmap, mprotect, msync, madvise, posix_madvise, mincore, mlock, mlock2,
       mlockall, munlock, munlockall, remap_file_pages, memfd_create, shm_open, shm_unlink, shmget,
       shmctl, shmdt, pkey_alloc, pkey_free, pkey_get, pkey_set, pkey_mprotect);
