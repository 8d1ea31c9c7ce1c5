"""Every fact that a generated program prints is in cpa's report."""
import pytest

from report_schema import validator

from .trial import Analyser, Trial

PROGRAM_COUNT, BATCH_SIZE = 300, 25


@pytest.mark.parametrize("first", range(0, PROGRAM_COUNT, BATCH_SIZE))
def test_nothing_is_missed(first, cpa):
    analyser = Analyser(cpa.binary, cpa.cache_home, cpa.folder)
    trials = [Trial(seed, cpa.folder) for seed in range(first, first + BATCH_SIZE)]
    analyser.prepare(trials)
    for trial in trials:
        assert trial.misses(trial.run(), analyser, validator()) == [], f"seed {trial.seed}"
