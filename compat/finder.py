"""Answers the import of an old path with the module that it has become.

Each package calls `install` when it is imported, so this module may import neither Django nor any of them.
"""

import sys
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from compat.table import MOVED

# By old module, the names that have left it and where each is now.
_LEFT: dict[str, dict[str, str]] = defaultdict(dict)
for _old, _home in MOVED.items():
    _module, _, _name = _old.partition(":")
    if _name and _home:
        _LEFT[_module][_name] = _home


def install() -> None:
    # In front, or Python would load a moved package's modules a second time under their old names.
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)


def new_path(old: str) -> str | None:
    """None for a path that has not moved, and for a package whose modules went separate ways."""
    if old in MOVED:
        return MOVED[old]
    package, _, module = old.rpartition(".")
    moved_to = package and new_path(package)
    return f"{moved_to}.{module}" if moved_to else None


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        if new := new_path(name):
            return ModuleSpec(name, _Alias(new)) if find_spec(new) else None
        if name in MOVED:
            return ModuleSpec(name, None, is_package=True)
        if name in _LEFT and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _WithOldConstants(name, spec.origin)
            return spec
        return None


class _Alias(Loader):
    """Both paths give the very same module, so that a patch through either is seen by all."""

    def __init__(self, new: str) -> None:
        self.new = new

    def exec_module(self, placeholder: ModuleType) -> None:
        old, module = placeholder.__name__, import_module(self.new)
        for name in _LEFT.get(old, ()):
            setattr(module, name, _fetch(old, name))
        # Python hands out whatever stands here once a module has run.
        sys.modules[old] = module
        # `from package import module` will now ask by the package's new name, and so pass the table by.
        for inner in _LEFT:
            if inner.rpartition(".")[0] == old:
                import_module(inner)


class _WithOldConstants(SourceFileLoader):
    """For a module that has stayed. Florian imports it too, and fetching at once could close a circle."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_fetch, module.__name__)


def _fetch(old: str, name: str) -> Any:
    if name not in _LEFT[old]:
        raise AttributeError(f"module {old!r} has no attribute {name!r}")
    return getattr(import_module(_LEFT[old][name]), name)


_FINDER = _Finder()
