"""All that we use of numba. It is imported with the first call of a kernel, since that is slow."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numba
from llvmlite import ir
from numba.core import cgutils, event
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.extending import lower_builtin, type_callable

from gskeleton.support.prefetching import prefetch
from gskeleton.support.source_digest import source_digest

_OWN_DIGEST = source_digest(__name__)


def compiled(function: Callable[..., Any], digest: str, is_inlined: bool) -> Any:
    """Its machine code stays on disk for as long as the digest stays the same.

    If no folder is writable, or numba has moved its stamp, each process compiles for itself.
    """
    dispatcher = numba.njit(
        function, nogil=True, error_model="numpy", no_cfunc_wrapper=True, forceinline=is_inlined
    )
    with suppress(RuntimeError, AttributeError):
        stored = _Stored(function)
        index = stored._cache_file  # noqa: SLF001
        index._source_stamp = index._source_stamp, digest, _OWN_DIGEST  # noqa: SLF001
        dispatcher._cache = stored  # noqa: SLF001
    return dispatcher


@contextmanager
def when_compiling(callback: Callable[[], None]) -> Iterator[None]:
    """Call back once if a kernel has to be compiled, rather than loaded from the cache."""
    calls = [callback]

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            while calls:
                calls.pop()()

        def on_end(self, _: object) -> None: ...

    with event.install_listener("numba:compile", Listener()):
        yield


class _Stored(FunctionCache):  # type: ignore[misc]
    def load_overload(self, signature: Any, context: Any) -> Any:
        """numba would first import all that it can compile, which takes a third of a second.

        Finished machine code needs only the part that allocates arrays.
        """
        rtsys.initialize(context)
        return super().load_overload(signature, _Unrefreshed(context))


class _Unrefreshed:
    """numba's context, without the step that imports the compiler's parts."""

    def __init__(self, context: Any) -> None:
        self._context = context

    def refresh(self) -> None: ...

    def __getattr__(self, name: str) -> Any:
        return getattr(self._context, name)


@type_callable(prefetch)  # type: ignore[untyped-decorator]
def _prefetch_type(_: object) -> Any:
    return lambda array, index: numba.void


@lower_builtin(prefetch, numba.types.Array, numba.types.Integer)  # type: ignore[untyped-decorator]
def _prefetch_code(context: Any, builder: Any, types: Any, arguments: Any) -> Any:
    array, index = types.args
    data = context.make_array(array)(context, builder, arguments[0]).data
    place = context.cast(builder, arguments[1], index, numba.intp)
    pointer, word = cgutils.voidptr_t, cgutils.int32_t
    signature = ir.FunctionType(ir.VoidType(), [pointer, word, word, word])
    hint = builder.module.declare_intrinsic("llvm.prefetch", [pointer], signature)
    address = builder.bitcast(builder.gep(data, [place]), pointer)
    builder.call(hint, [address, word(0), word(3), word(1)])  # to read, to keep, as data
    return context.get_dummy_value()
