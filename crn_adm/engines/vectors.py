"""Vector arithmetic written in Python, and compiled at run time by LLVM for this processor.

This is for the few loops that a compiler will not vectorise unaided. One takes milliseconds to
compile, so none is kept on disk, and Numba need not be loaded.
"""

import ctypes
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, Union

import numpy as np
from llvmlite import binding, ir

FLOAT, INTEGER = ir.DoubleType(), ir.IntType(64)
SIGNATURE = ir.FunctionType(INTEGER, [FLOAT.as_pointer()] * 2 + [INTEGER] * 2)

Operand = Union["Vector", float]
Operator = Callable[["Vector", Operand], "Vector"]

_PLACE = ir.IntType(32)
FROM_PYTHON = ctypes.CFUNCTYPE(ctypes.c_int64, *[ctypes.c_void_p] * 2, *[ctypes.c_int64] * 2)
COMPILING = threading.Lock()


def _arithmetic(on_floats: str, on_integers: str, swapped: bool = False) -> Operator:
    def operator(self: "Vector", other: Operand) -> "Vector":
        instruction = getattr(self.builder, on_floats if self.kind == FLOAT else on_integers)
        pair = (self.value, self.like(other).value)
        return Vector(self.builder, instruction(*(pair[::-1] if swapped else pair)))

    return operator


def _comparison(sign: str) -> Operator:
    def operator(self: "Vector", other: Operand) -> "Vector":
        compare = self.builder.fcmp_ordered if self.kind == FLOAT else self.builder.icmp_signed
        return Vector(self.builder, compare(sign, self.value, self.like(other).value))

    return operator


class Vector:
    """Floats, 64-bit words or truths, one to a lane. Each operator writes an instruction."""

    def __init__(self, builder: Any, value: Any) -> None:
        self.builder, self.value = builder, value
        self.kind, self.width = value.type.element, value.type.count

    __add__ = __radd__ = _arithmetic("fadd", "add")
    __mul__ = __rmul__ = _arithmetic("fmul", "mul")
    __sub__, __rsub__ = _arithmetic("fsub", "sub"), _arithmetic("fsub", "sub", swapped=True)
    __truediv__, __rtruediv__ = _arithmetic("fdiv", ""), _arithmetic("fdiv", "", swapped=True)
    __and__, __or__, __xor__ = (_arithmetic("", name) for name in ("and_", "or_", "xor"))
    __lshift__, __rshift__ = _arithmetic("", "shl"), _arithmetic("", "lshr")
    __lt__, __le__, __gt__, __ge__, equals = map(_comparison, ("<", "<=", ">", ">=", "=="))

    def __invert__(self) -> "Vector":
        return self ^ 1

    def like(self, other: Operand, kind: Any = None) -> "Vector":
        if isinstance(other, Vector):
            return other
        same = ir.VectorType(kind or self.kind, self.width)
        return Vector(self.builder, ir.Constant(same, [other] * self.width))

    def view(self, kind: Any) -> "Vector":
        """The same bits, as floats or as words."""
        return Vector(
            self.builder, self.builder.bitcast(self.value, ir.VectorType(kind, self.width))
        )

    def choose(self, if_true: Operand, if_false: Operand, kind: Any = FLOAT) -> "Vector":
        options = (self.like(x, kind).value for x in (if_true, if_false))
        return Vector(self.builder, self.builder.select(self.value, *options))

    def spread(self, scalar: Any) -> "Vector":
        """As `like`, for a value that is known only at run time."""
        first = self.builder.insert_element(self.like(0).value, scalar, _PLACE(0))
        return Vector(self.builder, first).shuffled([0] * self.width)

    def shuffled(self, lanes: list[int]) -> "Vector":
        """The values in these lanes. One past the last lane holds zero."""
        picks = ir.VectorType(_PLACE, self.width)(lanes)
        values = self.builder.shuffle_vector(self.value, self.like(0).value, picks)
        return Vector(self.builder, values)

    def as_bits(self) -> Any:
        """Truths, as one word."""
        return self.builder.zext(self.builder.bitcast(self.value, ir.IntType(self.width)), INTEGER)

    def any(self) -> Any:
        return self.builder.icmp_unsigned("!=", self.as_bits(), INTEGER(0))

    def apply(self, name: str, *others: Operand) -> "Vector":
        """One of LLVM's own functions, such as `sqrt`, `floor` or `fmuladd`."""
        values = [self.value, *(self.like(x).value for x in others)]
        kind = ir.FunctionType(self.value.type, [x.type for x in values])
        function = self.builder.module.declare_intrinsic(f"llvm.{name}.v{self.width}f64", (), kind)
        return Vector(self.builder, self.builder.call(function, values))


class Memory:
    """An array of floats, read and written a vector at a time, from any place in it."""

    def __init__(self, builder: Any, pointer: Any, width: int) -> None:
        self.builder, self.pointer, self.width = builder, pointer, width

    def after(self, places: Any) -> "Memory":
        places = INTEGER(places) if isinstance(places, int) else places
        return Memory(self.builder, self.builder.gep(self.pointer, [places]), self.width)

    def _address(self, place: int, width: int) -> Any:
        vector = ir.VectorType(FLOAT, width).as_pointer()
        return self.builder.bitcast(self.after(place).pointer, vector)

    def __getitem__(self, place: int) -> Vector:
        return Vector(self.builder, self.builder.load(self._address(place, self.width), align=8))

    def __setitem__(self, place: int, vector: Vector) -> None:
        self.builder.store(vector.view(FLOAT).value, self._address(place, self.width), align=8)

    def gather(self, places: Vector) -> Vector:
        values = places.like(0.0, FLOAT).value
        for lane in map(_PLACE, range(self.width)):
            one = self.after(self.builder.extract_element(places.value, lane))
            values = self.builder.insert_element(values, self.builder.load(one.pointer), lane)
        return Vector(self.builder, values)


class Registers(Memory):
    """Memory that nothing else writes during a loop, so each place is read only once, before it."""

    def __init__(self, memory: Memory, entry: Any, top: Any) -> None:
        super().__init__(memory.builder, memory.pointer, memory.width)
        self.entry, self.top = entry, top
        self.at_top: dict[int, Any] = {}
        self.latest: dict[int, Vector] = {}

    def __getitem__(self, place: int) -> Vector:
        if place not in self.latest:
            with self.builder.goto_block(self.entry):
                first = super().__getitem__(place).value
                self.builder.position_at_start(self.top)
                self.at_top[place] = self.builder.phi(first.type)
            self.at_top[place].add_incoming(first, self.entry)
            self.latest[place] = Vector(self.builder, self.at_top[place])
        return self.latest[place]

    def __setitem__(self, place: int, vector: Vector) -> None:
        super().__setitem__(place, vector)
        self.latest[place] = vector.view(FLOAT)

    def go_round(self) -> None:
        for place, value in self.at_top.items():
            value.add_incoming(self.latest[place].value, self.builder.block)


class Loop:
    """A function of two arrays, a start and an end. It returns the index at which it stopped."""

    def __init__(self, width: int) -> None:
        self.function = ir.Function(ir.Module(), SIGNATURE, "loop")
        self.builder = ir.IRBuilder(self.function.append_basic_block())
        self.arrays = [Memory(self.builder, x, width) for x in self.function.args[:2]]

    @contextmanager
    def body(self, stride: int) -> Iterator[Any]:
        """Write the loop's body, given its index. It is compiled on leaving."""
        builder, (start, end) = self.builder, self.function.args[2:]
        entry, top = builder.block, builder.append_basic_block()
        builder.branch(top)
        builder.position_at_end(top)
        self.index = builder.phi(INTEGER)
        self.index.add_incoming(start, entry)
        self.stop_if(builder.icmp_signed(">=", self.index, end))
        self.registers = Registers(self.arrays[0], entry, top)
        yield self.index
        self.registers.go_round()
        self.index.add_incoming(builder.add(self.index, INTEGER(stride)), builder.block)
        builder.branch(top)
        with COMPILING:
            self.address: int = _compiled(str(builder.module)).get_function_address("loop")

    def stop_if(self, condition: Any) -> None:
        with self.builder.if_then(condition, likely=False):
            self.builder.ret(self.index)

    def __call__(self, first: np.ndarray, second: np.ndarray, start: int, end: int) -> int:
        return int(FROM_PYTHON(self.address)(first.ctypes.data, second.ctypes.data, start, end))


@cache
def _compiled(text: str) -> Any:
    """Called under the lock and kept for good, because kernels hold bare addresses into it."""
    return assembled(text, optimised=True)


def assembled(text: str, optimised: bool) -> Any:
    """LLVM's assembly as machine code, which lasts as long as what this returns."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    target = binding.Target.from_triple(binding.get_process_triple())
    processor = binding.get_host_cpu_name(), _features()
    machine = target.create_target_machine(*processor, opt=2 * optimised, jit=True)
    # In LLVM's global context, since the collector might free one of its own before the code.
    module = binding.parse_assembly(text)
    code = binding.create_mcjit_compiler(module, machine)
    code.finalize_object()
    return code


def _features() -> str:
    try:
        return str(binding.get_host_cpu_features().flatten())
    except RuntimeError:  # LLVM cannot list them on every system
        return ""


def aligned_zeros(size: int) -> np.ndarray:
    """So that no vector straddles two cache lines."""
    buffer = np.zeros(size + 8)
    start = -buffer.ctypes.data // buffer.itemsize % 8
    return buffer[start : start + size]
