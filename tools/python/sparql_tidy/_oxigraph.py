"""The optimiser in front of pyoxigraph."""
from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ._options import Options
from ._rewriter import Rewriter, log

_NAMING = {"prefixes", "base_iri"}
_DATASET = {"use_default_graph_as_union", "default_graph", "named_graphs"}


def _is_covered(query: str, arguments: dict[str, Any]) -> bool:
    """Whether a proof about the text alone holds of the query with these arguments."""
    # An empty list of graphs says something; an empty dictionary does not.
    given = {name for name, value in arguments.items() if value not in (None, False, {})}
    # Substitutions, custom functions, and whatever a later version adds.
    if given - _NAMING - _DATASET:
        return False
    # A proof holds on every dataset, and allows for a triple that comes from several graphs. But
    # it may rely on FROM, which these arguments override, and takes a graph to be named only once.
    if given & _DATASET and re.search(r"from|\\u", query, re.IGNORECASE):
        return False
    named = arguments.get("named_graphs")
    return named is None or (isinstance(named, list) and len(set(named)) == len(named))


class OptimizingStore:
    """Stands in for a `pyoxigraph.Store`, which can be neither changed nor subclassed."""

    def __init__(self, store: Any, options: Options) -> None:
        self.store = store
        self._rewriter = Rewriter(store, "oxigraph", options)

    def query(self, query: str, **arguments: Any) -> Any:
        if isinstance(query, str) and _is_covered(query, arguments):
            rewritten = self._rewriter.rewrite(query, arguments.get("prefixes") or {},
                                               arguments.get("base_iri"))
            if rewritten != query:
                try:
                    return self.store.query(rewritten, **arguments)
                except Exception:
                    log.warning("the rewritten query failed, so the original runs", exc_info=True)
        return self.store.query(query, **arguments)

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "store"), name)

    def __iter__(self) -> Iterator[Any]:
        yield from self.store

    def __len__(self) -> int:
        return len(self.store)

    def __contains__(self, quad: object) -> bool:
        return quad in self.store

    def __str__(self) -> str:
        return str(self.store)
