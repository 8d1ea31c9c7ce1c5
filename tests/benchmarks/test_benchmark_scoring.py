"""The benchmark's arithmetic: scores, fits, targets and tables."""
import pytest
from cpabench.fit import fit_exponent, geometric_mean
from cpabench.parts.precision import Outcome, Precision, faults, targets
from cpabench.peers import pass_seconds, recorded_figures
from cpabench.results import Table, Target, format_cell
from cpabench.score import Score, count_facts, read_observed, score
from cpabench.session import Sample
from cpabench.system import BenchmarkError


def call(caller, line, targets, end_line=None, indirect=True):
    return {"caller": caller, "line": line, "end_line": end_line or line, "targets": targets,
            "indirect": indirect}


def test_score_counts_only_the_sites_that_ran():
    calls = [call("a.c::run", 3, ["a.c::f", "g", "h"], end_line=5), call("a.c::run", 9, ["i"]),
             call("main", 7, ["f"]), call("main", 7, ["g"], indirect=False)]
    found = score({"calls": calls}, {("run", 4): {"f"}, ("main", 7): {"f", "g"}})
    assert found == Score(sites=2, observed=3, missed=["main:7 -> g"], mean=2, floor=1.5)


def test_a_line_without_a_site_takes_all_the_callers_sites():
    calls = [call("parse", 3, ["f"]), call("parse", 9, ["g"]), call("other", 100, ["h"])]
    found = score({"calls": calls}, {("parse", 100): {"g", "h"}, ("absent", 1): {"f"}})
    assert (found.missed, found.mean) == (["absent:1 -> f", "parse:100 -> h"], 1)


def test_observed_calls_read_the_same_with_a_mark_and_crlf(tmp_path):
    path = tmp_path / "calls.tsv"
    path.write_bytes(b"\xef\xbb\xbfa.c\t3\trun\tf\r\n\r\na.c\t3\trun\tg\r\n")
    assert read_observed(path) == {("run", 3): {"f", "g"}}


@pytest.mark.parametrize("text, cause", [("a.c\tx\trun\tf\n", ":1: expected"), ("", "no calls")])
def test_bad_observed_calls_are_refused(tmp_path, text, cause):
    (tmp_path / "calls.tsv").write_text(text)
    with pytest.raises(BenchmarkError, match=cause):
        read_observed(tmp_path / "calls.tsv")


def test_facts_follow_extended_sets():
    sets = [{"objects": [0, 1]}, {"objects": [2], "extends": 0}, {"objects": [3], "extends": 1}]
    assert count_facts({"sets": sets, "pointers": [{"points_to": i} for i in (0, 2, 2)]}) == 10


@pytest.mark.parametrize("exponent", [1, 1.5, 3])
def test_fit_finds_the_exponent_despite_a_constant_at_small_sizes(exponent):
    points = [(2**k, 50 + 7 * (2**k)**exponent) for k in range(16, 0, -1)]
    assert fit_exponent(points) == pytest.approx(exponent, abs=0.01)


def test_two_points_are_no_fit():
    assert fit_exponent([(1, 1), (2, 4)]) is None


def test_a_missing_ratio_voids_the_mean():
    assert geometric_mean([2, 8]) == pytest.approx(4)
    assert geometric_mean([2, None]) is None
    assert geometric_mean([]) is None


def test_verdicts():
    assert [Target("", value, 1).verdict for value in (1, 1.01, None)] == [
        "met", "missed", "no figure"]


def scored(mean, missed=(), **peers):
    outcome = Outcome(Sample(seconds=2.0), Score(1, 1, list(missed), mean, 1))
    return Precision("p", peers, {"default": outcome})


def test_precision_is_held_against_the_better_peer():
    programs = [scored(4, signature_mean=8, svf_mean=2), scored(1, ["x"], signature_mean=8),
                scored(50)]
    assert [target.value for target in targets(programs)] == pytest.approx([1, 2, 2, 0.5])
    assert [len(faults(program)) for program in programs] == [0, 1, 0]


def test_a_failed_run_meets_no_target():
    failed = Precision("p", {"svf_mean": 2}, {"default": Outcome(Sample("over 9 s"), None)})
    assert {target.verdict for target in targets([scored(1, svf_mean=8), failed])} == {"no figure"}
    assert faults(failed) == ["p: no full report (over 9 s)"]


def test_recorded_figures_leave_out_the_missing():
    assert recorded_figures("lua")["svf_missed"] == 4
    assert "signature_mean" in recorded_figures("git") and "svf_mean" not in recorded_figures("git")
    assert recorded_figures("absent") == {}


def test_gccs_time_report():
    report = (" tree PTA      :   0.90 (  9%)   0.00 (  0%)   0.91 (  9%)  10k (  1%)\n"
              " ipa points-to :   0.12 (  5%)   0.01 (  1%)   0.14 (  4%)  99k (  0%)\n")
    assert pass_seconds(report) == 0.12
    assert pass_seconds("ld: error") is None


def test_numbers_keep_three_digits():
    assert list(map(format_cell, [0.0123, 1.234, 12.34, 1234.5, 1234, 0.0, None])) == [
        "0.012", "1.23", "12.3", "1,234", "1,234", "0", "-"]


def test_tables_are_markdown():
    assert Table("T", ["name", "s"], [["a|b", 1.5]]).markdown().splitlines() == [
        "### T", "", "| name |    s |", "| ---- | ---: |", "| a\\|b | 1.50 |"]
