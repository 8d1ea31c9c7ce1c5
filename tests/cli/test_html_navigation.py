"""cpa html: history, focus and graphs, on a program that is too large for one screen."""
import pytest
from cpa_testing import write_files
from page_testing import DESKTOP, PHONE, set_screen
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

COUNT = 172
HANDLERS = [f"handler_with_a_long_name_{i}" for i in range(COUNT)]
PROGRAM = "\n".join([
    "void *mystery(void); void shared_by_all_the_handlers(void) {}",
    *(f"void {name}(void) {{ shared_by_all_the_handlers(); }}" for name in HANDLERS),
    f"void (*table[])(void) = {{{', '.join(HANDLERS)}}};",
    "int dispatch_to_one_of_the_handlers(int i) {",
    "  table[i]();",
    "  void (**entry)(void) = table; return *entry != 0; }",
    "int main(int argc, char **argv) { void *foreign = mystery();",
    "  return dispatch_to_one_of_the_handlers(argc); }"])
DISPATCH = "dispatch_to_one_of_the_handlers"
CALL, CALL_LINE = f"#call={DISPATCH}::table%231", COUNT + 4
SCROLLS = "['detail', 'code'].map(id => document.getElementById(id).scrollTop)"


@pytest.fixture
def large(browse, tmp_path):
    write_files(tmp_path, {"a.c": PROGRAM})
    return lambda address, **options: browse("a.c", address=address, **options)


def scroll(page, pane, top):
    page.value(f"document.getElementById('{pane}').scrollTo(0, {top})")


def test_back_and_forward_return_to_where_the_reader_was(large):
    page = large(CALL)
    page.click("#detail button", "left)")
    scroll(page, "code", 500)
    link = page.browser.find_element(By.LINK_TEXT, HANDLERS[120])
    page.browser.execute_script("arguments[0].focus()", link)
    before = page.value(SCROLLS)
    assert before[0] > 1000
    page.press(Keys.ENTER)
    page.until("h1", HANDLERS[120])
    scroll(page, "code", 40)
    for move in page.browser.back, page.browser.refresh:
        move()
        page.until("h1", f"{DISPATCH}::table#1")
        assert page.listed("May call") == HANDLERS
        assert page.value(SCROLLS) == before
        assert page.value("document.activeElement.textContent") == HANDLERS[120]
    page.browser.forward()
    page.until("h1", HANDLERS[120])
    assert page.value(SCROLLS) == [0, 40]
    page.go(CALL, f"{DISPATCH}::table#1")
    assert page.value(SCROLLS)[0] == 0 and len(page.listed("May call")) < COUNT


@pytest.mark.parametrize("address, ask", [
    (f"#file=a.c:{CALL_LINE}", lambda page: page.press("/", f"a.c:{CALL_LINE}", Keys.ENTER)),
    (CALL, lambda page: page.press("n")),
    (CALL, lambda page: page.browser.get(page.browser.current_url)),
    (CALL, lambda page: page.value("document.querySelector('#code .indirect').click()")),
    ("", lambda page: page.press("o"))], ids=["search", "key", "address bar", "link", "overview"])
def test_asking_for_the_current_address_shows_it_again(large, address, ask):
    page = large(address)
    for _ in range(2):
        scroll(page, "code", 0)
        scroll(page, "detail", 200)
        ask(page)
        page.wait_for("document.querySelector('.current').getBoundingClientRect().y < innerHeight")
        assert page.value(SCROLLS)[0] == 0


def test_tab_starts_at_the_highlight(large):
    focused_line = "Number(document.activeElement.closest('.line').dataset.line)"
    page = large(CALL)
    page.press("s", Keys.TAB)
    assert page.value(focused_line) == CALL_LINE
    scroll(page, "code", 20 * 50)
    page.press("s", Keys.TAB)
    assert page.value(focused_line) == 51
    page.press("n", Keys.TAB)
    assert page.value(focused_line) == CALL_LINE


def test_a_symbol_with_no_place_shows_no_source(large):
    page = large("#pointer=main::foreign")
    page.click('[aria-label="May point to"] a.name', "<unknown>")
    page.until("h1", "<unknown>")
    assert page.texts("#code .line") == [] and page.texts("#source-name") == [""]
    page.browser.back()
    page.until(".current a.pointer", "argv", "foreign")


@pytest.mark.parametrize("address, title", [
    (CALL, "May call"), ("#shared_by_all_the_handlers", "Called by"),
    ("#pointer=table", "May point to"), ("#object=table", "Holds pointers to"),
    (f"#{DISPATCH}::entry", "Those hold pointers to")])
def test_the_rest_of_a_graph_is_one_click_away(large, address, title):
    page = large(address)
    page.click(".graph text", "163 more")
    assert page.listed(title) == HANDLERS
    assert page.value("document.activeElement.textContent") == HANDLERS[9]
    assert 0 < page.value("document.activeElement.getBoundingClientRect().top") < DESKTOP[1]


def test_the_rest_of_a_graph_by_keyboard(large):
    page = large(CALL)
    page.press("d", *[Keys.TAB] * 12, Keys.ENTER)
    assert page.listed("May call") == HANDLERS


LABELS = """[...document.querySelectorAll('.graph text')].map(text => {
  const {left, right, top, bottom} = text.getBoundingClientRect();
  const size = parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
  return {left, right, top, bottom, size};
})"""


@pytest.mark.parametrize("address", [CALL, f"#{DISPATCH}", f"#{DISPATCH}::entry"])
def test_graphs_can_be_read_on_a_phone(large, address):
    page = large(address, screen=PHONE)
    page.screenshot("phone")
    labels = page.value(LABELS)
    assert len(labels) == 12
    assert all(label["size"] > 11.5 for label in labels)
    assert all(0 <= label["left"] and label["right"] <= PHONE[0] for label in labels)
    assert all(a["bottom"] <= b["top"] for a, b in zip(labels, labels[1:]))
    set_screen(page.browser, (1600, 800))
    page.wait_for(f"{LABELS}[0].right < {LABELS}[1].left")
