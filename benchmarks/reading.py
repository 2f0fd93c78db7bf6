"""Time `read_measurement` beside NumPy's `loadtxt`: `python benchmarks/reading.py`."""

import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
from timing import seconds

import springlib as sl

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for rows in (100_000, 1_000_000):
            plain, german = Path(folder, "plain.csv"), Path(folder, "german.csv")
            synthetic = np.random.default_rng(0).normal(size=(rows, 3))
            np.savetxt(plain, synthetic, "%.5f", ",", header="t (s),angle (deg),torque (Nm)")
            german.write_text(plain.read_text().replace(",", ";").replace(".", ","), "utf-16")
            calls = [partial(sl.read_measurement, x) for x in (plain, german)]
            ours, commas, peer = seconds(
                *calls, partial(np.loadtxt, plain, delimiter=","), rounds=3
            )
            tracemalloc.start()
            sl.read_measurement(plain)
            peak = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
            print(f"{rows} rows: {ours:.2f} s, {peak:.0f} MB, {ours / peer:.1f} times loadtxt")
            print(f"    in UTF-16 with decimal commas: {commas:.2f} s")
