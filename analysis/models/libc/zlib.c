/* zlib. Compressed bytes carry no pointers. */

struct z_stream_layout {
  void *next_in;
  unsigned available_in;
  unsigned long total_in;
  void *next_out;
  unsigned available_out;
  unsigned long total_out;
  void *message, *state, *allocate, *release, *context;
};

static Storage zlib_messages;

static void allocate_zlib_state(void *stream) {
  void *state =
      CALLBACK_MEMBER(stream, z_stream, allocate)(MEMBER(stream, z_stream, context), 0, 0);
  MEMBER(stream, z_stream, state) = EITHER(state, __cpa_allocate());
  MEMBER(stream, z_stream, message) = zlib_messages;
}

#define STARTS_STREAM(name)                                                                        \
  void name(void *stream) { allocate_zlib_state(stream); }
MODELS(STARTS_STREAM, deflateInit_, deflateInit2_, inflateInit_, inflateInit2_,
       inflateSetDictionary);

#define ADVANCES_STREAM(name)                                                                      \
  void name(void *stream) {                                                                        \
    MEMBER(stream, z_stream, next_in) = INSIDE(MEMBER(stream, z_stream, next_in));                 \
    MEMBER(stream, z_stream, next_out) = INSIDE(MEMBER(stream, z_stream, next_out));               \
  }
MODELS(ADVANCES_STREAM, deflate, deflateParams, inflateSync);

/* The window is allocated on first need. */
void inflate(void *stream) {
  inflateSync(stream);
  allocate_zlib_state(stream);
}

#define ENDS_STREAM(name)                                                                          \
  void name(void *stream) {                                                                        \
    Callback release = CALLBACK_MEMBER(stream, z_stream, release);                                 \
    release(MEMBER(stream, z_stream, context), MEMBER(stream, z_stream, state));                   \
  }
MODELS(ENDS_STREAM, deflateEnd, inflateEnd, inflateReset2);

#define COPIES_STREAM(name)                                                                        \
  void name(void *to, const void *from) {                                                          \
    __cpa_copy(to, from, sizeof(struct z_stream_layout));                                          \
    allocate_zlib_state(to);                                                                       \
  }
MODELS(COPIES_STREAM, deflateCopy, inflateCopy);

MODELS(OPENS_STREAM, gzopen, gzopen64, gzdopen);
MODELS(READS, gzread);
MODELS(WRITES, gzwrite);
MODELS(RETURNS_SECOND, gzgets);
MODELS(RETURNS_STATIC, zlibVersion, zError, gzerror, get_crc_table);
MODELS(NO_POINTERS, deflateReset, deflateBound, deflatePending, deflatePrime, deflateTune,
       deflateSetDictionary, deflateSetHeader, inflateReset, inflatePrime, inflateGetHeader,
       compress, compress2, compressBound, uncompress, uncompress2, zlibCompileFlags, adler32,
       adler32_z, adler32_combine, crc32, crc32_z, crc32_combine);
MODELS(NO_POINTERS, gzclose, gzflush, gzeof, gzgetc, gzungetc, gzputc, gzputs, gzprintf, gzseek,
       gzseek64, gztell, gztell64, gzrewind, gzbuffer, gzsetparams, gzdirect, gzclearerr);
