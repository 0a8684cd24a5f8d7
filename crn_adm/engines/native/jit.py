"""Numba's compiler, with its machine code kept under a fingerprint of all the kernels' sources.

Numba's own cache looks only at the date of the file that holds a function, and so keeps stale code
when a function that it inlined has changed.
"""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit
from numba.core import caching

from crn_adm.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

SOURCES, PACKAGES = ["engines/native"], ["numba", "llvmlite", "numpy"]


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

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):  # a full disk costs only the next run's time
            super().save_overload(sig, data)


def compiled(function: Function) -> Function:
    """For code that allocates nothing, so it needs neither reference counts nor Python's lock."""
    dispatcher = njit(nogil=True, error_model="numpy", _nrt=False)(function)
    dispatcher._cache = _Cache(function)
    return cast(Function, dispatcher)
