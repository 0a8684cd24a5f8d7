"""Picking some values out of an array, a vector at a time and with no branch."""

from typing import Any

from llvmlite import ir
from numba import uint64
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

from crn_adm.engines.vectors import INTEGER, Memory, Vector

WIDTH = 4

_PLACE = ir.IntType(32)
_HALVES = ir.VectorType(_PLACE, 2 * WIDTH)


@intrinsic
def pack(typing: Any, target: Any, at: Any, values: Any, labels: Any, i: Any, wanted: Any) -> Any:
    """Of the vector of values at `i`, put those labelled `wanted` at `at`, and count them.

    Up to a vector is overwritten after them.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def memory(array: int, place: int) -> Memory:
            whole = context.make_array(signature.args[array])(context, builder, arguments[array])
            return Memory(builder, whole.data, WIDTH).after(arguments[place])

        found = memory(3, 4)[0].view(INTEGER)
        chosen = found.equals(found.spread(arguments[5]))
        way = _by_permuting if "+avx2" in context.codegen().magic_tuple()[2] else _one_by_one
        return way(context, builder, memory(0, 1), memory(2, 4)[0].value, chosen)

    return uint64(target, uint64, values, labels, uint64, labels.dtype), generate


def _one_by_one(context: Any, builder: Any, target: Memory, values: Any, chosen: Any) -> Any:
    count = INTEGER(0)
    for lane in map(_PLACE, range(WIDTH)):
        builder.store(builder.extract_element(values, lane), target.after(count).pointer)
        is_chosen = builder.extract_element(chosen.value, lane)
        count = builder.add(count, builder.zext(is_chosen, INTEGER))
    return count


def _by_permuting(context: Any, builder: Any, target: Memory, values: Any, chosen: Any) -> Any:
    """AVX2 can reorder the halves of floats by a vector of places, which a table gives."""

    def order(bits: int) -> Any:
        lanes = sorted(range(WIDTH), key=lambda lane: not bits >> lane & 1)
        return _HALVES([2 * lane + half for lane in lanes for half in (0, 1)])

    orders = ir.ArrayType(_HALVES, 2**WIDTH)([order(bits) for bits in range(2**WIDTH)])
    table = context.insert_unique_const(builder.module, "orders", orders)
    bits = chosen.as_bits()
    places = builder.load(builder.gep(table, [INTEGER(0), bits]), align=4)
    kind = ir.FunctionType(_HALVES, [_HALVES, _HALVES])
    permute = get_or_insert_function(builder.module, kind, "llvm.x86.avx2.permd")
    packed = builder.call(permute, [builder.bitcast(values, _HALVES), places])
    target[0] = Vector(builder, builder.bitcast(packed, values.type))
    return builder.ctpop(bits)
