"""Checks that cpa misses nothing that generated programs really do."""
import argparse
import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain
from pathlib import Path

from .trial import Analyser, Trial, TrialError

MISSES_SHOWN, BATCH_SIZE = 3, 50


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m tests.generator", description=__doc__)
    parser.add_argument("--cpa", type=Path, default=Path("build/cpa"), help="the binary to check")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="default: 0")
    parser.add_argument("--count", type=int, default=100, help="how many programs; default: 100")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="default: every core")
    parser.add_argument("--keep", type=Path, metavar="DIR",
                        help="leave each program in DIR/SEED")
    parser.add_argument("--shrink", action="store_true",
                        help="cut down each kept program that fails, as far as it still does")
    arguments = parser.parse_args()
    if arguments.shrink and not arguments.keep:
        parser.error("--shrink needs --keep")
    return arguments


def try_seeds(arguments: argparse.Namespace, cache: Path,
              seeds: range) -> list[tuple[int, list[str]]]:
    """For each program, the number of facts that it printed, and what went wrong."""
    with tempfile.TemporaryDirectory() as scratch:
        cpa = Analyser(arguments.cpa.resolve(), cache, Path(scratch))
        folder = arguments.keep.resolve() if arguments.keep else Path(scratch)
        trials = [Trial(seed, folder) for seed in seeds]
        cpa.prepare(trials)
        return [try_program(trial, cpa, arguments.shrink) for trial in trials]


def try_program(trial: Trial, cpa: Analyser, shrinks: bool) -> tuple[int, list[str]]:
    try:
        facts = trial.run()
        misses = trial.misses(facts, cpa)
        return len(facts), trial.shrink(cpa) if misses and shrinks else misses
    except TrialError as error:
        return 0, [str(error)]


def main() -> int:
    arguments = parse_arguments()
    seeds = range(arguments.first, arguments.first + arguments.count)
    fact_count = failure_count = 0
    with tempfile.TemporaryDirectory() as cache, ProcessPoolExecutor(arguments.jobs) as pool:
        batches = [seeds[start:start + BATCH_SIZE] for start in range(0, len(seeds), BATCH_SIZE)]
        results = chain.from_iterable(pool.map(partial(try_seeds, arguments, Path(cache)), batches))
        for seed, (facts, misses) in zip(seeds, results):
            fact_count += facts
            failure_count += bool(misses)
            if misses:
                print(f"seed {seed}: {len(misses)} missed:", *misses[:MISSES_SHOWN],
                      sep="\n  ", flush=True)
    print(f"{len(seeds)} programs, {fact_count} facts, {failure_count} programs failed")
    return 1 if failure_count else 0


if __name__ == "__main__":
    sys.exit(main())
