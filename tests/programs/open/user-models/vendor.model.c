void *vendor_new(void) { return __cpa_allocate(); }
void *vendor_same(void *pointer) { return pointer; }
void vendor_each(void (*visit)(void *), void *context) { visit(context); }
char *strdup(const char *text) { return (char *)text; }
void *defined_here(void) { return __cpa_unknown(); }
