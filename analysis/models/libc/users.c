/* Users, groups, logins and passwords. */

MODELS(RETURNS_STATIC_RECORD, getpwnam, getpwuid, getpwent, fgetpwent, getgrnam, getgrgid, getgrent,
       fgetgrent, getspnam, getspent, fgetspent, sgetspent, getsgnam, getsgent, fgetsgent,
       sgetsgent, getaliasbyname, getaliasent, getttyent, getttynam);
MODELS(RETURNS_STATIC, getutent, getutid, getutline, pututline, getutxent, getutxid, getutxline,
       pututxline, getlogin, getpass, getusershell, crypt, crypt_gensalt);

/* The reentrant look-ups keep a record's strings, and lists of them, in the caller's buffer. */
static void fill_record(void *record, char *buffer, void **result) {
  ANY_MEMBER(record) = INSIDE(buffer);
  *(char **)INSIDE(buffer) = INSIDE(buffer);
  *result = record;
}

#define LOOKS_UP_NEXT(name)                                                                        \
  void name(void *record, char *buffer, size_t size, void **result) {                              \
    fill_record(record, buffer, result);                                                           \
  }
MODELS(LOOKS_UP_NEXT, getpwent_r, getgrent_r, getspent_r, getsgent_r, getaliasent_r);

#define LOOKS_UP_BY_KEY(name)                                                                      \
  void name(const void *key, void *record, char *buffer, size_t size, void **result) {             \
    fill_record(record, buffer, result);                                                           \
  }
MODELS(LOOKS_UP_BY_KEY, getpwnam_r, getpwuid_r, fgetpwent_r, getgrnam_r, getgrgid_r, fgetgrent_r,
       getspnam_r, fgetspent_r, sgetspent_r, getsgnam_r, fgetsgent_r, sgetsgent_r,
       getaliasbyname_r);

void getutent_r(void *record, void **result) { *result = record; }

#define LOOKS_UP_LOGIN(name)                                                                       \
  void name(const void *key, void *record, void **result) { *result = record; }
MODELS(LOOKS_UP_LOGIN, getutid_r, getutline_r);

#define HASHES_INTO(name)                                                                          \
  char *name(const char *phrase, const char *setting, void *state) { return INSIDE(state); }
MODELS(HASHES_INTO, crypt_r, crypt_rn);

char *crypt_ra(const char *phrase, const char *setting, void **state) {
  *state = __cpa_allocate();
  return INSIDE(*state);
}

char *crypt_gensalt_rn(const char *prefix, unsigned long cost, const char *bytes, int count,
                       char *output) {
  return output;
}

MODELS(RETURNS_NEW, crypt_gensalt_ra);
MODELS(RETURNS_STATIC, crypt_preferred_method);

#define DATABASE(name) NO_POINTERS(set##name) NO_POINTERS(end##name)
MODELS(DATABASE, pwent, grent, spent, sgent, aliasent, ttyent, utent, utxent, usershell);

MODELS(NO_POINTERS, getuid, geteuid, getgid, getegid, getresuid, getresgid, setuid, seteuid, setgid,
       setegid, setreuid, setregid, setresuid, setresgid, setfsuid, setfsgid, getgroups,
       __getgroups_chk, setgroups, initgroups, getgrouplist, group_member);
MODELS(NO_POINTERS, getlogin_r, __getlogin_r_chk, setlogin, getpw, putpwent, putgrent, putspent,
       putsgent, lckpwdf, ulckpwdf, login, logout, logwtmp, updwtmp, updwtmpx, utmpname, utmpxname,
       getutmp, getutmpx, crypt_checksalt, encrypt, setkey);
