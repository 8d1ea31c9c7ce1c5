"""Checks that cpa misses nothing that generated programs really do."""
import argparse
import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from .trial import Trial, TrialError

MISSES_SHOWN = 3


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m tests.generator", description=__doc__)
    parser.add_argument("--cpa", type=Path, default=Path("build/cpa"), help="the binary to check")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="default: 0")
    parser.add_argument("--count", type=int, default=100, help="how many programs; default: 100")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="default: every core")
    parser.add_argument("--every-variant", action="store_true",
                        help="try each program with every set of options, not with two")
    parser.add_argument("--keep", type=Path, metavar="DIR",
                        help="leave each program in DIR/SEED")
    return parser.parse_args()


def try_seed(arguments: argparse.Namespace, cache: str, seed: int) -> tuple[int, list[str]]:
    """The number of facts that the program printed, and what went wrong."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep / str(seed) if arguments.keep else Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        trial = Trial(seed, folder)
        try:
            facts = trial.run()
            cpa = [arguments.cpa.resolve(), "--cache-dir", cache]
            return len(facts), trial.misses(facts, cpa, arguments.every_variant)
        except TrialError as error:
            return 0, [str(error)]


def main() -> int:
    arguments = parse_arguments()
    seeds = range(arguments.first, arguments.first + arguments.count)
    fact_count = failure_count = 0
    with tempfile.TemporaryDirectory() as cache, ProcessPoolExecutor(arguments.jobs) as pool:
        results = pool.map(partial(try_seed, arguments, cache), seeds)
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
