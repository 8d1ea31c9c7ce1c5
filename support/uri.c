/* Percent-encoding. */
#include "support/uri.h"

#include <string.h>

void uri_add_escaped(Text *out, const char *path) {
  static const char kept[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
  while (*path) {
    size_t length = strspn(path, kept);
    text_add_bytes(out, path, length);
    path += length;
    if (*path) text_printf(out, "%%%02X", (unsigned char)*path++);
  }
}
