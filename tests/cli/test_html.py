"""cpa html: its views, used in headless Chromium."""
import shutil

import pytest
from cpa_testing import REPOSITORY, write_files
from report_builder import HOSTILE, call, save_report
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

EXAMPLE = REPOSITORY / "docs" / "example"
SOURCES = sorted(path.name for path in EXAMPLE.glob("*.c"))


@pytest.fixture
def example(browse, tmp_path):
    shutil.copytree(EXAMPLE, tmp_path / "shapes")
    sources = [f"shapes/{name}" for name in SOURCES]
    return lambda address="": browse("--root", "shapes", *sources, address=address)


def test_from_the_overview_to_a_target_and_back(example):
    page = example()
    widest = page.listed("Calls with the most targets")
    assert widest == ["describe::name#1", "describe::area#1", "main::name#1"]
    page.screenshot("overview")
    page.click("#code a.indirect", "area")
    page.until("h1", "main.c::describe::area#1")
    assert page.listed("May call") == ["circle_area", "square_area"]
    page.screenshot("call")
    page.click(".graph a", "square_area")
    page.until("#source-name", "square.c")
    assert "square_area(const" in page.texts(".current")[0]
    assert page.listed("Called indirectly at") == ["describe::area#1"]
    page.browser.back()
    page.until("#source-name", "main.c")


def test_pointers_and_members_in_the_source(example):
    page = example("#function=main.c::describe")
    assert sorted(page.texts(".graph .node text")) == [
        "circle_area", "circle_name", "describe", "main", "printf", "square_area", "square_name"]
    assert len(page.texts(".graph .edge.dashed")) == 4
    page.screenshot("function")
    page.click('[data-line="9"] a', "shape")
    page.until("h1", "main.c::describe::shape")
    assert len(page.listed("May point to")) == 2
    assert {"circle_ops", "square_ops"} <= {
        label.split(".")[0] for label in page.texts(".graph .node text")}
    page.screenshot("pointer")
    page.click('[aria-label="May point to"] a.name', "circle_new#1::malloc#1")
    page.until('[aria-label="Holds pointers to"] .name', "circle_ops")
    page.click('[aria-label="Pointers stored in it"] a.name', ".ops")
    page.until("#detail p a.object", "main::circle_new#1::malloc#1")
    page.browser.execute_script("location.hash = '#file=main.c'")
    page.until("#source-name", "main.c")
    page.click('[data-line="9"] a', "ops")
    page.until("h1", "ops")
    page.click('[aria-label="May point to"] a.name', page.listed("May point to")[0])
    page.until(".kind", "global object")
    assert page.listed("Pointed to by")


def test_keyboard_alone(example):
    page = example()
    page.press("/", "CIRCLE_")
    assert {"circle_new", "circle.c::circle_area"} <= set(page.texts("#matches .name"))
    page.screenshot("search")
    second = page.texts("#matches .name")[1]
    page.press(Keys.ARROW_DOWN, Keys.ENTER)
    page.until("h1", second)
    page.press("/", "main.c:8", Keys.ENTER)
    page.until("h1", "main.c")
    for key, site in (("n", "main.c::describe::name#1"), ("n", "main.c::describe::area#1"),
                      ("p", "main.c::describe::name#1"), ("p", "main::name#1")):
        page.press(key)
        page.until("h1", site)
    page.press("d", Keys.TAB, Keys.TAB, Keys.ENTER)
    page.until("h1", "main")
    page.press("?")
    assert page.texts("dialog[open] h2") == ["Keys"]
    page.press(Keys.ESCAPE, "o")
    page.until("h1", "shapes")


def test_dark_mode_follows_the_system_until_chosen(example, chromium):
    def set_system(scheme):
        chromium.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    set_system("dark")
    page = example("#main")
    dark = page.background()
    page.screenshot("dark")
    page.press("t")
    assert page.background() == "rgb(255, 255, 255)" != dark
    chromium.refresh()
    assert page.background() == "rgb(255, 255, 255)"
    set_system("light")


def test_names_and_source_stay_text(browse, tmp_path):
    name = "</script><b>&\"#%.c"
    lines = ["/* </script><script>alert(1)</script> <!-- */", "caf\ufffd \u2028 <img src=x>",
             "f();"]
    write_files(tmp_path, {name: "\r\n".join(lines).encode().replace(b"\xef\xbf\xbd", b"\xe9")})
    diagnostic = {"severity": "error", "code": "x", "message": HOSTILE, "file": name, "line": 2}
    report = save_report(tmp_path / "r.json", [call("main::f#1", [HOSTILE], file=name, line=3)],
                         root=str(tmp_path), complete=False, diagnostics=[diagnostic])
    page = browse(report, status=3)
    assert page.texts("#code .line") == lines
    assert HOSTILE in page.texts('[aria-label="Diagnostics"] li')[0]
    assert page.browser.find_element(By.ID, "incomplete").is_displayed()
    page.click("#code a", "f")
    page.until('[aria-label="May call"] .name', HOSTILE)
    page.click('[aria-label="May call"] a', HOSTILE)
    page.until("h1", HOSTILE)
    page.browser.refresh()
    assert page.texts("h1") == [HOSTILE] and page.texts("img, #code b") == []


def test_long_lists_and_missing_symbols(browse, tmp_path):
    targets = [f"f{i}" for i in range(40)]
    report = save_report(tmp_path / "r.json", [call("main::f#1", targets)])
    page = browse(report, "--no-source", address="#call=main::f%231")
    assert "31 more" in page.texts(".graph text")
    page.browser.find_element(By.CSS_SELECTOR, "#detail button").send_keys(Keys.ENTER)
    assert page.listed("May call") == targets
    assert browse(report, address="#pointer=gone%").texts(".kind") == ["not found"]
    assert browse(save_report(tmp_path / "empty.json")).texts("h1") == ["app"]


def test_callbacks_do_not_crowd_out_the_widest_calls(browse, tmp_path):
    sites = [call("main::f#1", "a"), call("main::signal#1::callback", "ab", via="signal")]
    page = browse(save_report(tmp_path / "r.json", sites), "--no-source")
    assert page.listed("Calls with the most targets") == ["main::f#1"]
    assert page.listed("Callbacks from libraries") == ["main::signal#1::callback"]


def test_library_models_are_not_taken_for_missing_files(browse, cpa, tmp_path):
    write_files(tmp_path, {"a.c": "int main(int argc, char **argv) { return **argv + argc; }"})
    assert "could not be read" not in cpa("html", "a.c").stderr
    assert browse("a.c").listed("Files") == ["a.c"]
    page = browse("a.c", address="#main::argv")
    assert page.texts('[aria-label="May point to"] .aside') == ["library model"]


def test_a_damaged_report_leaves_the_old_page(cpa, tmp_path):
    write_files(tmp_path, {"r.json": '{"format": "cpa-rep', "page.html": "old"})
    assert "r.json:1:" in cpa("html", "r.json", "-o", "page.html", status=2).stderr
    assert (tmp_path / "page.html").read_text() == "old"


RELEASING = """#include <stdlib.h>
void (*mystery(void))(void *);
static void mine(void *p) {}
int main(int argc, char **argv) {
  void (*release)(void *) = free;
  void (*either)(void *) = argc ? free : mine;
  void (*any)(void *) = argc ? mystery() : mine;
  void (*foreign)(void *) = mystery();
  release(0);
  either(0);
  any(0);
  foreign(0);
}"""


@pytest.mark.parametrize("saved", [False, True])
def test_a_library_function_is_a_target_like_any_other(browse, cpa, tmp_path, saved):
    write_files(tmp_path, {"a.c": RELEASING})
    cpa("a.c", "-o", "r.json")
    page = browse("r.json" if saved else "a.c", address="#call=main::release%231")
    assert page.listed("May call") == ["free"]
    assert "Only unknown code" not in page.texts("#detail")[0]
    # A saved report does not say whether the library's functions are all the outside code.
    assert ("(unknown code)" in page.texts(".graph text")) == saved
    page.click('[aria-label="May call"] a', "free")
    page.until(".kind", "library function")
    assert page.listed("Called indirectly at") == ["main::release#1", "main::either#1"]
    page.go("#call=main::foreign%231", "main::foreign#1")
    assert "Only unknown code sets the pointer." in page.texts("#detail p")


def test_a_call_has_one_count_everywhere(browse, tmp_path):
    write_files(tmp_path, {"a.c": RELEASING})
    page = browse("a.c")
    section = '[aria-label="Calls with the most targets"]'
    counts = dict(zip(page.texts(f"{section} .name"), map(int, page.texts(f"{section} .count"))))
    assert counts == {"main::either#1": 2, "main::release#1": 1, "main::any#1": 1,
                      "main::foreign#1": 0}
    for site, count in counts.items():
        page.go("#call=" + site.replace("#", "%23"), site)
        assert len(page.listed("May call")) == count
        assert page.texts('[aria-label="May call"] h2') == [f"May call · {count}"][:count]
        assert page.attributes(".current a.indirect", "title") == [f"Targets: {count}"]
        is_open = site in ("main::any#1", "main::foreign#1")
        assert ("(unknown code)" in page.texts(".graph text")) == is_open


@pytest.mark.parametrize("query, heading", [
    ("shape->ops->area", "main.c::describe::area#1"),
    ("ops -> area (shape)", "main.c::describe::area#1"),
    ("main.c::describe::name#1", "main.c::describe::name#1"),
    ("describe::printf#1", "main.c::describe::printf#1"),
    ("printf", "printf"),
    ("mallo", "malloc"),
    ("describe", "main.c::describe")])
def test_search_finds_calls_and_library_functions(example, query, heading):
    page = example()
    page.press("/", query)
    assert page.texts("#matches .name")[:1] == [heading]
    page.press(Keys.ENTER)
    page.until("h1", heading)


def test_search_finds_calls_without_the_source(browse, tmp_path):
    report = save_report(tmp_path / "r.json", [call("main::hook#1", external=["free"])])
    page = browse(report, "--no-source")
    page.press("/", "hook(")
    assert page.texts("#matches .name") == ["main::hook#1"]
