/* Streams. */

static Storage standard_input, standard_output, standard_error, stream_buffer;
void *stdin = standard_input, *stdout = standard_output, *stderr = standard_error;

/* getc_unlocked and its kin are inline, and reach the buffer through the stream's members. */
#define NEW_STREAM(stream)                                                                         \
  void *stream = __cpa_allocate();                                                                 \
  ANY_MEMBER(stream) = stream_buffer

#define OPENS_STREAM(name)                                                                         \
  void *name() {                                                                                   \
    NEW_STREAM(stream);                                                                            \
    return stream;                                                                                 \
  }
MODELS(OPENS_STREAM, fopen, fopen64, fdopen, popen, tmpfile, tmpfile64, setmntent);

#define REOPENS_STREAM(name)                                                                       \
  void *name(const char *path, const char *mode, void *stream) { return stream; }
MODELS(REOPENS_STREAM, freopen, freopen64);

void *fmemopen(void *buffer, size_t size) {
  NEW_STREAM(stream);
  SEND(buffer, size);
  RECEIVE(buffer, size);
  return stream;
}

#define OPENS_GROWING_STREAM(name)                                                                 \
  void *name(void **contents) {                                                                    \
    NEW_STREAM(stream);                                                                            \
    void *buffer = __cpa_allocate();                                                               \
    RECEIVE(buffer, some_number);                                                                  \
    *contents = buffer;                                                                            \
    return stream;                                                                                 \
  }
MODELS(OPENS_GROWING_STREAM, open_memstream, open_wmemstream);

struct cookie_functions {
  Callback read, write, seek, close;
};

void *fopencookie(void *cookie, const char *mode, struct cookie_functions functions) {
  NEW_STREAM(stream);
  long long position;
  functions.read(cookie, io_channel, some_number);
  functions.write(cookie, io_channel, some_number);
  functions.seek(cookie, &position, 0);
  functions.close(cookie);
  return stream;
}

#define READS_ITEMS(name)                                                                          \
  void name(void *buffer) { RECEIVE(buffer, some_number); }
MODELS(READS_ITEMS, fread, fread_unlocked, __fread_chk, __fread_unlocked_chk);

#define WRITES_ITEMS(name)                                                                         \
  void name(const void *buffer) { SEND(buffer, some_number); }
MODELS(WRITES_ITEMS, fwrite, fwrite_unlocked);

#define READS_LINE(name)                                                                           \
  void name(char **line) { *line = __cpa_allocate(); }
MODELS(READS_LINE, getline, getdelim, __getdelim);

MODELS(RETURNS_FIRST, fgets, fgets_unlocked, __fgets_chk, __fgets_unlocked_chk, gets, __gets_chk,
       fgetws, fgetws_unlocked, __fgetws_chk, __fgetws_unlocked_chk, tmpnam_r);
MODELS(RETURNS_FIRST_OR_STATIC, tmpnam, ctermid, cuserid);
MODELS(RETURNS_NEW, tempnam);

#define READS_BYTE(name)                                                                           \
  int name() { return io_channel[some_number]; }
MODELS(READS_BYTE, fgetc, fgetc_unlocked, getc, getc_unlocked, _IO_getc, getchar, getchar_unlocked,
       getw, __uflow);

#define WRITES_BYTE(name)                                                                          \
  void name(int byte) { io_channel[some_number] = (char)byte; }
MODELS(WRITES_BYTE, fputc, fputc_unlocked, putc, putc_unlocked, _IO_putc, putchar, putchar_unlocked,
       putw, ungetc);
void __overflow(void *stream, int byte) { io_channel[some_number] = (char)byte; }

#define WITH_UNLOCKED_FORM(name) NO_POINTERS(name) NO_POINTERS(name##_unlocked)
MODELS(WITH_UNLOCKED_FORM, clearerr, feof, ferror, fflush, fileno, fputs, fgetwc, getwc, getwchar,
       fputwc, putwc, putwchar, fputws);
MODELS(NO_POINTERS, fclose, fcloseall, pclose, puts, ungetwc, fwide, perror, setbuf, setbuffer,
       setlinebuf, setvbuf, flockfile, ftrylockfile, funlockfile, __underflow);
MODELS(NO_POINTERS, fseek, fseeko, fseeko64, ftell, ftello, ftello64, fgetpos, fgetpos64, fsetpos,
       fsetpos64, rewind, __fbufsize, __flbf, __fpending, __fpurge, __freadable, __freading,
       __fsetlocking, __fwritable, __fwriting, _flushlbf);
