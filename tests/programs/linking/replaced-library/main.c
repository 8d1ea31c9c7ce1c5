/* The program's definition of a library function or variable wins over the model. */
#include "case.h"

char *strfry(char *), *getpass(const char *);
extern char *optarg;

int main(void) {
  char text[] = "";
  char *result = strfry(text); // result -> own_text
  char *argument = optarg;     // argument -> own_text
  ((fn)getpass(""))();         // calls f
}
