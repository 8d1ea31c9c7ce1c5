"""Programs far larger or deeper than real ones neither overflow the stack nor take forever."""
import pytest

PRELUDE = """typedef void (*fn)(void);
void f(void) {}
void g(void) {}
volatile int n;
"""


def long_sum():
    return f"int main(void) {{ ((fn)((long)g{' + n' * 100_000}))(); }}"


def long_comma_expression():
    return f"int main(void) {{ fn run; ({'run = f, ' * 100_000}g)(); }}"


def long_else_if():
    branches = "".join(f"if (n == {i}) run = g; else " for i in range(10_000))
    return f"int main(void) {{ fn run; {branches}run = g; run(); }}"


def long_conditional():
    return f"int main(void) {{ ({'n ? g : ' * 10_000}g)(); }}"


def many_case_labels():
    labels = "".join(f"case {i}: " for i in range(10_000))
    return f"int main(void) {{ fn run = 0; switch (n) {{ {labels}run = g; }} run(); }}"


def many_locals_and_branches():
    steps = "".join(f"fn v{i + 1} = 0; if (n) v{i + 1} = v{i};\n" for i in range(10_000))
    return f"int main(void) {{ fn v0 = g; {steps}v10000(); }}"


def large_initialiser():
    return f"fn table[] = {{{'0, ' * 1_000_000}g}};\nint main(void) {{ table[n](); }}"


def large_table_of_records():
    return (f"struct {{ fn help, run; }} table[] = {{{'f, g, ' * 50_000}}};\n"
            "int main(void) { table[n].run(); }")


def wide_record():
    members = "".join(f"fn m{i}; " for i in range(10_000))
    return (f"struct {{ {members}fn last; }} a = {{{'f, ' * 10_000}g}}, b;\n"
            "int main(void) { b = a; b.last(); }")


def long_member_chain():
    return ("struct node { struct node *next; fn run; } ring = {&ring, g};\n"
            f"int main(void) {{ (&ring){'->next' * 10_000}->run(); }}")


def long_call_chain():
    functions = "".join(f"fn f{i + 1}(fn run) {{ return f{i}(run); }}\n" for i in range(10_000))
    return f"fn f0(fn run) {{ return run; }}\n{functions}int main(void) {{ f10000(g)(); }}"


def doubling_call_tree():
    functions = "".join(f"fn f{i + 1}(fn run) {{ return f{i}(f{i}(run)); }}\n" for i in range(64))
    return f"fn f0(fn run) {{ return run; }}\n{functions}int main(void) {{ f64(g)(); }}"


def doubling_record(depth=16):
    records = "".join(f"struct s{i + 1} {{ struct s{i} a, b; }};\n" for i in range(depth))
    return (f"struct s0 {{ fn run; }};\n{records}struct s{depth} x, y;\n"
            f"int main(void) {{ x{'.b' * depth}.run = g; y = x; y{'.b' * depth}.run(); }}")


@pytest.mark.parametrize("make", [
    long_sum, long_comma_expression, long_else_if, long_conditional, many_case_labels,
    many_locals_and_branches, large_initialiser, large_table_of_records, wide_record,
    long_member_chain, long_call_chain, doubling_call_tree, doubling_record])
def test_the_one_target_is_found(cpa, make):
    report = cpa.analyse({"large.c": PRELUDE + make()}, "--only", "calls")
    assert report.indirect_targets() == {"g"}


def test_a_record_past_the_limit_is_refused(cpa):
    report = cpa.analyse({"large.c": PRELUDE + doubling_record(depth=40)}, status=3)
    assert "more than 1000000 scalar members" in report.diagnostics("parse-failed")[0]["message"]


def test_columns_are_right_far_along_a_line(cpa):
    text = PRELUDE + f"int main(void) {{ fn run = g; {'run(); ' * 1000}}}"
    start = text.splitlines()[-1].index("run();") + 1
    columns = [call["column"] for call in cpa.analyse({"long.c": text}).indirect_calls()]
    assert sorted(columns) == list(range(start, start + 7000, 7))
