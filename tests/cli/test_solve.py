"""cpa solve: the syntax of constraint text, its errors, and the choice of engine."""
import pytest

from cpa_testing import REPOSITORY, write_files

SAMPLES = REPOSITORY / "tests/fuzz/apa"
# Each store needs the one before it.
THREE_ROUNDS = "p = &a\nq = &b\nr = &c\n*p = q\nx = *p\n*x = r\ny = *x\n*y = p\n"


def solve(cpa, text, *options, status=0):
    write_files(cpa.folder, {"in.apa": text})
    return cpa.report("solve", "in.apa", *options, status=status)


def facts(report):
    sets = {pointer["id"]: report.points_to(pointer["id"]) for pointer in report["pointers"]}
    return {name: targets for name, targets in sets.items() if targets}


def test_the_four_statements_and_equality(cpa):
    report = solve(cpa, (SAMPLES / "plain.apa").read_text() + "t = &z\n")
    assert facts(report) == {"p": {"x"}, "q": {"y"}, "x": {"y"}, "r": {"y"},
                             "s": {"y", "z"}, "t": {"y", "z"}}
    assert report["objects"][0] == {"id": "x", "name": "x", "kind": "variable", "base": "x",
                                    "offset": 0, "file": "in.apa", "line": 2, "column": 6}


def test_offsets_stay_in_their_block(cpa):
    report = solve(cpa, "p = &s.next\nup = p + 1\ndown = p - 1\nout = p + 2\nunder = p - 2\n"
                        "any = p + ?\n*(p + 1) = p\ngot = *(down + 2)\nblock s s.next s.data\n")
    assert facts(report) == {"p": {"s.next"}, "up": {"s.data"}, "down": {"s"},
                             "any": {"s", "s.next", "s.data"},
                             "s.data": {"s.next"}, "got": {"s.next"}}
    assert [(place["base"], place["offset"]) for place in report["objects"]] == [
        ("s", 0), ("s", 1), ("s", 2)]


def test_tables_give_steps_and_wires(cpa):
    stepped = {"a.1", "b.1", "other"}
    assert facts(solve(cpa, (SAMPLES / "tables.apa").read_text() + "back = q + next\n")) == {
        **dict.fromkeys(["p", "a", "b"], {"a", "b"}),
        **dict.fromkeys(["q", "x", *stepped], stepped), "back": {"a"}}


def test_names(cpa):
    report = solve(cpa, 'block = &step\n"a #1\\x1b\\"" = block\n%t = &é\nf::x = %t\n7 = &wire\n')
    assert facts(report) == {"block": {"step"}, 'a #1\x1b"': {"step"}, "f::x": {"é"}, "7": {"wire"}}


@pytest.mark.parametrize("text", ["", "# nothing\n\n", "apa 1"])
def test_a_file_may_have_no_statements(cpa, text):
    assert solve(cpa, text)["pointers"] == []


@pytest.mark.parametrize("encoding, line_end", [
    ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("utf-8", "\r")])
def test_files_as_editors_save_them(cpa, encoding, line_end):
    text = "p =\u00a0&é \t\n\n\tq = p # same\n"
    assert solve(cpa, text.replace("\n", line_end).encode(encoding)) == solve(cpa, text)


@pytest.mark.parametrize("text, message", [
    ("a = &b\r\nc = \n", "2:5: expected a name, but the line ends"),
    ("a b", "1:3: expected `=` or `==`, but found `b`"),
    ("*a = *b", "1:6: expected a name, but found `*`"),
    ("a = *b + 1", "1:8: expected the end of the line, but found `+`"),
    ("a = *(b + 1", "1:12: expected `)`, but the line ends"),
    ("a = b;", "1:6: unexpected `;`"),
    ("a = b + 99999999999999999999", "1:9: this number is too large"),
    ("\na = b + next", "2:9: no `step` line declares `next`"),
    ("step s\nwire a + s", "2:10: line 1 has `s` as a step, not as pairs"),
    ("pairs w a: b", "1:13: expected `->`"),
    ("block a b\nblock c a", "2:9: `a` is already in a block"),
    ('a = "b\n', "1:5: this quote is not closed"),
    ('a = ""', "1:5: a name cannot be empty"),
    ('a = "\\x00"', "1:6: the escapes are"),
    ("a = b\u200b", "1:6: unexpected character U+200B"),
    ("ab = c\0", "1:7: unexpected character U+0000"),
    (b"a = &caf\xe9", "1:9: the byte 0xe9 is not UTF-8"),
    ("apa 2\n", "1:1: this is version 2 of the format, and cpa reads version 1"),
    ("a = b\napa 1\n", "2:1: the version must come first"),
])
def test_errors_give_the_place_and_keep_the_old_report(cpa, text, message):
    write_files(cpa.folder, {"in.apa": text, "out.json": "old"})
    assert f"in.apa:{message}" in cpa("solve", "in.apa", "-o", "out.json", status=2).stderr
    assert (cpa.folder / "out.json").read_text() == "old"


def test_wrong_usage(cpa):
    write_files(cpa.folder, {"in.apa": "a = &b\n"})
    assert "name one file" in cpa("solve", status=2).stderr
    assert "cannot read absent.apa" in cpa("solve", "absent.apa", status=2).stderr
    assert "needs --engine matrix" in cpa("solve", "in.apa", "--bound", "1", status=2).stderr
    assert "would overwrite" in cpa("solve", "in.apa", "-o", "./in.apa", status=2).stderr


def test_standard_input(cpa):
    assert facts(cpa.report("solve", "-", input="a = &b\n")) == {"a": {"b"}}


@pytest.mark.parametrize("sample", ["plain.apa", "blocks.apa", "tables.apa"])
def test_exact_engines_write_the_same_bytes(cpa, sample):
    reports = {cpa("solve", SAMPLES / sample, "--engine", engine).stdout
               for engine in ("fast", "cubic", "matrix")}
    assert len(reports) == 1


def test_unification_is_coarser(cpa):
    report = solve(cpa, "p = &x\nq = &y\nr = p\nr = q\n", "--engine", "unify")
    assert facts(report) == dict.fromkeys("pqr", {"x", "y"})
    assert report["options"] == {"engine": "unify"}


@pytest.mark.parametrize("bound", range(3))
def test_a_bound_gives_an_incomplete_report(cpa, bound):
    report = solve(cpa, THREE_ROUNDS, "--engine", "matrix", "--bound", bound, status=3)
    assert (report["complete"], report["bound"]) == (False, bound)
    assert "under-approximation" in report.diagnostics("bounded")[0]["message"]
    assert set(facts(report)) & set("abc") == set("abc"[:bound])


def test_a_bound_that_suffices_changes_nothing(cpa):
    assert solve(cpa, THREE_ROUNDS, "--engine", "matrix", "--bound", 3) == solve(cpa, THREE_ROUNDS)


def test_a_time_limit_says_what_bound_it_reached(cpa):
    write_files(cpa.folder, {"in.apa": THREE_ROUNDS})
    run = cpa("solve", "in.apa", "--engine", "matrix", "--time-limit", "0.000000001", status=3)
    assert "stopped after 0 rounds of stores" in run.stderr


def test_stats_of_the_cubic_engine(cpa):
    stats = cpa("solve", SAMPLES / "plain.apa", "--engine", "cubic", "--stats").stderr
    for name in ("nodes (n)", "statements (m)", "steps", "sparsity 1", "sparsity 2", "sparsity 3"):
        assert name in stats
