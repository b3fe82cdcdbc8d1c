"""A quick way through the lines of a large file that holds only whole numbers."""

from typing import Any

import numpy as np
import pyarrow as pa

from gskeleton.support.arrays import Array, Ints
from gskeleton.support.kernels import kernel, looked_up

_LIMIT = 1 << 27  # The numbers index an array.
_ZERO, _NINE, _END = b"09\n"


def split_numbers(block: Array, separators: bytes) -> tuple[Ints, Ints] | None:
    """The cells as numbers, and each line's width. None if a cell is spelled in any other way."""
    numbers, widths = np.empty((2, len(block) // 2 + 1), np.int32)
    cells, lines = _split(block, separators[0], separators[-1], numbers, widths)
    return (numbers[:cells].copy(), widths[:lines].copy()) if lines else None


def encode_numbers(blocks: list[Ints], first_code: int) -> Any:
    """Replace each number with a code, in place. Returns the texts that the codes stand for."""
    is_used = np.zeros(max((int(block.max()) for block in blocks), default=0) + 1, bool)
    for block in blocks:
        is_used[block] = True
    codes = np.cumsum(is_used, dtype=np.int32) + np.int32(first_code - 1)
    for block in blocks:
        block[:] = looked_up(codes, block)
    return pa.array(np.flatnonzero(is_used)).cast(pa.large_string())


@kernel
def _split(block: Array, one: int, other: int, numbers: Ints, widths: Ints) -> tuple[int, int]:
    """Returns how many cells and lines it wrote. "007" and an empty cell make it give up."""
    cells = lines = line_start = digits = number = 0
    for byte in block:
        if _ZERO <= byte <= _NINE:
            if digits and not number:
                return 0, 0
            number, digits = 10 * number + int(byte) - _ZERO, digits + 1
            if number >= _LIMIT:
                return 0, 0
        elif digits and byte in (one, other, _END):
            numbers[cells], cells, number, digits = number, cells + 1, 0, 0
            if byte == _END:
                widths[lines], lines, line_start = cells - line_start, lines + 1, cells
        else:
            return 0, 0
    return (cells, lines) if block[-1] == _END else (0, 0)
