#include "case.h"

char own_text[8];
char *optarg = own_text;
char *strfry(char *text) { return own_text; }
char *getpass(const char *prompt) { return (char *)f; }
