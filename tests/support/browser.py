"""A real browser for the tests of pages: Chromium, driven by Playwright."""

import os
import shutil
from contextlib import contextmanager

import pytest

NAMES = ("chromium", "chromium-browser", "google-chrome")
# Chromium would otherwise call its maker at every start.
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]


def find_chromium():
    named = os.environ.get("YALIN_CHROMIUM")
    if named:
        return shutil.which(named) or pytest.fail(f"YALIN_CHROMIUM is no program: {named}")
    for name in NAMES:
        if path := shutil.which(name):
            return path
    give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
    give_up("no browser: install chromium, or set YALIN_CHROMIUM to its path")


@contextmanager
def chromium():
    """A headless `Browser`. Hold it for a module at most: only one can be open at a time."""
    path = find_chromium()
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        try:
            yield browser
        finally:
            browser.close()
