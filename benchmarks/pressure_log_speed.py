"""Time and memory of `femhose pressure-life` on long CSV logs, beside pandas and rainflow.

    python benchmarks/pressure_log_speed.py [--rows 10000000]

The aim is 10 million rows in 10 s and 1 GB, and a time that grows in step with length.
Every figure is of a whole process, start-up included.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RATED = 100.0
FORMS = {
    "plain": "time (s),pressure (bar),temperature (°C)\n",
    "decimal commas": "Zeit [s];Druck [bar];Temperatur [°C]\n",
    "date text": "time,pressure (bar),temperature (°C)\n",
}

# A peak of SAE J1927 is the top of a rainflow cycle whose range reaches the threshold.
PEER = """
import sys, numpy, pandas, rainflow
p = pandas.read_csv(sys.argv[1], usecols=[0, 1]).iloc[:, 1].to_numpy().clip(0)
cycles = rainflow.extract_cycles(numpy.r_[0, p, 0].tolist())
k = numpy.log(2e5) / numpy.log(400 / 133)
print(sum(n * ((mean + size / 2) / 400) ** k for size, mean, n, _, _ in cycles if size > 34.9999))
"""


def write_log(path: str, rows: int, form: str) -> None:
    """Pulses under sensor noise, so that most samples are turning points."""
    import numpy as np

    random = np.random.default_rng(0)
    with Path(path).open("w", encoding="utf-8") as stream:
        stream.write(FORMS[form])
        for start in range(0, rows, 200_000):
            i = np.arange(start, min(start + 200_000, rows))
            p = 140 * np.sin(i / 60) ** 2 * np.cos(i / 7001) ** 2 + random.normal(0, 3, len(i))
            if form == "date text":
                t = (np.datetime64("2024-01-31T08:00:00.000") + i).astype(str).tolist()
            else:
                t = [f"{each / 1000:.3f}" for each in i.tolist()]
            text = "".join(f"{a},{b:.2f},61.5\n" for a, b in zip(t, p.tolist(), strict=True))
            commas = form == "decimal commas"
            stream.write(text.replace(",", ";").replace(".", ",") if commas else text)


def measure(*arguments: str) -> tuple[str, float, float, float]:
    """A Python process's output, wall seconds, CPU seconds and peak megabytes."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE, text=True) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"failed: {arguments}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return output, time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rows", type=int, default=10_000_000)
    rows = parser.parse_args().rows
    print(f"{'program':20}{'form':16}{'rows':>12}{'wall s':>8}{'CPU s':>8}{'MB':>7}")

    def report(program: str, form: str, count: int, *arguments: str) -> tuple[str, float]:
        output, wall, cpu, megabytes = measure(*arguments)
        print(f"{program:20}{form:16}{count:12,}{wall:8.2f}{cpu:8.2f}{megabytes:7.0f}", flush=True)
        return output, cpu

    with tempfile.TemporaryDirectory() as folder:
        log = str(Path(folder) / "log.csv")

        def ours(form: str, count: int) -> tuple[str, float]:
            write_log(log, count, form)
            command = "-m", "femhose", "pressure-life", log, f"--rated={RATED}", "--json"
            return report("femhose", form, count, *command)

        quarter, half = (ours("plain", rows // part)[1] for part in (4, 2))
        output, whole = ours("plain", rows)
        peer_damage, peer = report("pandas + rainflow", "plain", rows, "-c", PEER, log)
        for form in list(FORMS)[1:]:
            ours(form, rows)
    print(f"CPU time, peer over femhose: {peer / whole:.2f}")
    print(f"damage, femhose over peer: {json.loads(output)['damage'] / float(peer_damage):.9f}")
    growth = (whole - half) / (2 * (half - quarter))
    print(f"cost of a row in the second half, over that in the second quarter: {growth:.2f}")


if __name__ == "__main__":
    main()
