"""Fixtures for the command-line tests. The CPA environment variable names the binary."""
import os
from pathlib import Path

import pytest

pytest.register_assert_rewrite("cpa_testing")

from cpa_testing import REPOSITORY, Cpa  # noqa: E402


@pytest.fixture(scope="session")
def cpa_binary():
    binary = Path(os.environ.get("CPA", REPOSITORY / "build" / "cpa")).absolute()
    assert binary.is_file(), f"{binary} is missing: run scripts/build, or set CPA"
    return binary


@pytest.fixture
def cpa(cpa_binary, tmp_path, tmp_path_factory):
    """Runs cpa in the test's `tmp_path`, with a cache of its own outside that folder."""
    return Cpa(cpa_binary, tmp_path, tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="module")
def chromium():
    from page_testing import start_chromium  # Only the page's tests need Selenium.
    browser = start_chromium()
    yield browser
    browser.quit()


@pytest.fixture
def browse(cpa, tmp_path, chromium):
    """Makes a page and opens it. A script error or a refused request fails the test."""
    from page_testing import DESKTOP, Page, set_screen

    def open_page(*arguments, address="", status=0, screen=DESKTOP):
        cpa("html", "-o", "page.html", *arguments, status=status)
        set_screen(chromium, screen)
        return Page(chromium, tmp_path / "page.html", address)
    yield open_page
    chromium.execute_script("if (location.protocol === 'file:') localStorage.clear()")
    assert chromium.get_log("browser") == []
