/* Building and reading cJSON trees, with every allocation checked. */
#ifndef CPA_TOOL_QUERY_JSON_TREE_H
#define CPA_TOOL_QUERY_JSON_TREE_H

#include <cjson/cJSON.h>

#include "support/text.h"

cJSON *json_object(void);
cJSON *json_array(void);
cJSON *json_copy(const cJSON *json);

/* Both take `value` over and give it back, to be filled. A key must outlive its tree. */
cJSON *json_put(cJSON *object, const char *key, cJSON *value);
cJSON *json_push(cJSON *array, cJSON *value);
void json_put_string(cJSON *object, const char *key, const char *value);
void json_put_number(cJSON *object, const char *key, double value);
void json_put_bool(cJSON *object, const char *key, bool value);

/* The value under a dotted path of keys, such as "position.line". NULL if there is none. */
const cJSON *json_get(const cJSON *json, const char *path);
const char *json_get_string(const cJSON *json, const char *path);
/* False unless the value is a whole number from 0 to INT32_MAX. */
bool json_get_count(const cJSON *json, const char *path, uint32_t *count);
bool json_array_has(const cJSON *array, const char *string);

/* Appends the tree on one line, as valid UTF-8: see utf8_add_escaped. */
void json_print(const cJSON *json, Text *out);

#endif
