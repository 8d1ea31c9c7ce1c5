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
