"""cpa's report on each C program here meets the expectations in its comments."""
import json

import pytest

from cpa_testing import Report
from program_case import all_cases


@pytest.fixture(scope="session")
def cache(tmp_path_factory):
    """Shared, so that the library models are lowered once."""
    return tmp_path_factory.mktemp("cache")


@pytest.fixture(params=all_cases(), ids=lambda case: case.name)
def case(request):
    assert request.param.expectations
    return request.param


@pytest.fixture
def analyse(case, cpa, cache):
    return lambda *options, part=None: cpa(
        *case.arguments("--cache-dir", cache, *options, part=part), cwd=case.folder).stdout


def test_reports_meet_the_expectations(case, analyse):
    """Part by part, so that none gets a target, wanted or not, from another."""
    reports = [Report(json.loads(analyse(part=part))) for part in case.parts or [None]]
    faults = case.report_faults(reports)
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("options", ["", "--crowd-limit 1", "--crowd-limit 3", "--without types"])
def test_the_whole_misses_nothing(case, analyse, options):
    faults = case.report_faults([Report(json.loads(analyse(*options.split())))])
    assert [fault for fault in faults if "MISSED" in fault] == []


def test_the_engines_agree(analyse):
    assert analyse() == analyse("--engine", "cubic")
