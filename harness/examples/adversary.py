"""An outside adversary: it deletes a matched edge of a long cycle, and puts it back."""

import random
import sys

Edge = tuple[int, int]


def send(request: str, matching: set[Edge]) -> None:
    """Writes a request, and applies the reply's changes to `matching`."""
    print(request, flush=True)
    reply = sys.stdin.readline()
    if not reply:
        sys.exit(0)  # The harness has seen enough.
    for change in reply.split()[1:]:
        if "=" not in change:
            u, v = map(int, change[1:].split(","))
            (matching.add if change[0] == "+" else matching.remove)((u, v))


def main() -> None:
    start = dict(token.split("=") for token in input().split()[1:])
    side, rng = int(start["n"]) // 2, random.Random(start["seed"])
    cycle = [(u, side + (u + step) % side) for u in range(side) for step in (0, 1)]
    init = f"init n={2 * side} left={side} epsilon={start['epsilon']} x_min=0.5 edges={len(cycle)}"
    matching: set[Edge] = set()
    send("\n".join([init, *(f"{u} {v} 0.5" for u, v in cycle)]), matching)
    while True:
        u, v = rng.choice(cycle)
        while matching and (u, v) not in matching:
            u, v = rng.choice(cycle)
        send(f"update {u} {v} 0", matching)
        send(f"update {u} {v} 0.5", matching)


if __name__ == "__main__":
    main()
