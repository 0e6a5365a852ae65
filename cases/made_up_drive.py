"""Makes up a drive, from a seed. It is no measurement, and stands for no real road or car.

python cases/made_up_drive.py        writes made-up-drive.csv beside this script
"""

from pathlib import Path

import numpy as np


def made_up_drive(seconds, rate, seed=1):
    """Rows of (time in s, steer in degrees, bump in mm, pressure in MPa), with sensor noise."""
    random = np.random.default_rng(seed)
    time = np.arange(round(seconds * rate)) / rate

    def noise(hertz, damping):
        """White noise through a resonance, with a standard deviation of 1."""
        ratio = np.fft.rfftfreq(len(time), 1 / rate) / hertz
        spectrum = np.fft.rfft(random.normal(size=len(time)))
        signal = np.fft.irfft(spectrum / (1 - ratio**2 + 2j * damping * ratio), len(time))
        return (signal - signal.mean()) / signal.std()

    def events(every, lasting, low, high, signs=(1,)):
        """Smooth humps, about one in `every` seconds."""
        signal = np.zeros(len(time))
        for index, slot in enumerate(np.arange(0, seconds - every / 2, every)):
            width = lasting * random.uniform(0.6, 1.4)
            start = slot + random.uniform(0, every - width)
            inside = slice(*np.searchsorted(time, [start, start + width]))
            height = signs[index % len(signs)] * random.uniform(low, high)
            signal[inside] = height * np.sin(np.pi * (time[inside] - start) / width) ** 2
        return signal

    steer = events(20, 7, 4, 30, signs=(1, -1)) + 0.8 * noise(0.2, 0.7)
    pressure = events(15, 3, 1, 8)
    road = 5 * noise(1.4, 0.3) + noise(11, 0.3) + events(25, 0.5, 10, 32, signs=(-1, 1))
    bump = road + 1.5 * pressure + 0.3 * steer  # the car dives and rolls
    sensors = random.normal(size=(3, len(time))) * [[0.03], [0.1], [0.01]]
    steer, bump, pressure = np.array([steer, bump, pressure]) + sensors
    return np.column_stack([time, steer.clip(-30, 30), bump.clip(-45, 45), pressure])


def write_drive(file, rows):
    """As a logger would: with the angle of the steering wheel, 16 times the road wheel's."""
    header = (
        "Made-up drive: random numbers and no measurement\n"
        "Time (s),Steering wheel (deg),Wheel travel (mm),Brake pressure (bar)"
    )
    formats = ["%.2f", "%.1f", "%.1f", "%.1f"]
    np.savetxt(file, rows * [1, 16, 1, 10], formats, ",", header=header, comments="")


if __name__ == "__main__":
    write_drive(Path(__file__).with_name("made-up-drive.csv"), made_up_drive(120, 25))
