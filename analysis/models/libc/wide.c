/* Wide strings, and conversion between character sets. */

MODELS(RETURNS_FIRST, wcscpy, wcsncpy, wcscat, wcsncat, __wcscpy_chk, __wcsncpy_chk, __wcscat_chk,
       __wcsncat_chk);
MODELS(RETURNS_NEW, wcsdup, iconv_open);

#define RETURNS_INSIDE_WIDE(name)                                                                  \
  wchar_t *name(const wchar_t *text) { return INSIDE_WIDE(text); }
MODELS(RETURNS_INSIDE_WIDE, wcpcpy, wcpncpy, __wcpcpy_chk, __wcpncpy_chk, wcschr, wcsrchr,
       wcschrnul, wcspbrk, wcsstr, wcswcs, wmemchr);

wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest) {
  *rest = INSIDE_WIDE(EITHER(text, *rest));
  return *rest;
}

#define PARSES_WIDE_NUMBER(name)                                                                   \
  void name(const wchar_t *text, wchar_t **end) { *end = INSIDE_WIDE(text); }
MODELS(PARSES_WIDE_NUMBER, wcstol, wcstoll, wcstoul, wcstoull, wcstoq, wcstouq, wcstoimax,
       wcstoumax, wcstol_l, wcstoll_l, wcstoul_l, wcstoull_l, __isoc23_wcstol, __isoc23_wcstoll,
       __isoc23_wcstoul, __isoc23_wcstoull, __isoc23_wcstoimax, __isoc23_wcstoumax);
MODELS(PARSES_WIDE_NUMBER, wcstod, wcstof, wcstold, wcstod_l, wcstof_l, wcstold_l, wcstof32,
       wcstof32x, wcstof64, wcstof64x, wcstof128);

#define ADVANCES_SOURCE(name)                                                                      \
  void name(wchar_t *to, const char **from) { *from = INSIDE(*from); }
MODELS(ADVANCES_SOURCE, mbsrtowcs, mbsnrtowcs, __mbsrtowcs_chk, __mbsnrtowcs_chk);

#define ADVANCES_WIDE_SOURCE(name)                                                                 \
  void name(char *to, const wchar_t **from) { *from = INSIDE_WIDE(*from); }
MODELS(ADVANCES_WIDE_SOURCE, wcsrtombs, wcsnrtombs, __wcsrtombs_chk, __wcsnrtombs_chk);

void iconv(void *converter, char **from, size_t *from_left, char **to) {
  *from = INSIDE(*from);
  *to = INSIDE(*to);
}

MODELS(NO_POINTERS, wcslen, wcsnlen, wcscmp, wcsncmp, wcscasecmp, wcsncasecmp, wcscasecmp_l,
       wcsncasecmp_l, wcscoll, wcscoll_l, wcsxfrm, wcsxfrm_l, wcsspn, wcscspn, wcslcpy, wcslcat,
       wcwidth, wcswidth, iconv_close);
MODELS(NO_POINTERS, btowc, wctob, mblen, mbrlen, __mbrlen, mbsinit, mbtowc, mbrtowc, mbstowcs,
       wctomb, wcrtomb, wcstombs, __mbstowcs_chk, __wctomb_chk, __wcrtomb_chk, __wcstombs_chk,
       mbrtoc8, mbrtoc16, mbrtoc32, c8rtomb, c16rtomb, c32rtomb, __ctype_get_mb_cur_max);
