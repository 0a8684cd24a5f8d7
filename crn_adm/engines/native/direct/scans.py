"""Two vector operations for the native kernel. LLVM maps them to whatever the processor has."""

from typing import Any

from numba import types
from numba.extending import intrinsic

from crn_adm.engines.vectors import INTEGER, Memory

WIDTH = 8


@intrinsic
def running_sums(typing: Any, array: Any, source: Any, target: Any, carry: Any) -> Any:
    """Write `carry` plus the running sums of one vector to `target`, and return the last."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        values, source, target, carry = arguments
        memory = Memory(builder, context.make_array(array)(context, builder, values).data, WIDTH)
        sums = memory.after(source)[0]
        for shift in (1, 2, 4):  # Sklansky's scan: each upper half adds its lower half's total
            lanes = [i // shift * shift - 1 if i & shift else WIDTH for i in range(WIDTH)]
            sums += sums.shuffled(lanes)
        memory.after(target)[0] = sums = sums + sums.spread(carry)
        return builder.extract_element(sums.value, INTEGER(WIDTH - 1))

    return types.float64(array, types.uint64, types.uint64, types.float64), generate


@intrinsic
def count_up_to(typing: Any, array: Any, source: Any, limit: Any) -> Any:
    """How many of one vector's values are at most `limit`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        values, source, limit = arguments
        memory = Memory(builder, context.make_array(array)(context, builder, values).data, WIDTH)
        vector = memory.after(source)[0]
        return builder.ctpop((vector <= vector.spread(limit)).as_bits())

    return types.uint64(array, types.uint64, types.float64), generate
