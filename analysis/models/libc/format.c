/* Formatted output and input, and error messages. */

#define FORMATS_NEW_TEXT(name)                                                                     \
  void name(char **text) { *text = __cpa_allocate(); }
MODELS(FORMATS_NEW_TEXT, asprintf, vasprintf, __asprintf, __asprintf_chk, __vasprintf_chk);

#define PRINTS(name) NO_POINTERS(name) NO_POINTERS(__##name##_chk)
MODELS(PRINTS, printf, fprintf, dprintf, sprintf, snprintf, vprintf, vfprintf, vdprintf, vsprintf,
       vsnprintf, wprintf, fwprintf, swprintf, vwprintf, vfwprintf, vswprintf, syslog, vsyslog);

#define SCANS(name) NO_POINTERS(name) NO_POINTERS(__isoc99_##name) NO_POINTERS(__isoc23_##name)
MODELS(SCANS, scanf, fscanf, sscanf, vscanf, vfscanf, vsscanf, wscanf, fwscanf, swscanf, vwscanf,
       vfwscanf, vswscanf);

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
