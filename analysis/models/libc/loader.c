/* The dynamic loader, and backtraces. */

MODELS(RETURNS_STATIC_RECORD, dlopen, dlmopen);
MODELS(RETURNS_STATIC, dlerror);

/* The symbol is the program's own, or belongs to a library that the analysis cannot see. */
#define FINDS_SYMBOL(name)                                                                         \
  void *name(void *library, const char *symbol) { return __cpa_symbol(symbol); }
MODELS(FINDS_SYMBOL, dlsym, dlvsym);

/* Names, link maps and program headers. */
static Storage loader_records;

struct dl_info_layout {
  void *file_name, *file_base, *symbol_name, *symbol_address;
};

void dladdr(const void *address, void *information) {
  MEMBER(information, dl_info, file_name) = loader_records;
  MEMBER(information, dl_info, file_base) = loader_records;
  MEMBER(information, dl_info, symbol_name) = loader_records;
  MEMBER(information, dl_info, symbol_address) = EITHER(address, __cpa_anywhere(address));
}

void dladdr1(const void *address, void *information, void **extra) {
  dladdr(address, information);
  *(void **)loader_records = loader_records;
  *extra = loader_records;
}

void dlinfo(void *library, int request, void *information) {
  *(void **)loader_records = loader_records;
  ANY_MEMBER(information) = loader_records;
}

void dl_iterate_phdr(Callback visit, void *context) {
  *(void **)loader_records = loader_records;
  visit(loader_records, some_number, context);
}

void backtrace(void **addresses) {
  static Storage return_addresses;
  addresses[some_number] = return_addresses;
}

char **backtrace_symbols() {
  char **lines = __cpa_allocate();
  lines[some_number] = INSIDE(lines);
  return lines;
}

MODELS(NO_POINTERS, dlclose, backtrace_symbols_fd);
