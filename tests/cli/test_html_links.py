"""cpa html: a name in the source leads to what the analysis resolved it to, or nowhere."""
from urllib.parse import unquote

import pytest
from cpa_testing import write_files
from selenium.webdriver.common.by import By


@pytest.fixture
def source(browse, tmp_path):
    """Opens the page of some files at the first one."""
    def open_source(*lines, others=None):
        files = {"a.c": "\n".join(lines), **(others or {})}
        write_files(tmp_path, files)
        return browse(*(name for name in files if name.endswith(".c")), address="#file=a.c")
    return open_source


def links(page, line):
    selector = f'[data-line="{line}"] a'
    return [f"{text} {unquote(address)}" for text, address in
            zip(page.texts(selector), page.attributes(selector, "href"))]


def test_an_inner_variable_ends_with_its_block(source):
    page = source("int A, B;",
                  "int main(int c, char **v) {",
                  "  int *p = &A; if (c) { int *p = &B; *p = 2; } *p = 1;",
                  "  { int *p = &B; *p = 3; }",
                  "  return *p; }")
    assert links(page, 3) == [
        "p #pointer=main::p", "A #object=A", "p #pointer=main::p#2", "B #object=B",
        "p #pointer=main::p#2", "p #pointer=main::p"]
    page.click('[data-line="5"] a', "p")
    page.until('[aria-label="May point to"] .name', "A")


def test_a_name_that_only_looks_like_a_symbol_is_no_link(source):
    page = source("void err(void) {} int *g; void use(void (*)(void));",
                  "int f(int g) { int err = g; return err; }",
                  "struct s { int err, g; }; typedef void t(int g);",
                  "#if 0",
                  "err(); g;",
                  "#endif",
                  "int main(void) { use(err); err: return *g; }")
    assert links(page, 2) == ["f #function=f"]
    assert links(page, 3) == links(page, 5) == []
    assert links(page, 7)[2:] == ["err #function=err", "g #pointer=g"]


def test_names_follow_linkage(source):
    page = source("#include <stdlib.h>",
                  "int x; extern int *shared; static void run(void) {}",
                  "void (*table[])() = {run, abort};",
                  "int main(void) { int *shared = &x; static int *kept = &x;",
                  "  { extern int *shared; shared = kept; } return *shared; }",
                  others={"b.c": "int *shared; void run(void) {}"})
    assert links(page, 3) == ["table #pointer=table", "run #function=a.c::run",
                              "abort #library=abort"]
    assert links(page, 5) == ["shared #pointer=shared", "kept #pointer=main::kept",
                              "shared #pointer=main::shared"]


OPERATIONS = ["struct ops { void (*lookup)(void *); }; struct node { struct ops *funcs; };",
              "void find(void *p) {} struct ops ops = {find}; struct node node = {&ops};",
              "#define alookup funcs->lookup"]


def test_each_expression_of_a_macro_has_its_own_view(source):
    page = source(*OPERATIONS, "int main(void) { struct node *n = &node;",
                  "  return n->alookup == find; }")
    page.click('[data-line="5"] a', "alookup")
    page.until("h1", "alookup")
    assert page.listed("Its pointer expressions") == ["funcs", "lookup"]
    for name, target in ("lookup", "find"), ("funcs", "ops"):
        page.click("#detail a.name", name)
        page.until('[aria-label="May point to"] .name', target)
        page.browser.back()
        page.until("h1", "alookup")


def test_a_macro_is_not_taken_for_its_only_expression(source):
    page = source("int n, *cell = &n, **top = &cell;", "#define TOP() (*top)",
                  "int main(void) { return *TOP(); }")
    assert links(page, 3)[1:] == ["TOP #macro=a.c:3:26"]


def test_a_call_is_linked_at_the_name_that_it_calls(source):
    page = source(*OPERATIONS, "#define CHECK(a, b) ((void)(a), (b))",
                  "int main(void) { struct node *n = &node; void (*lookup)(void *) = find;",
                  "  n->alookup(n);",
                  "  CHECK(lookup, ops.lookup(lookup));",
                  "  (*lookup)( /* ) */ \")\"",
                  "  );", "  (n->funcs ? find : lookup)(0); }")
    assert links(page, 6) == ["n #pointer=main::n", "alookup #call=main::lookup#1",
                              "n #pointer=main::n"]
    assert links(page, 7) == ["lookup #pointer=main::lookup", "ops #object=ops",
                              "lookup #call=main::lookup#2", "lookup #pointer=main::lookup"]
    assert links(page, 8) == ["lookup #call=main::lookup#3"]
    assert page.texts('[data-line="10"] a.indirect') == ["funcs"]


def test_a_macro_with_several_calls_lists_them(source):
    page = source("void a(void) {} void b(void) {} void (*first)(void) = a, (*second)(void) = b;",
                  "#define BOTH() (first(), second())",
                  "int main(void) { BOTH(); }")
    page.click('[data-line="3"] a.indirect', "BOTH")
    page.until('[aria-label="Its calls"] .name', "main::first#1", "main::second#1")


def test_text_that_is_included_twice_has_the_calls_of_both(source):
    page = source('#include "run.h"', "#undef RUN", "#define RUN second", '#include "run.h"',
                  others={"b.c": "int main(void) { return 0; }", "run.h": "\n".join([
                      "#ifndef RUN", "#define RUN first", *OPERATIONS, "#endif",
                      "void RUN(struct node *n) { n->alookup(0); }"])})
    page.go("#file=run.h", "run.h")
    page.click("#code a.indirect", "alookup")
    page.until('[aria-label="Its calls"] .name', "first::lookup#1", "second::lookup#1")


def test_an_argument_with_two_meanings_shows_both(source):
    page = source("int A, B;", "#define TWICE(e) e; { int *p = &B; e; }",
                  "int main(void) { int *p = &A;", "  TWICE(*p = 1) }")
    page.click('[data-line="4"] a', "p")
    page.until('[aria-label="May point to"] .name', "A", "B")


def test_a_saved_report_links_only_what_it_places(browse, cpa, tmp_path):
    write_files(tmp_path, {"a.c": "int A, B; void f(int *q) {}\nint main(void) {\n"
                                  "int *p = &A; { int *p = &B; }\nf(p); }"})
    cpa("a.c", "-o", "r.json")
    page = browse("r.json", address="#file=a.c")
    assert links(page, 3) == ["p #pointer=main::p", "p #pointer=main::p#2"]
    assert links(page, 4) == ["f #function=f"]


def test_links_in_a_long_file_with_wide_characters(browse, tmp_path):
    write_files(tmp_path, {"a.c": "void (*hook)(void);\n/*" + "\n hook" * 2500 + "*/\n"
                                  "struct { void (*hook)(void); } s;\n"
                                  "int main(void) { /* \u00e9\u20ac\U0001f600 */"
                                  " hook(); s.hook(); }"})
    page = browse("a.c", address="#file=a.c:2504")
    assert page.texts(".current a.indirect") == ["hook", "hook"]
    assert page.texts('[data-line="2502"] a') == []
    assert page.browser.find_element(By.CSS_SELECTOR, ".current").location["y"] in range(640)
    page.browser.execute_script("document.getElementById('code').scrollTo(0, 0)")
    page.until('[data-line="1"] a.pointer', "hook")
