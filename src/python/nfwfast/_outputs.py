"""Where C writes its results."""

from __future__ import annotations

import struct
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._arguments import address, spread
from ._c_api import Values
from ._units import unit_of

# In the order of their numbers in C.
_PRECISIONS = np.float64, np.float32

# nfwfast_vectors: size, x, y, z, stride, type, origin and scale. It is faster to pack than a ctypes struct.
_VECTORS = struct.Struct("q3P2q4d")


def precision_of(dtype: DTypeLike, out: Any = None) -> Any:
    """The type of a result: dtype, or else that of out, or else float64."""
    if dtype is None and out is None:
        return np.float64
    precision = np.dtype(getattr(out, "dtype", None) if dtype is None else dtype).type
    if precision not in _PRECISIONS:
        raise ValueError(f"{'out' if dtype is None else 'dtype'} must be float64 or float32, not {precision.__name__}")
    return precision


class Output:
    """The caller's `out` if C can write there, or else a new array that `finish` copies there."""

    def __init__(self, out: Any, shape: tuple[int, ...], *inputs: NDArray[Any], dtype: Any = np.float64) -> None:
        if out is not None:
            if not isinstance(out, np.ndarray) or out.dtype.type != dtype or out.shape != shape:
                found = f"{out.dtype} of shape {out.shape}" if isinstance(out, np.ndarray) else type(out).__name__
                raise ValueError(f"out must be a {np.dtype(dtype)} array of shape {shape}; it is {found}")
            if unit_of(out) is not None:
                raise ValueError("out must be a plain array, since results have no unit; it is a quantity")
            if not out.flags.writeable:
                raise ValueError("out must be writable; it is read-only")
            if getattr(out, "hardmask", False):
                raise ValueError("out must not have a hard mask, which would hide the results")

        direct = out is not None and self._suits_c(out) and out.dtype.isnative and not any(
            other is not out and np.may_share_memory(other, out) for other in inputs)
        self.out = out
        self.array: NDArray[Any] = out if direct else np.empty(shape, dtype)
        self.address = address(self.array)
        self.type = _PRECISIONS.index(dtype)

    def finish(self) -> Any:
        """The result. As in NumPy, one of no dimensions is a scalar."""
        if self.out is None:
            return self.array if self.array.ndim else self.array[()]
        if self.out is not self.array:
            np.asarray(getattr(self.out, "unmasked", self.out))[...] = self.array
        if hasattr(self.out, "mask"):
            self.out.mask = False
        return self.out

    @staticmethod
    def _suits_c(out: NDArray[Any]) -> bool:
        return bool(out.flags.carray)


class VectorOutput(Output):
    """An array of shape (n, 3), which may have gaps, as a field of a structured array has."""

    @staticmethod
    def _suits_c(out: NDArray[Any]) -> bool:
        return out.strides[0] >= out.itemsize


def require_apart(positions: Any, velocities: Any) -> None:
    """The library cannot see an overlap of arrays that it fills through a copy."""
    if all(isinstance(out, np.ndarray) for out in (positions, velocities)) and np.shares_memory(positions, velocities):
        raise ValueError("the velocities overlap the positions; out needs two separate arrays")


def describe_values(array: NDArray[Any], shape: tuple[int, ...], name: str) -> Values:
    """The nfwfast_values of a contiguous array, broadcast to a shape. It keeps that memory alive."""
    is_one = array.size == 1 and array.ndim <= len(shape)
    held = array if is_one else spread(array, shape, name)
    values = Values(address(held), 0 if is_one else held.itemsize, _PRECISIONS.index(held.dtype.type))
    values.held = held
    return values


def describe_vectors(array: NDArray[Any], origin: tuple[float, ...] = (0, 0, 0)) -> bytes:
    """The nfwfast_vectors of an array of shape (n, 3)."""
    x, size = address(array) or 0, array.itemsize
    stride, step = array.strides if len(array) else (3 * size, size)
    precision = _PRECISIONS.index(array.dtype.type)
    return _VECTORS.pack(_VECTORS.size, x, x + step, x + 2 * step, stride, precision, *origin, 1)
