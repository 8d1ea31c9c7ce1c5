"""cpa html, used in headless Chromium. Set CPA_SCREENSHOTS to a folder to keep pictures."""
import os
import shutil
from pathlib import Path

import pytest
from cpa_testing import REPOSITORY, write_files
from report_builder import HOSTILE, call, save_report
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

EXAMPLE = REPOSITORY / "docs" / "example"
SOURCES = sorted(path.name for path in EXAMPLE.glob("*.c"))


class Page:
    def __init__(self, browser, path, address=""):
        self.browser = browser
        browser.get("about:blank")
        browser.get(path.as_uri() + address)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def listed(self, title):
        return self.texts(f'[aria-label="{title}"] li .name')

    def until(self, selector, *texts):
        WebDriverWait(self.browser, 30, 0.02).until(
            lambda _: self.texts(selector) == list(texts), f"{selector} never showed {texts}")

    def click(self, selector, text):
        [element, *_] = (found for found in self.browser.find_elements(By.CSS_SELECTOR, selector)
                         if found.get_attribute("textContent").endswith(text))
        ActionChains(self.browser).move_to_element(element).click().perform()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def background(self):
        return self.browser.execute_script("return getComputedStyle(document.body).backgroundColor")

    def screenshot(self, name):
        if "CPA_SCREENSHOTS" in os.environ:
            self.browser.save_screenshot(str(Path(os.environ["CPA_SCREENSHOTS"], f"{name}.png")))


@pytest.fixture(scope="module")
def chromium():
    options = webdriver.ChromeOptions()
    # Containers have no sandbox to offer, and the browser is to resolve no host name.
    for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage",
                 "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 1280, "height": 640, "deviceScaleFactor": 1, "mobile": False})
    yield browser
    browser.quit()


@pytest.fixture
def browse(cpa, tmp_path, chromium):
    """Makes a page and opens it. A script error or a refused request fails the test."""
    def open_page(*arguments, address="", status=0):
        cpa("html", "-o", "page.html", *arguments, status=status)
        return Page(chromium, tmp_path / "page.html", address)
    yield open_page
    chromium.execute_script("if (location.protocol === 'file:') localStorage.clear()")
    assert chromium.get_log("browser") == []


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


def test_long_lists_and_missing_symbols(browse, tmp_path):
    targets = [f"f{i}" for i in range(40)]
    report = save_report(tmp_path / "r.json", [call("main::f#1", targets)])
    page = browse(report, "--no-source", address="#call=main::f%231")
    assert "31 more" in page.texts(".graph text")
    page.browser.find_element(By.CSS_SELECTOR, "#detail button").send_keys(Keys.ENTER)
    assert page.listed("May call") == targets
    assert browse(report, address="#pointer=gone%").texts(".kind") == ["not found"]
    assert browse(save_report(tmp_path / "empty.json")).texts("h1") == ["app"]


def test_which_files_go_into_the_page(cpa, tmp_path):
    write_files(tmp_path, {"moved/a.c": "inside_the_root", "b.c": "outside_the_root"})
    report = save_report(tmp_path / "r.json", [
        call("f::g#1"), call("f::g#2", file="../b.c"), call("f::g#3", file=str(tmp_path / "b.c"))])
    assert "--root" in cpa("html", report).stderr
    run = cpa("html", report, "--root", "moved")
    assert "inside_the_root" in run.stdout and "outside_the_root" not in run.stdout
    assert run.stderr == ""
    assert "inside_the_root" not in cpa("html", report, "--root", "moved", "--no-source").stdout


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
