"""Formulas compiled by LLVM for this processor.

The code refers to each name by its place in an array, so none of a user's text is in it.
"""

import ctypes
import struct
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from crn_adm.engines.vectors import COMPILING, FROM_PYTHON, assembled
from crn_adm.network.formulas import Formula, fold
from crn_adm.network.formulas.operations import COMPARISONS

Writes = Iterable[tuple[int, Formula]]
"""What one function does: it puts each formula's value in a place of its second array."""

_INSTRUCTIONS = {"+": "fadd", "*": "fmul", "-": "fsub", "/": "fdiv"}
_PREDICATES = dict(zip(COMPARISONS, ("olt", "ole", "ogt", "oge", "oeq", "une"), strict=True))
_INTRINSICS = {"abs": "fabs", "min": "minnum", "max": "maxnum"} | {
    x: x for x in ("sqrt", "floor", "ceil")
}
_C_FUNCTIONS = {"^": "pow", "ln": "log", "rem": "fmod", "factorial": "tgamma"}  # or the same name
_ZERO, _ONE = "0.0", "1.0"


class Program:
    """Functions of the type of a `vectors.Loop`, which read their names from their first array.

    Code that is not `optimised` is slower, but takes a time to compile that is in proportion to its
    length.
    """

    def __init__(
        self, places: Mapping[str, int], functions: Sequence[Writes], *, optimised: bool = False
    ) -> None:
        declared: set[str] = set()
        texts = [_Function(places, declared).text(f"f{i}", x) for i, x in enumerate(functions)]
        with COMPILING:
            self._code = _compiled("\n".join([*sorted(declared), *texts]), optimised)
            self.addresses = [self._code.get_function_address(f"f{i}") for i in range(len(texts))]


@lru_cache(maxsize=32)
def _compiled(text: str, optimised: bool) -> Any:
    return assembled(text, optimised)


class Evaluator:
    """Works out some formulas from an array of values."""

    def __init__(self, places: Mapping[str, int], formulas: Sequence[Formula]) -> None:
        self._program = Program(places, [enumerate(formulas)])
        self._function, self.size = FROM_PYTHON(self._program.addresses[0]), len(formulas)

    def bound_to(self, values: np.ndarray) -> "Bound":
        return Bound(self, values)

    def __call__(self, values: np.ndarray) -> np.ndarray:
        return self.bound_to(values)()


class Bound:
    """An evaluator on one array, whose answers are overwritten by its next call."""

    def __init__(self, evaluator: Evaluator, values: np.ndarray) -> None:
        assert values.dtype == float
        assert values.flags.c_contiguous
        self._kept, self._function = (evaluator, values), evaluator._function
        self._answers = np.empty(evaluator.size)
        self._arrays = [ctypes.c_void_p(x.ctypes.data) for x in (values, self._answers)]

    def __call__(self) -> np.ndarray:
        self._function(*self._arrays, 0, 0)
        return self._answers


class _Function:
    def __init__(self, places: Mapping[str, int], declared: set[str]) -> None:
        self.places, self.declared, self.lines = places, declared, list[str]()

    def text(self, name: str, writes: Writes) -> str:
        known: dict[Formula, str] = {}
        for place, formula in writes:
            value = fold(formula, self.operation, known)
            self.lines.append(f"store double {value}, double* {self.address('%out', place)}")
        opening = f"define i64 @{name}(double* %in, double* %out, i64 %start, i64 %end) {{"
        return "\n".join([opening, *self.lines, "ret i64 0", "}"])

    def do(self, instruction: str) -> str:
        self.lines.append(f"{(result := f'%v{len(self.lines)}')} = {instruction}")
        return result

    def address(self, array: str, place: int) -> str:
        return self.do(f"getelementptr double, double* {array}, i64 {place}")

    def is_true(self, value: str) -> str:
        return self.do(f"fcmp une double {value}, {_ZERO}")

    def choice(self, truth: str, then: str = _ONE, otherwise: str = _ZERO) -> str:
        return self.do(f"select i1 {truth}, double {then}, double {otherwise}")

    def operation(self, part: Formula, arguments: list[str]) -> str:
        if part.is_number:
            return f"0x{struct.pack('>d', part.value).hex().upper()}"
        if part.id:
            return self.do(f"load double, double* {self.address('%in', self.places[part.id])}")
        operation, (first, *others) = part.operation, arguments
        if operation in _INSTRUCTIONS:
            for other in others:
                first = self.do(f"{_INSTRUCTIONS[operation]} double {first}, {other}")
            return first
        if operation in _PREDICATES:
            return self.choice(
                self.do(f"fcmp {_PREDICATES[operation]} double {first}, {others[0]}")
            )
        match operation:
            case "negative":
                return self.do(f"fneg double {first}")
            case "if":
                return self.choice(self.is_true(first), *others)
            case "!":
                return self.choice(self.is_true(first), _ZERO, _ONE)
            case "&&" | "||":
                a, b = map(self.is_true, arguments)
                return self.choice(self.do(f"{'and' if operation == '&&' else 'or'} i1 {a}, {b}"))
            case "^" if part.arguments[1].value == 2:
                return self.do(f"fmul double {first}, {first}")
            case "factorial":
                arguments = [self.do(f"fadd double {first}, {_ONE}")]
        is_intrinsic = operation in _INTRINSICS
        name = f"llvm.{_INTRINSICS[operation]}.f64" if is_intrinsic else operation
        name = _C_FUNCTIONS.get(operation, name)
        self.declared.add(f"declare double @{name}({', '.join(['double'] * len(arguments))})")
        return self.do(f"call double @{name}({', '.join(f'double {x}' for x in arguments)})")
