"""Numba's compiler, with its machine code kept under a fingerprint of all the kernels' sources.

Numba's own cache looks only at the date of the file that holds a function, and so keeps stale code
when a function that it inlined has changed. It also runs whatever it finds, damaged or not.
"""

import logging
import pickle
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

from numba import config, int64, njit
from numba.core import caching, compiler, serialize
from numba.extending import intrinsic

from crn_adm.cache import load, save
from crn_adm.engines.vectors import SIGNATURE

Function = TypeVar("Function", bound=Callable[..., Any])

SOURCES, PACKAGES = (
    ["engines/native", "engines/vectors.py", "engines/variates.py"],
    ["numba", "llvmlite", "numpy"],
)


class _Cache(caching.NullCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        self.name = f"{function.__module__}.{function.__qualname__}"

    def _key(self, sig: Any, codegen: Any) -> str:
        return repr((self.name, sig, codegen.magic_tuple(), config.BOUNDSCHECK))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        data = load("native", SOURCES, PACKAGES, self._key(sig, target_context.codegen()))
        if data is None:
            _announce()
            return None
        return compiler.CompileResult._rebuild(target_context, *pickle.loads(data))

    def save_overload(self, sig: Any, result: Any) -> None:
        if not result.library.has_dynamic_globals:  # addresses, which hold only in this process
            data = serialize.dumps(result._reduce())
            save("native", SOURCES, PACKAGES, self._key(sig, result.codegen), data)


@cache
def _announce() -> None:
    logging.getLogger(__name__).info("Compiling a part of the native engine, which is then kept...")


# Kernels allocate nothing, so they need neither reference counts nor Python's lock.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """For a kernel that Python calls. Its machine code is kept, with that of its parts."""
    dispatcher = njit(nogil=True, **_OPTIONS)(function)
    dispatcher._cache = _Cache(function)
    return cast(Function, dispatcher)


def part(function: Function) -> Function:
    """For what only kernels call."""
    return cast(Function, njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """For a part that is called so often that passing its arguments would show."""
    return cast(Function, njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


@intrinsic
def call(typing: Any, address: Any, first: Any, second: Any, start: Any, end: Any) -> Any:
    """Run the `Loop` at this address."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pointers = [
            context.make_array(kind)(context, builder, array).data
            for kind, array in zip((first, second), arguments[1:3], strict=True)
        ]
        loop = builder.inttoptr(arguments[0], SIGNATURE.as_pointer())
        return builder.call(loop, [*pointers, *arguments[3:]])

    return int64(int64, first, second, int64, int64), generate
