/* A thin layer over cJSON. */
#include "tool/query/json_tree.h"

#include <string.h>

#include "support/utf8.h"

static cJSON *checked(cJSON *json) {
  if (!json) out_of_memory();
  return json;
}

cJSON *json_object(void) { return checked(cJSON_CreateObject()); }
cJSON *json_array(void) { return checked(cJSON_CreateArray()); }
cJSON *json_copy(const cJSON *json) {
  return checked(json ? cJSON_Duplicate(json, true) : cJSON_CreateNull());
}

cJSON *json_put(cJSON *object, const char *key, cJSON *value) {
  cJSON_AddItemToObjectCS(object, key, checked(value));
  return value;
}

cJSON *json_push(cJSON *array, cJSON *value) {
  cJSON_AddItemToArray(array, checked(value));
  return value;
}

void json_put_string(cJSON *object, const char *key, const char *value) {
  json_put(object, key, cJSON_CreateString(value));
}

void json_put_number(cJSON *object, const char *key, double value) {
  json_put(object, key, cJSON_CreateNumber(value));
}

void json_put_bool(cJSON *object, const char *key, bool value) {
  json_put(object, key, cJSON_CreateBool(value));
}

const cJSON *json_get(const cJSON *json, const char *path) {
  while (*path) {
    size_t length = strcspn(path, ".");
    json = cJSON_IsObject(json) ? json->child : NULL;
    while (json && (strncmp(json->string, path, length) != 0 || json->string[length]))
      json = json->next;
    path += length + (path[length] == '.');
  }
  return json;
}

const char *json_get_string(const cJSON *json, const char *path) {
  return cJSON_GetStringValue(json_get(json, path));
}

bool json_get_count(const cJSON *json, const char *path, uint32_t *count) {
  const cJSON *value = json_get(json, path);
  if (!cJSON_IsNumber(value) || value->valueint < 0 || value->valueint != value->valuedouble)
    return false;
  *count = (uint32_t)value->valueint;
  return true;
}

bool json_array_has(const cJSON *array, const char *string) {
  const cJSON *item;
  cJSON_ArrayForEach(item, array) {
    if (cJSON_IsString(item) && strcmp(item->valuestring, string) == 0) return true;
  }
  return false;
}

void json_print(const cJSON *json, Text *out) {
  char *printed = cJSON_PrintUnformatted(json);
  if (!printed) out_of_memory();
  utf8_add_escaped(out, printed);
  cJSON_free(printed);
}
