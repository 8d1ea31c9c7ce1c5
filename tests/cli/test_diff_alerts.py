"""Where `cpa diff --format sarif` puts its results: on edited lines, in files of the repository."""
import json
import os
import re

import pytest
from cpa_testing import write_files
from report_builder import HOSTILE, call, save_report
from sarif_schema import check_sarif

# An edit is written as a diff. `>` marks an added line that must get a result.
PRELUDE = """\
 #include <stdlib.h>
 typedef void Hook(void);
 struct ops { const char *name; Hook *run; };
 struct device { int id; const struct ops *ops; Hook *hook; };
 static void greet(void) {}
 static void wipe(void) {}
 void run(Hook *hook);
 void trace(const char *text);
"""
RUN = """\
 void run(void (*hook)(void)) {
   hook();
 }
 const char *last;
 void trace(const char *text) {
   last = text;
+  last = last + 1;
 }
"""
NEW_TARGETS = {
    "table row": """\
 static const struct ops table[] = {
   {"greet", greet},
+  {"hello", greet},
>  {"wipe", wipe},
   {"hi", greet},
 };
 int main(int n) {
+  trace("start");
   run(table[n].run);
 }
""",
    "changed row": """\
 static const struct ops table[] = {
   {"greet", greet},
-  {"wipe", greet},
>  {"wipe", wipe},
 };
 int main(int n) { run(table[n].run); }
""",
    "assignment": """\
 int main(int n) {
   Hook *hook = greet;
+  wipe();
   if (n)
>    hook = wipe;
+  trace("chosen");
   run(hook);
 }
""",
    "argument on a line of its own": """\
 static void both(Hook *a, Hook *b) { run(a); run(b); }
 int main(void) {
   both(greet,
-       greet);
>       wipe);
 }
""",
    "swapped arguments": """\
 static void first(Hook *a, Hook *b) { run(a); }
 int main(void) {
+  trace("start");
-  first(greet, wipe);
>  first(wipe, greet);
 }
""",
    "address that goes to two places": """\
 Hook *spare, *chosen = greet;
 int main(void) {
+  spare = wipe;
>  chosen = wipe;
+  atexit(wipe);
   run(chosen);
 }
""",
    "global passed on": """\
 Hook *saved = wipe;
 int main(void) {
+  trace("start");
   run(greet);
>  run(saved);
+  trace("end");
 }
""",
    "local passed on": """\
 static Hook *kept = greet;
 static void keep(Hook *hook) { kept = hook; }
 int main(void) {
   Hook *mine = wipe;
+  trace("start");
>  keep(mine);
   run(kept);
 }
""",
    "member passed on": """\
 static void adopt(struct device *to, struct device *from) {
+  trace("adopt");
>  to->hook = from->hook;
 }
 int main(void) {
   struct device a, b;
   a.hook = greet;
   b.hook = wipe;
   adopt(&a, &b);
   run(a.hook);
 }
""",
    "table passed on": """\
 const struct ops kind = {"kind", greet};
 const struct ops harsh = {"harsh", wipe};
 int main(int n) {
   struct device *device = malloc(sizeof *device);
   device->ops = &kind;
+  trace(kind.name);
>  if (n) device->ops = &harsh;
   run(device->ops->run);
 }
""",
    "record copied": """\
 struct ops kind = {"kind", greet};
 struct ops harsh = {"harsh", wipe};
 int main(void) {
+  trace("start");
>  kind = harsh;
   run(kind.run);
 }
""",
    "returned": """\
 Hook *saved = wipe;
 static Hook *choose(int n) {
>  if (n) return saved;
   return greet;
 }
 int main(int n) {
+  trace("start");
   run(choose(n));
 }
""",
    "old function called at last": """\
 static Hook *chosen = greet;
 void install(void) {
   chosen = wipe;
 }
 int main(void) {
+  trace("start");
>  install();
   run(chosen);
 }
""",
    "deep code that runs at last": """\
 static Hook *chosen = greet;
 void install(void) {
   trace("install");
   chosen = wipe;
 }
 void third(void) { install(); }
 void second(void) { third(); }
 void first(void) { second(); }
 void setup(void) {
>  first();
 }
 int main(void) {
   setup();
+  run(chosen);
   run(chosen);
 }
""",
    "new function that takes the address": """\
 static Hook *chosen = greet;
+void unused(void) {
+  chosen = wipe;
+}
+static void install(void) {
>  chosen = wipe;
+}
 int main(void) {
+  install();
   run(chosen);
 }
""",
    "new member moves the others": """\
 struct slots {
+  Hook *spare;
   Hook *first, *second;
 } slots;
 int main(void) {
   slots.first = wipe;
   slots.second = greet;
>  slots.second = slots.first;
   run(slots.second);
 }
""",
    "row from a macro": """\
 #define ROW(name) {#name, name},
 static const struct ops table[] = {
   ROW(greet)
>  ROW(wipe)
 };
 int main(int n) { run(table[n].run); }
""",
}
NEW_FUNCTION = """\
+static void fresh(void) {
+  trace("fresh");
+}
 static Hook *table[] = {
   greet,
>  fresh,
 };
 int main(int n) { run(table[n]); }
"""


class Edit:
    """The reports before and after an edit to some files."""

    def __init__(self, cpa, files, options):
        self.cpa, self.files = cpa, files
        for report, left_out in ("old.json", "+>"), ("new.json", "-"):
            write_files(cpa.folder, {name: "".join(line[1:] + "\n" for line in text.splitlines()
                                                   if line[0] not in left_out)
                                     for name, text in files.items()})
            cpa(*(name for name in files if name.endswith(".c")), *options, "-o", report)

    def lines(self, pattern):
        """The places of the new source's lines that match, with their marks."""
        return [(name, number) for name, text in self.files.items()
                for number, line in enumerate(re.findall("(?m)^[^-].*", text), 1)
                if re.search(pattern, line)]

    def rewrite(self, report, change):
        path = self.cpa.folder / report
        contents = json.loads(path.read_text())
        change(contents)
        path.write_text(json.dumps(contents))


@pytest.fixture
def sarif(cpa):
    def run(*options, reports=("old.json", "new.json")):
        return check_sarif(cpa("diff", *reports, "--format=sarif", *options, status=None).stdout)
    return run


@pytest.fixture
def edit(cpa):
    def make(main, *options, **others):
        files = {"main.c": PRELUDE + main, "run.c": RUN}
        return Edit(cpa, files | {name.replace("_", "."): text for name, text in others.items()},
                    options)
    return make


def place(location):
    physical = location["physicalLocation"]
    return physical["artifactLocation"]["uri"], physical["region"]["startLine"]


def results(run, rule="new-target", about=""):
    return [result for result in run["results"]
            if result["ruleId"] == rule and about in result["message"]["text"]]


def places(run, rule="new-target", about=""):
    return [place(result["locations"][0]) for result in results(run, rule, about)]


def notifications(run):
    return json.dumps(run["invocations"][0]["toolExecutionNotifications"])


@pytest.mark.parametrize("name", NEW_TARGETS)
@pytest.mark.parametrize("options", [[], ["--only", "calls"]], ids=["full", "calls"])
def test_a_new_target_is_on_the_line_that_brings_it(edit, sarif, name, options):
    made = edit(NEW_TARGETS[name], *options)
    [result] = results(sarif(), about="run::hook")
    assert [place(result["locations"][0])] == made.lines("^>")
    assert result["message"]["text"] == "[run::hook#1](1) may now call main.c::wipe."
    assert [(related["id"], place(related)) for related in result["relatedLocations"]] == [
        (1, ("run.c", 2))]


def test_a_new_function_is_placed_where_its_address_is_taken(edit, sarif):
    made = edit(NEW_FUNCTION)
    assert places(sarif()) == made.lines("^>")


def test_rows_in_an_included_file(edit, sarif):
    edit(' static Hook *table[] = {\n #include "rows.def"\n };\n'
         " int main(int n) { run(table[n]); }\n", rows_def=" greet,\n>wipe,\n")
    assert places(sarif()) == [("rows.def", 2)]


def test_an_edit_inside_a_macro_falls_to_the_new_function(edit, sarif):
    made = edit("""\
>static void fresh(void) {}
-#define ALL greet, wipe
+#define ALL greet, wipe, fresh
 static Hook *table[] = {ALL};
 int main(int n) { run(table[n]); }
""")
    assert places(sarif()) == made.lines("^>")


def test_each_target_has_its_line_and_calls_share_a_result(edit, sarif):
    made = edit("""\
 static Hook *table[] = {
   greet,
>  wipe,
>  abort,
 };
 int main(int n) {
   table[n]();
   run(table[n]);
 }
""")
    run = sarif()
    assert places(run, about="wipe") + places(run, about="abort") == made.lines("^>")
    assert places(run, about="(outside code)") == places(run, about="abort")
    assert ([place(related) for related in results(run, about="wipe")[0]["relatedLocations"]]
            == made.lines(r"table\[n\]\(\)|  hook\(\)"))


@pytest.mark.parametrize("rule, text", [("new-target", "hook()"), ("new-call", "greet()")])
def test_of_equal_calls_the_inserted_one_is_new(cpa, edit, sarif, rule, text):
    made = edit(f"""\
 Hook *hook = wipe;
 int main(void) {{
>  {text};
   trace("between");
   {text};
 }}
""")
    run = sarif()
    assert places(run, rule) == made.lines("^>")
    assert "relatedLocations" not in results(run, rule)[0]
    assert f"main::{text[:-2]}#1 (new)" in cpa("diff", "old.json", "new.json", status=None).stdout


def test_a_callback_is_placed_at_what_registers_it(edit, sarif):
    made = edit("""\
 Hook *last_words;
 int main(void) {
>  last_words = wipe;
   atexit(last_words);
 }
""")
    assert places(sarif()) == made.lines("^>")


def test_the_calls_of_a_renamed_function_are_placed_at_its_name(edit, sarif):
    made = edit("""\
 Hook *hook = wipe;
-static void before(void)
>static void after(void)
 {
   hook();
 }
-int main(void) { before(); }
+int main(void) { after(); }
""")
    run = sarif()
    assert places(run) == places(run, "lost-target") == made.lines("^>")


def test_losses_are_placed_in_the_new_source(edit, sarif):
    made = edit("""\
+/* These lines move */
+/* all the others. */
 static Hook *table[] = {
   greet,
-  wipe,
>  abort,
 };
 int main(int n) {
   trace("start");
-  greet();
   run(table[n]);
-  wipe();
-  wipe();
-  wipe();
 }
""")
    run = sarif()
    assert places(run, "lost-target") == made.lines("^>")
    assert places(run, "lost-call", "greet") == made.lines(r"run\(table")
    assert set(places(run, "lost-call", "wipe")) == {made.lines("^ }$")[0]}


def test_a_pointer_is_placed_where_it_gets_its_target(edit, sarif):
    made = edit("""\
 int x, y, *shared;
 int main(int n) {
   int z, *p = &x;
+  trace("start");
>  if (n) p = &y;
>  if (n > 1) p = &z;
>  if (n > 2) p = malloc(4);
   shared = p;
 }
""")
    run = sarif()
    found = [places(run, "new-points-to", f"point to {target}.")
             for target in ("y", "main::z", "main::malloc#1")]
    assert found == [[line] for line in made.lines("^>")]


def test_fingerprints_survive_unrelated_edits(edit, sarif):
    def fingerprints(before, start):
        edit(before + f"""\
 static Hook *table[] = {{
   greet,
+  wipe,
+  abort,
 }};
 Hook *other = greet;
 int main(int n) {{
{start} \n   run(table[n]);
+  other();
+  other();
 }}
""")
        return [result["partialFingerprints"]["primaryLocationLineHash"]
                for result in results(sarif())]
    first = fingerprints("", "")
    assert len(set(first)) == len(first) == 4
    assert fingerprints("+\n+void more(void) { trace(0); }\n", '+  trace("new");\n') == first


@pytest.mark.parametrize("report", ["old.json", "new.json"])
@pytest.mark.parametrize("change", [
    lambda report: report.pop("outlines"),
    lambda report: report["outlines"][0].update(lines="1abc,99"),
    lambda report: report["outlines"][0].update(lines="4294967294abc 9abc"),
    lambda report: report["outlines"][0].update(lines="another form"),
])
def test_reports_without_usable_outlines(edit, sarif, report, change):
    made = edit(NEW_FUNCTION.replace(">  fresh,", "+  fresh,\n+  wipe,"))
    assert notifications(sarif()) == "[]"
    made.rewrite(report, change)
    run = sarif()
    assert places(run, about="fresh") == made.lines("void fresh")
    assert places(run, about="wipe") == [("run.c", 2)]
    assert "no outlines" in notifications(run)


def test_edits_outside_the_repository_get_no_result(cpa, sarif):
    files = {"app/main.c": ' #include "../lib/rows.h"\n int main(int n) { table[n](); }\n',
             "lib/rows.h": " void f(void) {}\n+void g(void) {}\n"
                           " void (*table[])(void) = {\n f,\n+g,\n };\n"}
    Edit(cpa, files, [])
    assert places(sarif()) == [("lib/rows.h", 5)]
    assert places(sarif("--source-root", "app")) == [("main.c", 2)]


@pytest.mark.parametrize("file", ["<libc>/stdlib.c", "/usr/include/stdlib.h", "../../up.c", ""])
@pytest.mark.parametrize("options", [[], ["--source-root", "/src"]])
def test_sites_outside_the_repository(cpa, sarif, file, options):
    save_report(cpa.folder / "old.json")
    save_report(cpa.folder / "new.json",
                [call("f::p#1", ["mine"], file=file), call("f::q#1", ["abort"], file=file)],
                functions=[{"id": "mine", "name": "mine", "file": "a.c", "line": 5, "column": 1,
                            "end_line": 5, "reachable": True}])
    run = sarif(*options)
    [result] = run["results"]
    assert place(result["locations"][0]) == ("app/a.c" if options else "a.c", 5)
    assert "relatedLocations" not in result and "1 more result was left out" in notifications(run)


@pytest.mark.parametrize("listed, encoding", [
    ('a\n"caf\\351 \\"x\\".c"\nrun.c\n', "ascii"),
    ('run.c\r\n\r\n"caf\\351 \\"x\\".c"', "utf-16"),
    ('./caf\xe9 "x".c\n./run.c\n', "latin-1"),
])
def test_a_list_of_the_repository_s_files(cpa, sarif, listed, encoding):
    name = os.fsdecode(b'caf\xe9 "x".c')
    [(_, line)] = Edit(cpa, {name: PRELUDE + NEW_FUNCTION, "run.c": RUN}, []).lines("^>")
    write_files(cpa.folder, {"all": listed.encode(encoding), "few": "run.c \n",
                             "zeros": "a.c\0", "blank": "\n"})
    assert places(sarif("--source-files", "all")) == [("caf%E9%20%22x%22.c", line)]
    assert {file for file, _ in places(sarif("--source-files", "few"))} == {"run.c"}
    for options, cause in ((["zeros"], "NUL"), (["absent"], "absent"), (["blank"], "no file"),
                           (["few", "-o", "few"], "would overwrite")):
        assert cause in cpa("diff", "old.json", "new.json", "--source-files", *options,
                            status=2).stderr


def test_a_deleted_file_gets_no_result(cpa, sarif):
    write_files(cpa.folder, {"gone.c": "void f(void);\nvoid g(void (*p)(void)) { p(); }\n",
                             "main.c": "void f(void) {}\nvoid g(void (*)(void));\n"
                                       "int main(void) {\n  g(f);\n}\n"})
    cpa("main.c", "gone.c", "-o", "old.json")
    write_files(cpa.folder, {"main.c": "void f(void) {}\n\nint main(void) {\n  f();\n}\n"})
    cpa("main.c", "-o", "new.json")
    run = sarif()
    assert places(run, "lost-target") == [("main.c", 4)] and "gone.c" not in json.dumps(run)


def test_a_name_cannot_break_out_of_its_link(cpa, sarif):
    save_report(cpa.folder / "old.json", [call(HOSTILE + "::p#1")])
    save_report(cpa.folder / "new.json", [call(HOSTILE + "::p#1", ["g"])],
                functions=[{"id": "g", "name": "g", "file": "b.c", "line": 5, "column": 1,
                            "end_line": 5, "reachable": True}])
    [result] = sarif()["results"]
    link = re.fullmatch(r"\[((?:[^][\\]|\\.)*)\]\(1\) may now call g\.", result["message"]["text"])
    assert re.sub(r"\\(.)", r"\1", link[1]).format() == HOSTILE + "::p#1"


def test_rules_have_what_github_requires(cpa, sarif):
    save_report(cpa.folder / "old.json")
    rules = sarif(reports=["old.json"] * 2)["tool"]["driver"]["rules"]
    assert len(rules) == 6
    for rule in rules:
        for key in "shortDescription", "fullDescription", "help":
            assert 0 < len(rule[key]["text"]) <= 1000
