"""Rainflow counting with damage on many short histories, beside the packages that count.

    pip install pylife typhoon-rainflow rainflow
    python benchmarks/rainflow_speed.py [--quick]

The packages only count; femhose also sums the damage. The target is twice the fastest of them.
"""

import argparse
import time

import numpy as np

from femhose.fatigue._compiled import kernel
from femhose.fatigue.morrow import block_damage, curve
from femhose.fatigue.rainflow import counting_space


@kernel
def _all_damages(histories, work, kf, power):
    return sum([block_damage(history, work, kf, power)[0] for history in histories])


def fused_loop(histories):
    """As `node_damage` runs it, on one thread."""
    _all_damages(histories, counting_space(histories.shape[1]), *curve(1.2, -0.25))


def with_pylife(histories):
    from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

    for history in histories:
        FourPointDetector(LoopValueRecorder()).process(history)


def with_typhoon(histories):
    import typhoon

    for history in histories.astype(np.float32):
        typhoon.rainflow(history)


def with_rainflow(histories):
    import rainflow

    for history in histories.tolist():
        list(rainflow.extract_cycles(history))


def samples_per_second(count, histories):
    count(histories[:2])
    seconds = []
    for _ in range(3):
        start = time.process_time()
        count(histories)
        seconds.append(time.process_time() - start)
    return histories.size / min(seconds)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--quick", action="store_true")
    total = 200_000 if parser.parse_args().quick else 2_000_000
    peers = {"pyLife": with_pylife, "typhoon-rainflow": with_typhoon, "rainflow": with_rainflow}
    for samples in (20, 100, 1000):
        noise = np.random.default_rng(0).normal(0, 0.05, (total // samples, samples))
        waves = np.sin(np.linspace(0, 4 * np.pi, samples) + 100 * noise[:, :1]) * noise[:, 1:2]
        for name, histories in (("smooth", waves), ("noise", noise)):
            ours, theirs = samples_per_second(fused_loop, histories), {}
            for peer, count in peers.items():
                try:
                    theirs[peer] = samples_per_second(count, histories)
                except ImportError:
                    print(f"{peer} is not installed")
            listed = ", ".join(f"{peer} {rate / 1e6:.1f}" for peer, rate in theirs.items())
            ratio = ours / max(theirs.values(), default=np.nan)
            print(
                f"{samples:4} samples, {name:6}: femhose {ours / 1e6:.0f} million samples/s; "
                f"{listed}; {ratio:.1f} times the fastest"
            )


if __name__ == "__main__":
    main()
