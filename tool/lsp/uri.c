/* Clients differ in what they encode, so URIs are only ever compared as paths. */
#include "tool/lsp/uri.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "support/uri.h"

static const char *skip_prefix(const char *text, const char *prefix) {
  return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

char *uri_to_path(const char *uri) {
  const char *at = uri ? skip_prefix(uri, "file:") : NULL;
  if (at && skip_prefix(at, "//")) at += skip_prefix(at, "//localhost/") ? 11 : 2;
  if (!at || *at != '/') return NULL;
  Text path = {0};
  for (; *at && *at != '?' && *at != '#'; at++) {
    char byte = *at;
    if (byte == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
      byte = (char)strtol((char[]){at[1], at[2], 0}, NULL, 16);
      at += 2;
    }
    if (byte == 0) {
      vec_free(&path);
      return NULL;
    }
    text_add_char(&path, byte);
  }
  return text_release(&path);
}

char *uri_from_path(const char *path) {
  Text uri = {0};
  text_add(&uri, "file://");
  uri_add_escaped(&uri, path);
  return text_release(&uri);
}
