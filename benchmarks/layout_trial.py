"""A trial of seeded random layouts: each must end in a life or in a true diagnosis.

Every diagnosis but "too short" is put to a finer mesh, and counts as true if that agrees. The
first `--reruns` layouts that give a life are also run again there.
"""

import argparse
import os
import re
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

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


def outcome(seed, refinement=0):
    """(kind, lives or message, seconds). Any other exception is a traceback, and ends the trial."""
    start = time.process_time()
    try:
        case = femhose.Case.from_dict(random_layout(seed) | {"mesh": {"refinement": refinement}})
        paths = femhose.run(case).paths
        kind = "life"
        detail = {f"{p}/{name}": at.life for p in paths for name, at in paths[p].layers.items()}
    except (femhose.InputError, femhose.AnalysisError) as error:
        detail = str(error)
        kind = next((name for key, name in FINDINGS.items() if re.search(key, detail)), "no answer")
    return kind, detail, time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--layouts", type=int, default=200)
    parser.add_argument("--reruns", type=int, default=20)
    parser.add_argument("--diagnoses", type=int, default=200, help="the most to run again")
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    options = parser.parse_args()
    os.environ["FEMHOSE_THREADS"] = "1"
    with ProcessPoolExecutor(options.workers) as pool:
        first = []
        for seed, (kind, detail, seconds) in enumerate(pool.map(outcome, range(options.layouts))):
            first.append((kind, detail, seconds))
            print(
                f"{seed:3} {seconds:4.0f} s  {kind if kind == 'life' else detail[:170]}", flush=True
            )
        kinds = Counter(kind for kind, _, _ in first)
        print(dict(kinds), f"; the slowest took {max(seconds for *_, seconds in first):.0f} s")

        lived = [seed for seed, (kind, *_) in enumerate(first) if kind == "life"][: options.reruns]
        found = [seed for seed, (kind, *_) in enumerate(first) if kind not in ("life", "too short")]
        again = lived + found[: options.diagnoses]
        for seed, (kind, detail, _) in zip(
            again, pool.map(outcome, again, [1] * len(again)), strict=True
        ):
            before, lives, _ = first[seed]
            if kind == before == "life":
                moves = ", ".join(f"{key} {detail[key] / lives[key] - 1:+.1%}" for key in lives)
                print(f"{seed:3} finer: {moves}", flush=True)
            else:
                print(
                    f"{seed:3} finer: {'agrees' if kind == before else 'DIFFERS'}, {kind}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
