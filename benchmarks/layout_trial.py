"""A trial of seeded random layouts: each must end in a life or in a true diagnosis.

Every diagnosis but "too short" is put to a finer mesh, and counts as true if that agrees. The
first `--reruns` layouts that give a life are run again with `verify`.
"""

import argparse
import os
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from random_layouts import random_layout

import femhose

FINDINGS = {
    "too short": "too short",
    "kinks": "kinked",
    "nine-constant": "unstable: the nine-constant law",
    "wrinkle": "unstable: compressed cords",
    "unstable under pressure": "unstable: under pressure",
    "snaps through": "unstable: buckles or snaps",
}


def case_of(seed, refinement=0):
    return femhose.Case.from_dict(random_layout(seed) | {"mesh": {"refinement": refinement}})


def outcome(seed, refinement=0):
    """(kind, message, seconds). Any other exception is a traceback, and ends the trial."""
    start = time.process_time()
    try:
        warnings = femhose.run(case_of(seed, refinement)).warnings
        kind = "life, but cords may wrinkle" if "may wrinkle" in str(warnings) else "life"
        message = kind
    except (femhose.InputError, femhose.AnalysisError) as error:
        message = str(error)
        kind = next((name for key, name in FINDINGS.items() if key in message), "no answer")
    return kind, message, time.process_time() - start


def rerun(seed):
    """How far each life moves on a mesh that is finer in every direction."""
    result = femhose.run(case_of(seed), verify=True)
    if result.verification is None:
        return result.warnings[-1]
    return ", ".join(f"{m.name}/{m.layer} {m.change:+.1%}" for m in result.verification.lives)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--layouts", type=int, default=200)
    parser.add_argument("--reruns", type=int, default=20)
    parser.add_argument("--diagnoses", type=int, default=200, help="the most to run again")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    options = parser.parse_args()
    os.environ["FEMHOSE_THREADS"] = "1"
    with ProcessPoolExecutor(options.workers) as pool:
        kinds, slowest = [], 0.0
        for seed, (kind, message, seconds) in enumerate(pool.map(outcome, range(options.layouts))):
            kinds.append(kind)
            slowest = max(slowest, seconds)
            print(f"{seed:3} {seconds:4.0f} s  {message[:170]}", flush=True)
        print(dict(Counter(kinds)), f"; the slowest took {slowest:.0f} s")

        lived = [seed for seed, kind in enumerate(kinds) if kind.startswith("life")]
        for seed, moves in zip(lived, pool.map(rerun, lived[: options.reruns]), strict=False):
            print(f"{seed:3} finer ({kinds[seed]}): {moves}", flush=True)

        found = [s for s, kind in enumerate(kinds) if s not in lived and kind != "too short"]
        again = pool.map(partial(outcome, refinement=1), found[: options.diagnoses])
        for seed, (kind, *_) in zip(found, again, strict=False):
            verdict = "agrees" if kind == kinds[seed] else "DIFFERS"
            print(f"{seed:3} finer: {verdict}, {kind}", flush=True)


if __name__ == "__main__":
    main()
