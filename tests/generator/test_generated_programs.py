"""Every fact that a generated program prints is in cpa's report."""
import pytest

from .trial import Trial

PROGRAM_COUNT, BATCH_SIZE = 200, 10


@pytest.mark.parametrize("first", range(0, PROGRAM_COUNT, BATCH_SIZE))
def test_nothing_is_missed(first, cpa):
    for seed in range(first, first + BATCH_SIZE):
        folder = cpa.folder / str(seed)
        folder.mkdir()
        trial = Trial(seed, folder)
        command = cpa.command("--cache-dir", cpa.cache_home)
        assert trial.misses(trial.run(), command, every_variant=False) == [], f"seed {seed}"
