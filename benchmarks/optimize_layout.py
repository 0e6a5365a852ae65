"""`optimize` against a 9 x 9 sweep of the reference hose's length and twist.

python benchmarks/optimize_layout.py [--quick] [--only sweep|optimize] [--keep DIR] [--workers N]

With --keep the sweep is saved in DIR, and resumes from there. `optimize` always starts afresh.
"""

import argparse
import os
import time
from collections import Counter

from femhose.api.layouts import optimize, sweep
from femhose.api.run import run
from femhose.io.case_file import load_case
from femhose.io.shipped import shipped

RANGES = {"hose.length": (215, 260), "layout.moving.twist": (-20, 20)}


def timed(name, work):
    start, cpu = time.perf_counter(), sum(os.times()[:4])
    study = work()
    outcomes = dict(Counter(design.status for design in study.designs))
    print(
        f"{name}: {study.best.life:.5g} cycles at {study.best.values}; {study.solid_runs} solid "
        f"runs, {study.reused_runs} of them reused; {time.perf_counter() - start:.0f} s, "
        f"{sum(os.times()[:4]) - cpu:.0f} s of CPU; {outcomes}",
        flush=True,
    )
    return study


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="3 x 3, on the steering path alone")
    parser.add_argument("--only", choices=["sweep", "optimize"])
    parser.add_argument("--keep", metavar="DIR")
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    case = load_case(shipped("cases") / "reference-hose.toml")
    if options.quick:
        case = case.changed({"paths": case.paths[:1]})
    grid = {key: (*ends, 3 if options.quick else 9) for key, ends in RANGES.items()}
    workers, runs = options.workers, 8 if options.quick else None

    if options.only != "optimize":
        swept = timed("sweep", lambda: sweep(case, grid, out=options.keep, workers=workers))
    if options.only != "sweep":
        found = timed("optimize", lambda: optimize(case, RANGES, max_runs=runs, workers=workers))
        print(f"the reduced hose rated {found.rod_runs}; as given, {found.before.life:.5g} cycles")
        print(f"a plain run of the best case: {run(found.best_case).life:.5g} cycles")
    if options.only is None:
        print(
            f"optimize over sweep: {found.best.life / swept.best.life:.4f} in life (target: 1 or "
            f"more), {found.solid_runs / len(swept.designs):.3f} in runs (target: 0.25 or less)"
        )


if __name__ == "__main__":
    main()
