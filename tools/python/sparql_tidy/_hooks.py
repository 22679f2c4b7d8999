"""Chooses the hook for a graph or a store."""
from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar, cast

from ._data import is_instance
from ._options import Options
from ._oxigraph import OptimizingStore

if TYPE_CHECKING:
    from typing_extensions import Unpack

Target = TypeVar("Target")


def optimizing(target: Target, **options: Unpack[Options]) -> Target:
    """Puts the optimiser in front of the `query` of an rdflib graph or a pyoxigraph store.

    A graph is changed in place and given back. For a store, use the stand-in that this gives.
    """
    if is_instance(target, "rdflib", "Graph"):
        from ._rdflib import hook  # Only here is rdflib known to be installed.
        hook(target, options)
        return target
    store = target.store if isinstance(target, OptimizingStore) else target
    if is_instance(store, "pyoxigraph", "Store"):
        return cast(Target, OptimizingStore(store, options))
    raise TypeError(f"expected an rdflib graph or a pyoxigraph store, not {type(target).__name__}")
