"""Products of small matrices, for compiled kernels: in place, on views, and without the GIL.

BLAS copies its operands into a layout of its own, which at these sizes takes about as long as
the arithmetic. Here a tile of the result stays in vector registers while the operands are read
where they lie. numba has no vector type, so the tile is written for LLVM, which fits it to the
processor.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

ROWS = 6  # of a tile; with two registers for each, the fewest registers that any processor has

_DOUBLE, _INDEX, _WORD = ir.DoubleType(), ir.IntType(64), ir.IntType(32)

# Its stubs do not know that a call leaves out the first argument.
_inlined: Callable[[Any], Callable[..., None]] = cast(Any, intrinsic)


@_inlined
def add_product(_: Any, C: Any, keep: Any, scale: Any, A: Any, B: Any, upper: Any) -> Any:
    """C ← keep·C + scale·AᵀB, of as much of A and B as C has room for.

    Each row of B and of C must be contiguous. With `upper`, what lies below the diagonal of C is
    left undefined. B may be C itself if that has at most `ROWS` rows.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: list[Any]) -> None:
        c, a, b = (_Matrix(context, builder, signature.args[i], arguments[i]) for i in (0, 3, 4))
        lanes, (keep, scale) = _Lanes(builder, 2 * _register(context)), arguments[1:3]
        with cgutils.for_range_slice(builder, _INDEX(0), c.shape[0], _INDEX(ROWS)) as (row, _):
            start = builder.select(arguments[5], row, _INDEX(0))
            lanes.sweep(start, c.shape[1], partial(_tile, lanes, c, keep, scale, a, b, row))

    return types.void(C, types.float64, types.float64, A, B, types.boolean), generate


@_inlined
def add_block(_: Any, C: Any, B: Any) -> Any:
    """C += B, for rows that are contiguous but too short for the compiler to put in vectors."""

    def generate(context: Any, builder: Any, signature: Any, arguments: list[Any]) -> None:
        c, b = (_Matrix(context, builder, signature.args[i], arguments[i]) for i in (0, 1))
        lanes = _Lanes(builder, _register(context))

        def add(row: Any, column: Any, mask: Any) -> None:
            terms = (lanes.load(each.at(row, column), mask) for each in (c, b))
            lanes.store(builder.fadd(*terms), c.at(row, column), mask)

        with cgutils.for_range(builder, c.shape[0]) as row:
            lanes.sweep(_INDEX(0), c.shape[1], partial(add, row.index))

    return types.void(C, B), generate


def _register(context: Any) -> int:
    """How many numbers it holds."""
    return 8 if "+avx512f" in context.codegen().magic_tuple()[2] else 4


class _Matrix:
    def __init__(self, context: Any, builder: Any, kind: Any, value: Any) -> None:
        array = context.make_array(kind)(context, builder, value)
        self.shape = cgutils.unpack_tuple(builder, array.shape)
        self._builder, self._data = builder, array.data
        in_bytes = cgutils.unpack_tuple(builder, array.strides)
        self._strides = [builder.ashr(each, _INDEX(3)) for each in in_bytes]

    def at(self, row: Any, column: Any) -> Any:
        builder, (down, across) = self._builder, self._strides
        offset = builder.add(builder.mul(row, down), builder.mul(column, across))
        return builder.gep(self._data, [offset])


class _Lanes:
    """Writes operations on vectors of `count` numbers, some of which a mask may leave out."""

    def __init__(self, builder: Any, count: int) -> None:
        self.builder, self.count, self.zero = builder, count, ir.VectorType(_DOUBLE, count)(None)

    def repeated(self, value: Any) -> Any:
        empty = ir.VectorType(value.type, self.count)(None)
        first = self.builder.insert_element(empty, value, _WORD(0))
        return self.builder.shuffle_vector(first, empty, ir.VectorType(_WORD, self.count)(None))

    def sweep(self, start: Any, end: Any, body: Callable[[Any, Any], None]) -> None:
        """`body(column, mask)` along a row. It is written twice, as whole vectors need no mask."""
        builder, whole = self.builder, _INDEX(self.count)
        places = ir.VectorType(_INDEX, self.count)(list(range(self.count)))
        with cgutils.for_range_slice(builder, start, end, whole) as (column, _):
            left = builder.sub(end, column)
            with builder.if_else(builder.icmp_signed(">=", left, whole)) as branches:
                for branch, used in zip(branches, (whole, left), strict=True):
                    with branch:
                        body(column, builder.icmp_signed("<", places, self.repeated(used)))

    def load(self, address: Any, mask: Any) -> Any:
        address = self.builder.bitcast(address, self.zero.type.as_pointer())
        return self._call("masked.load", self.zero.type, address, _WORD(8), mask, self.zero)

    def store(self, value: Any, address: Any, mask: Any) -> None:
        address = self.builder.bitcast(address, self.zero.type.as_pointer())
        self._call("masked.store", ir.VoidType(), value, address, _WORD(8), mask)

    def add_times(self, total: Any, factor: Any, vector: Any) -> Any:
        return self._call("fmuladd", self.zero.type, self.repeated(factor), vector, total)

    def _call(self, name: str, result: Any, *arguments: Any) -> Any:
        name = f"llvm.{name}.v{self.count}f64" + ".p0" * name.startswith("masked")
        kind = ir.FunctionType(result, [each.type for each in arguments])
        function = cgutils.get_or_insert_function(self.builder.module, kind, name)
        return self.builder.call(function, arguments)


def _tile(
    lanes: _Lanes,
    C: _Matrix,
    keep: Any,
    scale: Any,
    A: _Matrix,
    B: _Matrix,
    row: Any,
    column: Any,
    mask: Any,
) -> None:
    builder = lanes.builder
    # Past the last row, the last is worked out again: all of C is read before any is written.
    rows = [builder.add(row, _INDEX(i)) for i in range(ROWS)]
    last = builder.sub(C.shape[0], _INDEX(1))
    rows = [builder.select(builder.icmp_signed("<", i, last), i, last) for i in rows]
    sums = [cgutils.alloca_once_value(builder, lanes.zero) for _ in rows]
    with cgutils.for_range(builder, A.shape[0]) as k:
        b = lanes.load(B.at(k.index, column), mask)
        for i, total in zip(rows, sums, strict=True):
            a = builder.load(A.at(k.index, i))
            builder.store(lanes.add_times(builder.load(total), a, b), total)
    for total in sums:
        builder.store(builder.fmul(lanes.repeated(scale), builder.load(total)), total)
    with builder.if_then(builder.fcmp_unordered("!=", keep, _DOUBLE(0.0))):
        for i, total in zip(rows, sums, strict=True):
            old = lanes.load(C.at(i, column), mask)
            builder.store(lanes.add_times(builder.load(total), keep, old), total)
    for i, total in zip(rows, sums, strict=True):
        lanes.store(builder.load(total), C.at(i, column), mask)
