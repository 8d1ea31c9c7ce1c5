/* Locales, character classes and translated messages. */

MODELS(RETURNS_STATIC, setlocale, nl_langinfo, nl_langinfo_l, textdomain, bindtextdomain,
       bind_textdomain_codeset, wctrans, wctrans_l);
MODELS(RETURNS_STATIC_RECORD, localeconv, __ctype_b_loc, __ctype_tolower_loc, __ctype_toupper_loc);
MODELS(RETURNS_NEW, catopen);

/* The ctype macros read a locale's tables through it. */
static Storage locale_tables;

void *newlocale(int categories, const char *name, void *base) {
  void *locale = __cpa_allocate();
  ANY_MEMBER(locale) = locale_tables;
  return EITHER(locale, base);
}

void *duplocale() {
  void *locale = __cpa_allocate();
  ANY_MEMBER(locale) = locale_tables;
  return locale;
}

void *uselocale(void *locale) {
  static void *current;
  void *previous = current;
  current = locale;
  return previous;
}

/* A message without a translation comes back as it was given. */
static Storage translations;

char *gettext(const char *message) { return EITHER(message, translations); }

#define TRANSLATES_IN_DOMAIN(name)                                                                 \
  char *name(const char *domain, const char *message) { return EITHER(message, translations); }
MODELS(TRANSLATES_IN_DOMAIN, dgettext, dcgettext, __dgettext, __dcgettext);

char *ngettext(const char *one, const char *many) {
  return EITHER(EITHER(one, many), translations);
}

#define TRANSLATES_PLURAL_IN_DOMAIN(name)                                                          \
  char *name(const char *domain, const char *one, const char *many) {                              \
    return EITHER(EITHER(one, many), translations);                                                \
  }
MODELS(TRANSLATES_PLURAL_IN_DOMAIN, dngettext, dcngettext);

char *catgets(void *catalogue, int set, int number, const char *message) {
  return EITHER(message, translations);
}

int _nl_msg_cat_cntr;

#define WITH_LOCALE_FORM(name) NO_POINTERS(name) NO_POINTERS(name##_l)
MODELS(WITH_LOCALE_FORM, isalnum, isalpha, isblank, iscntrl, isdigit, isgraph, islower, isprint,
       ispunct, isspace, isupper, isxdigit, tolower, toupper);
MODELS(WITH_LOCALE_FORM, iswalnum, iswalpha, iswblank, iswcntrl, iswdigit, iswgraph, iswlower,
       iswprint, iswpunct, iswspace, iswupper, iswxdigit, iswctype, towlower, towupper, towctrans,
       wctype);
MODELS(NO_POINTERS, isascii, toascii, isctype, _tolower, _toupper, freelocale, catclose);
