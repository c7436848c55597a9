"""Time and peak memory of each template's build, as a ratio to `import cadquery` in the same run."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from mechwright.app.loading import templates

ROUNDS = 3


def measure(*arguments: str) -> tuple[float, float]:
    """Seconds and peak megabytes of one Python process, from its start."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(arguments)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    """Print a Markdown table. Each build is paired with an import run just before it."""
    measure("-c", "import cadquery")  # Warm the disk cache.
    print("| template | import, s | build, s | build / import | calc / import | peak memory, MB |")
    print("|---|---|---|---|---|---|")
    for name in sys.argv[1:] or templates():
        rows = []
        for _ in range(ROUNDS):
            with tempfile.TemporaryDirectory() as folder:
                base, _ = measure("-c", "import cadquery")
                calc, _ = measure("-m", "mechwright", "calc", name)
                build, memory = measure("-m", "mechwright", "build", name, "-o", folder)
            rows.append((base, build, build / base, calc / base, memory))
        base, build, ratio, calc, memory = map(statistics.median, zip(*rows, strict=True))
        print(f"| {name} | {base:.1f} | {build:.1f} | {ratio:.1f} | {calc:.2f} | {memory:.0f} |", flush=True)


if __name__ == "__main__":
    main()
