"""Numba's compiler, with its machine code kept under a fingerprint of all the kernels' sources.

Numba's own cache looks only at the date of the file that holds a function, and so keeps stale code
when a function that it inlined has changed.
"""

import logging
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from pickle import UnpicklingError
from typing import Any, TypeVar, cast

from numba import int64, njit
from numba.core import caching
from numba.extending import intrinsic

from crn_adm.cache import cache_folder
from crn_adm.engines.vectors import SIGNATURE

Function = TypeVar("Function", bound=Callable[..., Any])

SOURCES, PACKAGES = (
    ["engines/native", "engines/vectors.py", "engines/variates.py"],
    ["numba", "llvmlite", "numpy"],
)


class _Locator(caching._CacheLocator):
    def __init__(self, function: Any, file: str) -> None:
        self._py_file, self.line = file, function.__code__.co_firstlineno

    def get_cache_path(self) -> str:
        return str(cache_folder("native", SOURCES, PACKAGES))

    def get_source_stamp(self) -> str:
        return Path(self.get_cache_path()).name

    def get_disambiguator(self) -> str:
        return str(self.line)

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)


class _Store(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class _Cache(caching.FunctionCache):
    _impl_class = _Store

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        kept = None
        try:
            kept = super().load_overload(sig, target_context)
        except (OSError, EOFError, UnpicklingError):  # a damaged file is made again
            with suppress(OSError):
                self.flush()
        if kept is None:
            _announce()
        return kept

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):  # a full disk costs only the next run's time
            super().save_overload(sig, data)


@cache
def _announce() -> None:
    logging.getLogger(__name__).info("Compiling the native engine, once...")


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
