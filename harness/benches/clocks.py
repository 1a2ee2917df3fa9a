"""Reads the results of clocks.yaml, and says how far the four copies differ."""

import csv
import statistics
import sys

with open(sys.argv[1], newline="", encoding="utf-8") as table:
    rows = list(csv.DictReader(table))

for column in ("ns_per_update", "p99_ns", "max_ns"):
    points: dict[tuple[str, str, str], list[float]] = {}
    for row in rows:
        points.setdefault((row["sweep"], row["epsilon"], row["n"]), []).append(float(row[column]))
    ratios = [max(times) / min(times) for times in points.values()]
    print(
        f"{column}, slowest copy over fastest: {statistics.median(ratios):.2f} at the median "
        f"of {len(ratios)} grid points, {max(ratios):.2f} at the worst"
    )
