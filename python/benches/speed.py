"""Times the lottery: beside another sampler, against its own size, and beside the Rust call.

Each input is a weighted mean of random permutations. Each time is the least of several calls.
"""

import argparse
import ctypes
import math
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np
import roundbench
from roundbench._arguments import Entries
from scipy import sparse

# The sampler of OpenReview takes whole numbers, and its own caller uses this many for 1.
PEER_ONE = 10**5


def mixture(side: int, parts: int) -> "sparse.csr_array[np.float64]":
    rng = np.random.default_rng(1)
    shares = (1 + rng.multinomial(PEER_ONE - parts, rng.dirichlet(np.ones(parts)))) / PEER_ONE
    columns = np.concatenate([rng.permutation(side) for _ in range(parts)])
    rows = np.tile(np.arange(side), parts)
    return sparse.csr_array((np.repeat(shares, side), (rows, columns)))


def seconds(call: Callable[[], object], repeat: int = 3) -> float:
    return min(timeit.repeat(call, number=1, repeat=repeat))


def beside_peer(library: str) -> None:
    run_bvn = ctypes.CDLL(library).run_bvn
    for side, parts in [(1000, 31), (300, 130), (2000, 50), (4000, 66)]:
        x = mixture(side, parts)
        flows = np.rint(x.toarray() * PEER_ONE).astype(np.intc)
        groups = np.ones(side, np.intc)
        theirs = seconds(partial(run_bvn, flows.ctypes, groups.ctypes, side, side, PEER_ONE), 1)
        assert flows.sum() == side, "the other sampler must leave a perfect matching in `flows`"
        ours = seconds(partial(roundbench.draw, x, 1))
        print(f"{x.nnz:>8} entries: {ours:.4f} s, peer {theirs:.3f} s, ratio {theirs / ours:.1f}")


def along_size() -> None:
    families: dict[str, Callable[[int], tuple[int, int]]] = {
        "square root": lambda size: (3 * math.isqrt(size), math.isqrt(size) // 3),
        "degree 100": lambda size: (size // 100, 100),
        "degree 10": lambda size: (size // 10, 10),
    }
    for name, family in families.items():
        inputs = {size: mixture(*family(size)) for size in (10**6, 10**7)}
        # The sizes take turns, so that a slow spell of the machine falls on both.
        turns = [
            [
                seconds(partial(roundbench.draw, x, 1), 1) * size / x.nnz
                for size, x in inputs.items()
            ]
            for _ in range(7)
        ]
        small, large = np.min(turns, axis=0)
        print(f"{name}: 1e6 entries {small:.3f} s, 1e7 {large:.3f} s, ratio {large / small:.1f}")


def beside_rust() -> None:
    x = mixture(10**5, 10)
    # Once the entries are in Rust's memory, this method is Repair, Lottery and its round.
    rust = seconds(partial(Entries.of(x).native(scale=False).round, 0.1))
    for layout in (x, x.tocsc(), x.tocoo()):
        python = seconds(partial(roundbench.round, layout))
        print(
            f"round, {layout.format}: {python:.3f} s, Rust {rust:.3f} s, ratio {python / rust:.2f}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", help="a shared library that exports OpenReview's run_bvn")
    peer = parser.parse_args().peer
    beside_rust()
    along_size()
    if peer:
        beside_peer(peer)
