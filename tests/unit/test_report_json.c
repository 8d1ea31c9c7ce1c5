/* The JSON report: what is written reads back the same, and bad input is named. */
#include "tests/unit/testing.h"

#include <string.h>

#include "support/utf8.h"
#include "tool/report/json.h"
#include "tool/report/json_string.h"

/* In these, ' stands for ". */
#define HEAD "{'format':'cpa-report','version':1,'complete':true,"
#define NO_POINTERS "'objects':[],'sets':[],'pointers':[],"

static const char sample[] =
    "{\n'format':'cpa-report','version':1,'root':'/src','complete':false,'bound':0,'files':2,\n"
    "'options':{'fields':'on','context':'1'},\n"
    "'objects':[\n"
    "{'id':'t.open','name':'t.open','kind':'global','base':'t','offset':-8,'file':'io.c',"
    "'line':4,'column':12},\n"
    "{'id':'h','name':'a\\'b','kind':'heap','base':'h','offset':null,'file':'','line':0,"
    "'column':0}\n],\n"
    "'sets':[\n{'objects':[0]},\n{'objects':[1],'extends':0}\n],\n"
    "'pointers':[\n"
    "{'id':'p','name':'p','function':null,'type':'int *','file':'io.c','line':9,'column':6,"
    "'points_to':1}\n],\n"
    "'functions':[\n"
    "{'id':'main','name':'main','file':'io.c','line':1,'column':5,'end_line':3,"
    "'reachable':true}\n],\n"
    "'calls':[\n"
    "{'id':'main::puts#1','caller':'main','indirect':false,'targets':[],'external':['puts'],"
    "'unknown':false,'file':'io.c','line':2,'column':1,'end_line':2,'end_column':8},\n"
    "{'id':'main::qsort#2','caller':'main','callee':'qsort','indirect':true,'via':'qsort',"
    "'targets':['main'],'unknown':true,'reason':'unknown-code','file':'io.c','line':2,'column':9,"
    "'end_line':3}\n],\n"
    "'unmodelled':[\n{'name':'f','cost':3,'stub':'void f(void) {\\n}'}\n],\n"
    "'diagnostics':[\n{'severity':'error','code':'parse','message':'no','file':'b.c','line':7}\n]\n"
    "}\n";

static Text with_quotes(const char *json) {
  Text text = {0};
  text_add(&text, json);
  vec_each (byte, &text)
    if (*byte == '\'') *byte = '"';
  return text;
}

static bool parse(const char *json, Report *report, Error *error) {
  Text text = with_quotes(json);
  bool parsed = report_parse_json("r.json", &text, report, error);
  vec_free(&text);
  return parsed;
}

static void round_trips(void **state) {
  (void)state;
  Report report = {0};
  Error error;
  if (!parse(sample, &report, &error)) fail_msg("%s", error.message);
  assert_string_equal(report_text(&report, report.calls.items[0].callee), "puts");
  assert_true(report.objects.items[1].offset == REPORT_ANYWHERE);
  char *written;
  size_t size;
  FILE *out = open_memstream(&written, &size);
  assert_true(report_write_json(&report, out));
  assert_int_equal(fclose(out), 0);
  Text expected = with_quotes(sample);
  assert_string_equal(written, expected.items);
  vec_free(&expected);
  free(written);
  report_free(&report);
}

static void reads_any_layout_and_order(void **state) {
  (void)state;
  Report report = {0};
  Error error;
  if (!parse(" { 'calls' : [ {'targets':['a.c::f','main','a.c::f'], 'indirect':true,\r\n"
             "'caller':'main', 'later':[{}]} ] , 'extra':{'a':'}]\\''}," NO_POINTERS
             "'complete':true,'version':1,'format':'cpa-report'}",
             &report, &error))
    fail_msg("%s", error.message);
  assert_int_equal(report.calls.items[0].targets.count, 2);
  assert_string_equal(report_text(&report, report.calls.items[0].id), "main::indirect#1");
  assert_string_equal(report_text(&report, report.functions.items[1].name), "f");
  report_free(&report);
}

static void names_each_fault(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {" ", "r.json is empty"},
      {"[{'file':'a.c'}]", "not a cpa report"},
      {"{}", "not a cpa report"},
      {"{'calls':7,'format':'cpa-report','version':2}", "version 2"},
      {"{'format':'cpa-report','version':1}", "r.json: \"complete\" is missing"},
      {HEAD NO_POINTERS "'x':0}", "\"calls\" is missing"},
      {HEAD NO_POINTERS "'calls':{}}", "must be an array"},
      {HEAD NO_POINTERS "'calls':[]} {}", "text after the end"},
      {HEAD NO_POINTERS "'calls':[] []}", "not valid JSON"},
      {HEAD NO_POINTERS "'calls':[\n {'caller':1}]}", "r.json:2:2: calls[0]: \"caller\" must be"},
      {HEAD NO_POINTERS "'calls':[\n{'caller':nul}]}", "r.json:2:11: not valid JSON"},
      {HEAD "'objects':[],'sets':[{'objects':[0]}]}", "indices into"},
      {HEAD "'objects':[],'sets':[{'objects':[],'extends':0}]}", "listed earlier"},
      {HEAD "'objects':[{'id':'','name':'','base':'','offset':0.5}]}", "whole number"},
      {HEAD "'objects':[{'id':'','name':'','base':'','offset':1e300}]}", "whole number"},
      {HEAD "'options':{'a':1}}", "must be a string"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    Report report = {0};
    Error error;
    assert_false(parse(cases[i][0], &report, &error));
    assert_contains(error.message, cases[i][1]);
  }
}

static void refuses_every_truncation(void **state) {
  (void)state;
  for (size_t size = 1; size < strlen(sample) - 1; size++) {
    char *prefix = strndup(sample, size);
    Report report = {0};
    Error error;
    assert_false(parse(prefix, &report, &error));
    assert_contains(error.message, "r.json:");
    free(prefix);
  }
}

static void encodes_any_bytes(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"a\"\\\n\033", "\"a\\\"\\\\\\n\\u001b\""},
      {"\xc3\xa9\xf0\x9f\x98\x80", "\"\xc3\xa9\xf0\x9f\x98\x80\""},
      {"caf\xe9.c", "\"caf" UTF8_REPLACEMENT "xE9.c\""},
      {"caf" UTF8_REPLACEMENT "E9.c", "\"caf" UTF8_REPLACEMENT "E9.c\""},
      {"\xc0\x80", "\"" UTF8_REPLACEMENT "xC0" UTF8_REPLACEMENT "x80\""},
      {"\xed\xa0\x80", "\"" UTF8_REPLACEMENT "xED" UTF8_REPLACEMENT "xA0" UTF8_REPLACEMENT "x80\""},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    Text text = {0};
    json_add_string(&text, cases[i][0]);
    assert_string_equal(text.items, cases[i][1]);
    vec_free(&text);
  }
}

static void reports_a_failed_write(void **state) {
  (void)state;
  FILE *out = fopen("/dev/full", "we");
  if (!out) {
    fail_msg("cannot open /dev/full");
    return;
  }
  assert_int_equal(setvbuf(out, NULL, _IONBF, 0), 0);
  assert_false(report_write_json(&(Report){0}, out));
  (void)fclose(out);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(round_trips),       cmocka_unit_test(reads_any_layout_and_order),
      cmocka_unit_test(names_each_fault),  cmocka_unit_test(refuses_every_truncation),
      cmocka_unit_test(encodes_any_bytes), cmocka_unit_test(reports_a_failed_write),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
