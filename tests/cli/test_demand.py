"""Questions give one answer, whether it is found on demand, in full or in the cache."""
import pytest

from cpa_testing import write_files, write_project
from test_why import PROGRAM as VARIED

CLOSED = """\
#include <stdlib.h>
struct node { struct node *next; int *value; void (*visit)(int *); };
int a, b, c;
int *seen, *other;
void note(int *p) { seen = p; }
void drop(int *p) { other = p; }
void never(void) { seen = &c; }
void (*unused)(void) = never;
void fill(struct node *node, int *value) { node->value = value; }
int main(void) {
  struct node first = {0, &a, note}, second;
  struct node *list = &first;
  list->next = malloc(sizeof *list);
  fill(list->next, &b);
  second.visit = drop;
  int *got = list->next->value;
  list->visit(got);
  second.visit(&c);
  char *bytes = malloc(8), *later = bytes + a;
  return *got + *later;
}
"""


def ask(cpa, *question):
    """Gives the answer, and the counts of --stats."""
    run = cpa(*question, "--json", "--stats", status=None)
    lines = [line.rpartition(": ") for line in run.stderr.splitlines()]
    return (run.returncode, run.stdout), {name: int(n) for name, _, n in lines if n.isdigit()}


def ask_both_ways(cpa, *question):
    """Gives whether the answer really was found on demand."""
    answer, counts = ask(cpa, *question, "--demand")
    assert answer == ask(cpa, *question, "--exhaustive")[0], question
    return counts["answered on demand"]


@pytest.mark.parametrize("options", [[], ["--without", "reachability"], ["--context", "1"]])
@pytest.mark.parametrize("question", [
    "points-to got", "points-to seen", "points-to first", "points-to bytes", "points-to a.c:16",
    "alias got other", "callees a.c:17", "callees second.visit", "callers note",
    "callers drop --from main",
])
def test_demand_gives_the_exhaustive_answer(cpa, tmp_path, question, options):
    write_project(tmp_path, {"a.c": CLOSED})
    assert ask_both_ways(cpa, *question.split(), *options)


@pytest.mark.parametrize("command", ["points-to", "callees"])
def test_so_it_does_where_libraries_and_unknown_code_take_part(cpa, tmp_path, command):
    write_project(tmp_path, {"a.c": VARIED})
    lines = range(VARIED.splitlines().index("int main(void) {") + 2, VARIED.count("\n"))
    outcomes = {ask_both_ways(cpa, command, f"a.c:{line}", "--without", "reachability")
                for line in lines}
    assert outcomes == {0, 1}


def test_demand_leaves_the_rest_unsolved(cpa, tmp_path):
    rest = "".join(f"int x{i}, *p{i}, **q{i} = &p{i};\nvoid f{i}(void) {{ *q{i} = &x{i}; }}\n"
                   for i in range(200))
    calls = "".join(f"f{i}();" for i in range(200))
    write_project(tmp_path, {"a.c": f"{rest}int main(void) {{ {calls} }}"})
    (_, answer), counts = ask(cpa, "points-to", "p7", "--demand")
    assert '"x7"' in answer and counts["facts found on demand"] < 10


@pytest.mark.parametrize("options", [["--exhaustive"], ["--engine", "unify"], ["--report", "r"]])
def test_demand_conflicts(cpa, options):
    assert "--demand" in cpa("points-to", "p", "--demand", *options, status=2).stderr


def test_a_second_question_needs_no_solving(cpa, tmp_path):
    write_project(tmp_path, {"a.c": VARIED})
    assert ask(cpa, "callers", "on_read")[1]["reports from the cache"] == 0
    for question in ["points-to c->read", "callees main", "callers order", "points-to nothing"]:
        answer, counts = ask(cpa, *question.split())
        assert counts["reports from the cache"] == 1
        assert answer == ask(cpa, *question.split(), "--no-cache")[0]


def test_an_edit_or_an_option_is_not_answered_from_an_old_report(cpa, tmp_path):
    source = "struct { int *p, *q; } s; int a, b; int main(void) { s.p = &a; s.q = &b; }"
    write_project(tmp_path, {"a.c": source + "int *r(void) { return s.p = &b; }"})

    def targets(*options):
        return cpa("points-to", "s.p", *options).stdout.count("(global)")
    assert (targets(), targets("--without", "reachability"), targets()) == (1, 2, 1)
    write_files(tmp_path, {"a.c": source.replace("s.q =", "s.p =")})
    assert targets() == 2
