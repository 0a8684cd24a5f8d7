"""Two vector operations for the native kernel. LLVM maps them to whatever the processor has."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

WIDTH = 8

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_INDEX = ir.IntType(32)


def _address(context: Any, builder: Any, array_type: Any, array: Any, start: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [start]), _VECTOR.as_pointer())


def _shuffled(builder: Any, first: Any, second: Any, picks: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(_INDEX, WIDTH), picks))


def _spread(builder: Any, scalar: Any) -> Any:
    vector = builder.insert_element(ir.Constant(_VECTOR, None), scalar, _INDEX(0))
    return _shuffled(builder, vector, vector, [0] * WIDTH)


@intrinsic
def running_sums(typing: Any, array: Any, source: Any, target: Any, carry: Any) -> Any:
    """Write `carry` plus the running sums of one vector to `target`, and return the last."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        values, source, target, carry = arguments
        sums = builder.load(_address(context, builder, array, values, source), align=8)
        for shift in (1, 2, 4):  # Sklansky's scan: each upper half adds its lower half's total
            picks = [i // shift * shift - 1 if i & shift else WIDTH for i in range(WIDTH)]
            sums = builder.fadd(sums, _shuffled(builder, sums, ir.Constant(_VECTOR, None), picks))
        sums = builder.fadd(sums, _spread(builder, carry))
        builder.store(sums, _address(context, builder, array, values, target), align=8)
        return builder.extract_element(sums, _INDEX(WIDTH - 1))

    return types.float64(array, types.uint64, types.uint64, types.float64), generate


@intrinsic
def count_up_to(typing: Any, array: Any, source: Any, limit: Any) -> Any:
    """How many of one vector's values are at most `limit`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        values, source, limit = arguments
        vector = builder.load(_address(context, builder, array, values, source), align=8)
        passed = builder.fcmp_ordered("<=", vector, _spread(builder, limit))
        return builder.ctpop(
            builder.zext(builder.bitcast(passed, ir.IntType(WIDTH)), ir.IntType(64))
        )

    return types.uint64(array, types.uint64, types.float64), generate
