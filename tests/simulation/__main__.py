"""The long run: `python -m tests.simulation --histories 20000 --jobs 2`."""

import argparse
import gc
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from tests.simulation.running import run

_SEEDS_A_TASK = 100
_HEADLINES = (
    *("histories", "events", "writes", "refusals", "comparisons"),
    *("histories with the expense compared", "months of expense", "histories with an exercise"),
)


def _timed(options, seeds):
    gc.set_threshold(50_000)
    started = time.process_time()
    return *run(seeds, options.shrink, options.quick), time.process_time() - started


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.simulation", description=__doc__)
    parser.add_argument("--histories", type=int, default=100, help="how many to run")
    parser.add_argument("--seed", type=int, default=0, help="that of the first history")
    parser.add_argument("--jobs", type=int, default=1, help="how many processes to use")
    parser.add_argument("--quick", action="store_true", help="compare only holdings and expense")
    parser.add_argument("--shrink", action="store_true", help="cut each failure down")
    parser.add_argument("--coverage", action="store_true", help="count each field and rule too")
    options = parser.parse_args()
    sys.stdout.reconfigure(errors="backslashreplace")
    seeds = range(options.seed, options.seed + options.histories)
    tasks = [seeds[start : start + _SEEDS_A_TASK] for start in range(0, len(seeds), _SEEDS_A_TASK)]
    counts, failed, spent = Counter(), 0, 0
    with ProcessPoolExecutor(options.jobs) as pool:
        for covered, failures, taken in pool.map(partial(_timed, options), tasks):
            counts, failed, spent = counts + covered, failed + len(failures), spent + taken
            for seed, failure in failures.items():
                again = f"{parser.prog} --histories 1 --seed {seed} --shrink"
                again += " --quick" * options.quick
                print(f"{failure}Repeat it: {again}\n", flush=True)
    for name in [*sorted(set(counts) - set(_HEADLINES)) * options.coverage, *_HEADLINES]:
        print(f"{counts[name]:>10,}  {name}")
    print(f"{failed:>10,}  failures")
    print(f"Seeds {seeds[0]} to {seeds[-1]}, in {spent:,.0f} seconds of processor time.")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
