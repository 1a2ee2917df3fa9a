"""From what a user passes to what the native part takes."""

import operator
import secrets
import warnings
from dataclasses import dataclass
from typing import Any, Protocol, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native


class Sparse(Protocol):
    """A SciPy sparse array or matrix. SciPy itself is never imported."""

    def tocsr(self) -> Any: ...


MatrixLike: TypeAlias = ArrayLike | Sparse
Seed: TypeAlias = SupportsIndex | np.random.Generator | None
Indices: TypeAlias = NDArray[np.intp]

# The most that few decimals excuse, as for `roundbench round`: in a load above 1, and in one that
# is valid as it stands and so may be meant.
_MOST_EXCESS = 0.05
_MOST_DOUBTFUL = 0.005
# What a load may lose when its weights are cut to 40 binary digits.
_CUT_MARGIN = 1e-6

_WEIGHTS_AT_ONCE = 2**14


@dataclass(frozen=True)
class Entries:
    """The cells of a matrix that may differ from zero, by row and then by column."""

    shape: tuple[int, int]
    rows: Indices
    columns: Indices
    weights: NDArray[np.float64]
    precision: float
    """The relative error of the type in which the weights were given."""

    @classmethod
    def of(cls, x: MatrixLike) -> "Entries":
        matrix = _checked(x, "x", masked=0.0)
        if isinstance(matrix, np.ndarray):
            rows, columns = np.nonzero(matrix)
            weights = matrix[rows, columns]
        else:
            rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
            columns, weights = matrix.indices[: len(rows)], matrix.data[: len(rows)]
        return cls(
            (matrix.shape[0], matrix.shape[1]),
            np.ascontiguousarray(rows, np.intp),
            np.ascontiguousarray(columns, np.intp),
            _doubles(weights),
            float(np.finfo(weights.dtype).eps) if weights.dtype.kind == "f" else 0.0,
        )

    def native(self, *, scale: bool, many_to_many: bool = False) -> _native.Matrix:
        if scale and many_to_many:
            raise ValueError("scale=True leaves no load above 1, so it excludes many_to_many=True")
        tolerance = max(_native.NOISE_TOLERANCE, 4 * self.precision)
        if not scale:
            tolerance = max(tolerance, self._error_of_decimals(many_to_many))
        cells = (self.rows, self.columns, self.weights)
        return _native.Matrix(self.shape, *cells, bool(scale), bool(many_to_many), tolerance)

    def _error_of_decimals(self, many_to_many: bool) -> float:
        """How far loads are from whole numbers only because the weights have few decimals."""
        decimals = next((count for count in range(1, 8) if self._has_decimals(count)), None)
        if decimals is None:
            return 0.0
        sides = (self.rows, self.columns)
        loads = np.concatenate([np.bincount(side, self.weights) for side in sides])
        gaps = abs(loads - (np.maximum(loads.round(), 1) if many_to_many else 1))
        if gaps.max(initial=0.0) <= _native.NOISE_TOLERANCE - _CUT_MARGIN:
            return 0.0
        degrees = np.concatenate([np.bincount(side) for side in sides])
        overloaded = (loads > 1) & (not many_to_many)
        explained = _native.NOISE_TOLERANCE + degrees * 0.5 / 10**decimals
        excused = gaps <= np.minimum(explained, np.where(overloaded, _MOST_EXCESS, _MOST_DOUBTFUL))
        if (overloaded & ~excused).any():
            return 0.0
        return float(gaps[excused].max(initial=0.0)) + _CUT_MARGIN

    def _has_decimals(self, count: int) -> bool:
        # The first part settles it for most matrices, and each part fits in the cache.
        cuts = range(100, len(self.weights), _WEIGHTS_AT_ONCE)
        return all(
            (abs(part) <= 2).all()
            and (abs(part.round(count) - part) <= self.precision * abs(part)).all()
            for part in np.split(self.weights, cuts)
        )

    def read(self, costs: MatrixLike, name: str) -> NDArray[np.float64]:
        """The values of `costs` at these cells."""
        matrix = _checked(costs, name, masked=np.nan)
        if matrix.shape != self.shape:
            raise ValueError(f"{name} has the shape {matrix.shape}, but x has {self.shape}")
        if len(self.rows) == 0:
            return np.zeros(0)
        return _doubles(np.asarray(matrix[self.rows, self.columns]).ravel())

    def warn_of_transport_plan(self) -> None:
        """Warns the caller's caller if x sums to 1 and has no row or column near 1."""
        if len(self.weights) < 2 or not abs(self.weights.sum() - 1) <= 1e-3:
            return
        if max(np.bincount(side, self.weights).max() for side in (self.rows, self.columns)) < 0.9:
            advice = "x sums to 1, so one edge is enough; for a transport plan, pass scale=True"
            warnings.warn(advice, stacklevel=3)


def seed_of(seed: Seed) -> int:
    """A seed of 64 bits."""
    if seed is None:
        return secrets.randbits(64)
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**64, dtype=np.uint64))
    number = operator.index(seed)
    if not 0 <= number < 2**64:
        raise ValueError(f"seed is {number}, but must be from 0 to 2**64 - 1")
    return number


def _checked(given: Any, name: str, *, masked: float) -> Any:
    """A real matrix: a NumPy array, or compressed rows in which no cell occurs twice."""
    is_sparse = hasattr(given, "tocsr")
    try:
        matrix: Any = given if is_sparse else np.asarray(given)
    except ValueError as error:
        raise ValueError(f"{name} is no matrix: {error}") from None
    if matrix.ndim != 2:
        raise ValueError(f"{name} must have two dimensions, but has the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise ValueError(f"{name} must hold real numbers, but its dtype is {matrix.dtype}")
    if not is_sparse:
        return np.where(given.mask, masked, matrix) if np.ma.is_masked(given) else matrix
    matrix = matrix.tocsr()
    if not matrix.has_canonical_format:
        # Repeated cells add up in SciPy. It merges them in place, and the array is the user's.
        matrix = matrix.copy()
        matrix.sum_duplicates()
    return matrix


def _doubles(values: NDArray[Any]) -> NDArray[np.float64]:
    return np.require(values, np.float64, ("C", "A"))
