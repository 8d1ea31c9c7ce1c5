"""Uses a page in headless Chromium. Set CPA_SCREENSHOTS to a folder to keep pictures."""
import os
import shutil
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

PATIENCE = 30
DESKTOP, PHONE = (1280, 640), (390, 800)


def start_chromium():
    options = webdriver.ChromeOptions()
    # Containers have no sandbox to offer, and the browser is to resolve no host name.
    for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage",
                 "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def set_screen(browser, size):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False})


class Page:
    def __init__(self, browser, path, address=""):
        self.browser = browser
        browser.get("about:blank")
        browser.get(path.as_uri() + address)
        self.settle()

    def settle(self):
        """The source gets its links only after a frame has shown which of it is on the screen."""
        self.browser.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(arguments[0])))")

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)

    def attributes(self, selector, name):
        return [found.get_dom_attribute(name)
                for found in self.browser.find_elements(By.CSS_SELECTOR, selector)]

    def value(self, expression):
        return self.browser.execute_script(f"return {expression}")

    def wait_for(self, expression):
        WebDriverWait(self.browser, PATIENCE, 0.02).until(
            lambda _: self.value(expression), f"never true: {expression}")

    def go(self, address, heading):
        self.browser.execute_script("location.hash = arguments[0]", address)
        self.until("h1", heading)

    def listed(self, title):
        return self.texts(f'[aria-label="{title}"] li .name')

    def until(self, selector, *texts):
        WebDriverWait(self.browser, PATIENCE, 0.02).until(
            lambda _: self.texts(selector) == list(texts), f"{selector} never showed {texts}")
        self.settle()

    def click(self, selector, text):
        [element, *_] = WebDriverWait(self.browser, PATIENCE, 0.02).until(
            lambda _: [found for found in self.browser.find_elements(By.CSS_SELECTOR, selector)
                       if found.get_attribute("textContent").endswith(text)],
            f"{selector} never showed {text}")
        ActionChains(self.browser).move_to_element(element).click().perform()
        self.settle()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()
        self.settle()

    def background(self):
        return self.browser.execute_script("return getComputedStyle(document.body).backgroundColor")

    def screenshot(self, name):
        if "CPA_SCREENSHOTS" in os.environ:
            self.browser.save_screenshot(str(Path(os.environ["CPA_SCREENSHOTS"], f"{name}.png")))
