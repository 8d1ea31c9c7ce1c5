/* Clocks and calendars. The names with 64 in them serve 32-bit targets with a 64-bit time_t. */

static Storage zone_names, calendar_time, time_text;
char *tzname[2] = {zone_names, zone_names}, *__tzname[2] = {zone_names, zone_names};
long timezone, __timezone;
int daylight, __daylight, getdate_err;

struct tm_layout {
  int fields[9];
  long offset;
  char *zone;
};

#define RETURNS_CALENDAR_TIME(name)                                                                \
  void *name() {                                                                                   \
    *(void **)calendar_time = zone_names;                                                          \
    return calendar_time;                                                                          \
  }
MODELS(RETURNS_CALENDAR_TIME, gmtime, localtime, getdate, __gmtime64, __localtime64);

#define FILLS_CALENDAR_TIME(name)                                                                  \
  void *name(const void *source, void *calendar) {                                                 \
    MEMBER(calendar, tm, zone) = zone_names;                                                       \
    return calendar;                                                                               \
  }
MODELS(FILLS_CALENDAR_TIME, gmtime_r, localtime_r, __gmtime64_r, __localtime64_r);

void getdate_r(const char *text, void *calendar) { MEMBER(calendar, tm, zone) = zone_names; }

#define NORMALISES_CALENDAR_TIME(name)                                                             \
  void name(void *calendar) { MEMBER(calendar, tm, zone) = zone_names; }
MODELS(NORMALISES_CALENDAR_TIME, mktime, timegm, timelocal, __mktime64, __timegm64);

#define RETURNS_TIME_TEXT(name)                                                                    \
  char *name() { return time_text; }
MODELS(RETURNS_TIME_TEXT, asctime, ctime, __ctime64);

MODELS(RETURNS_SECOND, asctime_r, ctime_r, __ctime64_r);
MODELS(RETURNS_INSIDE_FIRST, strptime, strptime_l);
MODELS(NO_POINTERS, time, difftime, ftime, gettimeofday, settimeofday, timespec_get,
       timespec_getres, tzset, dysize, strftime, strftime_l, wcsftime, wcsftime_l, adjtime,
       adjtimex, ntp_adjtime, ntp_gettime, ntp_gettimex);
MODELS(NO_POINTERS, clock, clock_gettime, clock_settime, clock_getres, clock_adjtime,
       clock_getcpuclockid, clock_nanosleep, nanosleep, sleep, usleep);
MODELS(NO_POINTERS, __time64, __difftime64, __gettimeofday64, __clock_gettime64, __nanosleep64,
       __stat64_time64, __fstat64_time64, __lstat64_time64, __fstatat64_time64, __fcntl_time64,
       __ioctl_time64, __select64, __utime64, __utimes64, __utimensat64, __futimens64,
       __getrusage64);
