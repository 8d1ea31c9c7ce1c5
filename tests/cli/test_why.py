"""cpa why and cpa hubs."""
import json

import pytest

from cpa_testing import write_project

PROGRAM = """\
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
typedef void (*handler)(void);
struct event { int kind; handler run; struct event *next; };
struct conn { struct event *read; };
union slot { char *text; handler code; } slot;
void on_read(void) {}
void on_close(void) {}
void hidden(void) {}
void varied(void) {}
int order(const void *a, const void *b) { return *(int *)a - *(int *)b; }
void keep(handler);
handler fetch(void);
static void *xmalloc(size_t n) {
  void *p = malloc(n);
  return p;
}
static void set(struct event *e, handler h) {
  e->run = h;
}
static void each(int n, ...) {
  va_list ap;
  va_start(ap, n);
  handler last = va_arg(ap, handler);
  last();
}
int numbers[4];
int main(void) {
  struct conn *c = xmalloc(sizeof *c);
  c->read = xmalloc(sizeof *c->read);
  set(c->read, on_read);
  c->read->run();
  struct event a = {1, on_close}, b;
  memcpy(&b, &a, sizeof a);
  b.run();
  keep(hidden);
  handler got = fetch();
  got();
  qsort(numbers, 4, sizeof(int), order);
  each(1, varied);
  slot.code = varied;
  slot.code();
  struct event **link = &c->read->next;
  return *link != 0;
}
"""


@pytest.fixture(autouse=True)
def project(tmp_path):
    write_project(tmp_path, {"a.c": PROGRAM})


def at(text):
    (line,) = (n for n, source in enumerate(PROGRAM.splitlines(), 1) if text in source)
    return f"a.c:{line}"


def ask(cpa, *arguments, **options):
    return json.loads(cpa(*arguments, "--json", **options).stdout)


def phrases(cpa, *arguments):
    return [step["phrase"] for step in ask(cpa, "why", *arguments)["steps"]]


def test_a_witness_quotes_each_line_and_names_where_a_store_and_a_load_meet(cpa):
    assert cpa("why", at("->run()"), "on_read").stdout == (
        "a.c:33:3: c->read->run may call on_read:\n"
        "a.c:32:16: takes the address of `on_read` and passes it to `set` as `h`\n"
        "    set(c->read, on_read);\n"
        "a.c:20:6: stores it in `.run` of the object allocated at a.c:31\n"
        "    e->run = h;\n"
        "a.c:33:12: loads it from `.run` of the object allocated at a.c:31, then calls it\n"
        "    c->read->run();\n")


def test_full_derives_why_they_meet(cpa):
    assert "premises" not in ask(cpa, "why", at("->run()"), "on_read")
    answer = ask(cpa, "why", at("->run()"), "on_read", "--full")
    premises = {premise["number"]: premise for premise in answer["premises"]}
    store, load = (premises[step["see"][0]] for step in answer["steps"][1:])
    assert store["claim"] == "`e` may point to the object allocated at a.c:31"
    assert load["claim"] == "`read` may point to the object allocated at a.c:31"
    assert [step["line"] for step in store["steps"]] == [31, 32]
    assert premises[store["steps"][0]["see"][0]]["claim"].startswith("`c` may point to")


@pytest.mark.parametrize("subject, target, expected", [
    (at("last();"), "varied",
     ["takes the address of `varied` and passes it to `each` among its variable arguments",
      "takes it from the variable arguments of `each` and stores it in `a.c::each::ap`",
      "loads it from `a.c::each::ap` and assigns it to `last`", "calls it"]),
    (at("slot.code();"), "varied",
     ["takes the address of `varied` and stores it in `slot.code`",
      "calls it"]),
    ("main::c", at("conn *c ="), ["allocates an object with `xmalloc` and assigns it to `c`"]),
    (at("set(c->read"), "set", ["calls it by name"]),
])
def test_phrases(cpa, subject, target, expected):
    assert phrases(cpa, subject, target) == expected


def test_a_pointer_that_moves_to_a_member_says_so(cpa):
    assert "moves it to point to `.next` of the object" in phrases(cpa, "link", "xmalloc#2")[-1]


@pytest.mark.parametrize("subject, target, model", [
    (at("b.run();"), "on_close", "memcpy"),
    (at("qsort("), "order", "qsort"),
    ("order::a", "numbers", "qsort"),
])
def test_a_step_that_rests_on_a_model_says_so(cpa, subject, target, model):
    assert f"[by the model of {model}]" in cpa("why", subject, target).stdout
    assert model in [step.get("model") for step in ask(cpa, "why", subject, target)["steps"]]


def test_a_step_that_rests_on_unknown_code_says_so(cpa):
    steps = ask(cpa, "why", at("got();"), "hidden")["steps"]
    assert [(step.get("text"), step["unknown"]) for step in steps] == [
        ("keep(hidden);", True), (None, True), ("handler got = fetch();", True), ("got();", False)]
    assert "[assumes the worst of unknown code]" in cpa("why", at("got();"), "hidden").stdout


def test_a_fact_that_does_not_hold_gives_status_1(cpa):
    assert cpa("why", at("->run()"), "on_close", status=1).stdout == (
        "a.c:33:3: c->read->run does not call on_close\n")
    answer = ask(cpa, "why", "main::c", "numbers", status=1)
    assert (answer["holds"], answer["steps"]) == (False, [])


def test_so_does_a_variable_that_nothing_points_to(cpa, tmp_path):
    write_project(tmp_path, {"a.c": "int x, y, *p = &x; int main(void) { return *p + y; }"})
    assert cpa("why", "p", "y", status=1).stdout == "a.c:1:12: p does not point to y\n"


def test_an_unknown_target_is_an_error(cpa):
    assert "on_read" in cpa("why", at("->run()"), "on_reed", status=2).stderr


@pytest.mark.parametrize("engine", ["cubic", "matrix"])
def test_every_exact_engine_gives_the_same_witness(cpa, engine):
    question = "why", at("->run()"), "on_read", "--full"
    assert cpa(*question, "--engine", engine).stdout == cpa(*question).stdout


@pytest.mark.parametrize("question", [("why", "main::c", "numbers"), ("hubs",)])
def test_unification_has_no_witnesses(cpa, question):
    assert "no witnesses" in cpa(*question, "--engine", "unify", status=2).stderr


FUNNEL = "\n".join([
    "int a, b, c, d, *last;",
    "void (*hook)(void);",
    "void f(void) {}",
    "int main(void) {",
    "  int *apart = &d;",
    "  last = &a;",
    "  last = &b;",
    "  last = &c;",
    "  int *p = last;",
    "  hook = f;",
    "  hook();",
    "  return *p + *apart;",
    "}"])


def test_hubs_ranks_what_most_facts_flow_through(cpa, tmp_path):
    write_project(tmp_path, {"a.c": FUNNEL})
    answer = ask(cpa, "hubs")
    objects = {hub["name"]: (hub["facts"], hub["targets"], hub["line"])
               for hub in answer["objects"]}
    assert answer["traced"] == answer["facts"]
    assert answer["objects"][0]["name"] == "`last`"
    assert (objects["`last`"], objects["`apart` in `main`"]) == ((3, 3, 1), (1, 1, 5))
    assert (answer["statements"][0]["text"], answer["statements"][0]["facts"]) == (
        "int *p = last;", 3)
    assert "more (--all lists them)" in cpa("hubs", "--limit", "1").stdout
    assert ask(cpa, "hubs", "--samples", "2")["traced"] == 2


def test_hubs_of_calls(cpa, tmp_path):
    write_project(tmp_path, {"a.c": FUNNEL})
    assert cpa("hubs", "--calls").stdout == (
        "Traced 1 of the 1 targets of indirect calls.\n"
        "\nObjects and variables:\n"
        "a.c:2:8: 100%: `hook` (1 target)\n"
        "\nStatements:\n"
        "a.c:10:10: 100%: takes the address of `f` and stores it in `hook` (1 target)\n"
        "    hook = f;\n")


def test_hubs_of_a_program_without_pointers(cpa, tmp_path):
    write_project(tmp_path, {"a.c": "int main(void) { return 0; }"})
    assert cpa("hubs").stdout == "Traced 0 of the 0 targets of dereferenced pointers.\n"


CROWD = "\n".join([
    "struct A { int *p; } a; struct B { long n; int *q; } b; struct C { char c, *r; } c;",
    "int apart, *lone = &apart;",
    "void *any;",
    "int main(void) {",
    "  any = &a;",
    "  any = &b;",
    "  any = &c;",
    "  void *got = any;",
    "  return ((struct A *)any)->p == *(int **)got;",
    "}"])


def test_a_witness_says_where_its_object_is_lost_in_a_crowd(cpa, tmp_path):
    write_project(tmp_path, {"a.c": CROWD})
    for name in "abc":
        assert phrases(cpa, "got", name, "--crowd-limit", "2") == [
            f"takes the address of `{name}` and stores it in `any`",
            "from here on it is one of many objects that are not told apart, "
            "and may be read from `any`",
            "assigns it to `got`"]


def test_hubs_lists_the_crowds(cpa, tmp_path):
    write_project(tmp_path, {"a.c": CROWD})
    assert ask(cpa, "hubs")["crowds"] == []
    assert ask(cpa, "hubs", "--crowd-limit", "2")["crowds"][0]["name"] == "`any`"


def test_no_answer_rules_out_what_shared_storage_may_stand_for(cpa, tmp_path):
    records = "".join(f"struct S{i} {{ int *p{i}; }} s{i};\n" for i in range(300))
    stores = "".join(f"any = &s{i};\n" for i in range(300))
    write_project(tmp_path, {"a.c": f"void *any; int apart, *lone = &apart;\n{records}"
                             f"int main(void) {{ {stores}"
                             f"struct S0 *got = any; return *got->p0; }}"})
    options = "--crowd-limit", "2"
    assert [shared["id"] for shared in ask(cpa, "alias", "got", "lone", *options)["objects"]] == [
        "<storage>"]
    assert ask(cpa, "why", "got", "apart", *options, status=1)["doubtful"]


def test_a_witness_says_where_a_distance_is_measured_and_added(cpa, tmp_path):
    write_project(tmp_path, {"a.c": """\
char base[8];
int x;
static void give(long *out, long distance) { *out = distance; }
int main(void) {
  long distance;
  give(&distance, (char *)&x - base);
  int *p = (int *)(base + distance);
  return *p;
}
"""})
    text = cpa("why", "p", "x", "--full").stdout
    assert "a.c:6:28: takes the address of `x` and measures a distance to it" in text
    assert "reaches it by adding a distance and assigns it to `p`" in text
