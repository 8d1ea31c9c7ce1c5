/* Formatted output and input, and error messages. */

/* What was printed by a format that is no literal, and so may have had a %p. */
static void *printed_arguments;

#define ARGUMENTS_IF(letter) __cpa_if_format(format, letter, __builtin_va_arg(list, void *))

/* Defines a function and its va_list form, given the parameters up to the format. */
#define WITH_LIST_FORM(name, list_name, effect, ...)                                               \
  void name(__VA_ARGS__, ...) {                                                                    \
    va_list list;                                                                                  \
    __builtin_va_start(list, format);                                                              \
    effect;                                                                                        \
  }                                                                                                \
  void list_name(__VA_ARGS__, va_list list) { effect; }

#define PRINT (printed_pointers = ARGUMENTS_IF('p'), printed_arguments = ARGUMENTS_IF('?'))
#define PRINT_NEW_TEXT (PRINT, *text = __cpa_allocate())
#define SCAN                                                                                       \
  *(void **)ARGUMENTS_IF('p') = EITHER(printed_pointers, printed_arguments);                       \
  *(void **)ARGUMENTS_IF('l') = printed_pointers;                                                  \
  *(void **)ARGUMENTS_IF('m') = __cpa_allocate()

#define PRINTS(name, effect, ...)                                                                  \
  WITH_LIST_FORM(name, v##name, effect, __VA_ARGS__, const char *format)
#define PRINTS_CHECKED(name, effect, ...)                                                          \
  WITH_LIST_FORM(__##name##_chk, __v##name##_chk, effect, __VA_ARGS__, const char *format)

PRINTS(fprintf, PRINT, void *stream)
PRINTS(dprintf, PRINT, int descriptor)
PRINTS(sprintf, PRINT, char *text)
PRINTS(snprintf, PRINT, char *text, size_t size)
PRINTS(asprintf, PRINT_NEW_TEXT, char **text)
PRINTS_CHECKED(fprintf, PRINT, void *stream, int level)
PRINTS_CHECKED(dprintf, PRINT, int descriptor, int level)
PRINTS_CHECKED(sprintf, PRINT, char *text, int level, size_t room)
PRINTS_CHECKED(snprintf, PRINT, char *text, size_t size, int level, size_t room)
PRINTS_CHECKED(asprintf, PRINT_NEW_TEXT, char **text, int level)

#define SCANS(prefix)                                                                              \
  WITH_LIST_FORM(prefix##scanf, prefix##vscanf, SCAN, const char *format)                          \
  WITH_LIST_FORM(prefix##fscanf, prefix##vfscanf, SCAN, void *stream, const char *format)          \
  WITH_LIST_FORM(prefix##sscanf, prefix##vsscanf, SCAN, const char *text, const char *format)
MODELS(SCANS, , __isoc99_, __isoc23_);

#define WITH_CHECKED_FORM(name) NO_POINTERS(name) NO_POINTERS(__##name##_chk)
MODELS(WITH_CHECKED_FORM, printf, vprintf, wprintf, fwprintf, swprintf, vwprintf, vfwprintf,
       vswprintf, syslog, vsyslog);

#define WITH_ISO_FORMS(name)                                                                       \
  NO_POINTERS(name) NO_POINTERS(__isoc99_##name) NO_POINTERS(__isoc23_##name)
MODELS(WITH_ISO_FORMS, wscanf, fwscanf, swscanf, vwscanf, vfwscanf, vswscanf);

void (*error_print_progname)(void);
unsigned error_message_count;
int error_one_per_line;

#define REPORTS_ERROR(name)                                                                        \
  void name() { error_print_progname(); }
MODELS(REPORTS_ERROR, error, error_at_line);

MODELS(RETURNS_STATIC, __errno_location, __h_errno_location);
MODELS(NO_POINTERS, err, errx, verr, verrx, warn, warnx, vwarn, vwarnx, openlog, closelog,
       setlogmask, fmtmsg, addseverity, psignal, psiginfo, parse_printf_format, __assert,
       __assert_fail, __assert_perror_fail);
