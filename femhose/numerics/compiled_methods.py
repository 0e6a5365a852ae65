"""Code that is written once, and runs either as plain Python or within a kernel.

So Newton's method can serve the solid, whose methods are Python's, and be compiled for the rod.
numba's own `jitclass` cannot be kept on disk, and its instances cannot hold a Python object.
"""

import operator
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from inspect import getfile, isfunction
from typing import Any, TypeVar

from numba import types
from numba.core.imputils import lower_builtin
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr
from numba.experimental import structref
from numba.extending import overload

from femhose.numerics.compiled import fast_kernel

Function = TypeVar("Function", bound=Callable[..., Any])
Class = TypeVar("Class", bound=type)


def also_in_kernels(function: Function) -> Function:
    """Python runs it as it is. A kernel that calls it has it compiled."""
    if (compiled := fast_kernel(function)) is not function:
        # numba asks for the type, which holds its kernel only weakly.
        vars(function).update(_numba_type_=compiled._numba_type_, kernel=compiled)
    return function


def with_methods(cls: Class) -> Class:
    """Kernels may take this named tuple, or make this dataclass, and call its methods."""
    for method in vars(cls).values():
        if isfunction(method) and method.__code__.co_filename == getfile(cls):  # not generated
            lower_builtin(also_in_kernels(method), types.VarArg(types.Any))(_call_of(method))
    if is_dataclass(cls):
        kind = structref.register(type(cls.__name__, (_Instance,), {"instance_class": cls}))
        structref.define_constructor(cls, kind, [each.name for each in fields(cls)])
    return cls


class _Instance(types.StructRef):
    def preprocess_fields(self, fields: Any) -> Any:
        return tuple((name, types.unliteral(kind)) for name, kind in fields)


def _method(owner: Any, name: str) -> Any:
    """Of an instance's type, if it is one of ours."""
    method = getattr(getattr(owner, "instance_class", None), name, None)
    return method if hasattr(method, "_numba_type_") else None


def _call_of(method: Any) -> Callable[..., Any]:
    """What writes a call to its compiled form."""
    return lambda context, builder, signature, values: context.get_function(
        method._numba_type_, signature
    )(builder, values)


@infer_getattr
class _Methods(AttributeTemplate):
    """Tells numba what `instance.method` is."""

    key: Any = types.BaseNamedTuple

    def generic_resolve(self, owner: Any, name: str) -> Any:  # type: ignore[override]
        if not (method := _method(owner, name)):
            return None

        class Call(AbstractTemplate):
            key = staticmethod(method)

            def generic(self, arguments: Any, keywords: Any) -> Any:
                arguments = owner, *map(types.unliteral, arguments)
                return method._numba_type_.get_call_type(self.context, arguments, {}).as_method()

        return types.BoundFunction(Call, owner)


@infer_getattr
class _InstanceMethods(_Methods):
    key = _Instance


@overload(operator.add, strict=False)
def _add(one: Any, other: Any) -> Any:
    return (lambda one, other: one.__add__(other)) if _method(one, "__add__") else None
