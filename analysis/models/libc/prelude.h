/* Shorthands for the built-in models, which are joined into one file after this header. */

typedef __SIZE_TYPE__ size_t;
typedef __WCHAR_TYPE__ wchar_t;
typedef __builtin_va_list va_list;

/* Stands for any length, index or condition that only a run would tell. */
static volatile size_t some_number;

#define EITHER(first, second) (some_number ? (void *)(first) : (void *)(second))
/* A pointer further along the same text or buffer. */
#define INSIDE(pointer) ((char *)(pointer) + some_number)
#define INSIDE_WIDE(pointer) ((wchar_t *)(pointer) + some_number)

/* The pointers in a caller's record. A `struct *_layout` only supplies offsets, which are those of
 * Linux; on another system a member may be anywhere in the record. */
#define ANY_MEMBER(record) (*(void **)__cpa_anywhere(record))
#ifdef __linux__
#define MEMBER_ADDRESS(record, layout, member)                                                     \
  ((void *)((char *)(record) + __builtin_offsetof(struct layout##_layout, member)))
#else
#define MEMBER_ADDRESS(record, layout, member) __cpa_anywhere(record)
#endif
#define MEMBER(record, layout, member) (*(void **)MEMBER_ADDRESS(record, layout, member))

/* A function of the program that the library calls, with any arguments. */
typedef void *(*Callback)();
#define CALLBACK_MEMBER(record, layout, member)                                                    \
  (*(Callback *)MEMBER_ADDRESS(record, layout, member))

/* A char array is a single cell to the analysis, so it can stand for a record of any layout. */
typedef char Storage[256];

/* Files, pipes, sockets and queues as one: bytes written to any may be read from any. */
static Storage io_channel;
#define SEND(buffer, size) __cpa_copy(io_channel, buffer, size)
#define RECEIVE(buffer, size) __cpa_copy(buffer, io_channel, size)

/* Text carries no pointers, but any number that is parsed may be an address that was printed. */
static void *printed_pointers;

/* The common shapes of a model. Each takes the function's name. */

#define NO_POINTERS(name)                                                                          \
  void name() {}

#define WITH_64_BIT_FORM(name) NO_POINTERS(name) NO_POINTERS(name##64)

#define RETURNS_FIRST(name)                                                                        \
  void *name(void *first) { return first; }

#define RETURNS_SECOND(name)                                                                       \
  void *name(void *first, void *second) { return second; }

#define RETURNS_INSIDE_FIRST(name)                                                                 \
  char *name(const char *first) { return INSIDE(first); }

#define RETURNS_NEW(name)                                                                          \
  void *name() { return __cpa_allocate(); }

/* Text, or a record without pointers, that the library owns. */
#define RETURNS_STATIC(name)                                                                       \
  void *name() {                                                                                   \
    static Storage result;                                                                         \
    return result;                                                                                 \
  }

/* A record that the library owns, whose pointers lead to more of the same storage. */
#define RETURNS_STATIC_RECORD(name)                                                                \
  void *name() {                                                                                   \
    static Storage result;                                                                         \
    *(void **)result = result;                                                                     \
    return result;                                                                                 \
  }

/* Fills the caller's buffer, or the library's own when there is none. */
#define RETURNS_FIRST_OR_STATIC(name)                                                              \
  char *name(char *buffer) {                                                                       \
    static Storage result;                                                                         \
    return EITHER(buffer, result);                                                                 \
  }

/* MODELS(SHAPE, a, b, c); defines up to 24 functions of one shape. */
#define MODELS(shape, ...)                                                                         \
  PICK_EACH(__VA_ARGS__, 24, 23, 22, 21, 20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6,   \
            5, 4, 3, 2, 1)(shape, __VA_ARGS__) struct takes_the_semicolon
#define PICK_EACH(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, count,   \
                  ...)                                                                             \
  EACH_##count
#define EACH_1(shape, name) shape(name)
#define EACH_2(shape, name, ...) shape(name) EACH_1(shape, __VA_ARGS__)
#define EACH_3(shape, name, ...) shape(name) EACH_2(shape, __VA_ARGS__)
#define EACH_4(shape, name, ...) shape(name) EACH_3(shape, __VA_ARGS__)
#define EACH_5(shape, name, ...) shape(name) EACH_4(shape, __VA_ARGS__)
#define EACH_6(shape, name, ...) shape(name) EACH_5(shape, __VA_ARGS__)
#define EACH_7(shape, name, ...) shape(name) EACH_6(shape, __VA_ARGS__)
#define EACH_8(shape, name, ...) shape(name) EACH_7(shape, __VA_ARGS__)
#define EACH_9(shape, name, ...) shape(name) EACH_8(shape, __VA_ARGS__)
#define EACH_10(shape, name, ...) shape(name) EACH_9(shape, __VA_ARGS__)
#define EACH_11(shape, name, ...) shape(name) EACH_10(shape, __VA_ARGS__)
#define EACH_12(shape, name, ...) shape(name) EACH_11(shape, __VA_ARGS__)
#define EACH_13(shape, name, ...) shape(name) EACH_12(shape, __VA_ARGS__)
#define EACH_14(shape, name, ...) shape(name) EACH_13(shape, __VA_ARGS__)
#define EACH_15(shape, name, ...) shape(name) EACH_14(shape, __VA_ARGS__)
#define EACH_16(shape, name, ...) shape(name) EACH_15(shape, __VA_ARGS__)
#define EACH_17(shape, name, ...) shape(name) EACH_16(shape, __VA_ARGS__)
#define EACH_18(shape, name, ...) shape(name) EACH_17(shape, __VA_ARGS__)
#define EACH_19(shape, name, ...) shape(name) EACH_18(shape, __VA_ARGS__)
#define EACH_20(shape, name, ...) shape(name) EACH_19(shape, __VA_ARGS__)
#define EACH_21(shape, name, ...) shape(name) EACH_20(shape, __VA_ARGS__)
#define EACH_22(shape, name, ...) shape(name) EACH_21(shape, __VA_ARGS__)
#define EACH_23(shape, name, ...) shape(name) EACH_22(shape, __VA_ARGS__)
#define EACH_24(shape, name, ...) shape(name) EACH_23(shape, __VA_ARGS__)
