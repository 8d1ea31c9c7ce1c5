/* Nearly all names are plain ASCII and are copied; cJSON escapes the rest. */
#include "tool/report/json_string.h"

#include "support/utf8.h"

static bool is_plain(char byte) {
  return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

static void add_escaped(Text *out, const char *string) {
  Text valid = {0};
  utf8_add_escaped(&valid, string);
  cJSON *value = cJSON_CreateStringReference(text_string(&valid));
  char *literal = value ? cJSON_PrintUnformatted(value) : NULL;
  if (!literal) out_of_memory();
  text_add(out, literal);
  cJSON_free(literal);
  cJSON_Delete(value);
  vec_free(&valid);
}

void json_add_string(Text *out, const char *string) {
  size_t length = 0;
  while (is_plain(string[length])) length++;
  if (string[length]) {
    add_escaped(out, string);
    return;
  }
  text_add_char(out, '"');
  text_add_bytes(out, string, length);
  text_add_char(out, '"');
}

void json_unescape_strings(cJSON *json) {
  if (cJSON_IsString(json)) utf8_unescape(json->valuestring);
  for (cJSON *child = json->child; child; child = child->next) json_unescape_strings(child);
}
